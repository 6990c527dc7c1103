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

/** Refuses the file if the last call failed, or Gmsh has logged an error. */
void check(int failed);

/** Calls a function of Gmsh's, whose last argument is where it reports a failure, and checks that. */
#define GMSH(function, ...)             \
    do {                                \
        int failed = 0;                 \
        function(__VA_ARGS__, &failed); \
        check(failed);                  \
    } while (0)

/** The tags of the entities of that dimension, as ints. For gmshFree. */
list get_entities(int dimension);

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
 * also in the groups of the volumes that it bounds. With `by_own_name`, each entity is a group, as STL's solids are.
 */
void add_label_name(list *names, int dimension, int entity, bool by_own_name);

/** The sizes are in the file's unit. */
void mesh_cad_model(mw_sizes wanted);
void mesh_script(mw_sizes wanted, int dimension);

#endif
