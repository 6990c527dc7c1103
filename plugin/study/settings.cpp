#include "study/settings.hpp"

#include <charconv>
#include <cmath>
#include <filesystem>

namespace motwave {

Handle<mw_settings> parse_settings(const std::vector<std::pair<std::string, std::string>> &texts) {
    auto settings = create<mw_settings>(mw_settings_create);
    for (const auto &[name, text] : texts) {
        if (name == "source" || name == "waveform") {
            call(mw_settings_set, settings.get(), name.c_str(), text.c_str());
        }
    }
    for (const auto &[name, text] : texts) {
        if (mw_setting_named(name.c_str()) == nullptr || mw_settings_applies(settings.get(), name.c_str())) {
            call(mw_settings_set, settings.get(), name.c_str(), text.c_str());
        }
    }
    return settings;
}

std::vector<double> numbers_of(const mw_settings *settings, const char *name) {
    size_t count = 0;
    const double *numbers = mw_settings_numbers(settings, name, &count);
    return {numbers, numbers + count};
}

std::string text_of(const mw_settings *settings, const char *name) {
    const char *text = mw_settings_text(settings, name);
    return text != nullptr ? text : "";
}

std::string number_text(double value) {
    char text[32];
    return {text, std::to_chars(std::begin(text), std::end(text), value).ptr};
}

bool is_dipole(const mw_settings *used) {
    return mw_settings_applies(used, "dipole-position");
}

bool refine_alike(const mw_settings *first, const mw_settings *second) {
    return mw_settings_given(first, "refine") == mw_settings_given(second, "refine");
}

Handle<mw_settings> with_kept_time_step(const mw_plan *plan, const mw_settings *request, double dt) {
    constexpr double finest = 0.25, coarsest = 1.5;
    const double ratio = dt / mw_settings_number(mw_plan_settings(plan), "dt");
    if (mw_settings_given(request, "dt") || ratio == 1 || ratio < finest || ratio > coarsest) {
        return nullptr;
    }
    auto kept = create<mw_settings>(mw_settings_copy, request);
    call(mw_settings_set_number, kept.get(), "dt", dt);
    for (const char *name : {"width", "frequency", "rise"}) { // Or the waveform would be fitted to that step.
        if (const double number = mw_settings_number(mw_plan_settings(plan), name); !std::isnan(number)) {
            call(mw_settings_set_number, kept.get(), name, number);
        }
    }
    return kept;
}

std::string inherit(mw_settings *settings, const mw_settings *march, bool time_step) {
    std::string markers;
    // Says whether both then have the same value.
    const auto take = [&](const std::string &name) {
        const auto value_of = [&](const mw_settings *owner) {
            const bool is_word = mw_setting_kind_of(mw_setting_named(name.c_str())) == MW_SETTING_CHOICE;
            return is_word ? text_of(owner, name.c_str()) : number_text(mw_settings_number(owner, name.c_str()));
        };
        if (!mw_settings_given(settings, name.c_str()) && !mw_settings_is_open(march, name.c_str())) {
            call(mw_settings_set, settings, name.c_str(), value_of(march).c_str());
            markers += (markers.empty() ? "`" : ", `") + name + "`";
        }
        return value_of(settings) == value_of(march);
    };
    // An order may not suit another formulation, nor a basis another order.
    if (take("formulation") && take("time-order")) {
        take("time-basis");
    }
    take("global-loops");
    if (time_step) {
        take("dt");
    }
    return markers;
}

std::string stamp_of_samples(const mw_settings *settings) {
    return stamp_of_file(mw_settings_text(settings, "samples"));
}

std::string stamp_of_file(const char *path) {
    if (path == nullptr) {
        return {};
    }
    std::error_code unreadable; // Whoever reads it reports that.
    return std::to_string(std::filesystem::last_write_time(path, unreadable).time_since_epoch().count()) + " " +
           std::to_string(std::filesystem::file_size(path, unreadable));
}

} // namespace motwave
