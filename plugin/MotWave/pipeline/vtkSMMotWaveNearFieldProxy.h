/* The client's side of the near field, which the XML picks by the tag <MotWaveNearFieldProxy>. */
#ifndef vtkSMMotWaveNearFieldProxy_h
#define vtkSMMotWaveNearFieldProxy_h

#include "vtkSMMotWaveProxy.h"

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveNearFieldProxy : public vtkSMMotWaveProxy {
public:
    static vtkSMMotWaveNearFieldProxy *New();
    vtkTypeMacro(vtkSMMotWaveNearFieldProxy, vtkSMMotWaveProxy);

protected:
    void Present(vtkSMProxy *display, vtkSMProxy *view) override;
    void PostUpdateData(bool using_cache) override;

private:
    /** The top of the colour range for the last solve that succeeded. */
    double ColourTop = 0;
};

#endif
