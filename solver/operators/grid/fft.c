#include "operators/grid/fft.h"

#include <fftw3.h>
#include <string.h>

static bool is_smooth(int size) {
    for (int factor = 2; factor <= 7; factor++) {
        while (size % factor == 0) {
            size /= factor;
        }
    }
    return size == 1;
}

mw_fft mw_fft_sizes(const mw_ranks *ranks, const mw_lattice *lattice, double range) {
    mw_fft transform = {.ranks = ranks, .lattice = lattice};
    for (int axis = 0; axis < 3; axis++) {
        /* The kernels are even, so the two longest offsets may share a place. */
        const int size = lattice->size[axis];
        int period = (int)fmin(size + floor(range / lattice->spacing), 2 * size - 2);
        while (period % 2 == 1 || !is_smooth(period)) {
            period++;
        }
        transform.period[axis] = period;
    }
    transform.depth = transform.period[2] / 2 + 1;
    transform.sheets = mw_block_of(ranks, transform.period[1]);
    return transform;
}

static size_t plane_size(const mw_fft *transform) {
    return (size_t)transform->period[1] * transform->depth;
}

/* A share's scratch holds a plane's rows before their transform along z, or the sheets. */
static size_t share_size(const mw_fft *transform) {
    return plane_size(transform) + (1 + MW_MOST_OUTPUTS) * mw_sheet_size(transform);
}

static fftw_plan plan_columns(const mw_fft *transform, int axis, int sign, fftw_complex *values) {
    const int width = 4 * transform->depth;
    return fftw_plan_many_dft(1, &transform->period[axis], width, values, NULL, width, 1, values, NULL, width, 1, sign,
                              FFTW_ESTIMATE);
}

/* Plans are estimated and not measured, so that every run rounds alike. */
bool mw_fft_plan(mw_fft *transform) {
    const int *period = transform->period;
    mw_arena arena = {0};
    double *rows = (double *)MW_NEW(&arena, mw_mode, plane_size(transform));
    fftw_complex *modes = (fftw_complex *)MW_NEW(&arena, mw_mode, share_size(transform));
    double *octant = MW_NEW(&arena, double, mw_octant_size(transform));
    if (!arena.failed) {
        fftw_make_planner_thread_safe();
        const int row_count = transform->lattice->size[1], real_row = 4 * period[2], mode_row = 4 * transform->depth;
        const fftw_iodim along_z = {period[2], 4, 4};
        transform->forward[2] = fftw_plan_guru_dft_r2c(
            1, &along_z, 2, (fftw_iodim[]){{row_count, real_row, mode_row}, {4, 1, 1}}, rows, modes, FFTW_ESTIMATE);
        transform->backward[2] = fftw_plan_guru_dft_c2r(
            1, &along_z, 2, (fftw_iodim[]){{row_count, mode_row, real_row}, {4, 1, 1}}, modes, rows, FFTW_ESTIMATE);
        for (int axis = 0; axis < 2; axis++) {
            transform->forward[axis] = plan_columns(transform, axis, FFTW_FORWARD, modes);
            transform->backward[axis] = plan_columns(transform, axis, FFTW_BACKWARD, modes);
        }
        transform->cosine = fftw_plan_r2r_3d(period[1] / 2 + 1, period[0] / 2 + 1, transform->depth, octant, octant,
                                             FFTW_REDFT00, FFTW_REDFT00, FFTW_REDFT00, FFTW_ESTIMATE);
    }
    mw_arena_free(&arena);
    bool planned = transform->cosine != NULL;
    for (int axis = 0; axis < 3; axis++) {
        planned &= transform->forward[axis] != NULL && transform->backward[axis] != NULL;
    }
    return planned;
}

void mw_fft_free(mw_fft *transform) {
    for (int axis = 0; axis < 3; axis++) {
        fftw_destroy_plan(transform->forward[axis]);
        fftw_destroy_plan(transform->backward[axis]);
    }
    fftw_destroy_plan(transform->cosine);
    *transform = (mw_fft){0};
}

void mw_fft_kernel(const mw_fft *transform, const mw_node_kernel *kernel, int lag, double *octant) {
    const int *period = transform->period;
    const double scale = 1.0 / period[0] / period[1] / period[2];
    double *next = octant;
    for (int y = 0; y <= period[1] / 2; y++) {
        for (int x = 0; x <= period[0] / 2; x++) {
            for (int z = 0; z < transform->depth; z++) {
                *next++ = scale * mw_node_kernel_at(kernel, lag, x, y, z);
            }
        }
    }
    fftw_execute_r2r(transform->cosine, octant, octant);
}

mw_fft_work mw_fft_work_for(mw_arena *arena, const mw_fft *largest, int shares) {
    mw_fft_work work = {.shares = shares, .share_size = share_size(largest)};
    work.scratch = MW_NEW(arena, mw_mode, shares * work.share_size);
    const mw_ranks *ranks = largest->ranks;
    const size_t rows = (size_t)mw_rank_count(ranks) * mw_block_size(ranks, largest->lattice->size[0]) *
                        mw_block_size(ranks, largest->period[1]);
    for (int i = 0; i < MW_MOST_OUTPUTS; i++) {
        work.planes[i] = MW_NEW(arena, mw_mode, rows * largest->depth);
    }
    return work;
}

