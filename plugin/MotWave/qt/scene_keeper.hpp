/* Tells the package `motwave` of what happens in the GUI, so that its layouts and lessons stay true. */
#ifndef MOTWAVE_SCENE_KEEPER_HPP
#define MOTWAVE_SCENE_KEEPER_HPP

class QMainWindow;

namespace motwave {

/** Renews the scenes after Apply, Undo, Redo and Load State, and removes the helpers of one whose tab is closed. */
void keep_scenes(QMainWindow *window);

} // namespace motwave

#endif
