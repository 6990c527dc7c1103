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

/**
 * Cuts through the z axis as curves in a plane, with +z upwards. The distance from the origin is the RCS in dBsm, less
 * `range[0]`. The first column is "x", and the last holds the rings and spokes.
 */
struct PolarCuts {
    Table curves;
    std::array<double, 2> range{};
};

struct Radiation {
    Handle<mw_table> rcs; /**< Null if there is none. */
    Pattern pattern;
    PolarCuts polar;
    Handle<mw_settings> used;          /**< With the frequencies and angles that were picked. */
    std::vector<std::string> warnings; /**< About frequencies that the user asked for. */
    std::vector<std::string> notes;    /**< For the summary alone, as are the warnings about a picked frequency. */
};

/** The curves of an RCS table: the whole, and if `by_polarization` also its parts V and H. */
std::vector<Quantity> rcs_quantities(bool by_polarization);

/** Theta and phi of the side that the wave comes from, to a hundredth of a degree. */
std::array<double, 2> backscatter_angles(const Illumination &illumination);

/** Gives the settings of a plane wave's march any "rcs", "theta" and "phi" that they lack. A cut holds the backscatter.
 */
void pick_radiation(const mw_surface *surface, mw_settings *used);

/** `request` has any of those three. */
Radiation radiate(const Run &run, const mw_settings *request, const mw_progress &progress);

} // namespace motwave

#endif
