/* What the reader and the filters share: settings, progress, and messages in the core's words. */
#ifndef vtkMotWaveAlgorithm_h
#define vtkMotWaveAlgorithm_h

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGridAlgorithm.h>

#include <functional>
#include <set>
#include <string>

#include "MotWavePipelineModule.h"
#include "vtkMotWaveSettings.h"

struct mw_progress;

class MOTWAVEPIPELINE_EXPORT vtkMotWaveAlgorithm : public vtkUnstructuredGridAlgorithm {
public:
    vtkTypeMacro(vtkMotWaveAlgorithm, vtkUnstructuredGridAlgorithm);

    void SetSettings(vtkMotWaveSettings *settings);
    vtkMTimeType GetMTime() override;

    /** What the last run found, and its warnings. */
    const char *GetSummary();

    /** Why the last run failed, or an empty text. */
    const char *GetErrorMessage();

    /** Whether work is under way that an observer of its progress can stop with SetAbortExecute. */
    vtkGetMacro(Working, bool);

    /** Whether the last run was stopped so. It is not tried again until a setting changes, or Retry is called. */
    vtkGetMacro(Cancelled, bool);
    void Retry();

    /** When the last run began, which no other run of any algorithm shares. */
    vtkMTimeType GetAttemptTime();

    /** Makes the pipeline ask for information again if a run has outdated it. VTK ignores Modified during the run. */
    virtual void ReviseInformation() {}

protected:
    /** Whether a setting has been set since the last call of Attempt. */
    bool SettingsChanged();

    /** Runs `work`, which returns the summary, and passes its progress, warnings and exceptions on to ParaView. */
    void Attempt(const std::function<std::string(const mw_progress *)> &work);

    /** Shows an error to the user. */
    void Fail(const char *message);

    vtkSmartPointer<vtkMotWaveSettings> Settings = vtkSmartPointer<vtkMotWaveSettings>::New();

private:
    static bool ReportProgress(void *self, const char *phase, double fraction);
    static void ReportWarning(void *self, const char *message);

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
