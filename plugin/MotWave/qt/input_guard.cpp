#include "input_guard.hpp"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QMouseEvent>

namespace motwave {
namespace {

bool is_input(const QEvent *event) {
    return dynamic_cast<const QInputEvent *>(event) != nullptr || dynamic_cast<const QDropEvent *>(event) != nullptr ||
           event->type() == QEvent::Shortcut || (event->type() == QEvent::Close && event->spontaneous());
}

} // namespace

/* The filter that is installed last runs first, so this one sees the events that ParaView's own would eat or pass. */
InputGuard::InputGuard(const QWidget *button, bool *stop) : button_(button), stop_(stop) {
    QCoreApplication::instance()->installEventFilter(this);
}

InputGuard::~InputGuard() {
    for (QWidget *view : undrawn_views_) {
        if (view != nullptr) {
            view->update();
        }
    }
}

bool InputGuard::asks_to_stop(const QEvent *event) const {
    switch (event->type()) {
        case QEvent::MouseButtonPress:
            return button_->isVisible() && button_->rect().contains(button_->mapFromGlobal(
                                               static_cast<const QMouseEvent *>(event)->globalPos()));
        case QEvent::KeyPress:
        case QEvent::ShortcutOverride:
            return static_cast<const QKeyEvent *>(event)->key() == Qt::Key_Escape;
        default:
            return event->type() == QEvent::Close;
    }
}

bool InputGuard::eventFilter(QObject *receiver, QEvent *event) {
    if (event->type() == QEvent::Paint && receiver->inherits("QOpenGLWidget")) {
        auto *view = static_cast<QWidget *>(receiver);
        if (!undrawn_views_.contains(view)) {
            undrawn_views_.append(view);
        }
        return true;
    }
    if (!is_input(event)) {
        return false;
    }
    *stop_ = *stop_ || asks_to_stop(event);
    event->ignore();
    return true;
}

} // namespace motwave
