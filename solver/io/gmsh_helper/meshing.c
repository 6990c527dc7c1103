#include <gmshc.h>
#include <math.h>

#include "io/gmsh_helper/model.h"
#include "io/helper/process.h"

static const double edges_per_diagonal = 15, most_edges_per_diagonal = 1000, edges_per_circle = 20;
static const double finest_pick = 0.2; /* of the longest, so that a small fillet does not flood the mesh */
static const double sharp_angle = 40 * M_PI / 180;

static void set_option(const char *name, double value) {
    int failed = 0;
    gmshOptionSetNumber(name, value, &failed);
    check(failed);
}

static bool has_cells(int surface) {
    int *types = NULL;
    size_t count = 0;
    int failed = 0;
    gmshModelMeshGetElementTypes(&types, &count, 2, surface, &failed);
    check(failed);
    gmshFree(types);
    return count > 0;
}

static list get_surfaces(void) {
    int *pairs = NULL;
    size_t count = 0;
    int failed = 0;
    gmshModelGetEntities(&pairs, &count, 2, &failed);
    check(failed);
    if (count == 0) {
        refuse("It has no surfaces, or is damaged");
    }
    return (list){pairs, count / 2};
}

static double model_diagonal(void) {
    gmshFree(get_surfaces().items);
    double low[3];
    double high[3];
    int failed = 0;
    gmshModelGetBoundingBox(-1, ALL_ENTITIES, low, low + 1, low + 2, high, high + 1, high + 2, &failed);
    check(failed);
    return hypot(hypot(high[0] - low[0], high[1] - low[1]), high[2] - low[2]);
}

static double limit_size(sizes wanted) {
    const double diagonal = model_diagonal();
    const double pick = fmin(diagonal / edges_per_diagonal, wanted.longest_pick > 0 ? wanted.longest_pick : INFINITY);
    const double size = wanted.given > 0 ? wanted.given : pick;
    if (diagonal > most_edges_per_diagonal * size) {
        refuse_options("would be %.0f edges across, and the limit is %.0f. Give a larger %s, and check the units",
                       diagonal / size, most_edges_per_diagonal, wanted.given > 0 ? "--mesh-size" : "--width");
    }
    set_option("Mesh.MeshSizeMax", size);
    return size;
}

/** Gmsh may leave a surface bare with no more than a warning. */
static void generate(int dimension) {
    int failed = 0;
    gmshModelMeshGenerate(dimension, &failed);
    check(failed);
    const list surfaces = get_surfaces();
    for (size_t i = 0; i < surfaces.count; i++) {
        if (!has_cells(((int *)surfaces.items)[2 * i + 1])) {
            refuse("Gmsh cannot mesh one of its surfaces");
        }
    }
    gmshFree(surfaces.items);
}

void mesh_cad_model(sizes wanted) {
    allow_meshing();
    const double size = limit_size(wanted);
    set_option("Mesh.MeshSizeFromPoints", 0);
    if (wanted.given == 0) {
        set_option("Mesh.MeshSizeFromCurvature", edges_per_circle);
        set_option("Mesh.MeshSizeMin", finest_pick * size);
    }
    generate(2);
}

void mesh_script(sizes wanted, int dimension) {
    if (wanted.given > 0) {
        (void)limit_size(wanted);
        set_option("Mesh.MeshSizeMin", wanted.given);
    }
    if (wanted.given > 0 || dimension == 3 || !has_cells(ALL_ENTITIES)) {
        generate(dimension);
    }
}

void remesh(sizes wanted) {
    allow_meshing();
    (void)limit_size(wanted);
    set_option("Mesh.MeshSizeFromPoints", 0);
    const int with_boundary = 1;
    const int in_patches_that_flatten = 1;
    const int export_discrete = 1;
    int failed = 0;
    gmshModelMeshClassifySurfaces(sharp_angle, with_boundary, in_patches_that_flatten, sharp_angle, export_discrete,
                                  &failed);
    check(failed);
    gmshModelMeshCreateGeometry(NULL, 0, &failed);
    check(failed);
    generate(2);
}
