/* What a solution looks like from far away. */
#ifndef MOTWAVE_PLUGIN_RADIATION_HPP
#define MOTWAVE_PLUGIN_RADIATION_HPP

#include "study/handles.hpp"
#include "study/table.hpp"

namespace motwave {

struct Bearing {
    double theta, phi; /**< In degrees. */
    double rcs;        /**< In square metres. */
};

/** The radar cross section all around: the pole at +z, `rings` circles of `ring_size` bearings, and the other pole. */
struct Pattern {
    double frequency = 0;
    size_t rings = 0;
    size_t ring_size = 0;
    std::vector<Bearing> bearings;
};

struct Radiation {
    Table cuts; /**< "theta", then what add_rcs_curve gives for each frequency and phi. */
    Pattern pattern;
    std::vector<std::string> warnings; /**< Doubts about frequencies that the user asked for. */
    std::vector<std::string> notes;    /**< Doubts about the automatic one, which need not interrupt anybody. */
};

/** The index of a frequency, and an observer's angles in degrees. */
struct Look {
    size_t frequency;
    double theta, phi;
};

/** At the "rcs" of `settings`, which are otherwise those of the march. Null, with a warning, if it gives no RCS. */
Handle<mw_far_field> transform_far_field(const mw_surface *surface, const mw_solution *solution,
                                         const mw_settings *settings, const mw_progress &progress);

/** Adds one of `curve_count` curves as three columns: the RCS in square metres, and its parts V and H. */
void add_rcs_curve(Table &table, const std::string &name, const mw_far_field *far_field, const std::vector<Look> &looks,
                   size_t curve_count, const mw_progress &progress);

/** A table of such curves, with or without the parts. */
Table rcs_columns(const Table &table, bool by_polarization);

/** `settings` are those of the march, with any "rcs", "theta" and "phi". With no "rcs" it picks a frequency. */
Radiation radiate(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                  const mw_progress &progress);

} // namespace motwave

#endif
