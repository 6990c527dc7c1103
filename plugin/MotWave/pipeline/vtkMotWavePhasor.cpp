#include "vtkMotWavePhasor.h"

#include <vtkObjectFactory.h>

#include "motwave/vtk.hpp"
#include "solver_above.hpp"
#include "study/phasor.hpp"
#include "study/study.hpp"

vtkStandardNewMacro(vtkMotWavePhasor);

int vtkMotWavePhasor::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        const motwave::Study &study = *motwave::solver_above(this, 0, "phasor")->GetSolvedStudy();
        const motwave::Phasor phasor =
            motwave::transform_current(study.run(), motwave::parse_settings(Settings->GetTexts()).get(), *progress);
        motwave::call(motwave::fill_phasor, motwave::make_grid(study.run().surface.get()), study.fields(),
                      phasor.transform.get(), 0, vtkUnstructuredGrid::GetData(outputs));
        return phasor.summary;
    });
    return 1;
}
