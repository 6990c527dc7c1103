#include "base/threads.h"

#include <math.h>
#include <omp.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/cgroup.h"
#include "base/machine.h"

/* OpenBLAS keeps a buffer that was freed, for its next call. These are in none of its headers. */
__attribute__((weak)) void *blas_memory_alloc(int position);
__attribute__((weak)) void blas_memory_free(void *buffer);

/* Address space, of which little is ever touched. A further thread has a stack, and a heap of its own in malloc. */
static const double blas_buffer_bytes = 129 << 20, thread_bytes = 80 << 20;

enum { MOST_BUFFERS = 128 }; /* OpenBLAS's table holds no more */

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int reserved_threads, processors;

static double bytes_to_reserve(int threads) {
    return fmax(threads - reserved_threads, 0) * (blas_buffer_bytes + thread_bytes) -
           (reserved_threads == 0 ? thread_bytes : 0);
}

static void count_processors(void) {
    processors = (int)fmax(1, fmin((double)sysconf(_SC_NPROCESSORS_ONLN), mw_read_cgroup_limits("").processors));
}

int mw_machine_processors(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, count_processors);
    return processors;
}

int mw_default_threads(void) {
    const int offered = omp_get_max_threads();
    const bool was_chosen = offered != omp_get_num_procs() || getenv("OMP_NUM_THREADS") != NULL;
    int threads = was_chosen || offered < mw_machine_processors() ? offered : mw_machine_processors();
    /* Most of a limited address space is left for the job itself. */
    const double spare = mw_free_address_space() / 3;
    pthread_mutex_lock(&lock);
    while (threads > 1 && bytes_to_reserve(threads) > spare) {
        threads--;
    }
    pthread_mutex_unlock(&lock);
    return threads;
}

static void take_buffers(int count) {
    void *buffers[MOST_BUFFERS];
    count = blas_memory_alloc == NULL || blas_memory_free == NULL ? 0 : count < MOST_BUFFERS ? count : MOST_BUFFERS;
    for (int i = 0; i < count; i++) {
        buffers[i] = blas_memory_alloc(0);
    }
    for (int i = 0; i < count; i++) {
        blas_memory_free(buffers[i]);
    }
}

mw_status mw_reserve_for_threads(int threads, mw_error *error) {
    const double room = mw_free_address_space();
    if (isinf(room)) {
        return MW_OK;
    }
    pthread_mutex_lock(&lock);
    const double needed = bytes_to_reserve(threads);
    if (threads > reserved_threads && needed <= room) {
        take_buffers(threads);
        /* OpenMP keeps these threads. It would end the process if it failed to start them later. */
#pragma omp parallel num_threads(threads)
        {
#pragma omp barrier
        } reserved_threads = threads;
    }
    pthread_mutex_unlock(&lock);
    if (needed > room) {
        return MW_FAIL(error, MW_TOO_LARGE,
                       "The limit on this process's address space leaves %.0f MiB of memory, and %d thread%s %.0f MiB "
                       "to start. Raise the limit, which ulimit -v or -d sets%s.",
                       room / 0x1p20, threads, threads == 1 ? " needs" : "s need", needed / 0x1p20,
                       threads > 1 ? ", or use fewer `threads`" : "");
    }
    return MW_OK;
}
