/* Lays out the views that a solver's first Apply opens: the history under the body, and the far field in a tab. */
#ifndef pqMotWaveViewArranger_h
#define pqMotWaveViewArranger_h

#include <QList>
#include <QObject>
#include <QPointer>

class pqPipelineSource;
class pqProxy;

class pqMotWaveViewArranger : public QObject {
public:
    using QObject::QObject;
    void startup();
    void shutdown() {}

private:
    void adopt(pqPipelineSource *filter);
    void noteApplied(pqProxy *source);
    void finishApply();

    /** Solvers that were made from the menu and not yet applied. Those of scripts and states bring their own views. */
    QList<QPointer<pqProxy>> Unarranged;
    QList<QPointer<pqProxy>> JustApplied;
};

#endif
