#include "operators/distributed.h"

#include <string.h>

typedef struct whole {
    const mw_ranks *ranks;
    int sizes[MW_SPACE_COUNT];
    mw_terms terms;
    int width;
    mw_products part;
} whole;

static size_t rows_of(const whole *self, int term) {
    return self->sizes[self->terms.at[term].test];
}

static void convolve(void *state, mw_team *team, const mw_outputs *outputs) {
    const whole *self = state;
    for (int term = 0; term < self->terms.count; term++) {
        memset(outputs->of[term], 0, rows_of(self, term) * self->width * sizeof(double));
    }
    self->part.history.convolve(self->part.history.state, team, outputs);
    for (int term = 0; term < self->terms.count; term++) {
        mw_allreduce(self->ranks, team, rows_of(self, term) * self->width, outputs->of[term]);
    }
}

static void record(void *state, mw_team *team, const mw_inputs *inputs) {
    const mw_convolution *part = &((const whole *)state)->part.history;
    part->record(part->state, team, inputs);
}

static void restart(void *state) {
    const mw_convolution *part = &((const whole *)state)->part.history;
    part->restart(part->state);
}

static void add_lag0(const void *state, mw_team *team, int width, const mw_inputs *inputs, const mw_outputs *sums) {
    const whole *self = state;
    size_t counts[MW_MOST_TERMS] = {0};
    for (int term = 0; term < self->terms.count; term++) {
        if (inputs->of[self->terms.at[term].trial] != NULL && sums->of[term] != NULL) {
            counts[term] = rows_of(self, term) * width;
            mw_zero_unless_first(self->ranks, counts[term], sums->of[term]);
        }
    }
    self->part.add_lag0(self->part.state, team, width, inputs, sums);
    for (int term = 0; term < self->terms.count; term++) {
        if (counts[term] > 0) {
            mw_allreduce(self->ranks, team, counts[term], sums->of[term]);
        }
    }
}

static void add_statics(const void *state, mw_team *team, const mw_static_product products[MW_STATIC_KINDS]) {
    const whole *self = state;
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        if (products[kind].input != NULL) {
            mw_zero_unless_first(self->ranks, self->sizes[mw_static_space(kind)], products[kind].sums);
        }
    }
    self->part.statics.add(self->part.statics.state, team, products);
    for (int kind = 0; kind < MW_STATIC_KINDS; kind++) {
        if (products[kind].input != NULL) {
            mw_allreduce(self->ranks, team, self->sizes[mw_static_space(kind)], products[kind].sums);
        }
    }
}

mw_products mw_distributed(mw_arena *arena, const mw_ranks *ranks, const mw_spaces *spaces, const mw_dual *dual,
                           const mw_terms *terms, int width, const mw_products *part) {
    whole *made = ranks != NULL ? MW_NEW(arena, whole, 1) : NULL;
    if (made == NULL) {
        return *part;
    }
    *made = (whole){.ranks = ranks, .terms = *terms, .width = width, .part = *part};
    for (int space = 0; space < MW_SPACE_COUNT; space++) {
        made->sizes[space] = mw_space_size(spaces, dual, space);
    }
    return (mw_products){made, add_lag0, {made, add_statics}, {made, part->history.depth, convolve, record, restart}};
}
