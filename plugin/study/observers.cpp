#include "study/observers.hpp"

#include <algorithm>
#include <cmath>

#include "study/warnings.hpp"
#include "study/wording.hpp"

namespace motwave {
namespace {

constexpr const char *phase = "recording the far field";
constexpr double most_samples = 1e8;

/* To a hundredth, since it becomes part of a name. */
double degrees_of(double y, double x) {
    return std::round(std::atan2(y + 0, x + 0) * 18000 / M_PI) / 100 + 0;
}

Handle<mw_settings> place_observers(const Study &study, const mw_settings *request) {
    auto used = with_outputs(study.solution(), request);
    const auto [x, y, z] = study.illumination().travel;
    if (!mw_settings_given(request, "theta")) {
        call(mw_settings_set_number, used.get(), "theta", degrees_of(std::hypot(x, y), -z));
    }
    if (!mw_settings_given(request, "phi")) {
        call(mw_settings_set_number, used.get(), "phi", degrees_of(-y, -x));
    }
    return used;
}

std::vector<Look> observers_of(const mw_settings *used) {
    const auto thetas = numbers_of(used, "theta");
    const auto phis = numbers_of(used, "phi");
    require_few_curves("The far field", 2 * thetas.size() * phis.size(), "`theta` or `phi`");
    std::vector<Look> observers;
    for (const double phi : phis) {
        for (const double theta : thetas) {
            observers.push_back({0, theta, phi});
        }
    }
    return observers;
}

/* Around a body that is off the origin, each observer's record starts at another step. The gaps are NaN. */
Table tabulate(mw_far_signal *signal, const std::vector<Look> &observers, double time_step) {
    double time = 0;
    double field[2];
    std::vector<double> starts;
    for (size_t observer = 0; observer < observers.size(); observer++) {
        call(mw_far_signal_sample, signal, observer, 0, &time, field);
        starts.push_back(std::round(time / time_step));
    }
    const auto [first, last] = std::minmax_element(starts.begin(), starts.end());
    const size_t samples = mw_far_signal_sample_count(signal);
    if ((*last - *first) * static_cast<double>(observers.size()) > most_samples) {
        throw std::runtime_error("The body is too far from the origin for these observers to share an axis of time. "
                                 "Move it there, or give one observer.");
    }
    const size_t rows = samples + static_cast<size_t>(*last - *first);
    Table table = {{"Time", {}}};
    for (size_t row = 0; row < rows; row++) {
        table[0].values.push_back((*first + static_cast<double>(row)) * time_step);
    }
    for (size_t observer = 0; observer < observers.size(); observer++) {
        const std::string name = name_of_bearing(observers[observer].theta, observers[observer].phi);
        Column vertical = {name + ", V", std::vector<double>(rows, NAN)};
        Column horizontal = {name + ", H", vertical.values};
        const auto offset = static_cast<size_t>(starts[observer] - *first);
        for (size_t sample = 0; sample < samples; sample++) {
            call(mw_far_signal_sample, signal, observer, sample, &time, field);
            vertical.values[offset + sample] = field[0];
            horizontal.values[offset + sample] = field[1];
        }
        table.push_back(std::move(vertical));
        table.push_back(std::move(horizontal));
    }
    return table;
}

Table sweep_frequency(const mw_far_field *far_field, const std::vector<double> &frequencies,
                      const std::vector<Look> &observers, const mw_progress &progress) {
    Table table = {frequency_column(frequencies)};
    for (const Look &observer : observers) {
        std::vector<Look> looks;
        for (size_t frequency = 0; frequency < frequencies.size(); frequency++) {
            looks.push_back({frequency, observer.theta, observer.phi});
        }
        add_rcs_curve(table, name_of_bearing(observer.theta, observer.phi), far_field, looks, observers.size(),
                      progress);
    }
    return table;
}

} // namespace

Observations observe(const Study &study, const mw_settings *request, const mw_progress &progress) {
    const auto used = place_observers(study, request);
    const std::vector<Look> observers = observers_of(used.get());
    const auto signal = create<mw_far_signal>(mw_far_signal_create, study.surface(), used.get());
    for_each_step(study.solution(), phase, progress,
                  [&](const mw_step *step) { call(mw_far_signal_add, signal.get(), step); });

    Observations seen;
    seen.signals = tabulate(signal.get(), observers, mw_settings_number(used.get(), "dt"));
    seen.summary = observers.size() == 1 ? "Observer: " + name_of_bearing(observers[0].theta, observers[0].phi)
                                         : "Observers: " + std::to_string(observers.size());
    if (is_dipole(used.get())) {
        seen.summary += "\nThe dipole's own field is left out, and it has no RCS.";
        return seen;
    }
    const bool automatic = !mw_settings_given(request, "rcs");
    const auto frequencies = automatic ? frequencies_in_band(study.surface(), used.get()) : numbers_of(request, "rcs");
    call(mw_settings_set_numbers, used.get(), "rcs", frequencies.size(), frequencies.data());
    WarningLog notes(progress);
    if (const auto far_field = transform_far_field(study.surface(), study.solution(), used.get(),
                                                   automatic ? *notes.progress() : progress)) {
        seen.rcs = sweep_frequency(far_field.get(), frequencies, observers, progress);
    }
    for (const std::string &note : notes.warnings()) {
        seen.summary += "\n" + in_panel_words(note);
    }
    return seen;
}

} // namespace motwave
