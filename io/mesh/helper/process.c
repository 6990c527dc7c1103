#include "io/mesh/helper/process.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { REPLY_DESCRIPTOR = 3, PATIENCE_SECONDS = 5, TICKS_PER_SECOND = 10 };

static struct rlimit inherited_time, inherited_memory;
static rlim_t file_megabytes;

static void set_limit(int resource, struct rlimit inherited, rlim_t most) {
    inherited.rlim_cur = most < inherited.rlim_cur ? most : inherited.rlim_cur;
    (void)setrlimit(resource, &inherited);
}

/* An honest file needs time and memory in proportion to its size. */
static void limit_resources(rlim_t seconds, __attribute__((unused)) rlim_t megabytes) {
    set_limit(RLIMIT_CPU, inherited_time, seconds + 5 * file_megabytes);
#ifndef __SANITIZE_ADDRESS__ /* The sanitizer reserves terabytes. */
    set_limit(RLIMIT_DATA, inherited_memory, (megabytes + 100 * file_megabytes) << 20);
#endif
}

void allow_meshing(void) {
    limit_resources(60, 4096);
}

FILE *start_helper(int argc, char **argv) {
    if (argc != MW_ARGUMENT_COUNT || isatty(STDOUT_FILENO)) {
        (void)fputs("This program is a part of libmotwave-io. To inspect a mesh, run: motwave info MESH\n", stderr);
        _exit(2);
    }
    /* Whatever a library prints must not get into the reply. */
    FILE *out = fdopen(dup2(STDOUT_FILENO, REPLY_DESCRIPTOR), "wb");
    if (out == NULL || dup2(STDERR_FILENO, STDOUT_FILENO) < 0 || getrlimit(RLIMIT_CPU, &inherited_time) != 0 ||
        getrlimit(RLIMIT_DATA, &inherited_memory) != 0) {
        _exit(1);
    }
    struct stat file;
    file_megabytes = stat(argv[MW_ARGUMENT_PATH], &file) == 0 ? (rlim_t)file.st_size >> 20 : 0;
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    limit_resources(PATIENCE_SECONDS, 1024);
    return out;
}

/** During an attempt: a flag that the process and its copy share. */
static volatile bool *committed;

bool begin_attempt(void) {
    committed = mmap(NULL, sizeof *committed, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const pid_t copy = committed != MAP_FAILED ? fork() : -1;
    if (copy == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
        return true;
    }
    if (copy > 0) {
        (void)TEMP_FAILURE_RETRY(waitpid(copy, NULL, 0));
        if (*committed) {
            _exit(0);
        }
    }
    committed = NULL;
    return false;
}

void commit_attempt(void) {
    *committed = true;
}

static _Noreturn void end_with(const mw_helper_reply *reply) {
    if (committed != NULL && !*committed) {
        _exit(1);
    }
    _exit(write(REPLY_DESCRIPTOR, reply, sizeof *reply) != sizeof *reply);
}

void refuse(const char *reason) {
    mw_helper_reply reply = {0};
    (void)snprintf(reply.refusal, sizeof reply.refusal, "%.255s", reason);
    end_with(&reply);
}

void refuse_options(const char *format, ...) {
    mw_helper_reply reply = {.blames_options = 1};
    va_list values;
    va_start(values, format);
    (void)vsnprintf(reply.refusal, sizeof reply.refusal, format, values);
    va_end(values);
    end_with(&reply);
}

static atomic_bool progressed;
static rlim_t patience_ticks, used_ticks, cap_ticks;

/* The steps that end a large mesh report nothing, so patience grows with the work that has been seen done. */
static void count_tick(int signal_number) {
    (void)signal_number;
    static const mw_helper_reply stalled = {.refusal = "It makes Gmsh hang, so a curve or a surface in it is faulty"};
    static rlim_t idle_ticks;
    used_ticks++;
    if (atomic_exchange(&progressed, false)) {
        patience_ticks += 2;
        idle_ticks = 0;
    } else if (++idle_ticks > patience_ticks || used_ticks + idle_ticks > cap_ticks) {
        end_with(&stalled);
    }
}

void watch_progress(void) {
    patience_ticks = (1 + file_megabytes) * PATIENCE_SECONDS * TICKS_PER_SECOND;
    /* It never waits for longer than the caller's cap has left, so it speaks before the cap does. */
    const rlim_t cap = inherited_time.rlim_cur;
    cap_ticks = cap == RLIM_INFINITY ? cap : cap * TICKS_PER_SECOND;
    used_ticks = (rlim_t)clock() * TICKS_PER_SECOND / CLOCKS_PER_SEC;
    const struct timeval tick = {.tv_usec = 1000000 / TICKS_PER_SECOND};
    (void)sigaction(SIGPROF, &(struct sigaction){.sa_handler = count_tick, .sa_flags = SA_RESTART}, NULL);
    (void)setitimer(ITIMER_PROF, &(struct itimerval){tick, tick}, NULL);
}

void note_progress(void) {
    atomic_store_explicit(&progressed, true, memory_order_relaxed);
}
