/* The client's side of the phasor, the far field and the monostatic sweep. The XML picks it by <MotWaveRadarProxy>. */
#ifndef vtkSMMotWaveRadarProxy_h
#define vtkSMMotWaveRadarProxy_h

#include "vtkSMMotWaveProxy.h"

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveRadarProxy : public vtkSMMotWaveProxy {
public:
    static vtkSMMotWaveRadarProxy *New();
    vtkTypeMacro(vtkSMMotWaveRadarProxy, vtkSMMotWaveProxy);

protected:
    void Present(vtkSMProxy *display, vtkSMProxy *view) override;
    void PostUpdateData(bool using_cache) override;
};

#endif
