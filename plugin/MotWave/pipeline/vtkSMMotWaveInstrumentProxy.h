/* The client's side of the spectrum and the condition sweep, which the XML picks by <MotWaveInstrumentProxy>. */
#ifndef vtkSMMotWaveInstrumentProxy_h
#define vtkSMMotWaveInstrumentProxy_h

#include "vtkSMMotWaveProxy.h"

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveInstrumentProxy : public vtkSMMotWaveProxy {
public:
    static vtkSMMotWaveInstrumentProxy *New();
    vtkTypeMacro(vtkSMMotWaveInstrumentProxy, vtkSMMotWaveProxy);

protected:
    void Present(vtkSMProxy *display, vtkSMProxy *view) override;
    void PostUpdateData(bool using_cache) override;
};

#endif
