#include "study/settings.hpp"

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

bool is_dipole(const mw_settings *used) {
    return mw_settings_applies(used, "dipole-position");
}

bool refine_alike(const mw_settings *first, const mw_settings *second) {
    return mw_settings_given(first, "refine") == mw_settings_given(second, "refine");
}

Handle<mw_settings> with_outputs(const mw_solution *solution, const mw_settings *request) {
    auto settings = create<mw_settings>(mw_settings_copy, mw_solution_settings(solution));
    call(mw_settings_reset, settings.get(), "allow-growth"); // Each transform refuses steps that have grown.
    for (size_t index = 0; mw_setting_at(index) != nullptr; index++) {
        const mw_setting *setting = mw_setting_at(index);
        const char *name = mw_setting_name(setting);
        if (mw_setting_stage(setting) != MW_STAGE_OUTPUT) {
            continue;
        }
        if (!mw_settings_given(request, name)) {
            call(mw_settings_reset, settings.get(), name);
        } else if (mw_setting_kind_of(setting) == MW_SETTING_CHOICE) {
            call(mw_settings_set, settings.get(), name, mw_settings_text(request, name));
        } else {
            const auto numbers = numbers_of(request, name);
            call(mw_settings_set_numbers, settings.get(), name, numbers.size(), numbers.data());
        }
    }
    return settings;
}

std::string stamp_of_samples(const mw_settings *settings) {
    const char *path = mw_settings_text(settings, "samples");
    if (path == nullptr) {
        return {};
    }
    std::error_code unreadable; // The plan reports that.
    return std::to_string(std::filesystem::last_write_time(path, unreadable).time_since_epoch().count()) + " " +
           std::to_string(std::filesystem::file_size(path, unreadable));
}

} // namespace motwave
