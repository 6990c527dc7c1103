/* Solves for the currents on its input once. Gives them a step at a time, with their history and far field. */
#ifndef vtkMotWaveSolver_h
#define vtkMotWaveSolver_h

#include "study/study.hpp"
#include "vtkMotWaveFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveSolver : public vtkMotWaveFilter {
public:
    static vtkMotWaveSolver *New();
    vtkTypeMacro(vtkMotWaveSolver, vtkMotWaveFilter);

    enum Port { SURFACE, HISTORY, RCS, PATTERN, PORT_COUNT };

    /** The first probe. It has no bearing on the solve, so it is no part of an estimate's draft. */
    void SetProbe(double x, double y, double z);

    /** What a solve would cost, or why it would fail: with the filter's settings, or with `draft`. */
    const char *GetEstimate();
    const char *EstimateWith(vtkMotWaveSettings *draft);

    /** The powers of ten between which a logarithmic axis shows the history well. */
    double *GetHistoryRange() VTK_SIZEHINT(2);

    /** The largest |J| at any vertex and step in A/m, and its time in seconds. Both are 0 without a solution. */
    double GetPeakCurrent();
    double GetPeakTime();

    /** Where the wave travels at the middle of the body, and its electric field there. Unit vectors, or zeros. */
    const double *GetTravelDirection() VTK_SIZEHINT(3);
    const double *GetFieldDirection() VTK_SIZEHINT(3);

    /** Whether the waveform's file has been written since the last attempt read it. */
    bool GetSamplesChanged();

    /** How often the operators have been assembled, and how often a pulse has been marched. */
    int GetNumberOfAssemblies();
    int GetNumberOfMarches();

    /** For a near field to draw on. Null without a solution. */
    const motwave::Study *GetSolvedStudy();

    /**
     * The solver at input `port`, for a filter that needs more of it than the one step in its output. Throws unless it
     * has a solution. `result`, such as "near field", is what the message calls the filter's.
     */
    static vtkMotWaveSolver *Above(vtkAlgorithm *filter, int port, const std::string &result);

    void ReviseInformation() override;

protected:
    vtkMotWaveSolver();

    int RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;
    int RequestData(vtkInformation *, vtkInformationVector **inputs, vtkInformationVector *outputs) override;

private:
    vtkDataObject *ComputedInput();
    std::string StampOfSamples();
    std::vector<double> ExpectedTimes();
    void Solve(vtkDataObject *input);
    void FillSurface(double time, vtkUnstructuredGrid *frame);

    motwave::Study Study;
    vtkMTimeType InputTime = 0;
    std::string SamplesStamp;

    motwave::Body EstimatedBody; /**< Apart from the study's, so that an estimate never disturbs that. */
    vtkMTimeType EstimatedInputTime = 0;
    vtkTimeStamp EstimateTime;
    std::string Estimate;
    std::string DraftEstimate;

    /** Those of the solution. Null and empty while there is none. */
    vtkSmartPointer<vtkUnstructuredGrid> Geometry;
    std::vector<double> Times;
    std::array<vtkSmartPointer<vtkDataObject>, PORT_COUNT> WholeRunOutputs;
    std::array<double, 2> HistoryRange{};

    /** What the pipeline was last told. */
    std::vector<double> AnnouncedTimes;
};

#endif
