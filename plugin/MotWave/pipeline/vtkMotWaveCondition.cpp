#include "vtkMotWaveCondition.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

#include "outputs.hpp"
#include "soup.hpp"
#include "study/sweep.hpp"

vtkStandardNewMacro(vtkMotWaveCondition);

vtkMotWaveCondition::vtkMotWaveCondition() : Sweep(std::make_unique<motwave::Sweep>()) {
    SetNumberOfOutputPorts(PORT_COUNT);
}

vtkMotWaveCondition::~vtkMotWaveCondition() = default;

void vtkMotWaveCondition::SetFormulations(const char *names) {
    Formulations = names != nullptr ? names : "";
    Modified();
}

void vtkMotWaveCondition::AddTimeStep(double nanoseconds) {
    TimeSteps.push_back(nanoseconds);
    Modified();
}

void vtkMotWaveCondition::RemoveTimeSteps() {
    TimeSteps.clear();
    Modified();
}

int vtkMotWaveCondition::GetNumberOfAssemblies() {
    return Sweep->assembly_count();
}

int vtkMotWaveCondition::FillInputPortInformation(int number, vtkInformation *port) {
    port->Set(INPUT_IS_REPEATABLE(), 1);
    return Superclass::FillInputPortInformation(number, port);
}

int vtkMotWaveCondition::FillOutputPortInformation(int, vtkInformation *port) {
    port->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
    return 1;
}

int vtkMotWaveCondition::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    Attempt([&](const mw_progress *progress) {
        std::vector<motwave::Soup> soups(static_cast<size_t>(inputs[0]->GetNumberOfInformationObjects()));
        for (size_t index = 0; index < soups.size(); index++) {
            soups[index] = motwave::soup_of(vtkDataObject::GetData(inputs[0], static_cast<int>(index)));
        }
        Sweep->run(std::move(soups), Formulations, TimeSteps, motwave::parse_settings(Settings->GetTexts()).get(),
                   *progress);
        motwave::put_table(outputs, BY_TIME_STEP, Sweep->by_time_step());
        motwave::put_table(outputs, BY_MESH_SIZE, Sweep->by_mesh_size());
        return Sweep->summary();
    });
    return 1;
}
