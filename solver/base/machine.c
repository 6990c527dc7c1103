#include "base/machine.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The number after `label` at the start of a line, or infinity. */
static double read_number(const char *path, const char *label) {
    FILE *file = fopen(path, "re");
    double number = INFINITY;
    char line[256];
    while (file != NULL && fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, label, strlen(label)) == 0) {
            char *end = NULL;
            const double value = (double)strtoull(line + strlen(label), &end, 10);
            number = end > line + strlen(label) ? value : INFINITY;
            break;
        }
    }
    if (file != NULL) {
        (void)fclose(file);
    }
    return number;
}

double mw_available_memory(void) {
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    bytes = fmin(bytes, 1024 * read_number("/proc/meminfo", "MemAvailable:"));
    bytes = fmin(bytes, read_number("/sys/fs/cgroup/memory.max", ""));
    bytes = fmin(bytes, read_number("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
        bytes = fmin(bytes, (double)limit.rlim_cur);
    }
    return bytes;
}

/* /proc is tried first, because getrusage also counts what the parent process held before it started this one. */
double mw_peak_memory(void) {
    const double kibibytes = read_number("/proc/self/status", "VmHWM:");
    struct rusage usage;
    return 1024 * (isfinite(kibibytes) ? kibibytes : getrusage(RUSAGE_SELF, &usage) == 0 ? (double)usage.ru_maxrss : 0);
}
