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

std::string summarize(const Study &study) {
    auto text = start_text();
    const mw_settings *used = mw_solution_settings(study.solution());
    text << "Formulation: " << mw_settings_text(used, "formulation") << "\n"
         << "Steps: " << mw_solution_step_count(study.solution()) << " of " << 1e9 * mw_settings_number(used, "dt")
         << (study.kept_time_step() ? " ns, kept to reuse the operators\n" : " ns\n")
         << "Pulse width: " << mw_settings_number(used, "width") << " m\n"
         << "Pulse delay: " << 1e9 * mw_settings_number(used, "delay") << " ns\n"
         << "Peak |J|: " << study.peak().current << " A/m at " << 1e9 * study.peak().time << " ns";
    if (study.radiation().pattern.rings > 0) {
        text << "\nPattern: at " << 1e-6 * study.radiation().pattern.frequency << " MHz";
    }
    for (const std::string &note : study.radiation().notes) {
        text << "\n" << in_panel_words(note);
    }
    list_repairs(study.surface(), text);
    return text.str();
}

} // namespace motwave
