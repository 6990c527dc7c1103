/* Sweeps the condition number of the march's matrix over its input meshes, time steps and formulations. It keeps every
 * number while its mesh stays, so that a longer list or a restart costs only what is new. */
#ifndef vtkMotWaveCondition_h
#define vtkMotWaveCondition_h

#include <map>

#include "study/table.hpp"
#include "vtkMotWaveFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveCondition : public vtkMotWaveFilter {
public:
    static vtkMotWaveCondition *New();
    vtkTypeMacro(vtkMotWaveCondition, vtkMotWaveFilter);

    enum Port { BY_TIME_STEP, BY_MESH_SIZE };

    /** Names between commas, or "automatic". */
    vtkSetStdStringFromCharMacro(AskedFormulations);

    /** With none, they are automatic. */
    void AddTimeStep(double nanoseconds);
    void RemoveTimeSteps();

    /** How many pairs of a mesh and a time step have been assembled. */
    vtkGetMacro(NumberOfAssemblies, int);

protected:
    vtkMotWaveCondition();

    int FillInputPortInformation(int number, vtkInformation *port) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    struct Mesh {
        motwave::Body body;
        std::map<std::pair<double, std::string>, double> conditions; /**< By time step and formulation. */
        double size() const;
    };

    void Run(std::vector<motwave::Soup> soups, const mw_settings *settings, const mw_progress &progress);
    void UpdateMeshes(std::vector<motwave::Soup> soups);
    void ChooseCases();
    bool Compute(Mesh &mesh, double time_step, mw_table *table, const mw_progress *progress);
    motwave::Table ByTimeStep() const;
    motwave::Table ByMeshSize() const;
    std::string Summarize() const;

    std::string AskedFormulations;
    std::vector<double> AskedTimeSteps;

    /** The cases of the last run. The coarsest mesh is the first, and the time steps are in nanoseconds. */
    std::vector<Mesh> Meshes;
    std::vector<double> TimeSteps;
    std::vector<std::string> Formulations;
    motwave::Handle<mw_settings> Request;
    int NumberOfAssemblies = 0;
};

#endif
