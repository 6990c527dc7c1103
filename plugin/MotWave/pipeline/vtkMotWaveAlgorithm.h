/* What the reader and the filters share: settings, progress, and messages in the core's words. */
#ifndef vtkMotWaveAlgorithm_h
#define vtkMotWaveAlgorithm_h

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGridAlgorithm.h>

#include <functional>
#include <set>
#include <string>

#include "MotWavePipelineModule.h"
#include "study/settings.hpp"
#include "vtkMotWaveSettings.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveAlgorithm : public vtkUnstructuredGridAlgorithm {
public:
    vtkTypeMacro(vtkMotWaveAlgorithm, vtkUnstructuredGridAlgorithm);

    void SetSettings(vtkMotWaveSettings *settings);
    vtkMTimeType GetMTime() override;

    /** What the last run found, and its warnings. */
    vtkGetCharFromStdStringMacro(Summary);

    /** The values that it used, whether given or picked, as lines of "name=value". */
    vtkGetCharFromStdStringMacro(UsedSettings);

    /** Why the last run failed, or an empty text. */
    vtkGetCharFromStdStringMacro(ErrorMessage);

    /** Whether work is under way that an observer of its progress can stop with SetAbortExecute. */
    vtkGetMacro(Working, bool);

    /** Whether the last run was stopped so. It is not tried again until a setting changes, or Retry is called. */
    vtkGetMacro(Cancelled, bool);
    void Retry();

    /** When the last run began, which no other run of any algorithm shares. */
    vtkGetMacro(AttemptTime, vtkMTimeType);

    /** Makes the pipeline ask for information again if a run has outdated it. VTK ignores Modified during the run. */
    virtual void ReviseInformation() {}

protected:
    /** Gives it an output port for each of these classes of data. */
    void SetOutputTypes(std::vector<const char *> types);
    int FillOutputPortInformation(int number, vtkInformation *port) override;
    int FillInputPortInformation(int, vtkInformation *port) override;

    /** The outputs have no times, whatever the inputs have. */
    int RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;

    /** The panel's values as the core's settings. Throws for a bad one. */
    motwave::Handle<mw_settings> ParseSettings();

    /** Notes a warning at the pipeline's sources, as every filter below them repeats it. False if it was known. */
    bool NoteMeshWarning(const std::string &warning);

    /** Whether a setting has been set since the last call of Attempt. */
    bool SettingsChanged();

    /** Runs `work`, which returns the summary, and passes its progress, warnings and exceptions on to ParaView. */
    void Attempt(const std::function<std::string(const mw_progress *)> &work);

    /** Shows an error to the user. */
    void Fail(const char *message);

    vtkSmartPointer<vtkMotWaveSettings> Settings = vtkSmartPointer<vtkMotWaveSettings>::New();
    std::string UsedSettings;

private:
    void Warn(const char *message);

    std::vector<const char *> OutputTypes = {"vtkUnstructuredGrid"};
    bool Working = false;
    bool Cancelled = false;
    vtkTimeStamp AttemptTime;
    std::string Summary;
    std::string ErrorMessage;

    /** A warning stays in the summary while it holds, but interrupts the user only when it is new. */
    std::set<std::string> Warnings;
    std::set<std::string> EarlierWarnings;
};

#endif
