/* Solves for the currents on its input once, or reads them from the file in which it kept them. */
#ifndef vtkMotWaveSolver_h
#define vtkMotWaveSolver_h

#include "vtkMotWaveRun.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSolver : public vtkMotWaveRun {
public:
    static vtkMotWaveSolver *New();
    vtkTypeMacro(vtkMotWaveSolver, vtkMotWaveRun);

    /** What a solve would cost, or why it would fail: with the filter's settings, or with `draft`. */
    const char *GetEstimate();
    const char *EstimateWith(vtkMotWaveSettings *draft);

    /** Call EstimateWith first, which plans the job for both. */
    const char *PreviewWith(vtkMotWaveSettings *draft) override;

    /** Whether the waveform's file has been written since the last attempt read it. */
    bool GetSamplesChanged();

    /** How often the operators have been assembled, and how often a pulse has been marched. */
    int GetNumberOfAssemblies();
    int GetNumberOfMarches();

protected:
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;
    std::vector<double> ExpectedTimes() override;

private:
    vtkDataObject *ComputedInput();
    std::string StampOfSamples();

    vtkMTimeType InputTime = 0;
    std::string SamplesStamp;

    motwave::Body EstimatedBody; /**< Apart from the study's, so that an estimate never disturbs that. */
    vtkMTimeType EstimatedInputTime = 0;
    vtkTimeStamp EstimateTime;
    std::string Estimate;
    motwave::Estimate Draft;
};

#endif
