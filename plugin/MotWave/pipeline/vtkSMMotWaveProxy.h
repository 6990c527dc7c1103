/*
 * The client's side of the reader and the filters, which the XML picks by the tag <MotWaveProxy>.
 *
 * ParaView fetches time steps and read-only properties before an algorithm runs, and ours are known only after.
 * So this proxy fetches them again after each run, and the time controls and the panel follow.
 */
#ifndef vtkSMMotWaveProxy_h
#define vtkSMMotWaveProxy_h

#include <vtkCommand.h>
#include <vtkSMSourceProxy.h>
#include <vtkWeakPointer.h>

#include <map>
#include <string>
#include <vector>

#include "MotWavePipelineModule.h"

class MOTWAVEPIPELINE_EXPORT vtkSMMotWaveProxy : public vtkSMSourceProxy {
public:
    static vtkSMMotWaveProxy *New();
    vtkTypeMacro(vtkSMMotWaveProxy, vtkSMSourceProxy);

    /** The values that the panel shows for its automatic ones, and what it draws, by the names of study/preview.hpp. */
    std::string Picked(const std::string &name) const;
    std::vector<double> PickedNumbers(const std::string &name) const;

    /** Fired when those change. */
    static constexpr unsigned long PicksEvent = vtkCommand::UserEvent + 1;

    int LoadXMLState(vtkPVXMLElement *state, vtkSMProxyLocator *locator) override;

protected:
    ~vtkSMMotWaveProxy() override;

    /** Sets up a display of one of the ports, which has just joined a view. */
    virtual void Present(vtkSMProxy * /*display*/, vtkSMProxy * /*view*/) {}

    void AddConsumer(vtkSMProperty *property, vtkSMProxy *consumer) override;
    void PostUpdateData(bool using_cache) override;

    /** Takes `lines` of "name=value". */
    void SetPicks(const std::string &lines);

private:
    std::map<std::string, std::string> Picks;

    void PresentNewDisplays(vtkObject *, unsigned long, void *change);

    /** Displays that are not in a view yet. ParaView has no hook for that moment, so the views are watched. */
    std::vector<vtkWeakPointer<vtkSMProxy>> NewDisplays;
    vtkWeakPointer<vtkObject> WatchedManager;
    unsigned long Watch = 0;
};

#endif
