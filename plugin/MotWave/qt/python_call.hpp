/* Calls into ParaView's Python. It stands apart because Python's headers clash with Qt's keywords. */
#ifndef MOTWAVE_PYTHON_CALL_HPP
#define MOTWAVE_PYTHON_CALL_HPP

#include <optional>
#include <string>

namespace motwave {

/** Calls a function, named as "package.module.function", with no arguments. Returns the text of what it raised. */
std::optional<std::string> call_python(const std::string &function);

} // namespace motwave

#endif
