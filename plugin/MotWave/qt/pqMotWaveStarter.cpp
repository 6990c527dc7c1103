#include "pqMotWaveStarter.h"

#include <pqCoreUtilities.h>

#include <QCoreApplication>
#include <QMainWindow>
#include <QTimer>

#include "cancel_button.hpp"
#include "menu.hpp"

/* A plugin on PV_PLUGIN_PATH is loaded before the main window is built, so this waits for the event loop. */
void pqMotWaveStarter::startup() {
    auto *timer = new QTimer(QCoreApplication::instance());
    QObject::connect(timer, &QTimer::timeout, [] {
        if (auto *window = qobject_cast<QMainWindow *>(pqCoreUtilities::mainWidget())) {
            motwave::add_menu(window, new motwave::CancelButton(window));
        }
    });
    timer->setSingleShot(true);
    timer->start();
}
