/* The client's side of the solver and of a stored solution, which the XML picks by the tag <MotWaveSolverProxy>. */
#ifndef vtkSMMotWaveSolverProxy_h
#define vtkSMMotWaveSolverProxy_h

#include <array>
#include <string>

#include "vtkSMMotWaveProxy.h"

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveSolverProxy : public vtkSMMotWaveProxy {
public:
    static vtkSMMotWaveSolverProxy *New();
    vtkTypeMacro(vtkSMMotWaveSolverProxy, vtkSMMotWaveProxy);

    /** The estimate for the values in the panel, applied or not, which is empty for a stored solution. Sets the picks.
     */
    std::string EstimateUnapplied();

    /** Whether the waveform's file has changed, and a way to make the next update read it. */
    bool SamplesChanged();
    void NoticeChangedSamples();

    /** These read a changed waveform file again. A mere change of the time in a view does not. */
    void UpdatePipeline() override;
    void UpdatePipeline(double time) override;

    /** Moves the time to the peak of the current if it stands at the start, or where a new solution shows nothing. */
    void SkipBlankTime();

    int LoadXMLState(vtkPVXMLElement *state, vtkSMProxyLocator *locator) override;

protected:
    void Present(vtkSMProxy *display, vtkSMProxy *view) override;
    void PostUpdateData(bool using_cache) override;

private:
    void HideNewIterations();
    void FollowScales();
    void FollowCharts();
    bool IsBlankAt(double time);
    std::string Ask(const char *method, vtkSMProxy *draft);

    /** The top of the colours and the range of the history's axis, for the last solve that succeeded. */
    double PeakCurrent = 0;
    std::array<double, 2> HistoryRange{};
    int SeenSolves = 0; /**< By SkipBlankTime. */
};

#endif
