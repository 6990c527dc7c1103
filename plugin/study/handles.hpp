/* The C API's handles and statuses, as C++ owners and exceptions. */
#ifndef MOTWAVE_PLUGIN_HANDLES_HPP
#define MOTWAVE_PLUGIN_HANDLES_HPP

#include <map>
#include <memory>
#include <stdexcept>
#include <string>

#include "motwave/motwave.h"

namespace motwave {

struct Destroy {
    void operator()(mw_settings *settings) const {
        mw_settings_destroy(settings);
    }
    void operator()(mw_surface *surface) const {
        mw_surface_destroy(surface);
    }
    void operator()(mw_plan *plan) const {
        mw_plan_destroy(plan);
    }
    void operator()(mw_system *system) const {
        mw_system_destroy(system);
    }
    void operator()(mw_solution *solution) const {
        mw_solution_destroy(solution);
    }
    void operator()(mw_fields *fields) const {
        mw_fields_destroy(fields);
    }
};

template <class T>
using Handle = std::unique_ptr<T, Destroy>;

/** Calls `function(arguments..., &error)`, and throws the error's message if it fails. */
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
    mw_error error;
    if (function(arguments..., &error) != MW_OK) {
        throw std::runtime_error(error.message);
    }
}

/** The same for `function(arguments..., &handle, &error)`. */
template <class T, class Function, class... Arguments>
Handle<T> create(Function function, Arguments... arguments) {
    T *handle = nullptr;
    call(function, arguments..., &handle);
    return Handle<T>(handle);
}

/** Throws the core's message for the first bad value. */
inline Handle<mw_settings> parse_settings(const std::map<std::string, std::string> &texts) {
    auto settings = create<mw_settings>(mw_settings_create);
    for (const auto &[name, text] : texts) {
        call(mw_settings_set, settings.get(), name.c_str(), text.c_str());
    }
    return settings;
}

} // namespace motwave

#endif
