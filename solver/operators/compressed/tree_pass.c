/* The top of the tree is done level by level. Below that, each thread takes whole branches. */
#include "operators/compressed/tree_pass.h"

#include <cblas.h>
#include <string.h>

enum { BRANCHES_PER_THREAD = 8, SHARES_PER_THREAD = 2 };

typedef struct walk {
    const mw_tree_pass *pass;
    bool upwards, whole_branches;
    int first_cluster, shares;
} walk;

double *mw_values_at_points(mw_arena *arena, const mw_far *far, mw_operator kind, int width) {
    return MW_NEW(arena, double,
                  (size_t)far->first_point[far->tree.count] * (kind == MW_SCALAR_POTENTIAL ? 1 : 3) * width);
}

static bool is_carried(const walk *job, int kind) {
    return job->upwards ? job->pass->panels[kind].inputs != NULL : job->pass->panels[kind].sums != NULL;
}

static double *values_of(const mw_tree_pass *pass, int kind, int cluster) {
    return mw_values_of(pass->far, pass->panels[kind].at_points, kind, pass->width, cluster);
}

/* From a cluster's children to itself, or back. */
static void weigh(const walk *job, int kind, int cluster) {
    const mw_tree_pass *pass = job->pass;
    const mw_skeleton *skeleton = &pass->far->skeletons[cluster];
    double *own = values_of(pass, kind, cluster),
           *below = values_of(pass, kind, pass->far->tree.clusters[cluster].children);
    const int length = mw_component_count(pass->panels[kind].space) * pass->width;
    const int rows = job->upwards ? skeleton->count : skeleton->candidate_count;
    cblas_dgemm(CblasRowMajor, job->upwards ? CblasNoTrans : CblasTrans, CblasNoTrans, rows, length,
                skeleton->count + skeleton->candidate_count - rows, 1, skeleton->weights, skeleton->candidate_count,
                job->upwards ? below : own, length, 0, job->upwards ? own : below, length);
}

static void visit(const walk *job, int cluster, int thread) {
    if (job->pass->visit != NULL && mw_has_far_pairs(&job->pass->far->tree, cluster)) {
        job->pass->visit(job->pass->context, cluster, thread);
    }
}

static void pass_cluster(const walk *job, int cluster, int thread) {
    const mw_tree_pass *pass = job->pass;
    const mw_cluster *clusters = pass->far->tree.clusters, *own = &clusters[cluster];
    for (int half = 0; half < 2 && job->upwards && job->whole_branches && own->children != 0; half++) {
        pass_cluster(job, own->children + half, thread);
    }
    for (int kind = 0; kind < MW_OPERATOR_KINDS && !job->upwards && own->radiates; kind++) {
        if (is_carried(job, kind) && !clusters[own->parent].radiates) {
            memset(values_of(pass, kind, cluster), 0,
                   (values_of(pass, kind, cluster + 1) - values_of(pass, kind, cluster)) * sizeof(double));
        }
    }
    if (!job->upwards) {
        visit(job, cluster, thread);
    }
    for (int kind = 0; kind < MW_OPERATOR_KINDS && own->radiates && own->children != 0; kind++) {
        if (is_carried(job, kind)) {
            weigh(job, kind, cluster);
        }
    }
    if (job->upwards) {
        visit(job, cluster, thread);
    }
    for (int half = 0; half < 2 && !job->upwards && job->whole_branches && own->children != 0; half++) {
        pass_cluster(job, own->children + half, thread);
    }
}

static void pass_task(void *context, int task, int thread) {
    const walk *job = context;
    pass_cluster(job, job->first_cluster + task, thread);
}

static void pass_levels(walk *job, mw_team *team) {
    const mw_far *far = job->pass->far;
    const int *start = far->tree.level_start;
    int last = 0;
    while (last + 1 < far->tree.level_count &&
           start[last + 1] - start[last] < BRANCHES_PER_THREAD * job->shares / SHARES_PER_THREAD) {
        last++;
    }
    for (int i = 0; i <= last; i++) {
        const int level = job->upwards ? last - i : i;
        job->first_cluster = start[level];
        job->whole_branches = level == last;
        if (level == last || far->first_point[start[level + 1]] > far->first_point[start[level]]) {
            mw_team_for(team, start[level + 1] - start[level], pass_task, job);
        }
    }
}

/* Between the functions and the points of the leaves. */
static void pass_share(void *context, int task, int thread) {
    (void)thread;
    const walk *job = context;
    const mw_carried_panel *panel = &job->pass->panels[task / job->shares];
    if (!is_carried(job, task / job->shares)) {
        return;
    }
    const mw_far *far = job->pass->far;
    const mw_sparse *matrix = job->upwards ? &far->sending[panel->space] : &far->testing[panel->space];
    const int first = mw_share_start(matrix->row_count, job->shares, task % job->shares), width = job->pass->width;
    const mw_sparse rows =
        mw_sparse_rows(matrix, first, mw_share_start(matrix->row_count, job->shares, task % job->shares + 1));
    if (job->upwards) {
        mw_sparse_multiply(&rows, width, panel->inputs, panel->at_points + (size_t)first * width);
    } else {
        mw_sparse_add_product(&rows, 1, width, panel->at_points, panel->sums + (size_t)first * width);
    }
}

void mw_pass_upwards(const mw_tree_pass *pass, mw_team *team) {
    walk job = {pass, .upwards = true, .shares = SHARES_PER_THREAD * (team != NULL ? mw_team_size(team) : 1)};
    mw_team_for(team, MW_OPERATOR_KINDS * job.shares, pass_share, &job);
    pass_levels(&job, team);
}

void mw_pass_downwards(const mw_tree_pass *pass, mw_team *team) {
    walk job = {pass, .upwards = false, .shares = SHARES_PER_THREAD * (team != NULL ? mw_team_size(team) : 1)};
    pass_levels(&job, team);
    mw_team_for(team, MW_OPERATOR_KINDS * job.shares, pass_share, &job);
}
