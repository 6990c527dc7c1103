/* Lays out the views of a filter's first result: a solver's history and far field, and the other filters' charts. */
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
    void watchApply();
    void noteApplied(pqProxy *source);
    void finishApply();

    /** Filters that were made from the menu and have no result yet. Those of scripts and states bring their own views.
     */
    QList<QPointer<pqProxy>> Unarranged;
    QList<QPointer<pqProxy>> JustApplied;
};

#endif
