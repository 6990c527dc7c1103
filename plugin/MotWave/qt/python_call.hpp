/* Calls into ParaView's Python. It stands apart because Python's headers clash with Qt's keywords. */
#ifndef MOTWAVE_PYTHON_CALL_HPP
#define MOTWAVE_PYTHON_CALL_HPP

#include <optional>
#include <string>
#include <vector>

namespace motwave {

/** Calls a function, named as "package.module.function", with texts. Returns the text of what it raised. */
std::optional<std::string> call_python(const std::string &function, const std::vector<std::string> &arguments = {});

} // namespace motwave

#endif
