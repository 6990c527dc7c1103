#include "interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "motwave/status.h"

/* Atomic, because a signal may land on any thread. */
static atomic_int caught;
static atomic_llong first_milliseconds;

/* Wrappers such as timeout deliver one request twice, so only a repeat that comes later means "stop now". */
static void on_interrupt(int number) {
    const long long patience_milliseconds = 1000;
    const long long now = (long long)(1000 * mw_clock_seconds());
    if (caught == 0) {
        first_milliseconds = now;
        caught = number;
    } else if (number == SIGINT && now > first_milliseconds + patience_milliseconds) {
        _exit(interrupt_exit_status());
    }
}

void catch_interrupts(void) {
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    (void)sigaction(SIGINT, &action, NULL);
    (void)sigaction(SIGTERM, &action, NULL);
    struct sigaction before;
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN) { /* as it is under nohup */
        (void)sigaction(SIGHUP, &action, NULL);
    }
    /* A closed pipe and a limit on file size then fail one write, in place of ending the run without a word. */
    action.sa_handler = SIG_IGN;
    (void)sigaction(SIGPIPE, &action, NULL);
    (void)sigaction(SIGXFSZ, &action, NULL);
}

bool interrupted(void) {
    return caught != 0;
}

int interrupt_exit_status(void) {
    return 128 + (caught != 0 ? caught : SIGINT);
}
