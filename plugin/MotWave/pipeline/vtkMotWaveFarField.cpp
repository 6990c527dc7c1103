#include "vtkMotWaveFarField.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "outputs.hpp"
#include "solver_above.hpp"
#include "study/observers.hpp"
#include "study/study.hpp"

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
            motwave::observe(motwave::solver_above(this, 0, "far field")->GetSolvedStudy()->run(),
                             motwave::parse_settings(Settings->GetTexts()).get(), *progress);
        const auto &tables = seen.recording.tables;
        const std::vector<std::string> observer = {"theta_deg", "phi_deg"};
        motwave::put_table(outputs, BY_TIME,
                           motwave::chart_of(tables[MW_TABLE_FAR_FIELD_TIME].get(), "time_s", observer,
                                             {{"r_e_theta_v", ", V"}, {"r_e_phi_v", ", H"}}));
        motwave::put_table(outputs, BY_FREQUENCY,
                           motwave::chart_of(tables[MW_TABLE_RCS].get(), "frequency_hz", observer,
                                             motwave::rcs_quantities(Settings->GetByPolarization())));
        return seen.summary;
    });
    return 1;
}
