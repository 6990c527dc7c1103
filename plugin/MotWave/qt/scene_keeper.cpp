#include "scene_keeper.hpp"

#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPropertiesPanel.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyLocator.h>

#include <QDebug>
#include <QMainWindow>
#include <QTimer>

#include <algorithm>

#include "python_call.hpp"

namespace motwave {
namespace {

bool is_of_a_scene(const pqProxy *part) {
    return part->getProxy()->HasAnnotation("motwave.owner");
}

void call(const std::string &function) {
    if (const auto failure = call_python(function)) {
        qWarning() << "MotWave:" << failure->c_str();
    }
}

/* A session with no scene never starts Python. */
void renew() {
    const auto views = pqApplicationCore::instance()->getServerManagerModel()->findItems<pqView *>();
    if (std::none_of(views.begin(), views.end(), is_of_a_scene)) {
        return;
    }
    call("motwave.session.renew_all");
    for (pqView *view : views) {
        if (is_of_a_scene(view)) {
            view->render(); // Apply skips the views of a hidden tab, and those that show only text.
        }
    }
}

} // namespace

void keep_scenes(QMainWindow *window) {
    pqApplicationCore *core = pqApplicationCore::instance();
    // A solve handles queued calls while it listens for Cancel, but no timers.
    auto *soon = new QTimer(window);
    soon->setSingleShot(true);
    QObject::connect(soon, &QTimer::timeout, window, renew);
    const auto start = qOverload<>(&QTimer::start);
    for (pqPropertiesPanel *panel : window->findChildren<pqPropertiesPanel *>()) {
        QObject::connect(panel, qOverload<>(&pqPropertiesPanel::applied), soon, start);
    }
    QObject::connect(core, &pqApplicationCore::stateLoaded, soon, start);
    if (pqUndoStack *stack = core->getUndoStack()) {
        QObject::connect(stack, &pqUndoStack::undone, soon, start);
        QObject::connect(stack, &pqUndoStack::redone, soon, start);
    }
    // A closing tab has lost its views by now, and its step of Undo is still open.
    QObject::connect(core->getObjectBuilder(), qOverload<pqProxy *>(&pqObjectBuilder::destroying), window,
                     [](pqProxy *part) {
                         if (is_of_a_scene(part) && part->getSMGroup() == "layouts") {
                             call("motwave.session.tidy");
                         }
                     });
    soon->start(); // A state may have been named on the command line.
}

} // namespace motwave
