#include "vtkMotWaveMonostatic.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "outputs.hpp"
#include "soup.hpp"
#include "study/radar.hpp"

vtkStandardNewMacro(vtkMotWaveMonostatic);

vtkMotWaveMonostatic::vtkMotWaveMonostatic() : Radar(std::make_unique<motwave::Radar>()) {
    SetNumberOfOutputPorts(PORT_COUNT);
}

vtkMotWaveMonostatic::~vtkMotWaveMonostatic() = default;

int vtkMotWaveMonostatic::GetNumberOfAssemblies() {
    return Radar->assembly_count();
}

int vtkMotWaveMonostatic::FillOutputPortInformation(int, vtkInformation *port) {
    port->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
    return 1;
}

int vtkMotWaveMonostatic::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        Radar->sweep(motwave::soup_of(vtkDataObject::GetData(inputs[0])),
                     motwave::parse_settings(Settings->GetTexts()).get(), *progress);
        const std::string checked = Settings->GetCheck() ? Radar->check(*progress) : "";
        motwave::put_table(outputs, ECHOES, Radar->echoes());
        motwave::put_table(outputs, BY_ANGLE, Radar->by_angle());
        motwave::put_table(outputs, BY_FREQUENCY, Radar->by_frequency());
        return Radar->summary() + checked;
    });
    return 1;
}
