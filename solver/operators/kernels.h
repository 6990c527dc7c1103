/* The inner loops, compiled once for each instruction set and chosen at run time. */
#ifndef MW_OPERATORS_KERNELS_H
#define MW_OPERATORS_KERNELS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "operators/radiators.h"
#include "operators/time_basis.h"
#include "spaces/rules.h"

/** A run is the most floats that a kernel takes at once. */
enum { MW_MOST_LANES = 8, MW_TILE = 8, MW_RUN = 16 };

struct mw_cell_pair;
struct mw_interaction;
struct mw_source_sweep;

/** One cell against as many others as there are lanes. A short batch repeats its last cell. */
typedef struct mw_batch {
    const mw_cell *single;
    const mw_cell *others[MW_MOST_LANES];
    int numbers[MW_MOST_LANES]; /**< Of the others. */
    int count;
    mw_reach reach;
} mw_batch;

/** The retarded operators between the shapes of a source, the single cell, and those of each test cell. */
typedef struct mw_retarded_blocks {
    int first_ring[MW_MOST_LANES], ring_count[MW_MOST_LANES];
    int lag_capacity;
    float *values[MW_OPERATOR_KINDS]; /**< By lane, test shape, lag less the first ring, and source shape. Zeros follow
                                     the last lag, to fill a run of MW_RUN values. */
    double *work;                     /**< MW_RING_WORK for each lag of the capacity. */
} mw_retarded_blocks;

enum { MW_RING_WORK = MW_MOST_LANES * (9 + 1 + 27) * (MW_MOST_POWERS + 1) };

/**
 * The Yukawa operators between the shapes of the single cell and those of each other cell, with lanes last. The reach
 * MW_FAR here means that exp(-κR) has decayed to nothing, so that only `magnetic` is filled.
 */
typedef struct mw_yukawa_blocks {
    _Alignas(64) double vector[MW_BC_SHAPES][MW_BC_SHAPES][MW_MOST_LANES]; /**< ∬ g·g exp(-κR) / 4πR */
    double scalar[3][3][MW_MOST_LANES];                          /**< The kernel's mean over two corners' thirds. */
    double magnetic[MW_BC_SHAPES][MW_RWG_SHAPES][MW_MOST_LANES]; /**< -∫ g·curl ∫ f (exp(-κR) - 1) / 4πR */
} mw_yukawa_blocks;

/** Entries of a matrix in tiles of MW_TILE rows. Those of tile t are `start[t]` up to `start[t + 1]`. */
typedef struct mw_tiled_entries {
    const uint32_t *start;
    const uint32_t *place; /**< Which input the entry multiplies. */
    const float *values;   /**< MW_TILE for each entry, or twice that in a convolution. */
} mw_tiled_entries;

/** sums[t sum_stride + MW_TILE j + row] += Σ values[row] inputs[place spacing + j], for each j below `width`. */
typedef struct mw_tiled_product {
    int first_tile, end_tile, width;
    const double *inputs;
    size_t spacing;
    double *sums;
    size_t sum_stride;
} mw_tiled_product;

typedef void mw_retarded_kernel(const mw_batch *batch, const mw_rule *rules, const mw_time_basis *basis, bool electric,
                                bool magnetic, mw_retarded_blocks *blocks);
typedef void mw_yukawa_kernel(const mw_batch *batch, const mw_rule *rules, double kappa, mw_yukawa_blocks *blocks);
typedef void mw_product_kernel(const mw_tiled_entries *entries, const mw_tiled_product *product);

/**
 * sums[MW_TILE j + row] += Σ values[row] history[place + j] + values[MW_TILE + row] history[place + j + 1], over the
 * entries of one tile, for each j below `steps`, which is a power of two.
 */
typedef void mw_convolve_kernel(const mw_tiled_entries *entries, int tile, const double *history, int steps,
                                double *sums);

/** The same in single precision, which does twice as much at once. The sums gain `unit` times the products. */
typedef void mw_convolve_single_kernel(const mw_tiled_entries *entries, int tile, const float *history, int steps,
                                       double unit, double *sums);

/** With entries of 2 MW_TILE floats, sums[j] += Σ values inputs[place spacing + j] over one tile, for j below `width`.
 */
typedef void mw_multiply_single_kernel(const mw_tiled_entries *entries, int tile, const float *inputs, size_t spacing,
                                       int width, float *sums);

/** Inputs and outputs are MW_TILE floats each. The outputs lie in pairs, and their number is a multiple of 8. */
typedef struct mw_mixture {
    const float *weights; /**< By input and output. */
    int input_count, output_count;
    int input_stride, pair_stride;
} mw_mixture;

