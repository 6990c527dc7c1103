#include "operators/compressed/direct.h"

#include "base/constants.h"
#include "operators/compressed/tree_pass.h"
#include "operators/integrals/yukawa.h"

typedef struct point_sources {
    double *of[MW_SCALAR_POTENTIAL + 1]; /* the current and the charge, in their potentials' places */
} point_sources;

typedef struct direct {
    const mw_far *far;
    double *fields[MW_OPERATOR_KINDS];
    point_sources present;
    point_sources *past; /* a ring */
    int width, depth;
    long step_index; /* how many have been recorded */
} direct;

/* One pass down the tree, for the lags `first_lag` up to `end_lag`, or for a static kernel. */
typedef struct product {
    const direct *self;
    mw_tree_pass pass;
    int first_lag, end_lag;
    const mw_radial_kernel *fixed;
} product;

/* With ρ = R / Δt, the curl of h / R is -(h - ρ h') / R³ times the way from the source. */
static mw_radial_kernel kernel_of(const mw_time_basis *basis, int ring, int piece) {
    mw_radial_kernel kernel = {MW_IN_RING, 1 / basis->dt, .ring = ring};
    const double *h = basis->pieces[MW_MAGNETIC_FIELD][piece];
    for (int power = 0; power < MW_MOST_POWERS; power++) {
        for (int kind = MW_VECTOR_POTENTIAL; kind <= MW_SCALAR_POTENTIAL; kind++) {
            kernel.polynomials[kind][power] = mw_time_piece(basis, kind, ring, piece, power) / (4 * MW_PI);
        }
        const double next = power + 1 < MW_MOST_POWERS ? (power + 1) * h[power + 1] : 0;
        kernel.polynomials[MW_MAGNETIC_FIELD][power] = ((1 - power) * h[power] - ring * next) / (4 * MW_PI);
    }
    return kernel;
}

static void interact(const product *job, int target, int source, const mw_radial_kernel *kernel,
                     const point_sources *from) {
    const mw_far *far = job->self->far;
    const int width = job->pass.width;
    mw_interaction_of_points pair = {kernel,
                                     far->skeletons[target].count,
                                     far->skeletons[source].count,
                                     far->skeletons[target].points,
                                     far->skeletons[source].points,
                                     .stride = width};
    const mw_carried_panel *panels = job->pass.panels;
    for (int wave = 0; wave < width; wave++) {
        for (int kind = 0; kind < MW_OPERATOR_KINDS; kind++) {
            pair.fields[kind] = panels[kind].sums != NULL
                                    ? mw_values_of(far, panels[kind].at_points, kind, width, target) + wave
                                    : NULL;
        }
        pair.currents =
            pair.fields[MW_VECTOR_POTENTIAL] != NULL || pair.fields[MW_MAGNETIC_FIELD] != NULL
                ? mw_values_of(far, from->of[MW_VECTOR_POTENTIAL], MW_VECTOR_POTENTIAL, width, source) + wave
                : NULL;
        pair.charges = mw_values_of(far, from->of[MW_SCALAR_POTENTIAL], MW_SCALAR_POTENTIAL, width, source) + wave;
        far->kernels->interact(&pair);
    }
}

static const point_sources *sources_at(const direct *self, int lag) {
    return lag == 0 ? &self->present : &self->past[(self->step_index - lag + self->depth) % self->depth];
}

static void add_far_pairs(void *context, int cluster, int thread) {
    (void)thread;
    const product *job = context;
    const mw_far *far = job->self->far;
    const int pieces = mw_piece_count(MW_SCALAR_POTENTIAL, &far->basis);
    for (int entry = far->tree.far.start[cluster]; entry < far->tree.far.start[cluster + 1] && mw_is_own(far, cluster);
         entry++) {
        const int source = far->tree.far.column[entry];
        const mw_range rings = far->rings[entry];
        if (job->fixed != NULL && (job->fixed->shape != MW_DECAYING || rings.first < MW_YUKAWA_RANGE)) {
            interact(job, cluster, source, job->fixed, &job->self->present);
        }
        for (int ring = rings.first; ring < rings.end; ring++) {
            for (int lag = ring > job->first_lag ? ring : job->first_lag; lag < ring + pieces && lag < job->end_lag;
                 lag++) {
                const mw_radial_kernel kernel = kernel_of(&far->basis, ring, lag - ring);
                interact(job, cluster, source, &kernel, sources_at(job->self, lag));
            }
        }
    }
}

static void send(const direct *self, mw_team *team, int width, mw_space space, const double *current,
                 const double *charge, const point_sources *to) {
    const mw_space charges = space == MW_RWG_SPACE ? MW_CELL_SPACE : MW_NODE_SPACE;
    mw_pass_upwards(
        &(mw_tree_pass){self->far, width,
                        .panels = {[MW_VECTOR_POTENTIAL] = {space, to->of[MW_VECTOR_POTENTIAL], .inputs = current},
                                   [MW_SCALAR_POTENTIAL] = {charges, to->of[MW_SCALAR_POTENTIAL], .inputs = charge}}},
        team);
}

