#include "base/team.h"

#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>

#include "base/processor.h"

/* NULL unless the BLAS is OpenBLAS. */
__attribute__((weak)) int openblas_get_num_threads(void);
__attribute__((weak)) void openblas_set_num_threads(int count);

/* An idle thread spins for longer than the serial part of a time step lasts, and then sleeps to free its core. */
static const double spin_seconds = 200e-6;
static const double report_seconds = 0.05;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): each counter has a cache line, against false sharing.
struct mw_team {
    /* The counts of tasks are never reset between loops, so a late thread cannot take a task of an earlier loop. */
    _Alignas(64) atomic_long taken;
    _Alignas(64) atomic_long finished;
    _Alignas(64) atomic_long offered;
    long first;
    mw_task task;
    void *context;
    bool (*failed)(void *context);
    void *failed_context;
    atomic_bool job_done, cancelled;
    atomic_int sleepers;
    atomic_int exited; /* shows ThreadSanitizer the end of the parallel region, which it cannot see in OpenMP */
    int size;
    unsigned caller_mode;

    _Alignas(64) atomic_long units_done;
    double units, last_report;
    const char *phase;
    const mw_progress *progress;
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

int mw_team_size(const mw_team *team) {
    return team->size;
}

void mw_team_leave(const mw_team *team) {
    mw_set_float_mode(team->caller_mode);
}

void mw_team_return(void) {
    mw_set_float_mode(mw_float_mode() | MW_FLUSH_DENORMALS);
}

static void report(mw_team *team) {
    mw_team_leave(team);
    if (mw_report(team->progress, team->phase, fmin(1, (double)team->units_done / team->units), NULL) != MW_OK ||
        (team->failed != NULL && team->failed(team->failed_context))) {
        team->cancelled = true;
    }
    mw_team_return();
    team->last_report = omp_get_wtime();
}

void mw_team_begin(mw_team *team, const char *phase, double units) {
    if (!team->cancelled) {
        team->phase = phase;
        team->units = units;
        team->units_done = 0;
        report(team);
    }
}

void mw_team_expect(mw_team *team, double units) {
    team->units = units;
}

bool mw_team_advance(mw_team *team, int thread, long units) {
    team->units_done += units;
    if (thread == 0 && team->phase != NULL && !team->cancelled &&
        omp_get_wtime() > team->last_report + report_seconds) {
        report(team);
    }
    return !team->cancelled;
}

void mw_team_cancel(mw_team *team) {
    team->cancelled = true;
}

void mw_team_watch(mw_team *team, bool (*failed)(void *context), void *context) {
    team->failed = failed;
    team->failed_context = context;
}

mw_status mw_team_status(const mw_team *team, mw_error *error) {
    return team->cancelled ? MW_FAIL(error, MW_CANCELLED, "Cancelled while %s.", team->phase) : MW_OK;
}

static void wake_sleepers(mw_team *team) {
    if (team->sleepers > 0) {
        pthread_mutex_lock(&team->lock);
        pthread_cond_broadcast(&team->changed);
        pthread_mutex_unlock(&team->lock);
    }
}

static bool is_needed(const mw_team *team, int thread) {
    return thread == 0 ? team->finished == team->offered : team->taken < team->offered || team->job_done;
}

static void sleep_briefly(mw_team *team, int thread) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += (long)(report_seconds * 1e9);
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_mutex_lock(&team->lock);
    team->sleepers++;
    if (!is_needed(team, thread)) {
        pthread_cond_timedwait(&team->changed, &team->lock, &until);
    }
    team->sleepers--;
    pthread_mutex_unlock(&team->lock);
}

static void wait_until_needed(mw_team *team, int thread) {
    const double spin_until = omp_get_wtime() + spin_seconds;
    while (!is_needed(team, thread)) {
        if (omp_get_wtime() > spin_until) {
            sleep_briefly(team, thread);
            mw_team_advance(team, thread, 0);
        } else if (thread == 0) {
            mw_relax();
        } else {
            sched_yield(); /* On a busy machine, the leader may be waiting for this very core. */
        }
    }
}

static void take_tasks(mw_team *team, int thread) {
    for (long ticket = team->taken; ticket < team->offered; ticket = team->taken) {
        if (atomic_compare_exchange_weak(&team->taken, &ticket, ticket + 1)) {
            team->task(team->context, (int)(ticket - team->first), thread);
            if (++team->finished == team->offered && thread != 0) {
                wake_sleepers(team);
            }
        }
    }
}

void mw_team_for(mw_team *team, int count, mw_task task, void *context) {
    if (team == NULL) {
        for (int index = 0; index < count; index++) {
            task(context, index, 0);
        }
        return;
    }
    team->task = task;
    team->context = context;
    team->first = team->offered;
    team->offered += count;
    wake_sleepers(team);
    take_tasks(team, 0);
    wait_until_needed(team, 0);
}

/* OpenBLAS has one thread count for the whole process. The first of the running jobs sets it to 1, and the last
 * restores it. */
static void count_running_jobs(int change) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static int running, blas_threads;
    if (openblas_get_num_threads == NULL || openblas_set_num_threads == NULL) {
        return;
    }
    pthread_mutex_lock(&lock);
    blas_threads = running == 0 ? openblas_get_num_threads() : blas_threads;
    running += change;
    openblas_set_num_threads(running > 0 ? 1 : blas_threads);
    pthread_mutex_unlock(&lock);
}

mw_status mw_team_run(int threads, const mw_progress *progress, mw_team_job job, void *context, mw_error *error) {
    MW_TRY(mw_reserve_for_threads(threads, error));
    mw_team team = {.size = threads,
                    .progress = progress,
                    .caller_mode = mw_float_mode(),
                    .lock = PTHREAD_MUTEX_INITIALIZER,
                    .changed = PTHREAD_COND_INITIALIZER};
    count_running_jobs(1);
    mw_status status = MW_OK;
#pragma omp parallel num_threads(threads)
    {
        const int thread = omp_get_thread_num();
        const unsigned mode = mw_float_mode();
        mw_team_return();
        if (thread == 0) {
            status = job(&team, context, error);
            team.job_done = true;
            wake_sleepers(&team);
        }
        while (!team.job_done) {
            wait_until_needed(&team, thread);
            take_tasks(&team, thread);
        }
        mw_set_float_mode(mode);
        team.exited++;
    }
    (void)atomic_load(&team.exited);
    count_running_jobs(-1);
    pthread_cond_destroy(&team.changed);
    pthread_mutex_destroy(&team.lock);
    return status;
}
