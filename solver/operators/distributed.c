#include "operators/distributed.h"

#include <string.h>

typedef struct whole {
    const mw_ranks *ranks;
    const mw_spaces *spaces;
    int width;
    mw_convolution convolution;
    mw_statics statics;
} whole;

static size_t size_of(const whole *self, mw_operator which) {
    return (size_t)self->width *
           (which == MW_SCALAR_POTENTIAL ? self->spaces->cell_count : self->spaces->function_count);
}

static void begin_sums(const whole *self, const mw_panels *inputs, const mw_panels *sums) {
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (inputs->of[which] != NULL) {
            mw_begin_sum(self->ranks, size_of(self, which), sums->of[which]);
        }
    }
}

static void end_sums(const whole *self, mw_team *team, const mw_panels *inputs, const mw_panels *sums) {
    for (int which = 0; which < MW_OPERATORS; which++) {
        if (inputs->of[which] != NULL) {
            mw_end_sum(self->ranks, team, size_of(self, which), sums->of[which]);
        }
    }
}

static void find_past(void *state, mw_team *team, const mw_panels *terms) {
    const whole *self = state;
    for (int which = 0; which < MW_OPERATORS; which++) {
        memset(terms->of[which], 0, size_of(self, which) * sizeof(double));
    }
    self->convolution.past(self->convolution.state, team, terms);
    end_sums(self, team, terms, terms);
}

static void record(void *state, mw_team *team, const mw_panels *inputs) {
    const mw_convolution *part = &((const whole *)state)->convolution;
    part->record(part->state, team, inputs);
}

static void add_instant_of_waves(void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums) {
    const whole *self = state;
    begin_sums(self, inputs, sums);
    self->convolution.add_instant(self->convolution.state, team, inputs, sums);
    end_sums(self, team, inputs, sums);
}

static void restart(void *state) {
    const mw_convolution *part = &((const whole *)state)->convolution;
    part->restart(part->state);
}

mw_convolution mw_distributed_convolution(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, int width,
                                          mw_convolution part) {
    whole *made = ranks != NULL ? MW_NEW(arena, whole, 1) : NULL;
    if (made == NULL) {
        return part;
    }
    *made = (whole){ranks, spaces, width, .convolution = part};
    return (mw_convolution){made, part.depth, find_past, record, add_instant_of_waves, restart};
}

static void add_instant(const void *state, mw_team *team, const mw_panels *inputs, const mw_panels *sums) {
    const whole *self = state;
    begin_sums(self, inputs, sums);
    self->statics.add_instant(self->statics.state, team, inputs, sums);
    end_sums(self, team, inputs, sums);
}

static void add_double_layer(const void *state, mw_team *team, bool screened, const double *currents, double *sums) {
    const whole *self = state;
    mw_begin_sum(self->ranks, self->spaces->function_count, sums);
    self->statics.add_double_layer(self->statics.state, team, screened, currents, sums);
    mw_end_sum(self->ranks, team, self->spaces->function_count, sums);
}

static void add_yukawa(const void *state, mw_team *team, const mw_dual_vectors *sources, const mw_dual_vectors *sums) {
    const whole *self = state;
    mw_begin_sum(self->ranks, self->spaces->function_count, sums->currents);
    mw_begin_sum(self->ranks, self->spaces->node_count, sums->charges);
    self->statics.add_yukawa(self->statics.state, team, sources, sums);
    mw_end_sum(self->ranks, team, self->spaces->function_count, sums->currents);
    mw_end_sum(self->ranks, team, self->spaces->node_count, sums->charges);
}

mw_statics mw_distributed_statics(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, mw_statics part) {
    whole *made = ranks != NULL ? MW_NEW(arena, whole, 1) : NULL;
    if (made == NULL) {
        return part;
    }
    *made = (whole){ranks, spaces, 1, .statics = part};
    return (mw_statics){made, part.has_static_layer, add_instant, add_double_layer, add_yukawa};
}
