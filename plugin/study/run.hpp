/* A solution, as the solver's outputs and the filters below it draw on it. */
#ifndef MOTWAVE_PLUGIN_RUN_HPP
#define MOTWAVE_PLUGIN_RUN_HPP

#include <array>

#include "study/settings.hpp"
#include "study/table.hpp"

namespace motwave {

/** The tables of a solution by their kind, and the recorder that filled them. Those not asked for are null. */
struct Recording {
    std::array<Handle<mw_table>, MW_TABLE_POWER_BALANCE + 1> tables;
    Handle<mw_recorder> recorder;
};

/** How the incident wave meets the middle of the body: two unit vectors at right angles. */
struct Illumination {
    std::array<double, 3> travel{}, field{};
};

Illumination illumination_of(const mw_surface *surface, const mw_settings *used);

/** The lowest and the highest x, then y, then z. */
std::array<double, 6> bounds_of(const mw_surface *surface);

/** The largest |J| at any vertex and step in A/m, and when it flows in seconds. */
struct Peak {
    double current = 0;
    double time = 0;
};

struct Run {
    std::shared_ptr<const mw_surface> surface; /**< The body's, refined if need be. */
    Handle<mw_solution> solution;
    Illumination illumination; /**< That of the last job that was started, or zeros. */
    std::string reasons;       /**< For what the plan picked, as lines of a summary. */
    bool kept_time_step = false;
    bool is_complete = true; /**< False for a stored march that was cut short. */

    /** The values that the march used, and the same with the outputs and resources of `request`, which may be NULL. */
    const mw_settings *used() const;
    Handle<mw_settings> with_outputs(const mw_settings *request) const;

    /** The phasors of `settings`. `doubts` gets the warning if they have not settled. */
    Handle<mw_phasors> transform(const mw_settings *settings, const mw_progress &progress,
                                 const mw_progress &doubts) const;

    const mw_step *step_nearest(double time) const;
    Peak find_peak(mw_fields *fields, const mw_progress &progress) const;

    /** `settings` are those of the march, with any outputs. An RCS that cannot be given is null, with a warning. */
    Recording record(const mw_settings *settings, const std::vector<mw_table_kind> &kinds, const char *phase,
                     const mw_progress &progress) const;

    /** Warns of those among "rcs" and "phasor" of `settings` that the mesh or the waveform cannot give. */
    void check_frequencies(const mw_settings *settings, const mw_progress &progress) const;
};

/** A row for each step: its time, the three norms, |J| at each probe, and the iterations that it took. */
Table history_chart(const Recording &recording);

/** Powers of ten that enclose the pulse and all that follows it, but not the vanishing values before it. */
std::array<double, 2> logarithmic_range(const Table &history);

} // namespace motwave

#endif
