/* One solve shared by several processes. The caller supplies the communication, so the library needs no MPI. */
#ifndef MOTWAVE_RANKS_H
#define MOTWAVE_RANKS_H

#include "motwave/monostatic.h"

/**
 * All ranks call `barrier`, and if that gives true the same one of `allreduce` and `transpose`. The calls come from
 * the thread that called the library, and each gets `context` first.
 */
typedef struct mw_ranks {
    size_t size; /**< sizeof(mw_ranks), by which a later release tells which fields the caller knows. */
    int rank, count;
    int count_on_machine; /**< The ranks that share this one's processors and memory. */
    void *context;

    /** False, from now on, if any rank is `stopping`. So a rank can leave whatever the others are about to do. */
    bool (*barrier)(void *context, bool stopping);
    /** Whether another rank has failed. It does not wait. */
    bool (*one_has_failed)(void *context);
    /** Replaces the values on each rank by their sum over all. */
    void (*allreduce)(void *context, size_t count, double *values);
    /** Transposes, in place, a matrix of items of `width` numbers. Each rank holds ceil(rows / ranks) rows, in turn. */
    void (*transpose)(void *context, int row_count, int column_count, int width, double *values);
} mw_ranks;

/**
 * As mw_plan_create for `surface`, `settings` and `plan`, on `ranks`, which must outlive all that is made from the
 * plan. Every rank calls it, and then mw_system_create and mw_march. It refuses ranks whose meshes or settings differ.
 */
MW_API mw_status mw_plan_create_on_ranks(const mw_ranks *ranks, const mw_surface *surface, const mw_settings *settings,
                                         const mw_progress *progress, mw_plan **plan, mw_error *error);

/**
 * As mw_monostatic_create for `surface`, `settings` and `sweep`, on `ranks`. Each rank assembles the whole operators,
 * and marches its share of the angles in mw_monostatic_march. All get every echo, and the first the power balance.
 */
MW_API mw_status mw_monostatic_create_on_ranks(const mw_ranks *ranks, const mw_surface *surface,
                                               const mw_settings *settings, const mw_progress *progress,
                                               mw_monostatic **sweep, mw_error *error);

#endif
