/*
 * What a panel holds. Values are kept as a user would type them on the command line, so that both get the same
 * numbers and the same messages. A property names its setting in the XML's `initial_string`.
 */
#ifndef vtkMotWaveSettings_h
#define vtkMotWaveSettings_h

#include <vtkObject.h>

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "MotWavePipelineModule.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSettings : public vtkObject {
public:
    static vtkMotWaveSettings *New();
    vtkTypeMacro(vtkMotWaveSettings, vtkObject);

    /** A choice, or a quantity with its unit. An empty text or "automatic" leaves the setting to the core. */
    void SetText(const char *name, const char *text);

    void SetNumber(const char *name, double value);
    void SetVector(const char *name, double x, double y, double z);

    /** For these three, 0 leaves the setting to the core. */
    void SetOptionalNumber(const char *name, double value);
    void SetNanoseconds(const char *name, double value);
    void SetMegahertz(const char *name, double value);

    /** -1 leaves the setting to the core, because 0 is a valid delay. */
    void SetPulseDelay(double nanoseconds);

    /** With none, the frequency is automatic. */
    void AddFrequency(double megahertz);
    void RemoveFrequencies();

    /** The probes after the first, which is the vector "probe". */
    void AddProbe(double x, double y, double z);
    void RemoveAddedProbes();

    /** Whether the plane wave takes the angles, or the vectors. The panel holds both. */
    vtkSetMacro(ByAngles, bool);

    /** Whether a table of the RCS has its parts V and H too. */
    vtkSetMacro(ByPolarization, bool);
    vtkGetMacro(ByPolarization, bool);

    /** Whether a mesh that is too coarse is refined. */
    void SetRefineMesh(bool refine);

    /** Whether a finer run follows the solve. */
    vtkSetMacro(Check, bool);
    vtkGetMacro(Check, bool);

    /** Where a solver keeps its solution, and whether it replaces a file that holds another. */
    vtkSetStdStringFromCharMacro(SolutionFile);
    vtkGetCharFromStdStringMacro(SolutionFile);
    vtkSetMacro(ReplaceFile, bool);
    vtkGetMacro(ReplaceFile, bool);

    /** Whether a filter below a run takes that run's settings in place of its automatic ones. */
    vtkSetMacro(FollowSolver, bool);
    vtkGetMacro(FollowSolver, bool);

    /** The values that are given, each after its name. A peak takes the place of the amplitude. */
    std::vector<std::pair<std::string, std::string>> GetTexts() const;

private:
    std::map<std::string, std::string> Texts;
    std::vector<std::string> AddedProbes;
    bool ByAngles = false;
    bool ByPolarization = false;
    bool Check = false;
    std::string SolutionFile;
    bool ReplaceFile = false;
    bool FollowSolver = false;
};

#endif
