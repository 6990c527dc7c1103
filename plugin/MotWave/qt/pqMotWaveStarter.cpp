#include "pqMotWaveStarter.h"

#include <pqCoreUtilities.h>

#include <QMainWindow>
#include <QTimer>

#include "cancel_button.hpp"
#include "menu.hpp"

/* A plugin on PV_PLUGIN_PATH is loaded before the main window is built, so this waits for the event loop. */
void pqMotWaveStarter::startup() {
    QTimer::singleShot(0, [] {
        if (auto *window = qobject_cast<QMainWindow *>(pqCoreUtilities::mainWidget())) {
            motwave::add_menu(window, new motwave::CancelButton(window));
        }
    });
}
