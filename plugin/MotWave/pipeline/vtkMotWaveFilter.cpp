#include "vtkMotWaveFilter.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

int vtkMotWaveFilter::FillInputPortInformation(int, vtkInformation *port) {
    port->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
    port->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
    return 1;
}

int vtkMotWaveFilter::RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) {
    for (int port = 0; port < GetNumberOfOutputPorts(); port++) {
        outputs->GetInformationObject(port)->Remove(Pipeline::TIME_RANGE());
        outputs->GetInformationObject(port)->Remove(Pipeline::TIME_STEPS());
    }
    return 1;
}

int vtkMotWaveFilter::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *) {
    for (int index = 0; index < inputs[0]->GetNumberOfInformationObjects(); index++) {
        vtkInformation *input = inputs[0]->GetInformationObject(index);
        input->Remove(Pipeline::UPDATE_TIME_STEP());
        if (input->Has(Pipeline::TIME_RANGE())) {
            input->Set(Pipeline::UPDATE_TIME_STEP(), input->Get(Pipeline::TIME_RANGE())[0]);
        }
    }
    return 1;
}
