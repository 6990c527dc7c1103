/* The length of the edges that meshing and remeshing aim at. */
#ifndef MW_IO_MESH_HELPER_SIZING_H
#define MW_IO_MESH_HELPER_SIZING_H

#include <math.h>

enum {
    MW_EDGES_PER_DIAGONAL = 15,
    MW_EDGES_PER_PULSE_WIDTH = 20,
    MW_EDGES_PER_WAVELENGTH = 10,
    MW_MOST_EDGES_PER_DIAGONAL = 1000
};

/** Either may be 0 for none. */
typedef struct mw_sizes {
    double given, longest_pick;
} mw_sizes;

static inline double mw_pick_size(mw_sizes wanted, double diagonal) {
    return wanted.given > 0
               ? wanted.given
               : fmin(diagonal / MW_EDGES_PER_DIAGONAL, wanted.longest_pick > 0 ? wanted.longest_pick : INFINITY);
}

/** The format and the values of the refusal of a size, which follows the file's name. */
#define MW_TOO_FINE "would be %.0f edges across, and the limit is %d. Give a larger %s, and check the units"
#define MW_TOO_FINE_VALUES(wanted, diagonal)                                 \
    (diagonal) / mw_pick_size(wanted, diagonal), MW_MOST_EDGES_PER_DIAGONAL, \
        (wanted).given > 0 ? "`mesh-size`" : "`width` or lower frequencies"

#endif
