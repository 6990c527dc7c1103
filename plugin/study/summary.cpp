#include "study/summary.hpp"

#include <algorithm>
#include <cmath>

#include "study/wording.hpp"

namespace motwave {
namespace {

std::string rough_duration(double seconds) {
    if (seconds < 100) {
        return std::to_string(std::lround(std::max(seconds, 1.0))) + " s";
    }
    return seconds < 6000 ? std::to_string(std::lround(seconds / 60)) + " min"
                          : std::to_string(std::lround(seconds / 3600)) + " h";
}

/* The name and the value of each time scale that the waveform has, such as "Pulse width" and "8 m". */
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
    return text.str() + lines_of(mw_surface_repair, surface);
}

std::string summarize(const Study &study) {
    auto text = start_text();
    const Outputs &outputs = study.outputs;
    const Run &run = study.run;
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
    return text.str() + study.file_note + run.reasons + lines_of<mw_surface>(mw_surface_repair, run.surface.get());
}

Estimate estimate(const Study &study, const Body &body, const mw_settings *settings) {
    if (study.has_solution(body, settings)) {
        return {"Already solved: Apply reuses the solution.", study.run.surface, study.run.with_outputs(settings),
                false};
    }
    WarningLog log;
    mw_surface_warn(body.surface.get(), &log);
    const Job job = study.plan(body, settings, &log);
    const mw_plan *plan = job.plan.get();
    const mw_settings *used = mw_plan_settings(plan);
    const double steps = mw_settings_number(used, "steps");
    const auto forecast = create<mw_forecast>(mw_forecast_solution, plan);
    const double memory = mw_forecast_memory(forecast.get());

    auto text = start_text();
    text << (job.has_operators || mw_plan_stops_early(plan) ? "Up to about " : "About ")
         << rough_duration(mw_forecast_seconds(forecast.get())) << " and " << mw_format_quantity(memory, "B").text
         << (job.has_operators ? ", reusing the operators.\n" : ".\n") << (mw_plan_stops_early(plan) ? "At most " : "")
         << std::lround(steps) << " steps of " << 1e9 * mw_settings_number(used, "dt") << " ns, with "
         << mw_settings_text(used, "operators") << " operators.";
    if (const size_t count = mw_surface_triangle_count(job.surface.get());
        count != mw_surface_triangle_count(body.surface.get())) {
        text << " The mesh is refined to " << count << " triangles.";
    }
    const char *separator = "\n";
    for (const auto &[label, value] : waveform_scales(used)) {
        text << std::exchange(separator, " ") << label << ": " << value << ".";
    }
    for (const std::string &warning : log.warnings) {
        text << "\nWarning: " << warning;
    }
    return {text.str(), job.surface,
            create<mw_settings>(mw_settings_for_outputs, job.surface.get(), used, settings, nullptr),
            mw_plan_stops_early(plan)};
}

} // namespace motwave