typedef struct convolution {
    const mw_fft *transform;
    const mw_fft_work *work;
    const mw_quad *input;
    int output_count;
    mw_quad *const *outputs;
    mw_sheet_map map;
    const void *context;
} convolution;

static void along(fftw_plan plan, mw_mode *modes) {
    fftw_execute_dft(plan, (fftw_complex *)modes, (fftw_complex *)modes);
}

static int plane_count(const mw_fft *transform) {
    return transform->lattice->planes.end - transform->lattice->planes.first;
}

/* On ranks the modes have been transposed, from planes of x to sheets of y. A process alone reads across its planes. */
static size_t row_of(const mw_fft *transform, size_t x, size_t y) {
    return transform->depth * (transform->ranks != NULL
                                   ? (y - transform->sheets.first) * transform->lattice->size[0] + x
                                   : x * transform->period[1] + y);
}

static void transpose(const mw_fft *transform, mw_team *team, int from, int to, mw_mode *modes) {
    if (transform->ranks != NULL && mw_barrier(transform->ranks, team)) {
        transform->ranks->transpose(transform->ranks->context, from, to,
                                    (int)(transform->depth * sizeof *modes / sizeof(double)), (double *)modes);
    }
}

static void planes_forward(void *context, int share, int thread) {
    (void)thread;
    const convolution *job = context;
    const mw_fft *transform = job->transform;
    const size_t rows = transform->lattice->size[1], length = transform->lattice->size[2];
    mw_quad *padded = (mw_quad *)(job->work->scratch + share * job->work->share_size);
    memset(padded, 0, rows * transform->period[2] * sizeof *padded);
    for (int x = share; x < plane_count(transform); x += job->work->shares) {
        mw_mode *plane = job->work->planes[0] + x * plane_size(transform);
        for (size_t y = 0; y < rows; y++) {
            memcpy(padded + y * transform->period[2], job->input + (x * rows + y) * length, length * sizeof *padded);
        }
        fftw_execute_dft_r2c(transform->forward[2], (double *)padded, (fftw_complex *)plane);
        memset(plane + rows * transform->depth, 0, (transform->period[1] - rows) * transform->depth * sizeof *plane);
        along(transform->forward[1], plane);
    }
}

static void map_sheets(void *context, int share, int thread) {
    (void)thread;
    const convolution *job = context;
    const mw_fft *transform = job->transform;
    const size_t planes = transform->lattice->size[0], depth = transform->depth, size = mw_sheet_size(transform);
    mw_mode *input = job->work->scratch + share * job->work->share_size;
    mw_mode *const outputs[MW_MOST_OUTPUTS] = {input + size, input + 2 * size};
    for (int y = transform->sheets.first + share; y < transform->sheets.end; y += job->work->shares) {
        if (job->input != NULL) {
            for (size_t x = 0; x < planes; x++) {
                memcpy(input + x * depth, job->work->planes[0] + row_of(transform, x, y), depth * sizeof *input);
            }
            memset(input + planes * depth, 0, (size - planes * depth) * sizeof *input);
            along(transform->forward[0], input);
        }
        job->map(job->context, y, input, outputs);
        for (int i = 0; i < job->output_count && i < MW_MOST_OUTPUTS; i++) {
            along(transform->backward[0], outputs[i]);
            for (size_t x = 0; x < planes; x++) {
                memcpy(job->work->planes[i] + row_of(transform, x, y), outputs[i] + x * depth, depth * sizeof *input);
            }
        }
    }
}

static void planes_backward(void *context, int share, int thread) {
    (void)thread;
    const convolution *job = context;
    const mw_fft *transform = job->transform;
    const size_t rows = transform->lattice->size[1], length = transform->lattice->size[2];
    mw_quad *padded = (mw_quad *)(job->work->scratch + share * job->work->share_size);
    for (int task = share; task < job->output_count * plane_count(transform); task += job->work->shares) {
        const int x = task / job->output_count, output = task % job->output_count;
        mw_mode *plane = job->work->planes[output] + x * plane_size(transform);
        along(transform->backward[1], plane);
        fftw_execute_dft_c2r(transform->backward[2], (fftw_complex *)plane, (double *)padded);
        for (size_t y = 0; y < rows; y++) {
            memcpy(job->outputs[output] + (x * rows + y) * length, padded + y * transform->period[2],
                   length * sizeof *padded);
        }
    }
}

void mw_fft_run(const mw_fft *transform, const mw_fft_work *work, mw_team *team, const mw_quad *input, int output_count,
                mw_quad *const *outputs, mw_sheet_map map, const void *context) {
    convolution job = {transform, work, input, output_count, outputs, map, context};
    if (input != NULL) {
        mw_team_for(team, work->shares, planes_forward, &job);
        transpose(transform, team, transform->lattice->size[0], transform->period[1], work->planes[0]);
    }
    mw_team_for(team, work->shares, map_sheets, &job);
    for (int i = 0; i < output_count; i++) {
        transpose(transform, team, transform->period[1], transform->lattice->size[0], work->planes[i]);
    }
    mw_team_for(team, output_count > 0 ? work->shares : 0, planes_backward, &job);
}
