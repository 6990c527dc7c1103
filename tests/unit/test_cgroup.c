/* The limits of cgroups, from trees of files as Slurm, systemd and containers lay them out. */
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/cgroup.h"
#include "support/check.h"

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about, (void)kind, (void)place;
    return remove(path);
}

/* `files` holds a path and a text in turn, and ends with NULL. */
static void expect_limits(double memory, double processors, const char *const *files) {
    char root[] = "/tmp/motwave-cgroup-XXXXXX", path[256];
    assert_non_null(mkdtemp(root));
    for (; *files != NULL; files += 2) {
        (void)snprintf(path, sizeof path, "%s/%s", root, files[0]);
        for (char *slash = strchr(path + sizeof root, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
            *slash = '\0';
            (void)mkdir(path, 0700);
            *slash = '/';
        }
        FILE *file = fopen(path, "we");
        assert_true(file != NULL && fprintf(file, "%s\n", files[1]) > 0 && fclose(file) == 0);
    }
    const mw_cgroup_limits limits = mw_read_cgroup_limits(root);
    (void)nftw(root, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    if (limits.memory != memory || limits.processors != processors) {
        fail_msg("The limits are %g bytes and %g processors", limits.memory, limits.processors);
    }
}

#define FILES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define UNIFIED "proc/self/mountinfo", "1 0 8:1 / / rw - ext4 /dev/sda rw\n9 1 0:9 / /cg rw shared:4 - cgroup2 none rw"

// clang-format off
static void the_tightest_of_nested_groups_counts(void **state) {
    (void)state;
    expect_limits(3700, 3, FILES(UNIFIED, "proc/self/cgroup", "0::/slurm/job_7/step_0",
        "cg/slurm/memory.max", "9000",
        "cg/slurm/job_7/memory.max", "4000",
        "cg/slurm/job_7/memory.stat", "anon 200\nfile 3000\nshmem 100\nanon_thp 50",
        "cg/slurm/job_7/cpu.max", "250000 100000",
        "cg/slurm/job_7/step_0/memory.max", "max",
        "cg/slurm/job_7/step_0/cpu.max", "max 100000",
        "cg/slurm/job_8/memory.max", "10"));
    expect_limits(500, 5, FILES(UNIFIED, "proc/self/cgroup", "0::/user.slice",
        "cg/user.slice/memory.high", "500",
        "cg/user.slice/cpuset.cpus.effective", "0-3,8"));
}

static void the_first_version_has_a_tree_for_each_controller(void **state) {
    (void)state;
    const char *mounts = "2 1 0:2 / /cg/cpuset rw - cgroup cgroup rw,cpuset\n"
                         "3 1 0:3 / /cg/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
                         "4 1 0:4 / /cg/memory rw - cgroup cgroup rw,memory";
    expect_limits(1900, 2, FILES(
        "proc/self/mountinfo", mounts,
        "proc/self/cgroup", "4:memory:/slurm/job_7\n3:cpu,cpuacct:/batch/one\n2:cpuset:/\n0::/",
        "cg/memory/memory.limit_in_bytes", "9223372036854771712",
        "cg/memory/slurm/job_7/memory.limit_in_bytes", "2000",
        "cg/memory/slurm/job_7/memory.stat", "rss 1\ntotal_rss 100\ntotal_rss_huge 0",
        "cg/memory/batch/memory.limit_in_bytes", "10",
        "cg/cpuset/cpuset.effective_cpus", "0-63",
        "cg/cpu,cpuacct/batch/cpu.cfs_quota_us", "200000",
        "cg/cpu,cpuacct/batch/cpu.cfs_period_us", "100000",
        "cg/cpu,cpuacct/batch/one/cpu.cfs_quota_us", "-1",
        "cg/cpu,cpuacct/batch/one/cpu.cfs_period_us", "100000"));
}

static void a_container_sees_its_own_group_at_the_mount_point(void **state) {
    (void)state;
    expect_limits(700, 1, FILES(UNIFIED, "proc/self/cgroup", "0::/", "cg/memory.max", "700", "cg/cpu.max", "50000 100000"));
    expect_limits(600, INFINITY, FILES(
        "proc/self/mountinfo", "4 1 0:4 /docker/ab /cg/memory ro - cgroup cgroup rw,memory",
        "proc/self/cgroup", "4:memory:/docker/ab/inner",
        "cg/memory/memory.limit_in_bytes", "800",
        "cg/memory/inner/memory.limit_in_bytes", "600"));
    expect_limits(INFINITY, INFINITY, FILES("proc/self/cgroup", "0::/"));
}
// clang-format on

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_of_nested_groups_counts),
        cmocka_unit_test(the_first_version_has_a_tree_for_each_controller),
        cmocka_unit_test(a_container_sees_its_own_group_at_the_mount_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
