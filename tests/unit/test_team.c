/* The pool of threads. It is also built alone under ThreadSanitizer, which judges the plain accesses of the tasks. */
#include <cblas.h>
#include <float.h>
#include <pthread.h>
#include <semaphore.h>
#include <unistd.h>

#include "base/processor.h"
#include "base/team.h"
#include "support/check.h"

// NOLINTBEGIN(readability-redundant-declaration): only the cblas.h of OpenBLAS has them, and not as weak.
__attribute__((weak)) int openblas_get_num_threads(void);
__attribute__((weak)) void openblas_set_num_threads(int num_threads);
// NOLINTEND(readability-redundant-declaration)

enum { MOST_TASKS = 97, LOOPS = 3000, THREADS = 4 };

typedef struct tally {
    mw_team_job job;
    const mw_progress *progress;
    mw_team *team;
    mw_status status;
    long runs[MOST_TASKS], by_thread[THREADS], expected_total;
    int wrong_loops;
    sem_t *entered, *may_leave;
} tally;

static void *lead(void *context) {
    tally *self = context;
    self->status = mw_team_run(THREADS, self->progress, self->job, self, NULL);
    return NULL;
}

/* A new leader gets new OpenMP threads, whose start ThreadSanitizer can see. It cannot see old ones being woken. */
static pthread_t start_leader(tally *self) {
    pthread_t leader;
    assert_int_equal(pthread_create(&leader, NULL, lead, self), 0);
    return leader;
}

static void count_run(void *context, int index, int thread) {
    tally *self = context;
    self->runs[index]++;
    self->by_thread[thread]++;
}

static mw_status run_loops(mw_team *team, void *context, mw_error *error) {
    tally *self = context;
    uint64_t seed = 5;
    for (int loop = 0; loop < LOOPS; loop++) {
        const int count = (int)((random_number(&seed) + 1) / 2 * MOST_TASKS);
        mw_team_for(team, count, count_run, self);
        self->expected_total += count;
        for (int index = 0; index < MOST_TASKS; index++) {
            self->wrong_loops += self->runs[index] != (index < count);
            self->runs[index] = 0;
        }
        if (loop % 500 == 0) {
            usleep(2000); /* so that the other threads fall asleep */
        }
    }
    return mw_team_status(team, error);
}

static void every_task_runs_once_before_its_loop_returns(void **state) {
    (void)state;
    tally counts = {.job = run_loops};
    pthread_join(start_leader(&counts), NULL);
    long total = 0;
    for (int thread = 0; thread < THREADS; thread++) {
        total += counts.by_thread[thread];
    }
    assert_int_equal(counts.status, MW_OK);
    assert_int_equal(counts.wrong_loops, 0);
    assert_int_equal(total, counts.expected_total);
}

static bool cancel_after_the_start(void *context, const char *phase, double fraction) {
    (void)context, (void)phase;
    return fraction == 0;
}

static void work_until_cancelled(void *context, int index, int thread) {
    (void)index;
    while (mw_team_advance(((const tally *)context)->team, thread, 1)) {
        usleep(100);
    }
}

static mw_status run_endless_tasks(mw_team *team, void *context, mw_error *error) {
    ((tally *)context)->team = team;
    mw_team_begin(team, "waiting", 1e6);
    mw_team_for(team, 3 * THREADS, work_until_cancelled, context);
    return mw_team_status(team, error);
}

static void a_cancel_reaches_the_tasks_of_every_thread(void **state) {
    (void)state;
    tally counts = {.job = run_endless_tasks, .progress = &(mw_progress){.report = cancel_after_the_start}};
    pthread_join(start_leader(&counts), NULL);
    assert_int_equal(counts.status, MW_CANCELLED);
}

static mw_status wait_inside(mw_team *team, void *context, mw_error *error) {
    const tally *self = context;
    sem_post(self->entered);
    sem_wait(self->may_leave);
    return mw_team_status(team, error);
}

static void overlapping_jobs_give_blas_its_threads_back(void **state) {
    (void)state;
    assert_true(cblas_dasum(1, (double[]){-2}, 1) == 2); /* Weak calls alone would not make the linker keep the BLAS. */
    if (openblas_set_num_threads == NULL) {
        skip();
        return;
    }
    openblas_set_num_threads(3);
    const int before = openblas_get_num_threads();
    if (before == 1) {
        skip();
    }
    sem_t entered, may_leave[2];
    tally jobs[2];
    pthread_t leaders[2];
    sem_init(&entered, 0, 0);
    for (int i = 0; i < 2; i++) {
        sem_init(&may_leave[i], 0, 0);
        jobs[i] = (tally){.job = wait_inside, .entered = &entered, .may_leave = &may_leave[i]};
        leaders[i] = start_leader(&jobs[i]);
        sem_wait(&entered);
    }
    int after[2];
    for (int i = 0; i < 2; i++) {
        sem_post(&may_leave[i]);
        pthread_join(leaders[i], NULL);
        after[i] = openblas_get_num_threads();
    }
    assert_int_equal(after[0], 1);
    assert_int_equal(after[1], before);
}

static bool is_flushing(void) {
    volatile double number = DBL_MIN;
    number /= 2;
    return number == 0;
}

static void count_flushing(void *context, int index, int thread) {
    (void)index;
    ((tally *)context)->by_thread[thread] += is_flushing();
    usleep(100); /* so that the other threads take tasks too */
}

static mw_status run_tiny_quotients(mw_team *team, void *context, mw_error *error) {
    mw_team_for(team, MOST_TASKS, count_flushing, context);
    return mw_team_status(team, error);
}

static void *lead_and_look(void *context) {
    lead(context);
    return is_flushing() ? context : NULL;
}

static void denormals_are_flushed_during_a_job_alone(void **state) {
    (void)state;
    tally counts = {.job = run_tiny_quotients};
    pthread_t leader;
    void *still_flushing = NULL;
    assert_int_equal(pthread_create(&leader, NULL, lead_and_look, &counts), 0);
    pthread_join(leader, &still_flushing);
    long flushed = 0;
    for (int thread = 0; thread < THREADS; thread++) {
        flushed += counts.by_thread[thread];
    }
    assert_int_equal(flushed, MW_FLUSH_DENORMALS != 0 ? MOST_TASKS : 0);
    assert_null(still_flushing);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_task_runs_once_before_its_loop_returns),
        cmocka_unit_test(a_cancel_reaches_the_tasks_of_every_thread),
        cmocka_unit_test(overlapping_jobs_give_blas_its_threads_back),
        cmocka_unit_test(denormals_are_flushed_during_a_job_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
