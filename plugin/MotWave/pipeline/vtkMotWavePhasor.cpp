#include "vtkMotWavePhasor.h"

#include <vtkObjectFactory.h>

#include "motwave/vtk.hpp"
#include "vtkMotWaveSolver.h"

vtkStandardNewMacro(vtkMotWavePhasor);

int vtkMotWavePhasor::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    using namespace motwave;
    Attempt([&](const mw_progress *progress) {
        const Study &study = *vtkMotWaveSolver::Above(this, 0, "phasor")->GetSolvedStudy();
        const Run &run = study.run;
        const auto used = with_outputs(run.solution.get(), ParseSettings().get());
        call(mw_pick_frequencies, run.surface.get(), used.get(), "phasor", MW_FREQUENCY_OF_WAVEFORM);
        run.check_frequencies(used.get(), *progress);
        const auto phasors = create<mw_phasors>(mw_phasors_create, run.surface.get(), used.get());
        for_each_step(run.solution.get(), "transforming the current", *progress,
                      [&](const mw_step *step) { call(mw_phasors_add, phasors.get(), step); });
        mw_phasors_check(phasors.get(), progress);
        call(fill_phasor, make_grid(run.surface.get()), study.fields(), phasors.get(), 0,
             vtkUnstructuredGrid::GetData(outputs));
        return "The response at " + name_of("frequency_hz", mw_settings_number(used.get(), "phasor")) +
               (is_dipole(used.get()) ? " to a dipole of unit moment." : " to a wave of 1 V/m.");
    });
    return 1;
}
