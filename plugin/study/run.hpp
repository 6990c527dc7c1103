/* A solution, as the solver's outputs and the filters below it draw on it. */
#ifndef MOTWAVE_PLUGIN_RUN_HPP
#define MOTWAVE_PLUGIN_RUN_HPP

#include "study/source.hpp"
#include "study/table.hpp"

namespace motwave {

/** The tables of a solution by their kind, and the recorder that filled them. Those not asked for are null. */
struct Recording {
    std::array<Handle<mw_table>, MW_TABLE_POWER_BALANCE + 1> tables;
    Handle<mw_recorder> recorder;
};

struct Run {
    std::shared_ptr<mw_surface> surface; /**< The body's, refined if need be. */
    Handle<mw_solution> solution;
    Illumination illumination;        /**< That of the last job that was started, or zeros. */
    std::vector<std::string> reasons; /**< For what the plan picked. */
    bool kept_time_step = false;

    const mw_step *step_nearest(double time) const;

    /** `settings` are those of the march, with any outputs. An RCS that cannot be given is null, with a warning. */
    Recording record(const mw_settings *settings, const std::vector<mw_table_kind> &kinds, const char *phase,
                     const mw_progress &progress) const;

    /** Warns of those among "rcs" and "phasor" of `settings` that the mesh or the waveform cannot give. */
    void check_frequencies(const mw_settings *settings, const mw_progress &progress) const;
};

} // namespace motwave

#endif
