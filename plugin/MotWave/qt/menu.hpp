/* The MotWave menu. Each entry of plugin/python/motwave/menu.json adds a filter or calls a Python function. */
#ifndef MOTWAVE_MENU_HPP
#define MOTWAVE_MENU_HPP

class QMainWindow;

namespace motwave {

class CancelButton;

void add_menu(QMainWindow *window, CancelButton *cancel);

} // namespace motwave

#endif
