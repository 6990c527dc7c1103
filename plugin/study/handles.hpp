/* The C API's handles and statuses, as C++ owners and exceptions. */
#ifndef MOTWAVE_PLUGIN_HANDLES_HPP
#define MOTWAVE_PLUGIN_HANDLES_HPP

#include <memory>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "motwave/motwave.h"

namespace motwave {

/** Calls the one of `Functions` that takes its argument. */
template <auto... Functions>
struct DestroyWith {
    template <class T>
    void operator()(T *handle) const {
        std::get<void (*)(T *)>(std::tuple(Functions...))(handle);
    }
};

using Destroy =
    DestroyWith<mw_check_destroy, mw_fields_destroy, mw_forecast_destroy, mw_monostatic_destroy, mw_near_field_destroy,
                mw_phasors_destroy, mw_plan_destroy, mw_recorder_destroy, mw_settings_destroy, mw_solution_destroy,
                mw_solution_file_destroy, mw_spectrum_destroy, mw_step_destroy, mw_surface_builder_destroy,
                mw_surface_destroy, mw_system_destroy, mw_table_destroy>;

template <class T>
using Handle = std::unique_ptr<T, Destroy>;

/** What is thrown when the user has asked to stop. */
struct Cancelled : std::runtime_error {
    Cancelled() : std::runtime_error("The solve was cancelled.") {}
};

/** Throws the error's message unless all went well. */
inline void require(mw_status status, const mw_error &error) {
    if (status == MW_CANCELLED) {
        throw Cancelled();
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

/** The mw_attempt whose context is a lambda of a plan and an error. That must not throw, since C code calls it. */
template <class Lambda>
mw_status attempt(void *lambda, const mw_plan *plan, mw_error *error) {
    return (*static_cast<Lambda *>(lambda))(plan, error);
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
