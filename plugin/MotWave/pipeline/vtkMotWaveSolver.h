/* Solves for the currents on its input once, and gives them one time step at a time. */
#ifndef vtkMotWaveSolver_h
#define vtkMotWaveSolver_h

#include <memory>
#include <vector>

#include "vtkMotWaveAlgorithm.h"

namespace motwave {
class Study;
}

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSolver : public vtkMotWaveAlgorithm {
public:
    static vtkMotWaveSolver *New();
    vtkTypeMacro(vtkMotWaveSolver, vtkMotWaveAlgorithm);

    /** The largest |J| at any vertex and step in A/m, and its time in seconds. Both are 0 without a solution. */
    double GetPeakCurrent();
    double GetPeakTime();

    /** How often the operators have been assembled, and how often a pulse has been marched. */
    int GetNumberOfAssemblies();
    int GetNumberOfMarches();

    void ReviseInformation() override;

protected:
    vtkMotWaveSolver();
    ~vtkMotWaveSolver() override;

    int FillInputPortInformation(int, vtkInformation *port) override;
    int RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
    int RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    std::vector<double> ExpectedTimes();
    void Solve(vtkDataObject *input);
    void FillSurface(vtkInformation *port);

    std::unique_ptr<motwave::Study> Study;
    vtkMTimeType InputTime = 0;

    /** Those of the solution. Null and empty while there is none. */
    vtkSmartPointer<vtkUnstructuredGrid> Geometry;
    std::vector<double> Times;

    /** What the pipeline was last told. */
    std::vector<double> AnnouncedTimes;
};

#endif
