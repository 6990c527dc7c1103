#include "base/cgroup.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct line_text {
    char text[PATH_MAX];
} line_text;

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path ? fopen(path, "re") : NULL;
}

/* What follows `label` in the first line that starts with it. Empty if there is none. */
static line_text read_after(const char *folder, const char *name, const char *label) {
    line_text line, rest = {""};
    FILE *file = open_in(folder, name);
    while (file != NULL && rest.text[0] == '\0' && fgets(line.text, sizeof line.text, file) != NULL) {
        if (strncmp(line.text, label, strlen(label)) == 0) {
            (void)snprintf(rest.text, sizeof rest.text, "%s", line.text + strlen(label));
        }
    }
    if (file != NULL) {
        (void)fclose(file);
    }
    return rest;
}

/* No limit is written as "max" or as -1, which give `otherwise`. */
static double number_in(const char *text, double otherwise) {
    return strspn(text, "0123456789") > 0 ? (double)strtoull(text, NULL, 10) : otherwise;
}

static double read_count(const char *folder, const char *name, const char *label, double otherwise) {
    return number_in(read_after(folder, name, label).text, otherwise);
}

/* Of a list such as "0-3,8". */
static double count_processors(const char *folder, const char *name) {
    line_text list = read_after(folder, name, "");
    double count = 0;
    for (char *rest = list.text; rest != NULL && !isnan(number_in(rest, NAN));) {
        const char *range = strsep(&rest, ","), *dash = strchr(range, '-');
        count += dash != NULL ? 1 + number_in(dash + 1, 0) - number_in(range, 0) : 1;
    }
    return count > 0 ? count : INFINITY;
}

static void tighten(const char *folder, bool unified, mw_cgroup_limits *limits) {
    const double memory =
        unified ? fmin(read_count(folder, "memory.max", "", INFINITY), read_count(folder, "memory.high", "", INFINITY))
                : read_count(folder, "memory.limit_in_bytes", "", INFINITY);
    const double held = isinf(memory) ? 0
                                      : read_count(folder, "memory.stat", unified ? "anon " : "total_rss ", 0) +
                                            read_count(folder, "memory.stat", unified ? "shmem " : "total_shmem ", 0);
    limits->memory = fmin(limits->memory, fmax(memory - held, 0));

    const line_text quota = read_after(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", "");
    const char *blank = strchr(quota.text, ' ');
    const double period = blank != NULL ? number_in(blank + 1, 0) : read_count(folder, "cpu.cfs_period_us", "", 0);
    limits->processors = fmin(limits->processors, fmax(1, ceil(number_in(quota.text, INFINITY) / period)));
    limits->processors =
        fmin(limits->processors, count_processors(folder, unified ? "cpuset.cpus.effective" : "cpuset.effective_cpus"));
}

static bool lists(const char *list, const char *word, size_t length) {
    while (strcspn(list, ",\n") != length || strncmp(list, word, length) != 0) {
        if ((list = strchr(list, ',')) == NULL) {
            return false;
        }
        list++;
    }
    return true;
}

/* A line of mountinfo is "id parent device group point options... - type source controllers", where `group` is the one
 * that the mount point shows. `controllers` is empty for version 2. */
static void visit_mount(const char *root, char *mount, const char *controllers, const char *own,
                        mw_cgroup_limits *limits) {
    const bool unified = controllers[0] == '\0';
    if (strstr(mount, unified ? " - cgroup2 " : " - cgroup ") == NULL ||
        (!unified && !lists(strrchr(mount, ' ') + 1, controllers, strcspn(controllers, ",")))) {
        return;
    }
    const char *fields[5] = {0};
    for (size_t i = 0; i < 5 && mount != NULL; i++) {
        fields[i] = strsep(&mount, " ");
    }
    if (mount == NULL) {
        return;
    }
    const char *group = fields[3], *point = fields[4];
    const size_t shown = strcmp(group, "/") == 0 ? 0 : strlen(group);
    const bool is_below = strncmp(own, group, shown) == 0 && own[shown] == '/' && strstr(own, "/..") == NULL;
    char folder[PATH_MAX];
    const size_t top = strlen(root) + strlen(point);
    if (snprintf(folder, sizeof folder, "%s%s%s", root, point, is_below ? own + shown : "") >= (int)sizeof folder) {
        return;
    }
    for (char *end = folder + strlen(folder); end != NULL && end >= folder + top; end = strrchr(folder, '/')) {
        *end = '\0';
        tighten(folder, unified, limits);
    }
}

static void visit_hierarchy(const char *root, const char *controllers, const char *own, mw_cgroup_limits *limits) {
    line_text mount;
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    while (mounts != NULL && fgets(mount.text, sizeof mount.text, mounts) != NULL) {
        visit_mount(root, mount.text, controllers, own, limits);
    }
    if (mounts != NULL) {
        (void)fclose(mounts);
    }
}

mw_cgroup_limits mw_read_cgroup_limits(const char *root) {
    mw_cgroup_limits limits = {INFINITY, INFINITY};
    line_text line; /* "number:controllers:group" */
    FILE *groups = open_in(root, "proc/self/cgroup");
    while (groups != NULL && fgets(line.text, sizeof line.text, groups) != NULL) {
        char *own = line.text;
        own[strcspn(own, "\n")] = '\0';
        (void)strsep(&own, ":");
        const char *controllers = strsep(&own, ":");
        if (own != NULL &&
            (controllers[0] == '\0' || strstr(controllers, "memory") != NULL || strstr(controllers, "cpu") != NULL)) {
            visit_hierarchy(root, controllers, own, &limits);
        }
    }
    if (groups != NULL) {
        (void)fclose(groups);
    }
    return limits;
}
