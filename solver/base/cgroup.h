/* The limits of this process's control group, and of the groups around it, as Slurm, systemd and containers set them.
 */
#ifndef MW_BASE_CGROUP_H
#define MW_BASE_CGROUP_H

/** Infinity stands for no limit. */
typedef struct mw_cgroup_limits {
    double memory;     /**< The bytes that can still be taken. Cached files count as free. */
    double processors; /**< The quota of processor time, rounded up, or the size of the set of processors. */
} mw_cgroup_limits;

/** Reads both versions of cgroups. `root` goes before every path, and is "" except in tests. */
mw_cgroup_limits mw_read_cgroup_limits(const char *root);

#endif
