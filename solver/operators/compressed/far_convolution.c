/*
 * A record carries the current and the charge up the tree, to the points of every skeleton, and filters them. A
 * convolution sends these signals between the far pairs, and carries the fields down the tree to the functions.
 *
 * With h the cubic B-spline B₃ after the filter, the lags of the operators between two points at R = ρ Δt are
 *
 *     Ā_k = B₂(k + ½ - ρ) / (4πR Δt)      V_k = (1, 10, 1) / 12 ∗ B₂(k + ½ - ρ) / 4πR      M_k from B₃(k - ρ) and its
 * slope
 */
#include "operators/compressed/far_convolution.h"

#include <string.h>

#include "base/constants.h"
#include "base/largest.h"
#include "operators/compressed/tree_pass.h"

enum { GROUP = MW_RUN, TAPS = 4, CLUSTERS_PER_RUN = 8 };

/* The components of each kind of field, and the first of its channels in the kernel. */
static const struct {
    int components, channel;
} fields_of[MW_OPERATOR_KINDS] = {
    [MW_VECTOR_POTENTIAL] = {3, 0}, [MW_SCALAR_POTENTIAL] = {1, 3}, [MW_MAGNETIC_FIELD] = {3, 0}};

/* Of a cluster with far pairs. The waves go in groups, each of which has a block of `signals` and one of `fields`. */
typedef struct cluster_state {
    float *recent; /* the filter's inputs: by place in a ring, point, channel and wave */
    float *signals, *fields;
    int ring_length, signal_stride, run;
} cluster_state;

typedef struct far_history {
    const mw_far *far;
    int width, waves, groups; /* all waves, those of a group, and the groups */
    int depth, runs;
    long step_index; /* how many have been recorded */
    bool magnetic;
    cluster_state *clusters;
    float **filtered; /* for each thread, one place of `recent` */
    /* By point, component and wave. On the way up, the first two hold the current and the charge. */
    double *at_points[MW_OPERATOR_KINDS];
    double *charges[3]; /* smoothed, and of the last two steps */
    double *sizes;      /* of the last `depth` steps, in a ring */
    double unit;        /* what a float of 1 stands for. It follows the signals, whose range no float could hold. */
} far_history;

static int point_count(const far_history *self, int cluster) {
    return self->far->skeletons[cluster].count;
}

static size_t row_size(const far_history *self, int cluster) {
    return (size_t)point_count(self, cluster) * MW_CHANNELS * self->width;
}

static size_t signal_size(const far_history *self, int cluster) {
    return (size_t)point_count(self, cluster) * self->clusters[cluster].signal_stride;
}

static size_t field_size(const far_history *self, int cluster) {
    return (size_t)point_count(self, cluster) * mw_stream_count(self->waves) * self->clusters[cluster].run;
}

static double *values_of(const far_history *self, int kind, int cluster) {
    return mw_values_of(self->far, self->at_points[kind], kind, self->width, cluster);
}

static int place_in_ring(long step_index, int length) {
    return (int)((step_index % length + length) % length);
}

MW_WIDE static void filter_signals(const far_history *self, int cluster, float *restrict filtered) {
    const int half_length = self->far->timings[cluster].half_length, taps = 2 * half_length + 1;
    const size_t size = row_size(self, cluster), width = self->width;
    float *recent = self->clusters[cluster].recent, *newest = recent + self->step_index % taps * size;
    const double per_unit = 1 / self->unit;
    for (int kind = MW_VECTOR_POTENTIAL; kind <= MW_SCALAR_POTENTIAL; kind++) {
        const double *values = values_of(self, kind, cluster);
        const size_t count = fields_of[kind].components * width;
        for (size_t point = 0; point < (size_t)point_count(self, cluster); point++) {
            for (size_t i = 0; i < count; i++) {
                newest[(point * MW_CHANNELS + fields_of[kind].channel) * width + i] =
                    (float)(per_unit * values[point * count + i]);
            }
        }
    }
    memset(filtered, 0, size * sizeof *filtered);
    for (int age = 0; age < taps; age++) {
        const float weight = self->far->filters[half_length][age],
                    *row = recent + place_in_ring(self->step_index - age, taps) * size;
        for (size_t i = 0; i < size; i++) {
            filtered[i] += weight * row[i];
        }
    }
}

MW_WIDE static void store_signals(const far_history *self, int cluster, const float *filtered) {
    const cluster_state *own = &self->clusters[cluster];
    const mw_far_timing *timing = &self->far->timings[cluster];
    const size_t waves = self->waves;
    for (int place = place_in_ring(self->step_index - timing->half_length, own->ring_length);
         place < own->ring_length + timing->served_block + TAPS - 2; place += own->ring_length) {
        for (int group = 0; group < self->groups; group++) {
            const int first = group * self->waves,
                      count = self->width - first < self->waves ? self->width - first : self->waves;
            float *signals = own->signals + group * signal_size(self, cluster) + place * waves * MW_CHANNELS;
            for (size_t i = 0; i < (size_t)point_count(self, cluster) * MW_CHANNELS; i++) {
                float *to = signals + i / MW_CHANNELS * own->signal_stride + i % MW_CHANNELS * waves;
                for (int wave = 0; wave < count; wave++) {
                    to[wave] = filtered[i * self->width + first + wave];
                }
            }
        }
    }
}

