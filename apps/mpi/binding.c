#include "mpi/binding.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* 0 if that is not known. */
static int processors_of(pid_t process) {
    cpu_set_t set;
    return sched_getaffinity(process, sizeof set, &set) == 0 ? CPU_COUNT(&set) : 0;
}

void warn_of_binding(const mw_ranks *ranks, const mw_settings *settings, const mw_progress *progress) {
    /* Open MPI binds unasked. Its launcher is not bound, and so shows what the job has on this machine. */
    const int share = getenv("OMPI_COMM_WORLD_SIZE") != NULL ? processors_of(getppid()) / ranks->count_on_machine : 0;
    const int wanted = mw_settings_given(settings, "threads") ? (int)mw_settings_number(settings, "threads") : share;
    const int own = processors_of(0);
    if (progress == NULL || own == 0 || own >= wanted) {
        return;
    }
    char message[256];
    (void)snprintf(message, sizeof message,
                   "The first rank is bound to %d processor%s, and could use %d. Give mpirun --bind-to none or "
                   "--map-by slot:PE=%d, or give srun --cpus-per-task=%d.",
                   own, own == 1 ? "" : "s", wanted, wanted, wanted);
    progress->warn(progress->context, message);
}
