/*
 * The client's side of the reader and the solver, which the XML picks by the tag <MotWaveProxy>.
 *
 * ParaView fetches time steps and read-only properties before an algorithm runs, and ours are known only after.
 * So this proxy fetches them again after each run, and the time controls and the panel follow.
 */
#ifndef vtkSMMotWaveProxy_h
#define vtkSMMotWaveProxy_h

#include <vtkSMSourceProxy.h>

#include "MotWavePipelineModule.h"

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveProxy : public vtkSMSourceProxy {
public:
    static vtkSMMotWaveProxy *New();
    vtkTypeMacro(vtkSMMotWaveProxy, vtkSMSourceProxy);

protected:
    void PostUpdateData(bool using_cache) override;
};

#endif
