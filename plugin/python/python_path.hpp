/* How Python finds the package `motwave`. */
#ifndef MOTWAVE_PLUGIN_PYTHON_PATH_HPP
#define MOTWAVE_PLUGIN_PYTHON_PATH_HPP

/** Makes the package beside the plugin importable, whether or not Python has started. Runs as the plugin loads. */
void motwave_extend_python_path();

#endif
