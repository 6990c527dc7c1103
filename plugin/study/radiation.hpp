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
    Table cuts; /**< "theta", then the radar cross section in square metres for each frequency and phi. */
    Pattern pattern;
    std::vector<std::string> warnings; /**< Doubts about frequencies that the user asked for. */
    std::vector<std::string> notes;    /**< Doubts about the automatic one, which need not interrupt anybody. */
};

/** `settings` are those of the march, with any "rcs", "theta" and "phi". With no "rcs" it picks a frequency. */
Radiation radiate(const mw_surface *surface, const mw_solution *solution, const mw_settings *settings,
                  const mw_progress &progress);

} // namespace motwave

#endif
