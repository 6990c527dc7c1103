/* Every call whose arguments or meaning differ between Gmsh 4.8 and later versions. */
#include <gmshc.h>

#include "io/mesh/gmsh_helper/model.h"

#define IS_GMSH_4_8 (GMSH_API_VERSION_MAJOR == 4 && GMSH_API_VERSION_MINOR < 9)

void start_gmsh(void) {
    const int read_configuration = 0;
    int ignored = 0;
#if IS_GMSH_4_8
    gmshInitialize(0, NULL, read_configuration, &ignored);
#else
    const int run = 0;
    gmshInitialize(0, NULL, read_configuration, run, &ignored);
#endif
    gmshOptionSetNumber("General.Terminal", 0, &ignored);
}

static point_watcher *watcher;

#if IS_GMSH_4_8
/** The result is an upper bound on the size. */
static double keep_size(int dimension, int tag, double x, double y, double z, void *context) {
    watcher(dimension, tag, (double[]){x, y, z}, context);
    return 1e22;
}
#else
/** The result replaces the size. */
static double keep_size(int dimension, int tag, double x, double y, double z, double size, void *context) {
    watcher(dimension, tag, (double[]){x, y, z}, context);
    return size;
}
#endif

void watch_trial_points(point_watcher *on_point, void *context) {
    watcher = on_point;
    GMSH(gmshModelMeshSetSizeCallback, keep_size, context);
}
