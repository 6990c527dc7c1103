/* Convolution on the grid by FFT, one axis at a time, so that the padding's zeros are never transformed. */
#ifndef MW_OPERATORS_GRID_FFT_H
#define MW_OPERATORS_GRID_FFT_H

#include "base/arena.h"
#include "base/team.h"
#include "operators/grid/node_kernels.h"

/** The four numbers of a node at one wave vector, each as a real and an imaginary part. */
typedef struct mw_mode {
    _Alignas(64) mw_quad x_and_y;
    mw_quad z_and_charge;
} mw_mode;

/** Starts as {0}. */
typedef struct mw_fft {
    const mw_ranks *ranks;
    const mw_lattice *lattice;
    mw_range sheets; /**< The wave numbers along y that this rank works on. */
    int period[3];   /**< Even. */
    int depth;       /**< The wave numbers kept along z: half of the period, and one. */
    struct fftw_plan_s *forward[3], *backward[3], *cosine;
} mw_fft;

/** The sizes alone, for kernels that are zero from `range` on. */
mw_fft mw_fft_sizes(const mw_ranks *ranks, const mw_lattice *lattice, double range);

/** Adds FFTW's plans to the sizes. False for lack of memory. Free the transform even then. */
bool mw_fft_plan(mw_fft *transform);
void mw_fft_free(mw_fft *transform);

/** The modes of one wave number along y, which are stored by x and z. */
static inline size_t mw_sheet_size(const mw_fft *transform) {
    return (size_t)transform->period[0] * transform->depth;
}

/** The kernels are real and even, so one octant of real numbers holds a spectrum. It is stored by y, x and z. */
static inline size_t mw_octant_size(const mw_fft *transform) {
    return (size_t)(transform->period[1] / 2 + 1) * (transform->period[0] / 2 + 1) * transform->depth;
}

/** Which of an octant's rows along z serves these wave numbers. */
static inline size_t mw_octant_row(const mw_fft *transform, int x, int y) {
    const int *period = transform->period;
    return (size_t)(2 * y > period[1] ? period[1] - y : y) * (period[0] / 2 + 1) +
           (2 * x > period[0] ? period[0] - x : x);
}

/** Fills an octant, which starts on a cache line, with the spectrum of one lag of a kernel. */
void mw_fft_kernel(const mw_fft *transform, const mw_node_kernel *kernel, int lag, double *octant);

enum { MW_MOST_OUTPUTS = 2 };

/** Room for the transforms of one caller, with periods up to those that it was made for. */
typedef struct mw_fft_work {
    int shares;
    size_t share_size;
    mw_mode *planes[MW_MOST_OUTPUTS], *scratch;
} mw_fft_work;

mw_fft_work mw_fft_work_for(mw_arena *arena, const mw_fft *largest, int shares);

/** Fills the sheets of the outputs, given that of the input. */
typedef void (*mw_sheet_map)(const void *context, int y, const mw_mode *input, mw_mode *const *outputs);

/** Transforms `input` unless it is NULL, maps each sheet, and transforms the outputs back. One may be the input. */
void mw_fft_run(const mw_fft *transform, const mw_fft_work *work, mw_team *team, const mw_quad *input, int output_count,
                mw_quad *const *outputs, mw_sheet_map map, const void *context);

#endif
