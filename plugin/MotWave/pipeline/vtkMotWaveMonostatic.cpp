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
        vtkDataObject::GetData(outputs, ECHOES)->ShallowCopy(motwave::make_table(Radar->echoes()));
        vtkDataObject::GetData(outputs, BY_ANGLE)->ShallowCopy(motwave::make_table(Radar->by_angle()));
        vtkDataObject::GetData(outputs, BY_FREQUENCY)->ShallowCopy(motwave::make_table(Radar->by_frequency()));
        return Radar->summary() + checked;
    });
    return 1;
}
