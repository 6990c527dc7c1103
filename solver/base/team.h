/* A pool of threads for one long job, with its progress and cancellation. */
#ifndef MW_BASE_TEAM_H
#define MW_BASE_TEAM_H

#include "base/threads.h"

/**
 * The calling thread leads and the others take tasks as they come. The leader waits for tasks and never for threads,
 * so a thread that has lost its core to another process holds nobody up, as it would at an OpenMP barrier.
 */
typedef struct mw_team mw_team;

typedef mw_status (*mw_team_job)(mw_team *team, void *context, mw_error *error);
typedef void (*mw_task)(void *context, int index, int thread);

/** Runs `job` on the calling thread. Meanwhile denormals are flushed to zero, and OpenBLAS starts no threads. */
mw_status mw_team_run(int threads, const mw_progress *progress, mw_team_job job, void *context, mw_error *error);

int mw_team_size(const mw_team *team);

/** Runs tasks 0 to `count` - 1 and returns when all are done. Only the leader, thread 0, calls this. Inside a task, a
 * NULL team runs them on the calling thread. */
void mw_team_for(mw_team *team, int count, mw_task task, void *context);

/** Starts a phase of `units` of work. */
void mw_team_begin(mw_team *team, const char *phase, double units);

/** Revises the total `units` of the phase, for work whose length is not known at its start. */
void mw_team_expect(mw_team *team, double units);

/** Counts work as done, from any thread. False once the job is cancelled, when tasks should return at once. */
bool mw_team_advance(mw_team *team, int thread, long units);

void mw_team_cancel(mw_team *team);

/** Also cancels the job once `failed` gives true, which is asked as often as progress is reported. */
void mw_team_watch(mw_team *team, bool (*failed)(void *context), void *context);

/** MW_CANCELLED once the job is cancelled. */
mw_status mw_team_status(const mw_team *team, mw_error *error);

/** Call these before and after a callback into the user's code, which does not expect denormals to be flushed. */
void mw_team_leave(const mw_team *team);
void mw_team_return(void);

/** The index at which `part` starts, if `count` items are divided evenly into `parts`. */
static inline int mw_share_start(int count, int parts, int part) {
    return (int)((long)count * part / parts);
}

#endif
