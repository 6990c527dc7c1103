#include "vtkMotWaveNearField.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "solver_above.hpp"
#include "study/near_field.hpp"

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

/* The GUI drops clicks while it shows progress, and Pause must work during an animation. */
constexpr double unreported_seconds = 0.5;

struct DelayedProgress {
    static bool report(void *context, const char *phase, double fraction) {
        const auto *self = static_cast<const DelayedProgress *>(context);
        return mw_clock_seconds() < self->from || self->inner->report(self->inner->context, phase, fraction);
    }

    const mw_progress *inner;
    double from;
};

/* A composite's own shallow copy would share its blocks with the input, and the arrays would land there. */
void copy_with_own_blocks(vtkDataObject *input, vtkDataObject *output) {
    auto *composite = vtkCompositeDataSet::SafeDownCast(input);
    if (composite == nullptr) {
        output->ShallowCopy(input);
        return;
    }
    auto *copy = vtkCompositeDataSet::SafeDownCast(output);
    copy->CopyStructure(composite);
    const auto block = vtk::TakeSmartPointer(composite->NewIterator());
    for (block->InitTraversal(); block->IsDoneWithTraversal() == 0; block->GoToNextItem()) {
        const auto own = vtk::TakeSmartPointer(block->GetCurrentDataObject()->NewInstance());
        own->ShallowCopy(block->GetCurrentDataObject());
        copy->SetDataSet(block, own);
    }
}

std::vector<double> points_of(const std::vector<vtkDataSet *> &blocks) {
    std::vector<double> points;
    for (vtkDataSet *block : blocks) {
        for (vtkIdType point = 0; point < block->GetNumberOfPoints(); point++) {
            const double *position = block->GetPoint(point);
            points.insert(points.end(), position, position + 3);
        }
    }
    return points;
}

void add_arrays(const std::vector<double> &values, const std::string &suffix, const std::vector<vtkDataSet *> &blocks) {
    const double *first = values.data();
    for (vtkDataSet *block : blocks) {
        for (const int field : {0, 1}) {
            vtkNew<vtkDoubleArray> array;
            array->SetName(((field == 0 ? "E" : "H") + suffix).c_str());
            array->SetNumberOfComponents(3);
            array->SetNumberOfTuples(block->GetNumberOfPoints());
            for (vtkIdType point = 0; point < block->GetNumberOfPoints(); point++) {
                array->SetTypedTuple(point, first + 6 * point + 3 * field);
            }
            block->GetPointData()->AddArray(array);
        }
        block->GetPointData()->SetActiveVectors("E");
        first += 6 * block->GetNumberOfPoints();
    }
}

} // namespace

vtkStandardNewMacro(vtkMotWaveNearField);

vtkMotWaveNearField::vtkMotWaveNearField() {
    SetNumberOfInputPorts(INPUT_COUNT);
}

vtkMotWaveNearField::~vtkMotWaveNearField() = default;

vtkTypeBool vtkMotWaveNearField::ProcessRequest(vtkInformation *request, vtkInformationVector **inputs,
                                                vtkInformationVector *outputs) {
    if (request->Has(Pipeline::REQUEST_DATA_OBJECT()) == 0) {
        return Superclass::ProcessRequest(request, inputs, outputs);
    }
    vtkDataObject *points = vtkDataObject::GetData(inputs[POINTS]);
    vtkDataObject *output = vtkDataObject::GetData(outputs);
    if (points != nullptr && (output == nullptr || output->GetDataObjectType() != points->GetDataObjectType())) {
        outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
                                              vtk::TakeSmartPointer(points->NewInstance()));
    }
    return points != nullptr ? 1 : 0;
}

int vtkMotWaveNearField::FillInputPortInformation(int, vtkInformation *port) {
    port->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
    return 1;
}

int vtkMotWaveNearField::FillOutputPortInformation(int, vtkInformation *port) {
    port->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
    return 1;
}

int vtkMotWaveNearField::RequestInformation(vtkInformation *, vtkInformationVector **inputs,
                                            vtkInformationVector *outputs) {
    outputs->GetInformationObject(0)->CopyEntry(inputs[SOLVER]->GetInformationObject(0), Pipeline::TIME_RANGE());
    outputs->GetInformationObject(0)->CopyEntry(inputs[SOLVER]->GetInformationObject(0), Pipeline::TIME_STEPS());
    return 1;
}

/* A failure leaves the points without fields and still returns 1, since 0 would add VTK's own error to ours. */
int vtkMotWaveNearField::RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) {
    vtkInformation *port = outputs->GetInformationObject(0);
    vtkDataObject *output = vtkDataObject::GetData(port);
    copy_with_own_blocks(vtkDataObject::GetData(inputs[POINTS]), output);
    Attempt([&](const mw_progress *progress) {
        DelayedProgress delayed = {progress, mw_clock_seconds() + unreported_seconds};
        AddFields(port->Has(Pipeline::UPDATE_TIME_STEP()) != 0 ? port->Get(Pipeline::UPDATE_TIME_STEP()) : 0, output,
                  {DelayedProgress::report, nullptr, &delayed});
        return std::string();
    });
    return 1;
}

void vtkMotWaveNearField::AddFields(double time, vtkDataObject *output, const mw_progress &progress) {
    const double known_peak = std::exchange(IncidentPeak, 0);
    const vtkMTimeType known_solve = std::exchange(SolveTime, 0);
    vtkMotWaveSolver *solver = motwave::solver_above(this, SOLVER, "near field");
    const motwave::Study &study = *solver->GetSolvedStudy();
    const bool same_solve = known_solve == solver->GetAttemptTime();
    if (!same_solve) {
        NearField.reset();
    }
    IncidentPeak = same_solve ? known_peak : motwave::find_incident_peak(study, progress);
    SolveTime = solver->GetAttemptTime();

    const std::vector<vtkDataSet *> blocks = vtkCompositeDataSet::GetDataSets(output);
    std::vector<double> points = points_of(blocks);
    if (!NearField || NearField->points() != points) {
        NearField.reset(); // Memory may not hold both.
        NearField = std::make_unique<motwave::NearField>(study, std::move(points));
    }
    const mw_step *step = study.run().step_nearest(time);
    const motwave::FieldValues values = NearField->at(step, &progress);
    add_arrays(values.total, "", blocks);
    add_arrays(values.scattered, "_scattered", blocks);
    add_arrays(values.incident, "_incident", blocks);
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), mw_step_time(step));
}
