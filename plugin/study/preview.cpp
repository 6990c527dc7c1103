#include "study/preview.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <string_view>

#include "study/run.hpp"

namespace motwave {
namespace {

constexpr double most_steps = 4096, steps_of_a_steady_signal = 512, negligible = 2e-3;
constexpr size_t frequency_count = 128;

double largest_of(const std::vector<double> &values) {
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    return std::max(-*lowest, *highest);
}

/* From time 0 until a little after the pulse, if it ends. */
std::vector<double> signal_of(const mw_surface *surface, const mw_settings *used) {
    const double most = text_of(used, "waveform") == "sine" ? steps_of_a_steady_signal : most_steps;
    std::vector<double> signal(1 + static_cast<size_t>(std::fmin(mw_settings_number(used, "steps"), most)));
    call(mw_source_signal, surface, used, signal.size() - 1, signal.data() + 1);
    const double floor = negligible * largest_of(signal);
    const auto last = std::find_if(signal.rbegin(), signal.rend(), [&](double x) { return std::abs(x) >= floor; });
    signal.resize(std::min(signal.size(), 2 + static_cast<size_t>(signal.rend() - last) * 6 / 5));
    return signal;
}

/* `end` is in cycles per step. A signal that is cut off fades out, or the cut would show as ripples. */
std::vector<double> spectrum_of(std::vector<double> signal, double end) {
    const auto count = static_cast<double>(signal.size());
    const std::vector<double> ending(signal.end() - static_cast<ptrdiff_t>(signal.size() / 8 + 1), signal.end());
    if (largest_of(ending) > negligible * largest_of(signal)) {
        for (size_t step = signal.size() / 2; step < signal.size(); step++) {
            signal[step] *= std::pow(std::sin(M_PI * static_cast<double>(step) / count), 2);
        }
    }
    std::vector<double> spectrum;
    for (size_t index = 0; index < frequency_count; index++) {
        const auto turn = std::polar(1.0, 2 * M_PI * end * static_cast<double>(index) / (frequency_count - 1));
        std::complex<double> sum;
        for (const double value : signal) {
            sum = sum * turn + value;
        }
        spectrum.push_back(std::abs(sum));
    }
    if (const double peak = largest_of(spectrum); peak > 0) {
        std::for_each(spectrum.begin(), spectrum.end(), [&](double &value) { value /= peak; });
    }
    return spectrum;
}

} // namespace

std::string line_of(const std::string &name, const std::vector<double> &numbers) {
    std::string list;
    for (const double number : numbers) {
        list += (list.empty() ? "" : ",") + number_text(number);
    }
    return name + "=" + list + "\n";
}

std::string lines_of_values(const mw_settings *used) {
    std::string lines;
    for (size_t index = 0; const mw_setting *setting = mw_setting_at(index); index++) {
        const char *name = mw_setting_name(setting);
        const mw_setting_kind kind = mw_setting_kind_of(setting);
        if (!mw_settings_applies(used, name) || kind == MW_SETTING_TEXT) {
            continue;
        }
        if (kind == MW_SETTING_CHOICE) {
            lines += text_of(used, name).empty() ? "" : name + ("=" + text_of(used, name)) + "\n";
        } else if (const auto numbers = numbers_of(used, name); !numbers.empty()) {
            lines += line_of(name, numbers);
        }
    }
    return lines;
}

std::string lines_of_preview(const mw_surface *surface, const mw_settings *used) {
    const double dt = mw_settings_number(used, "dt"), resolved = mw_surface_highest_frequency(surface);
    const double end = std::fmin(1.5 * std::fmax(resolved, mw_mesh_frequency(used)), 0.5 / dt);
    const std::vector<double> signal = signal_of(surface, used);
    const auto [travel, field] = illumination_of(surface, used);
    const auto bounds = bounds_of(surface);
    return line_of("signal", signal) + line_of("duration", {dt * static_cast<double>(signal.size() - 1)}) +
           line_of("spectrum", spectrum_of(signal, end * dt)) + line_of("spectrum-end", {end}) +
           line_of("resolved", {resolved}) + line_of("travel", {travel.begin(), travel.end()}) +
           line_of("field", {field.begin(), field.end()}) + line_of("bounds", {bounds.begin(), bounds.end()});
}

} // namespace motwave
