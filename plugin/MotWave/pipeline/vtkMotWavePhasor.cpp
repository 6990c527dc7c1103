#include "vtkMotWavePhasor.h"

#include <vtkObjectFactory.h>

#include "motwave/vtk.hpp"
#include "outputs.hpp"
#include "study/preview.hpp"
#include "vtkMotWaveRun.h"

vtkStandardNewMacro(vtkMotWavePhasor);

int vtkMotWavePhasor::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    using namespace motwave;
    Attempt([&](const mw_progress *progress) {
        const Study &study = *vtkMotWaveRun::Above(this, 0, "phasor")->GetSolvedStudy();
        const Run &run = study.run;
        const auto used = run.with_outputs(ParseSettings().get());
        call(mw_pick_frequencies, run.surface.get(), used.get(), "phasor", MW_FREQUENCY_OF_WAVEFORM);
        run.check_frequencies(used.get(), *progress);
        if (!run.is_complete) {
            throw std::runtime_error("There is no phasor, because the march was cut short. Resume it, or solve again.");
        }
        const auto phasors = run.transform(used.get(), *progress, *progress);
        UsedSettings = lines_of_values(used.get());
        call(fill_phasor, make_surface(run.surface.get()), study.fields(), phasors.get(), 0,
             vtkUnstructuredGrid::GetData(outputs));
        return "The response at " + name_of("frequency_hz", mw_settings_number(used.get(), "phasor")) +
               (is_dipole(used.get()) ? " to a dipole of unit moment." : " to a wave of 1 V/m.");
    });
    return 1;
}
