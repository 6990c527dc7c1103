#include "base/machine.h"

#include <libgen.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "base/cgroup.h"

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

/* `label` names the line of /proc/self/status that the limit applies to. */
static double left_of_limit(int resource, const char *label) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        return INFINITY;
    }
    const double kibibytes = read_number("/proc/self/status", label);
    return fmax((double)limit.rlim_cur - (isfinite(kibibytes) ? 1024 * kibibytes : 0), 0);
}

double mw_free_address_space(void) {
    return fmin(left_of_limit(RLIMIT_AS, "VmSize:"), left_of_limit(RLIMIT_DATA, "VmData:"));
}

double mw_shared_memory(void) {
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(fmin(installed, 1024 * read_number("/proc/meminfo", "MemAvailable:")),
                mw_read_cgroup_limits("").memory);
}

double mw_available_memory(void) {
    return fmin(mw_shared_memory(), mw_free_address_space());
}

/* /proc is tried first, because getrusage also counts what the parent process held before it started this one. */
double mw_peak_memory(void) {
    const double kibibytes = read_number("/proc/self/status", "VmHWM:");
    struct rusage usage;
    return 1024 * (isfinite(kibibytes) ? kibibytes : getrusage(RUSAGE_SELF, &usage) == 0 ? (double)usage.ru_maxrss : 0);
}

double mw_free_disk(const char *folder) {
    char copy[PATH_MAX];
    (void)snprintf(copy, sizeof copy, "%s", folder);
    struct statvfs disk;
    for (char *path = copy; statvfs(path, &disk) != 0; path = dirname(path)) {
        if (strcmp(path, ".") == 0 || strspn(path, "/") == strlen(path)) {
            return INFINITY;
        }
    }
    return disk.f_blocks > 0 ? (double)disk.f_bavail * (double)disk.f_frsize : INFINITY;
}
