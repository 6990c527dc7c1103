#include "mpi/world.h"

#include <fftw3-mpi.h>
#include <mpi.h>

#include "cli/console.h"

enum { FAILURE_TAG = 1, MOST_PLANS = 4 };

static mw_ranks ranks;
static bool stopped, parted;

/* A march has two sizes of transform, each with its way there and back. */
static struct transposition {
    int row_count, column_count, width;
    fftw_plan plan;
} transpositions[MOST_PLANS];
static int oldest;

static bool barrier(void *context, bool stopping) {
    (void)context;
    if (!stopped) {
        int anyone = stopping;
        MPI_Allreduce(MPI_IN_PLACE, &anyone, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
        stopped = anyone != 0;
    }
    return !stopped;
}

static bool one_has_failed(void *context) {
    (void)context;
    int waiting = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, FAILURE_TAG, MPI_COMM_WORLD, &waiting, MPI_STATUS_IGNORE);
    return waiting != 0;
}

static void allreduce(void *context, size_t count, double *values) {
    (void)context;
    MPI_Allreduce(MPI_IN_PLACE, values, (int)count, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}

static void transpose(void *context, int row_count, int column_count, int width, double *values) {
    (void)context;
    struct transposition *known = transpositions;
    while (known < transpositions + MOST_PLANS &&
           (known->row_count != row_count || known->column_count != column_count || known->width != width)) {
        known++;
    }
    if (known == transpositions + MOST_PLANS) {
        known = &transpositions[oldest++ % MOST_PLANS];
        fftw_destroy_plan(known->plan);
        *known = (struct transposition){
            row_count, column_count, width,
            fftw_mpi_plan_many_transpose(row_count, column_count, width, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK,
                                         values, values, MPI_COMM_WORLD, FFTW_ESTIMATE)};
    }
    fftw_mpi_execute_r2r(known->plan, values, values);
}

const mw_ranks *world_open(int *argc, char ***argv) {
    int provided = 0;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
    fftw_mpi_init();
    ranks = (mw_ranks){.size = sizeof ranks,
                       .barrier = barrier,
                       .one_has_failed = one_has_failed,
                       .allreduce = allreduce,
                       .transpose = transpose};
    MPI_Comm_rank(MPI_COMM_WORLD, &ranks.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks.count);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &ranks.count_on_machine);
    MPI_Comm_free(&machine);
    return &ranks;
}

/* Even an empty MPI_Send may wait for its receiver, and a rank also sends to itself. */
static void send_failure(int rank) {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Isend(NULL, 0, MPI_BYTE, rank, FAILURE_TAG, MPI_COMM_WORLD, &request);
    MPI_Request_free(&request);
} // NOLINT(clang-analyzer-optin.mpi.MPI-Checker): a freed request needs no wait.

/* The others may be assembling for a long time before they next reach a barrier, so a failure is also sent to each. */
static void stop_all(bool failed) {
    const bool tells = failed && !stopped;
    for (int other = 0; other < ranks.count && tells; other++) {
        send_failure(other);
    }
    (void)barrier(NULL, true);
    int tellers = tells;
    MPI_Allreduce(MPI_IN_PLACE, &tellers, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
    for (int i = 0; i < tellers; i++) {
        MPI_Recv(NULL, 0, MPI_BYTE, MPI_ANY_SOURCE, FAILURE_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
}

mw_status world_part(mw_status status, mw_error *error) {
    if (parted) {
        return status;
    }
    parted = true;
    stop_all(status != MW_OK);
    int culprit = status == MW_OK || status == MW_CANCELLED ? ranks.count : ranks.rank;
    MPI_Allreduce(MPI_IN_PLACE, &culprit, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (culprit == ranks.count) {
        return status;
    }
    mw_error cause = *error;
    cause.status = status;
    MPI_Bcast(&cause, sizeof cause, MPI_BYTE, culprit, MPI_COMM_WORLD);
    return culprit == 0 ? fail(error, cause.status, "%s", cause.message)
                        : fail(error, cause.status, "On rank %d: %s", culprit, cause.message);
}

void world_close(void) {
    for (int i = 0; i < MOST_PLANS; i++) {
        fftw_destroy_plan(transpositions[i].plan);
    }
    MPI_Finalize();
}
