/* Every call that differs between Qt 5 and Qt 6. */
#ifndef MOTWAVE_PLUGIN_VERSIONS_OF_QT_HPP
#define MOTWAVE_PLUGIN_VERSIONS_OF_QT_HPP

#include <QMouseEvent>

namespace motwave {

inline QPoint screen_position(const QMouseEvent *event) {
#if QT_VERSION_MAJOR >= 6
    return event->globalPosition().toPoint();
#else
    return event->globalPos();
#endif
}

} // namespace motwave

#endif
