/* time_phases MESH SETTINGS: solves, and prints the time of each phase, of each thousand steps and of the far lags. */
#include <stdio.h>
#include <sys/resource.h>

#include "march/system.h"
#include "motwave/mesh_file.h"
#include "operators/banded/backend.h"
#include "operators/banded/history.h"
#include "operators/compressed/backend.h"
#include "plan/cost.h"
#include "support/run.h"

typedef struct stopwatch {
    const char *phase;
    double start;
    int lap_count;
    double step_count, iterations;
    struct {
        double time, peak_bytes;
    } laps[100];
} stopwatch;

static bool note_phase(void *context, const char *phase, double fraction) {
    (void)fraction;
    stopwatch *watch = context;
    if (phase != watch->phase) {
        const double now = mw_clock_seconds();
        printf("\"%s\": %g%s", watch->phase, now - watch->start, phase != NULL ? ", " : "");
        watch->phase = phase;
        watch->start = now;
    }
    return true;
}

static double peak_bytes(void) {
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? 1024.0 * (double)usage.ru_maxrss : 0;
}

static mw_status note_lap(void *context, const mw_step *step, mw_error *error) {
    (void)error;
    stopwatch *watch = context;
    watch->step_count++;
    watch->iterations += mw_step_iterations(step);
    if (mw_step_number(step) % 1000 == 0 && watch->lap_count < (int)COUNT(watch->laps)) {
        watch->laps[watch->lap_count].time = mw_clock_seconds() - watch->start;
        watch->laps[watch->lap_count++].peak_bytes = peak_bytes();
    }
    return MW_OK;
}

/* The lags that are applied to 16 steps or more at once. */
enum { FIRST_FAR_LEVEL = MW_LEVELS - 2 };

typedef struct far_job {
    const mw_retarded *operators;
    mw_history histories[MW_MOST_TERMS];
    double seconds;
} far_job;

static void convolve_far(void *context, int task, int thread) {
    (void)thread;
    const far_job *job = context;
    const mw_history *history = &job->histories[task % job->operators->terms.count];
    const mw_bands *bands = history->bands;
    double sums[MW_LONGEST_BLOCK * MW_TILE] = {0};
    for (int level = FIRST_FAR_LEVEL; level < MW_LEVELS && task / job->operators->terms.count < bands->slab_count;
         level++) {
        for (int i = 0; i < bands->tile_count * MW_LONGEST_BLOCK / mw_level_block(level); i++) {
            mw_history_convolve(history, job->operators->kernels,
                                &bands->slabs[task / job->operators->terms.count].levels[level], i % bands->tile_count,
                                mw_level_block(level), sums);
        }
    }
}

static mw_status time_far_lags(mw_team *team, void *context, mw_error *error) {
    (void)error;
    far_job *job = context;
    for (int repeat = 0; repeat < 5; repeat++) {
        const double start = mw_clock_seconds();
        mw_team_for(team, job->operators->terms.count * job->histories[0].bands->slab_count, convolve_far, job);
        job->seconds = fmin(job->seconds, (mw_clock_seconds() - start) / MW_LONGEST_BLOCK);
    }
    return MW_OK;
}

typedef struct traffic {
    double flops, far_flops, bytes; /* of one step; padding counts as bytes and not as flops */
} traffic;

static void add_traffic(const mw_bands *bands, traffic *sum) {
    for (int part = 0; part < bands->slab_count * MW_LEVELS; part++) {
        const int level = part % MW_LEVELS;
        const mw_tiled_entries *entries = &bands->slabs[part / MW_LEVELS].levels[level];
        const size_t count = entries->start[bands->tile_count], values = count * mw_lags_per_entry(level) * MW_TILE;
        sum->bytes += (double)(values + count) * sizeof(float) / fmax(mw_level_block(level), 1);
        for (size_t i = 0; i < values; i++) {
            sum->flops += 2 * (entries->values[i] != 0);
            sum->far_flops += 2 * (entries->values[i] != 0 && level >= FIRST_FAR_LEVEL);
        }
    }
}

