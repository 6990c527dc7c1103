/* The manual in a window. ParaView's own help for a plugin would need two more Qt modules to build. */
#ifndef MOTWAVE_HELP_WINDOW_HPP
#define MOTWAVE_HELP_WINDOW_HPP

class QString;
class QWidget;

namespace motwave {

/** Opens the plugin's page at `heading`, or at its top if there is no such heading. */
void show_help(QWidget *window, const QString &heading);

/** Makes the help button of each Properties panel in `window` open that page for the plugin's readers and filters. */
void serve_help_buttons(QWidget *window);

} // namespace motwave

#endif
