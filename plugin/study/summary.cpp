#include "study/summary.hpp"

#include "study/wording.hpp"

namespace motwave {
namespace {

void list_repairs(const mw_surface *surface, std::ostream &text) {
    for (size_t repair = 0; repair < mw_surface_repair_count(surface); repair++) {
        text << "\n" << mw_surface_repair(surface, repair);
    }
}

} // namespace

std::string summarize(const mw_surface *surface) {
    auto text = start_text();
    const int genus = mw_surface_genus(surface);
    text << "Triangles: " << mw_surface_triangle_count(surface) << "\n"
         << "Edges: " << mw_surface_edge_count(surface) << ", " << mw_surface_boundary_edge_count(surface)
         << " on a boundary\n"
         << "Bodies: " << mw_surface_body_count(surface) << "\n"
         << "Genus: " << (genus < 0 ? "undefined" : std::to_string(genus)) << "\n"
         << "Diameter: " << mw_surface_diameter(surface) << " m\n"
         << "Resolves up to " << 1e-6 * mw_surface_highest_frequency(surface) << " MHz";
    list_repairs(surface, text);
    return text.str();
}

std::vector<std::pair<std::string, std::string>> waveform_scales(const mw_settings *used) {
    constexpr struct {
        const char *setting, *label, *unit;
        double factor;
    } scales[] = {{"width", "Pulse width", " m", 1},
                  {"frequency", "Carrier frequency", " MHz", 1e-6},
                  {"bandwidth", "Bandwidth", " MHz", 1e-6},
                  {"rise", "Rise time", " ns", 1e9},
                  {"fall", "Fall time", " ns", 1e9}};
    std::vector<std::pair<std::string, std::string>> found;
    for (const auto &[setting, label, unit, factor] : scales) {
        if (mw_settings_applies(used, setting)) {
            auto value = start_text();
            value << factor * mw_settings_number(used, setting) << unit;
            found.emplace_back(label, value.str());
        }
    }
    if (mw_settings_applies(used, "samples")) {
        found.emplace_back("Samples", std::to_string(numbers_of(used, "samples").size() / 2));
    }
    return found;
}

std::string summarize(const Study &study) {
    auto text = start_text();
    const Outputs &outputs = study.outputs();
    const Run &run = study.run();
    const mw_settings *used = mw_solution_settings(run.solution.get());
    text << "Formulation: " << mw_settings_text(used, "formulation") << "\n"
         << "Operators: " << mw_settings_text(used, "operators") << "\n"
         << "Steps: " << mw_solution_step_count(run.solution.get()) << " of " << 1e9 * mw_settings_number(used, "dt")
         << (run.kept_time_step ? " ns, kept to reuse the operators\n" : " ns\n");
    for (const auto &[label, value] : waveform_scales(used)) {
        text << label << ": " << value << "\n";
    }
    text << "Pulse delay: " << 1e9 * mw_settings_number(used, "delay") << " ns\n"
         << "Peak |J|: " << outputs.peak.current << " A/m at " << 1e9 * outputs.peak.time << " ns";
    if (outputs.radiation.pattern.rings > 0) {
        text << "\nPattern: at " << 1e-6 * outputs.radiation.pattern.frequency << " MHz";
    }
    for (const std::string &note : outputs.radiation.notes) {
        text << "\n" << in_panel_words(note);
    }
    for (const std::string &reason : run.reasons) {
        text << "\n" << reason;
    }
    list_repairs(run.surface.get(), text);
    return text.str();
}

} // namespace motwave
