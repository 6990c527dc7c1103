#include "vtkMotWaveFarField.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "outputs.hpp"
#include "solver_above.hpp"
#include "study/observers.hpp"

vtkStandardNewMacro(vtkMotWaveFarField);

vtkMotWaveFarField::vtkMotWaveFarField() {
    SetNumberOfOutputPorts(PORT_COUNT);
}

int vtkMotWaveFarField::FillOutputPortInformation(int, vtkInformation *port) {
    port->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
    return 1;
}

int vtkMotWaveFarField::RequestData(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        const motwave::Observations seen =
            motwave::observe(*motwave::solver_above(this, 0, "far field")->GetSolvedStudy(),
                             motwave::parse_settings(Settings->GetTexts()).get(), *progress);
        vtkDataObject::GetData(outputs, BY_TIME)->ShallowCopy(motwave::make_table(seen.signals));
        vtkDataObject::GetData(outputs, BY_FREQUENCY)
            ->ShallowCopy(motwave::make_table(motwave::rcs_columns(seen.rcs, Settings->GetByPolarization())));
        return seen.summary;
    });
    return 1;
}
