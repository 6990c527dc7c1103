#include <gmshc.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>

#include "io/mesh/gmsh_helper/model.h"
#include "io/mesh/helper/process.h"

static const double edges_per_circle = 20;
static const double finest_pick = 0.2; /* of the longest, so that a small fillet does not flood the mesh */

static bool has_cells(int surface) {
    int *types = NULL;
    size_t count = 0;
    GMSH(gmshModelMeshGetElementTypes, &types, &count, 2, surface);
    gmshFree(types);
    return count > 0;
}

list get_entities(int dimension) {
    int *pairs = NULL;
    size_t count = 0;
    GMSH(gmshModelGetEntities, &pairs, &count, dimension);
    for (size_t i = 0; i < count / 2; i++) {
        pairs[i] = pairs[2 * i + 1];
    }
    return (list){pairs, count / 2};
}

static list get_surfaces(void) {
    const list surfaces = get_entities(2);
    if (surfaces.count == 0) {
        refuse("It has no surfaces, or is damaged");
    }
    return surfaces;
}

double model_diagonal(void) {
    gmshFree(get_surfaces().items);
    double low[3];
    double high[3];
    GMSH(gmshModelGetBoundingBox, -1, ALL_ENTITIES, low, low + 1, low + 2, high, high + 1, high + 2);
    return hypot(hypot(high[0] - low[0], high[1] - low[1]), high[2] - low[2]);
}

static double limit_size(mw_sizes wanted) {
    const double diagonal = model_diagonal();
    const double size = mw_pick_size(wanted, diagonal);
    if (diagonal > MW_MOST_EDGES_PER_DIAGONAL * size) {
        refuse_options(MW_TOO_FINE, MW_TOO_FINE_VALUES(wanted, diagonal));
    }
    GMSH(gmshOptionSetNumber, "Mesh.MeshSizeMax", size);
    return size;
}

/** Gmsh asks for the size at each point that it tries. On a faulty model it may go over the
 * same ground for ever, so only the first visit of a curve or a surface to a cube of the mesh size is progress. */
static void on_trial_point(int dimension, int tag, const double at[3], void *size) {
    enum { HASH_BITS = 27 };
    static unsigned char visited[(1 << HASH_BITS) / CHAR_BIT];
    const double side = *(const double *)size;
    const long long place[] = {dimension, tag, llround(at[0] / side), llround(at[1] / side), llround(at[2] / side)};
    uint64_t hash = 0;
    for (size_t i = 0; i < sizeof place / sizeof *place; i++) {
        hash = (hash + (uint64_t)place[i]) * 0x9E3779B97F4A7C15U;
    }
    hash >>= 64 - HASH_BITS;
    if ((visited[hash / CHAR_BIT] >> hash % CHAR_BIT & 1) == 0) {
        visited[hash / CHAR_BIT] |= 1 << hash % CHAR_BIT;
        note_progress();
    }
}

/** Gmsh may leave a surface bare with no more than a warning. */
static void generate(int dimension) {
    GMSH(gmshModelMeshGenerate, dimension);
    const list surfaces = get_surfaces();
    for (size_t i = 0; i < surfaces.count; i++) {
        if (!has_cells(((int *)surfaces.items)[i])) {
            refuse("Gmsh cannot mesh one of its surfaces");
        }
    }
    gmshFree(surfaces.items);
}

static void mesh_faces(mw_sizes wanted) {
    allow_meshing();
    watch_progress();
    static double size;
    size = limit_size(wanted);
    watch_trial_points(on_trial_point, &size);
    GMSH(gmshOptionSetNumber, "Mesh.MeshSizeFromPoints", 0);
    if (wanted.given == 0) {
        GMSH(gmshOptionSetNumber, "Mesh.MeshSizeFromCurvature", edges_per_circle);
        GMSH(gmshOptionSetNumber, "Mesh.MeshSizeMin", finest_pick * size);
    }
    generate(2);
}

/* OpenCASCADE may fail, crash or hang on a model that Gmsh can mesh as it is. So each way to join it is an attempt. */
list mesh_cad_model(const char *path, mw_sizes wanted) {
    allow_meshing();
    (void)limit_size(wanted);
    const bool has_parts = may_need_joining();
    for (joining steps = JOIN_FULLY; has_parts && steps < JOININGS; steps++) {
        if (begin_attempt()) {
            const list skin = join_model(path, steps);
            mesh_faces(wanted);
            if (steps != JOIN_FULLY) {
                report_doubt();
            }
            commit_attempt();
            return skin;
        }
    }
    mesh_faces(wanted);
    if (has_parts) {
        report_doubt();
    }
    return get_entities(2);
}

void mesh_script(mw_sizes wanted, int dimension) {
    if (wanted.given > 0) {
        (void)limit_size(wanted);
        GMSH(gmshOptionSetNumber, "Mesh.MeshSizeMin", wanted.given);
    }
    if (wanted.given > 0 || dimension == 3 || !has_cells(ALL_ENTITIES)) {
        generate(dimension);
    }
}