/** Each output becomes its weighted sum of the inputs. */
typedef void mw_mix_kernel(const mw_mixture *mixture, const float *inputs, float *outputs);

/** Adds the blocks of a batch to the sweep's rows. */
typedef void mw_scatter_kernel(const struct mw_source_sweep *sweep, const mw_batch *batch);

/** Takes the grid's part from `values`, which are by test shape, source shape and lag of the table's capacity. */
typedef void mw_response_kernel(const struct mw_interaction *interaction, const struct mw_cell_pair *pair,
                                float *values);

/** The scattered E and ηH at as many places as there are lanes, or at fewer. */
typedef void mw_radiate_kernel(const mw_radiators *sources, int count, const mw_vec3 *places, double (*fields)[6]);

/** A source has three components of current, and a charge. */
enum { MW_CHANNELS = 4 };

/**
 * What a target receives. The first stream has the potentials. With MW_RUN waves, the second has the magnetic field.
 * With fewer, three more have x u, y u and z u, and the magnetic field is the cross product (x, y, z) × u.
 */
static inline int mw_stream_count(int waves) {
    return waves == MW_RUN ? 2 : 4;
}

/** Points in units of cΔt, with each coordinate in an array of its own. */
typedef struct mw_point_list {
    int count;
    const float *x, *y, *z;
} mw_point_list;

/** From some point sources to some targets, for a run of steps of a few waves. */
typedef struct mw_propagation {
    mw_point_list sources, targets;
    const float *signals; /**< By source, place in a ring, channel and wave. The first places come again at its end. */
    int signal_stride;    /**< Between sources. */
    int ring_length, now; /**< `now` is the place of the run's first step. */
    int waves;            /**< Up to MW_RUN. */
    int run;              /**< The steps times the channels times the waves, rounded up to MW_RUN. */
    bool magnetic;
    float *fields; /**< By target, stream, step, channel and wave. */
} mw_propagation;

/** Adds the retarded fields of signals that are B-splines in time, with the kernel 1 / R. */
typedef void mw_propagate_kernel(const mw_propagation *job);

typedef enum mw_radial_shape {
    MW_EVERYWHERE,
    MW_IN_RING, /**< Zero unless u is from 0 up to 1. */
    MW_DECAYING /**< Times exp(-u). */
} mw_radial_shape;

/** With u = R `per_step` - `ring`, the potentials are a polynomial in u over R, and the magnetic field one over R³. */
typedef struct mw_radial_kernel {
    mw_radial_shape shape;
    double per_step, ring;
    double polynomials[MW_OPERATOR_KINDS][MW_MOST_POWERS];
} mw_radial_kernel;

/** Sources and fields are by point and component, with `stride` between two values. */
typedef struct mw_interaction_of_points {
    const mw_radial_kernel *kernel;
    int target_count, source_count;
    const mw_vec3 *targets, *sources;
    size_t stride;
    const double *currents, *charges;
    double *fields[MW_OPERATOR_KINDS]; /**< They are added to. NULL leaves one out. */
} mw_interaction_of_points;

typedef void mw_interact_kernel(const mw_interaction_of_points *job);

// clang-format off
/** Each kernel is a file in kernels/. This lists their types and names, for the set of kernels called `set`. */
#define MW_EACH_KERNEL(each, set)                                  \
    each(mw_retarded_kernel, integrate_retarded, set)              \
    each(mw_yukawa_kernel, integrate_yukawa, set)                  \
    each(mw_product_kernel, add_product, set)                      \
    each(mw_convolve_kernel, convolve, set)                        \
    each(mw_convolve_single_kernel, convolve_single, set)          \
    each(mw_multiply_single_kernel, multiply_single, set)          \
    each(mw_mix_kernel, mix_rows, set)                             \
    each(mw_scatter_kernel, scatter, set)                          \
    each(mw_response_kernel, subtract_response, set)               \
    each(mw_radiate_kernel, radiate, set)                          \
    each(mw_propagate_kernel, propagate, set)                      \
    each(mw_interact_kernel, interact, set)
// clang-format on

#define MW_KERNEL_FIELD(type, name, set) type *name;

typedef struct mw_kernels {
    const char *name;
    int lanes;
    MW_EACH_KERNEL(MW_KERNEL_FIELD, any)
} mw_kernels;

/** The kernels called "plain", "avx2" or "avx512", or the best for "auto". NULL if this processor cannot run them. */
const mw_kernels *mw_kernels_named(const char *name);

#endif
