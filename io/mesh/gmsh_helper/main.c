/* Gmsh changes the locale, the environment and OpenMP, and on a bad file may abort or hang. So it runs in this
 * process, which reads one file that libmotwave-io has vetted, replies, and leaves its memory to the system. */
#include <gmshc.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/mesh/gmsh_helper/model.h"
#include "io/mesh/helper/process.h"

/** Gmsh lists nodes and cells by entity and by type. Their tags restore the order of the file. */
typedef struct node {
    size_t tag;
    double at[3];
} node;

typedef struct face {
    size_t tag;
    int corners[4];
} face;

static int compare_tags(const void *first, const void *second) {
    const size_t a = *(const size_t *)first;
    const size_t b = *(const size_t *)second;
    return (a > b) - (a < b);
}

void check(int failed) {
    char *message = NULL;
    int ignored = 0;
    gmshLoggerGetLastError(&message, &ignored);
    if (message != NULL && message[0] != '\0') {
        refuse(message);
    }
    if (failed) {
        refuse("It is damaged, or claims more nodes or cells than it holds");
    }
    gmshFree(message);
}

void *extend(list *to, size_t count, size_t size) {
    to->items = to->count + count < INT_MAX / 4 ? realloc(to->items, (to->count + count + 1) * size) : NULL;
    if (to->items == NULL) {
        refuse("It does not fit in memory");
    }
    to->count += count;
    return (char *)to->items + (to->count - count) * size;
}

static list get_nodes(void) {
    size_t *tags = NULL;
    double *coordinates = NULL;
    double *parameters = NULL;
    size_t count = 0;
    size_t ignored = 0;
    int failed = 0;
    gmshModelMeshGetNodes(&tags, &count, &coordinates, &ignored, &parameters, &ignored, -1, ALL_ENTITIES, 0, 0,
                          &failed);
    check(failed);
    list all = {0};
    node *nodes = extend(&all, count, sizeof *nodes);
    for (size_t i = 0; i < count; i++) {
        nodes[i].tag = tags[i];
        memcpy(nodes[i].at, coordinates + 3 * i, sizeof nodes[i].at);
    }
    qsort(nodes, count, sizeof *nodes, compare_tags);
    gmshFree(tags);
    gmshFree(coordinates);
    gmshFree(parameters);
    return all;
}

static int index_of_node(const list *nodes, size_t tag) {
    const node *found = bsearch(&tag, nodes->items, nodes->count, sizeof *found, compare_tags);
    if (found == NULL) {
        refuse("A cell uses a node that is not there");
    }
    return (int)(found - (const node *)nodes->items);
}

static size_t *get_cell_tags(int entity, int type, size_t *count) {
    size_t *tags = NULL;
    size_t *node_tags = NULL;
    size_t ignored = 0;
    int failed = 0;
    gmshModelMeshGetElementsByType(type, &tags, count, &node_tags, &ignored, entity, 0, 1, &failed);
    check(failed);
    gmshFree(node_tags);
    return tags;
}

/** To Gmsh, a surface cell is its own only face. */
static void add_faces(list *faces, const list *nodes, int entity, int type, int corner_count) {
    const int corners_only = 1;
    size_t *node_tags = NULL;
    size_t tag_count = 0;
    int failed = 0;
    gmshModelMeshGetElementFaceNodes(type, corner_count, &node_tags, &tag_count, entity, corners_only, 0, 1, &failed);
    check(failed);
    size_t cell_count = 0;
    size_t *cell_tags = get_cell_tags(entity, type, &cell_count);
    const size_t count = tag_count / corner_count;
    face *added = extend(faces, count, sizeof *added);
    for (size_t i = 0; i < count; i++) {
        added[i].tag = cell_tags[i * cell_count / count];
        for (int j = 0; j < 4; j++) {
            added[i].corners[j] = j < corner_count ? index_of_node(nodes, node_tags[corner_count * i + j]) : -1;
        }
    }
    gmshFree(node_tags);
    gmshFree(cell_tags);
}

static void add_entity(list *faces, const list *nodes, int dimension, int entity) {
    int *types = NULL;
    size_t type_count = 0;
    int failed = 0;
    gmshModelMeshGetElementTypes(&types, &type_count, dimension, entity, &failed);
    check(failed);
    for (size_t i = 0; i < type_count; i++) {
        add_faces(faces, nodes, entity, types[i], 3);
        add_faces(faces, nodes, entity, types[i], 4);
    }
    gmshFree(types);
}

static list get_faces(const list *nodes, const selection *chosen, int dimension) {
    list faces = {0};
    for (size_t i = 0; i < chosen->tags[dimension].count; i++) {
        add_entity(&faces, nodes, dimension, ((const int *)chosen->tags[dimension].items)[i]);
    }
    if (faces.count > 0) {
        qsort(faces.items, faces.count, sizeof(face), compare_tags);
    }
    return faces;
}

/** Writes each item without its tag. */
static void send(FILE *out, const list *from, size_t size) {
    for (size_t i = 0; i < from->count; i++) {
        (void)fwrite((const char *)from->items + i * size + sizeof(size_t), size - sizeof(size_t), 1, out);
    }
}

static void load(const char *path, bool is_mesh) {
    const int read_configuration = 0;
    int failed = 0;
    gmshInitialize(0, NULL, read_configuration, &failed);
    gmshOptionSetNumber("General.Terminal", 0, &failed);
    /* Gmsh welds STL files. Leave it the exact copies, so that the real gaps are closed and reported by the repair. */
    if (is_mesh) {
        gmshOptionSetNumber("Geometry.Tolerance", 1e-14, &failed);
    }
    gmshMerge(path, &failed);
    check(failed);
}

static selection prepare_mesh(char **argv) {
    const char *task = argv[MW_ARGUMENT_TASK];
    char *groups = argv[MW_ARGUMENT_GROUPS];
    const mw_sizes wanted = {strtod(argv[MW_ARGUMENT_MESH_SIZE], NULL), strtod(argv[MW_ARGUMENT_LONGEST_PICK], NULL)};
    const bool is_script = strcmp(task, MW_TASK_RUN) == 0;
    if (is_script) {
        allow_meshing();
    }
    load(argv[MW_ARGUMENT_PATH], strcmp(task, MW_TASK_READ) == 0);
    const selection chosen = is_script && groups[0] == '\0' ? select_saved_surfaces() : select_groups(groups);
    if (is_script) {
        mesh_script(wanted, chosen.tags[3].count > 0 ? 3 : 2);
    } else if (strcmp(task, MW_TASK_MESH) == 0) {
        mesh_cad_model(wanted);
    }
    return chosen;
}

int main(int argc, char **argv) {
    FILE *out = start_helper(argc, argv);
    const selection chosen = prepare_mesh(argv);
    const list nodes = get_nodes();
    const list surface = get_faces(&nodes, &chosen, 2);
    const list volume = get_faces(&nodes, &chosen, 3);
    const mw_helper_reply reply = {"", 0, (int)nodes.count, (int)surface.count, (int)volume.count};
    (void)fwrite(&reply, sizeof reply, 1, out);
    send(out, &nodes, sizeof(node));
    send(out, &surface, sizeof(face));
    send(out, &volume, sizeof(face));
    _exit(fclose(out) != 0);
}