static void print_rates(const mw_system *system, const mw_plan *plan) {
    mw_error error;
    mw_arena arena = {0};
    const mw_equations *equations = &system->equations;
    const mw_retarded *operators = &((const mw_banded *)equations->operators)->retarded;
    traffic step = {.bytes = (double)equations->unknowns.size * equations->rows.size * (plan->problem.single ? 4 : 8)};
    far_job job = {.operators = operators, .seconds = INFINITY};
    for (int term = 0; term < operators->terms.count; term++) {
        add_traffic(&operators->bands[term], &step);
        job.histories[term] = mw_history_start(&arena, &operators->bands[term], 1, plan->problem.single);
    }
    assert_false(arena.failed);
    assert_ok(mw_team_run(plan->problem.threads, NULL, time_far_lags, &job, &error));
    printf("\"far_flops_per_second\": %g, \"bytes_per_step\": %g, ", step.far_flops / job.seconds, step.bytes);
    mw_arena_free(&arena);
}

/* Of the near bands and the far pairs alone. A pair takes 12 multiply-adds for the potentials, and 18 for a curl. */
static void print_compressed_flops(const mw_compressed *operators) {
    const mw_far *far = &operators->far;
    traffic step = {0};
    for (int term = 0; term < far->terms.count; term++) {
        add_traffic(&operators->near.bands[term], &step);
    }
    for (int cluster = 0; cluster < far->tree.count; cluster++) {
        for (int entry = far->tree.far.start[cluster]; entry < far->tree.far.start[cluster + 1]; entry++) {
            step.flops += 2.0 * (12 + 18 * mw_has_term(&far->terms, MW_MAGNETIC_FIELD)) *
                          far->skeletons[cluster].count * far->skeletons[far->tree.far.column[entry]].count;
        }
    }
    printf("\"flops_per_step\": %g, ", step.flops);
}

/* For each rate of the cost models: its name, its seconds, and the amount of its work. */
static void print_work(const char *name, const mw_work *work) {
    printf("\"%s\": [", name);
    for (int i = 0; i < work->count; i++) {
        printf("%s[\"%s\", %g, %g]", i > 0 ? ", " : "", work->parts[i].rate->name, work->parts[i].rate->seconds,
               work->parts[i].amount);
    }
    printf("], ");
}

int main(int count, char **arguments) {
    assert_int_equal(count, 3);
    mw_error error;
    mw_surface *surface = NULL;
    mw_plan *plan = NULL;
    mw_system *system = NULL;
    mw_settings *settings = settings_from("%s", arguments[2]);
    stopwatch watch = {.phase = "reading the mesh", .start = mw_clock_seconds()};
    const mw_progress progress = {.report = note_phase, .context = &watch};
    printf("{\"phases\": {");
    assert_ok(mw_surface_read(arguments[1], NULL, NULL, &surface, &error));
    note_phase(&watch, "setting up the functions", 0);
    assert_ok(mw_plan_create(surface, settings, NULL, &plan, &error));
    assert_ok(mw_system_create(plan, &progress, &system, &error));
    assert_ok(mw_march(system, plan, &progress, note_lap, &watch, &error));
    note_phase(&watch, NULL, 0);
    printf("}, \"laps\": [");
    for (int i = 0; i < watch.lap_count; i++) {
        printf("%s[%g, %g]", i > 0 ? ", " : "", watch.laps[i].time, watch.laps[i].peak_bytes);
    }
    printf("], \"peak_bytes\": %g, \"iterations\": %g, \"steps\": %g, ", peak_bytes(),
           watch.iterations / watch.step_count, watch.step_count);
    if (plan->problem.backend == &mw_banded_backend) {
        print_rates(system, plan);
    } else if (plan->problem.backend == &mw_compressed_backend) {
        print_compressed_flops(system->equations.operators);
    }
    const mw_cost cost = plan->cost;
    print_work("setup_work", &cost.setup);
    print_work("step_work", &cost.step);
    printf("\"functions\": %d, \"forecast_seconds\": %g, \"forecast_bytes\": %g}\n",
           system->equations.spaces->function_count, mw_plan_seconds(plan), mw_plan_memory(plan));
    mw_system_destroy(system);
    mw_plan_destroy(plan);
    mw_settings_destroy(settings);
    mw_surface_destroy(surface);
    return 0;
}