static void send_signals(void *context, int cluster, int thread) {
    const far_history *self = context;
    filter_signals(self, cluster, self->filtered[thread]);
    store_signals(self, cluster, self->filtered[thread]);
}

static void scale_floats(size_t count, double factor, float *values) {
    for (size_t i = 0; i < count; i++) {
        values[i] = (float)(factor * values[i]);
    }
}

/* The unit is a power of two, so that changing it rounds nothing. */
static void follow_size(far_history *self, double size) {
    const double headroom = 0x1p20;
    self->sizes[self->step_index % self->depth] = size;
    const double largest = fmin(fmax(mw_largest(self->depth, self->sizes, 1), 0x1p-1000), 0x1p1000);
    if (largest < headroom * self->unit && largest * headroom > self->unit) {
        return;
    }
    const double unit = ldexp(1, ilogb(largest)), factor = fmin(self->unit / unit, 0x1p200);
    for (int cluster = 0; cluster < self->far->tree.count; cluster++) {
        const cluster_state *own = &self->clusters[cluster];
        if (mw_has_far_pairs(&self->far->tree, cluster)) {
            scale_floats(row_size(self, cluster) * (2 * self->far->timings[cluster].half_length + 1), factor,
                         own->recent);
            scale_floats(signal_size(self, cluster) * self->groups, factor, own->signals);
            scale_floats(field_size(self, cluster) * self->groups, factor, own->fields);
        }
    }
    self->unit = unit;
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    far_history *self = state;
    const int currents = self->far->testing[MW_RWG_SPACE].row_count * self->width;
    const int charges = self->far->testing[MW_CELL_SPACE].row_count * self->width;
    const double *charge = inputs->of[MW_CELL_SPACE];
    for (int i = 0; i < charges; i++) {
        self->charges[0][i] = (charge[i] + 10 * self->charges[1][i] + self->charges[2][i]) / 12;
        self->charges[2][i] = self->charges[1][i];
        self->charges[1][i] = charge[i];
    }
    follow_size(self, fmax(mw_largest(currents, inputs->of[MW_RWG_SPACE], 1), mw_largest(charges, charge, 1)));
    const mw_tree_pass pass = {
        self->far,
        self->width,
        {{MW_RWG_SPACE, self->at_points[MW_VECTOR_POTENTIAL], .inputs = inputs->of[MW_RWG_SPACE]},
         {MW_CELL_SPACE, self->at_points[MW_SCALAR_POTENTIAL], .inputs = self->charges[0]}},
        send_signals,
        self};
    mw_pass_upwards(&pass, team);
    self->step_index++;
}

static void receive_fields(const far_history *self, int cluster, int group) {
    const mw_far *far = self->far;
    if (!mw_is_own(far, cluster) || self->step_index % far->timings[cluster].block != 0) {
        return;
    }
    mw_propagation job = {.targets = mw_points_of(far, cluster),
                          .waves = self->waves,
                          .run = self->clusters[cluster].run,
                          .magnetic = self->magnetic,
                          .fields = self->clusters[cluster].fields + group * field_size(self, cluster)};
    memset(job.fields, 0, field_size(self, cluster) * sizeof(float));
    for (int entry = far->tree.far.start[cluster]; entry < far->tree.far.start[cluster + 1]; entry++) {
        const int source = far->tree.far.column[entry];
        job.sources = mw_points_of(far, source);
        job.signals = self->clusters[source].signals + group * signal_size(self, source);
        job.signal_stride = self->clusters[source].signal_stride;
        job.ring_length = self->clusters[source].ring_length;
        job.now = place_in_ring(self->step_index, job.ring_length);
        far->kernels->propagate(&job);
    }
}

/* Clusters that follow each other are neighbours, and read mostly the same signals. So one thread takes a run of them.
 */
static void receive_run(void *context, int task, int thread) {
    (void)thread;
    const far_history *self = context;
    const int count = self->far->tree.count, share = task % self->runs;
    for (int cluster = mw_share_start(count, self->runs, share); cluster < mw_share_start(count, self->runs, share + 1);
         cluster++) {
        receive_fields(self, cluster, task / self->runs);
    }
}

