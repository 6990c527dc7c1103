/* Sweeps the condition number of the march's matrix over its input meshes, time steps and formulations. */
#ifndef vtkMotWaveCondition_h
#define vtkMotWaveCondition_h

#include <memory>
#include <vector>

#include "vtkMotWaveFilter.h"

namespace motwave {
class Sweep;
}

class MOTWAVEPIPELINE_EXPORT vtkMotWaveCondition : public vtkMotWaveFilter {
public:
    static vtkMotWaveCondition *New();
    vtkTypeMacro(vtkMotWaveCondition, vtkMotWaveFilter);

    enum Port { BY_TIME_STEP, BY_MESH_SIZE, PORT_COUNT };

    /** Names between commas, or "automatic". */
    void SetFormulations(const char *names);

    /** With none, they are automatic. */
    void AddTimeStep(double nanoseconds);
    void RemoveTimeSteps();

    /** How many pairs of a mesh and a time step have been assembled. */
    int GetNumberOfAssemblies();

protected:
    vtkMotWaveCondition();
    ~vtkMotWaveCondition() override;

    int FillInputPortInformation(int number, vtkInformation *port) override;
    int FillOutputPortInformation(int, vtkInformation *port) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    std::unique_ptr<motwave::Sweep> Sweep;
    std::string Formulations;
    std::vector<double> TimeSteps;
};

#endif
