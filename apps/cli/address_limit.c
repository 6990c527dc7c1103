/*
 * OpenBLAS starts a thread for each processor as it is loaded, and each maps a large buffer. Under a limit on the
 * address space they try for ever, and the program can never exit. motwave has no use for those threads, so under
 * such a limit it starts again without them.
 */
#include <alloca.h>
#include <stdbool.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <unistd.h>

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* The C library has not taken over the environment yet, so setenv would have no effect. */
static void restart_if_limited(int argc, char **argv, char **environment) {
    static char one_thread[] = "OPENBLAS_NUM_THREADS=1";
    (void)argc;
    if ((!is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA)) ||
        (environment[0] != NULL && strcmp(environment[0], one_thread) == 0)) {
        return;
    }
    size_t count = 0;
    while (environment[count] != NULL) {
        count++;
    }
    char **variables = alloca((count + 2) * sizeof *variables);
    variables[0] = one_thread; /* Of two with one name, the first counts. */
    memcpy(variables + 1, environment, (count + 1) * sizeof *variables);
    (void)execve((const char *)getauxval(AT_EXECFN), argv, variables); // NOLINT(performance-no-int-to-ptr)
}

/* This runs before any library is initialised. */
__attribute__((section(".preinit_array"), used)) static void (*const first)(int, char **, char **) = restart_if_limited;
