/* What a solution looks like from far away. */
#ifndef MOTWAVE_PLUGIN_RADIATION_HPP
#define MOTWAVE_PLUGIN_RADIATION_HPP

#include "study/run.hpp"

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
    Handle<mw_table> rcs; /**< Null if there is none. */
    Pattern pattern;
    std::vector<std::string> warnings; /**< About frequencies that the user asked for. */
    std::vector<std::string> notes;    /**< For the summary alone, as are the warnings about a picked frequency. */
};

/** The curves of an RCS table: the whole, and if `by_polarization` also its parts V and H. */
std::vector<Quantity> rcs_quantities(bool by_polarization);

/** `request` has any "rcs", "theta" and "phi". With no "rcs" a frequency is picked. */
Radiation radiate(const Run &run, const mw_settings *request, const mw_progress &progress);

} // namespace motwave

#endif