/* The kernel measures lengths in steps, and leaves out 4π. */
MW_WIDE static void add_received(const far_history *self, int kind, int cluster) {
    const double dt = self->far->compression.dt;
    const double scale = self->unit / (4 * MW_PI * dt) / (kind == MW_SCALAR_POTENTIAL ? 1 : dt);
    const cluster_state *own = &self->clusters[cluster];
    const int components = fields_of[kind].components;
    const size_t waves = self->waves, run = own->run, streams = mw_stream_count(self->waves);
    /* Each component is one channel of a stream, less for a cross product one of another stream. */
    const bool crossed = kind == MW_MAGNETIC_FIELD && streams > 2;
    size_t plus[3], minus[3];
    for (size_t i = 0; i < 3; i++) {
        const size_t next = (i + 1) % 3, last = (i + 2) % 3;
        plus[i] = crossed ? (1 + next) * run + last * waves
                          : (kind == MW_MAGNETIC_FIELD) * run + (fields_of[kind].channel + i) * waves;
        minus[i] = crossed ? (1 + last) * run + next * waves : plus[i];
    }
    const float *fields = own->fields + self->step_index % self->far->timings[cluster].block * MW_CHANNELS * waves;
    double *values = values_of(self, kind, cluster);
    for (int group = 0; group < self->groups; group++, fields += field_size(self, cluster)) {
        const int first = group * self->waves,
                  count = self->width - first < self->waves ? self->width - first : self->waves;
        for (size_t point = 0; point < (size_t)point_count(self, cluster); point++) {
            const float *from = fields + point * streams * run;
            for (int i = 0; i < components; i++) {
                double *to = values + (point * components + i) * self->width + first;
                for (int wave = 0; wave < count; wave++) {
                    to[wave] += scale * (from[plus[i] + wave] - (float)crossed * from[minus[i] + wave]);
                }
            }
        }
    }
}

static void add_fields(void *context, int cluster, int thread) {
    (void)thread;
    const far_history *self = context;
    for (int term = 0; term < self->far->terms.count && mw_is_own(self->far, cluster); term++) {
        add_received(self, self->far->terms.at[term].kind, cluster);
    }
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    far_history *self = state;
    mw_team_for(team, self->groups * self->runs, receive_run, self);
    mw_tree_pass pass = {self->far, self->width, .visit = add_fields, .context = self};
    for (int term = 0; term < self->far->terms.count; term++) {
        const mw_term *own = &self->far->terms.at[term];
        pass.panels[own->kind] = (mw_carried_panel){own->test, self->at_points[own->kind], .sums = outputs->of[term]};
    }
    mw_pass_downwards(&pass, team);
}

static void start_cluster(mw_arena *arena, mw_pool *pool, far_history *self, int cluster) {
    const mw_far_timing *timing = &self->far->timings[cluster];
    cluster_state *own = &self->clusters[cluster];
    own->ring_length = timing->last_lag + 1;
    /* An odd number of places spreads the points over all sets of the cache. */
    own->signal_stride = ((own->ring_length + timing->served_block + TAPS - 2) | 1) * MW_CHANNELS * self->waves;
    own->run = (timing->block * MW_CHANNELS * self->waves + MW_RUN - 1) / MW_RUN * MW_RUN;
    const size_t counts[3] = {row_size(self, cluster) * (2 * timing->half_length + 1),
                              signal_size(self, cluster) * self->groups + MW_RUN,
                              field_size(self, cluster) * self->groups};
    float **const arrays[3] = {&own->recent, &own->signals, &own->fields};
    for (int i = 0; i < 3; i++) {
        *arrays[i] = mw_pool_take(pool, arena, counts[i] * sizeof(float));
    }
    const int depth = timing->last_lag + 2 * timing->half_length + TAPS;
    self->depth = depth > self->depth ? depth : self->depth;
}

mw_convolution mw_far_convolution(mw_arena *arena, const mw_far *far, int width, int threads) {
    far_history made = {.far = far,
                        .width = width,
                        .waves = width < 3 * GROUP / 4 ? width : GROUP,
                        .groups = (width + GROUP - 1) / GROUP,
                        .depth = 1,
                        .runs = 1 + far->tree.count / CLUSTERS_PER_RUN,
                        .magnetic = mw_has_term(&far->terms, MW_MAGNETIC_FIELD),
                        .clusters = MW_NEW(arena, cluster_state, far->tree.count),
                        .filtered = MW_NEW(arena, float *, threads),
                        .unit = 0x1p-1000};
    mw_pool pool = {0};
    size_t longest_row = 0;
    for (int cluster = 0; cluster < far->tree.count && !arena->failed; cluster++) {
        if (mw_has_far_pairs(&far->tree, cluster)) {
            start_cluster(arena, &pool, &made, cluster);
            longest_row = row_size(&made, cluster) > longest_row ? row_size(&made, cluster) : longest_row;
        }
    }
    for (int thread = 0; thread < threads && !arena->failed; thread++) {
        made.filtered[thread] = MW_NEW(arena, float, longest_row);
    }
    for (int i = 0; i < 3; i++) {
        made.at_points[i] = mw_values_at_points(arena, far, i, width);
        made.charges[i] = MW_NEW(arena, double, (size_t)far->testing[MW_CELL_SPACE].row_count *width);
    }
    made.sizes = MW_NEW(arena, double, made.depth);
    far_history *self = MW_NEW(arena, far_history, 1);
    return (mw_convolution){self != NULL ? memcpy(self, &made, sizeof made) : NULL, made.depth, convolve, record,
                            .restart = NULL};
}
