/* The C API's handles and statuses, as C++ owners and exceptions. */
#ifndef MOTWAVE_PLUGIN_HANDLES_HPP
#define MOTWAVE_PLUGIN_HANDLES_HPP

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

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
    void operator()(mw_spectrum *spectrum) const {
        mw_spectrum_destroy(spectrum);
    }
    void operator()(mw_step *step) const {
        mw_step_destroy(step);
    }
    void operator()(mw_fields *fields) const {
        mw_fields_destroy(fields);
    }
    void operator()(mw_far_field *far_field) const {
        mw_far_field_destroy(far_field);
    }
    void operator()(mw_near_field *near_field) const {
        mw_near_field_destroy(near_field);
    }
    void operator()(mw_far_signal *signal) const {
        mw_far_signal_destroy(signal);
    }
    void operator()(mw_phasors *phasors) const {
        mw_phasors_destroy(phasors);
    }
    void operator()(mw_monostatic *sweep) const {
        mw_monostatic_destroy(sweep);
    }
    void operator()(mw_check *check) const {
        mw_check_destroy(check);
    }
};

template <class T>
using Handle = std::unique_ptr<T, Destroy>;

/** What is thrown when the user has asked to stop. */
struct Cancelled : std::runtime_error {
    Cancelled() : std::runtime_error("The solve was cancelled.") {}
};

/** What is thrown when the current has grown, so that a safer plan may be tried. */
struct Unstable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/** Throws the error's message unless all went well. */
inline void require(mw_status status, const mw_error &error) {
    if (status == MW_CANCELLED) {
        throw Cancelled();
    }
    if (status == MW_UNSTABLE) {
        throw Unstable(error.message);
    }
    if (status != MW_OK) {
        throw std::runtime_error(error.message);
    }
}

/** Calls `function(arguments..., &error)`, and throws if it fails. */
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
    mw_error error;
    require(function(arguments..., &error), error);
}

/** The same for `function(arguments..., &handle, &error)`. */
template <class T, class Function, class... Arguments>
Handle<T> create(Function function, Arguments... arguments) {
    T *handle = nullptr;
    call(function, arguments..., &handle);
    return Handle<T>(handle);
}

/** Tells `progress` now and then that `done` of `total` small pieces are done, and throws if it asks to stop. */
inline void report(const mw_progress &progress, const char *phase, size_t done, size_t total) {
    constexpr size_t pieces_between_reports = 32;
    if (done % pieces_between_reports == 0 &&
        !progress.report(progress.context, phase, static_cast<double>(done) / static_cast<double>(total))) {
        throw Cancelled();
    }
}

/** Calls `visit(step)` for each step in order, with reports and the chance to cancel. */
template <class Visit>
void for_each_step(const mw_solution *solution, const char *phase, const mw_progress &progress, Visit visit) {
    const size_t count = mw_solution_step_count(solution);
    for (size_t done = 0; done < count; done++) {
        report(progress, phase, done, count);
        visit(mw_solution_step(solution, done + 1));
    }
}

} // namespace motwave

#endif
