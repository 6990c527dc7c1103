/* The client's side of every filter but the solver, which the XML picks by the tag <MotWaveInstrumentProxy>. */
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

private:
    /** The top of a near field's colour range, for the last solve that succeeded. */
    double ColourTop = 0;
};

#endif
