/* The client's side of the solver, which the XML picks by the tag <MotWaveSolverProxy>. */
#ifndef vtkSMMotWaveSolverProxy_h
#define vtkSMMotWaveSolverProxy_h

#include <vtkWeakPointer.h>

#include <memory>
#include <string>
#include <vector>

#include "vtkSMMotWaveProxy.h"

namespace motwave {
struct Scales;
}

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveSolverProxy : public vtkSMMotWaveProxy {
public:
    static vtkSMMotWaveSolverProxy *New();
    vtkTypeMacro(vtkSMMotWaveSolverProxy, vtkSMMotWaveProxy);

    /** The estimate for the values in the panel, applied or not. */
    std::string EstimateUnapplied();

    /** Moves the time to the peak of the current if it stands at the start. */
    void SkipBlankStart();

protected:
    vtkSMMotWaveSolverProxy();
    ~vtkSMMotWaveSolverProxy() override;

    void AddConsumer(vtkSMProperty *property, vtkSMProxy *consumer) override;
    void PostUpdateData(bool using_cache) override;

private:
    void PresentNewDisplays(vtkObject *, unsigned long, void *change);

    /** Displays that are not in a view yet. ParaView has no hook for that moment, so the views are watched. */
    std::vector<vtkWeakPointer<vtkSMProxy>> NewDisplays;
    vtkWeakPointer<vtkObject> WatchedManager;
    unsigned long Watch = 0;

    /** Those of the last solve that succeeded. */
    std::unique_ptr<motwave::Scales> Scales;
};

#endif
