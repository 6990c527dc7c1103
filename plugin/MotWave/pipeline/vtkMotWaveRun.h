/* A march, solved here or read from a file. Gives its currents a step at a time, with their history and far field. */
#ifndef vtkMotWaveRun_h
#define vtkMotWaveRun_h

#include "study/study.hpp"
#include "vtkMotWaveFilter.h"

class MOTWAVEPIPELINE_EXPORT vtkMotWaveRun : public vtkMotWaveFilter {
public:
    vtkTypeMacro(vtkMotWaveRun, vtkMotWaveFilter);

    enum Port { SURFACE, HISTORY, RCS, PATTERN, POLAR_CUTS, PORT_COUNT };

    /** The first probe. */
    void SetProbe(double x, double y, double z);

    /** The lines of study/preview.hpp for a panel that holds `draft`, and the places of its "probes". */
    virtual const char *PreviewWith(vtkMotWaveSettings *draft) = 0;

    /** The powers of ten between which a logarithmic axis shows the history well. */
    double *GetHistoryRange() VTK_SIZEHINT(2);

    /** The RCS in dBsm at the centre of the polar cuts, and at their outer ring. */
    double *GetPolarRange() VTK_SIZEHINT(2);

    /** The largest |J| at any vertex and step in A/m, and its time in seconds. Both are 0 without a solution. */
    double GetPeakCurrent();
    double GetPeakTime();

    /** Where the wave travels at the middle of the body, and its electric field there. Unit vectors, or zeros. */
    const double *GetTravelDirection() VTK_SIZEHINT(3);
    const double *GetFieldDirection() VTK_SIZEHINT(3);

    /** How many different solutions it has given. */
    int GetNumberOfSolves();

    /** For the filters below to draw on. Null without a solution. */
    const motwave::Study *GetSolvedStudy();

    /**
     * The run at input `port`, for a filter that needs more of it than the one step in its output. Throws unless it
     * has a solution. `result`, such as "near field", is what the message calls the filter's.
     */
    static vtkMotWaveRun *Above(vtkAlgorithm *filter, int port, const std::string &result);

    void ReviseInformation() override;

protected:
    vtkMotWaveRun();

    int RequestInformation(vtkInformation *, vtkInformationVector **, vtkInformationVector *outputs) override;

    /** Those of the last solution, unless the next ones are known. */
    virtual std::vector<double> ExpectedTimes();

    /** Makes the outputs anew from the study, which `solve` brings up to date. That returns more lines of summary. */
    void Renew(const std::function<std::string(const mw_progress &)> &solve);
    void FillOutputs(vtkInformation *request, vtkInformationVector *outputs);

    /** The points of `surface` that are nearest to the probes of `settings`, as a line of a preview. */
    static std::string LineOfProbes(const mw_surface *surface, const mw_settings *settings);

    motwave::Study Study;
    std::string Preview;

private:
    /** Those of the solution. Null and empty while there is none. */
    vtkSmartPointer<vtkUnstructuredGrid> Geometry;
    std::vector<double> Times;
    std::array<vtkSmartPointer<vtkDataObject>, PORT_COUNT> WholeRunOutputs;
    std::array<double, 2> HistoryRange{};

    /** What the pipeline was last told. */
    std::vector<double> AnnouncedTimes;
};

#endif
