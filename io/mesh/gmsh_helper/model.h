/* Gmsh's model: which parts of it are wanted, and how it gets a mesh. Any failure is a refusal. */
#ifndef MW_IO_MESH_GMSH_HELPER_MODEL_H
#define MW_IO_MESH_GMSH_HELPER_MODEL_H

#include <stdbool.h>
#include <stddef.h>

#include "io/mesh/helper/sizing.h"

enum { ALL_ENTITIES = -1 };

typedef struct list {
    void *items;
    size_t count;
} list;

/** Returns the first of the new items. */
void *extend(list *to, size_t count, size_t size);

/** For a list of ints. */
static inline int tag_at(const list *tags, size_t index) {
    return ((const int *)tags->items)[index];
}

static inline void add_tag(list *tags, int tag) {
    *(int *)extend(tags, 1, sizeof tag) = tag;
}

/** Refuses the file if the last call failed, or Gmsh has logged an error. */
void check(int failed);

/** Calls a function of Gmsh's, whose last argument is where it reports a failure, and checks that. */
#define GMSH(function, ...)             \
    do {                                \
        int failed = 0;                 \
        function(__VA_ARGS__, &failed); \
        check(failed);                  \
    } while (0)

/** Starts Gmsh, with no configuration and no output. */
void start_gmsh(void);

/** Gmsh will call `on_point` at each point where it asks for the size of the mesh. */
typedef void point_watcher(int dimension, int tag, const double at[3], void *context);
void watch_trial_points(point_watcher *on_point, void *context);

/** Replaces the model by the file's, and forgets the repairs. */
void load(const char *path);

/** Adds a sentence to the repairs in the reply. */
__attribute__((format(printf, 1, 2))) void report_repair(const char *format, ...);

/** Notes in the reply that the parts of the model could not all be joined. */
void report_doubt(void);

/** x, y and z of the node with that tag, among the `nodes` of the reply. */
const double *place_of_node(const list *nodes, size_t tag);

/** Adds nine doubles to `edges` for each curved edge of the `face_count` faces with that many `corners`. */
void add_curved_edges(list *edges, const list *nodes, int entity, int type, int corners, size_t face_count);

double model_diagonal(void);

/** The tags of the entities of that dimension, as ints. For gmshFree. */
list get_entities(int dimension);

/** Of the entities of that dimension, or 0 if there is none. */
int highest_tag(int dimension);

/** Entities' tags, as ints, by dimension. */
typedef struct selection {
    list tags[4];
} selection;

/** The surfaces and volumes of `groups`, which it cuts up at the commas. ALL_ENTITIES if that is empty. */
selection select_groups(char *groups);

/** What Gmsh would save of a script's surfaces: those in physical groups if there are any, and otherwise all. */
selection select_saved_surfaces(void);

/** Once the model has its mesh: puts the entities in the place of ALL_ENTITIES, and adds the physical curves. */
void complete_selection(selection *chosen);

/**
 * Adds the groups of an entity to `names`, which holds chars, as one string with commas and a final zero. A surface is
 * also in the groups of the volumes that it bounds.
 */
void add_label_name(list *names, int dimension, int entity);

/** The faces within a solid, or the curves within a face. */
list get_embedded(int dimension, int tag);

/** How many solids a face bounds. */
size_t count_solids_at(int face);

/** A part is a set of faces that are linked by their curves. A curve is open if an odd number of faces end at it. */
typedef struct parts {
    int count, closed_count, open_curve_count;
    int *of_face;     /**< In the order of the faces that were given. */
    int *open_curves; /**< For each part. */
} parts;

parts find_parts(const list *faces);

/** Leaves the counts. */
void free_parts(parts *found);

/** In the order in which they are tried. */
typedef enum joining { JOIN_FULLY, JOIN_BY_CUTTING, JOIN_BY_SEWING, JOININGS } joining;

/** Whether the model has more than one solid or loose face. */
bool may_need_joining(void);

/** Joins the parts of the model that was loaded from `path`, and returns the faces that are not inside it. */
list join_model(const char *path, joining steps);

/** The sizes are in the file's unit. The first of these joins the model too, and returns the faces to use. */
list mesh_cad_model(const char *path, mw_sizes wanted);
void mesh_script(mw_sizes wanted, int dimension);

#endif