static void receive(product *job, mw_team *team, int width) {
    job->pass.far = job->self->far;
    job->pass.width = width;
    job->pass.visit = add_far_pairs;
    job->pass.context = job;
    for (int kind = 0; kind < MW_OPERATOR_KINDS; kind++) {
        job->pass.panels[kind].at_points = job->self->fields[kind];
    }
    mw_pass_downwards(&job->pass, team);
}

static void add_lag0(const void *state, mw_team *team, int width, const mw_inputs *inputs, const mw_outputs *sums) {
    product job = {state, .end_lag = 1};
    const mw_terms *terms = &job.self->far->terms;
    for (int term = 0; term < terms->count; term++) {
        job.pass.panels[terms->at[term].kind] = (mw_carried_panel){
            terms->at[term].test, .sums = inputs->of[terms->at[term].trial] != NULL ? sums->of[term] : NULL};
    }
    send(job.self, team, width, MW_RWG_SPACE, inputs->of[MW_RWG_SPACE], inputs->of[MW_CELL_SPACE], &job.self->present);
    receive(&job, team, width);
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const direct *self = state;
    product job = {self, .first_lag = 1, .end_lag = self->depth};
    for (int term = 0; term < self->far->terms.count; term++) {
        const mw_term *own = &self->far->terms.at[term];
        job.pass.panels[own->kind] = (mw_carried_panel){own->test, .sums = outputs->of[term]};
    }
    receive(&job, team, self->width);
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    direct *self = state;
    send(self, team, self->width, MW_RWG_SPACE, inputs->of[MW_RWG_SPACE], inputs->of[MW_CELL_SPACE],
         &self->past[self->step_index++ % self->depth]);
}

static void add_statics(const void *state, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    const direct *self = state;
    const double green = 1 / (4 * MW_PI);
    const mw_radial_kernel coulomb = {MW_EVERYWHERE, .polynomials = {[MW_MAGNETIC_FIELD] = {green}}};
    const mw_radial_kernel yukawa = {MW_DECAYING, 1 / self->far->basis.dt,
                                     .polynomials = {{green}, {green}, {green, green}}};
    /* A filter needs so wide a gap that the Yukawa kernel, which only preconditions, has died out beyond it. */
    const bool reaches = !self->far->compression.filtered;
    for (int kind = MW_DOUBLE_LAYER; kind <= (reaches ? MW_YUKAWA_DOUBLE_LAYER : MW_DOUBLE_LAYER); kind++) {
        if (products[kind].input != NULL) {
            send(self, team, 1, MW_RWG_SPACE, products[kind].input, NULL, &self->present);
            receive(&(product){self, .pass.panels[MW_MAGNETIC_FIELD] = {MW_BC_SPACE, .sums = products[kind].sums},
                               .fixed = kind == MW_DOUBLE_LAYER ? &coulomb : &yukawa},
                    team, 1);
        }
    }
    const mw_static_product *vector = &products[MW_YUKAWA_VECTOR], *scalar = &products[MW_YUKAWA_SCALAR];
    if (reaches && (vector->input != NULL || scalar->input != NULL)) {
        send(self, team, 1, MW_BC_SPACE, vector->input, scalar->input, &self->present);
        receive(&(product){self,
                           .pass.panels = {{MW_BC_SPACE, .sums = vector->input != NULL ? vector->sums : NULL},
                                           {MW_NODE_SPACE, .sums = scalar->input != NULL ? scalar->sums : NULL}},
                           .fixed = &yukawa},
                team, 1);
    }
}

static point_sources sources_for(mw_arena *arena, const mw_far *far, int width) {
    return (point_sources){{mw_values_at_points(arena, far, MW_VECTOR_POTENTIAL, width),
                            mw_values_at_points(arena, far, MW_SCALAR_POTENTIAL, width)}};
}

mw_products mw_direct_products(mw_arena *arena, const mw_far *far, int width) {
    direct made = {far, .present = sources_for(arena, far, width > 0 ? width : 1), .width = width,
                   .depth = width > 0 ? (int)mw_lag_count(MW_SCALAR_POTENTIAL, &far->basis) + 1 : 0};
    for (int kind = 0; kind < MW_OPERATOR_KINDS; kind++) {
        made.fields[kind] = mw_values_at_points(arena, far, kind, width > 0 ? width : 1);
    }
    made.past = MW_NEW(arena, point_sources, made.depth);
    for (int lag = 0; lag < made.depth && !arena->failed; lag++) {
        made.past[lag] = sources_for(arena, far, width);
    }
    direct *self = MW_NEW(arena, direct, 1);
    if (self != NULL) {
        *self = made;
    }
    return (mw_products){self, add_lag0, {self, add_statics}, {self, made.depth, convolve, record, .restart = NULL}};
}
