/* Gmsh changes the locale, the environment and OpenMP, and on a bad file may abort or hang. So it runs in this
 * process, which reads one file that libmotwave-io has vetted, replies, and leaves its memory to the system. */
#include <gmshc.h>
#include <limits.h>
#include <stdarg.h>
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
    mw_face cell;
} face;

/** What is gathered for the reply. Each entity has a label of its own. */
typedef struct contents {
    list nodes, names, curved_edges;
    list faces[4]; /**< By the dimension of their cells. */
    int label_count;
} contents;

static mw_helper_reply reply;

void report_repair(const char *format, ...) {
    size_t used = strlen(reply.repairs);
    used += snprintf(reply.repairs + used, sizeof reply.repairs - used, "%s", used > 0 ? " " : "");
    va_list values;
    va_start(values, format);
    (void)vsnprintf(reply.repairs + used, sizeof reply.repairs - used, format, values);
    va_end(values);
}

void report_doubt(void) {
    reply.is_unjoined = 1;
}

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
    GMSH(gmshModelMeshGetNodes, &tags, &count, &coordinates, &ignored, &parameters, &ignored, -1, ALL_ENTITIES, 0, 0);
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

const double *place_of_node(const list *nodes, size_t tag) {
    return ((const node *)nodes->items)[index_of_node(nodes, tag)].at;
}

static size_t *get_cell_tags(int entity, int type, size_t *count) {
    size_t *tags = NULL;
    size_t *node_tags = NULL;
    size_t ignored = 0;
    GMSH(gmshModelMeshGetElementsByType, type, &tags, count, &node_tags, &ignored, entity, 0, 1);
    gmshFree(node_tags);
    return tags;
}

/** Gmsh 4.8 crashes when asked for the faces of curved prisms or pyramids. Gives NULL for all other cells. */
static size_t *get_mixed_faces(int entity, int type, int corner_count, size_t *count) {
    static const char *const corners[2][2] = {{"014304124234", "0321"}, {"021345", "014303521254"}};
    char *name = NULL;
    double *places = NULL;
    size_t *cells = NULL, *nodes = NULL, cell_count = 0, ignored = 0;
    int dimension = 0, order = 0, node_count = 0, cell_corners = 0;
    GMSH(gmshModelMeshGetElementProperties, type, &name, &dimension, &order, &node_count, &places, &ignored,
         &cell_corners);
    gmshFree(name);
    gmshFree(places);
    if (dimension < 3 || order < 2 || (cell_corners != 5 && cell_corners != 6)) {
        return NULL;
    }
    GMSH(gmshModelMeshGetElementsByType, type, &cells, &cell_count, &nodes, &ignored, entity, 0, 1);
    const char *picks = corners[cell_corners == 6][corner_count == 4];
    const size_t per_cell = strlen(picks);
    *count = cell_count * per_cell;
    size_t *tags = extend(&(list){0}, *count, sizeof *tags);
    for (size_t i = 0; i < *count; i++) {
        tags[i] = nodes[i / per_cell * node_count + (picks[i % per_cell] - '0')];
    }
    gmshFree(cells);
    gmshFree(nodes);
    return tags;
}

/** To Gmsh, a surface cell is its own only face, and a line its own only edge. */
static void add_faces(contents *all, int dimension, int entity, int type, int corner_count) {
    const int corners_only = 1;
    size_t tag_count = 0;
    size_t *node_tags = get_mixed_faces(entity, type, corner_count, &tag_count);
    const bool is_mixed = node_tags != NULL;
    if (dimension == 1) {
        GMSH(gmshModelMeshGetElementEdgeNodes, type, &node_tags, &tag_count, entity, corners_only, 0, 1);
    } else if (!is_mixed) {
        GMSH(gmshModelMeshGetElementFaceNodes, type, corner_count, &node_tags, &tag_count, entity, corners_only, 0, 1);
    }
    size_t cell_count = 0;
    size_t *cell_tags = get_cell_tags(entity, type, &cell_count);
    const size_t count = tag_count / corner_count;
    face *added = extend(&all->faces[dimension], count, sizeof *added);
    for (size_t i = 0; i < count; i++) {
        added[i].tag = cell_tags[i * cell_count / count];
        added[i].cell.label = all->label_count;
        added[i].cell.volume = (int)added[i].tag;
        for (int j = 0; j < 4; j++) {
            added[i].cell.corners[j] =
                j < corner_count ? index_of_node(&all->nodes, node_tags[corner_count * i + j]) : -1;
        }
    }
    gmshFree(node_tags);
    gmshFree(cell_tags);
    if (dimension > 1 && !is_mixed) {
        add_curved_edges(&all->curved_edges, &all->nodes, entity, type, corner_count, count);
    }
}

/** Gmsh adds cells along the cuts between partitions, which are no part of the body. */
static bool is_cut_between_partitions(int dimension, int entity) {
    int parent_dimension = -1, parent = -1;
    GMSH(gmshModelGetParent, dimension, entity, &parent_dimension, &parent);
    return parent_dimension > dimension;
}

static void add_entity(contents *all, int dimension, int entity) {
    int *types = NULL;
    size_t type_count = 0;
    GMSH(gmshModelMeshGetElementTypes, &types, &type_count, dimension, entity);
    add_label_name(&all->names, dimension, entity);
    for (size_t i = 0; i < type_count; i++) {
        add_faces(all, dimension, entity, types[i], dimension == 1 ? 2 : 3);
        if (dimension > 1) {
            add_faces(all, dimension, entity, types[i], 4);
        }
    }
    all->label_count++;
    gmshFree(types);
}

static void add_entities(contents *all, const selection *chosen, int dimension) {
    const list *tags = &chosen->tags[dimension];
    for (size_t i = 0; i < tags->count; i++) {
        if (!is_cut_between_partitions(dimension, tag_at(tags, i))) {
            add_entity(all, dimension, tag_at(tags, i));
        }
    }
    if (all->faces[dimension].count > 0) {
        qsort(all->faces[dimension].items, all->faces[dimension].count, sizeof(face), compare_tags);
    }
}

/** Writes the `size` bytes that follow the tag of each item. */
static void send(FILE *out, const list *from, size_t item_size, size_t size) {
    for (size_t i = 0; i < from->count; i++) {
        (void)fwrite((const char *)from->items + i * item_size + sizeof(size_t), size, 1, out);
    }
}

void load(const char *path) {
    static bool has_model;
    int failed = 0;
    if (has_model) {
        gmshClear(&failed);
    }
    has_model = true;
    reply.repairs[0] = '\0';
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
    start_gmsh();
    load(argv[MW_ARGUMENT_PATH]);
    selection chosen = is_script && groups[0] == '\0' ? select_saved_surfaces() : select_groups(groups);
    if (is_script) {
        mesh_script(wanted, chosen.tags[3].count > 0 ? 3 : 2);
    } else if (strcmp(task, MW_TASK_MESH) == 0) {
        chosen.tags[2] = mesh_cad_model(argv[MW_ARGUMENT_PATH], wanted);
    }
    complete_selection(&chosen);
    return chosen;
}

int main(int argc, char **argv) {
    FILE *out = start_helper(argc, argv);
    const selection chosen = prepare_mesh(argv);
    contents all = {.nodes = get_nodes()};
    for (int dimension = 1; dimension <= 3; dimension++) {
        add_entities(&all, &chosen, dimension);
    }
    reply.point_count = (int)all.nodes.count;
    reply.surface_face_count = (int)all.faces[2].count;
    reply.volume_face_count = (int)all.faces[3].count;
    reply.segment_count = (int)all.faces[1].count;
    reply.name_bytes = (int)all.names.count;
    reply.curved_edge_count = (int)all.curved_edges.count;
    (void)fwrite(&reply, sizeof reply, 1, out);
    send(out, &all.nodes, sizeof(node), 3 * sizeof(double));
    send(out, &all.faces[2], sizeof(face), sizeof(mw_face));
    send(out, &all.faces[3], sizeof(face), sizeof(mw_face));
    send(out, &all.faces[1], sizeof(face), sizeof(mw_face));
    (void)fwrite(all.names.count > 0 ? all.names.items : "", 1, all.names.count, out);
    if (all.curved_edges.count > 0) {
        (void)fwrite(all.curved_edges.items, 9 * sizeof(double), all.curved_edges.count, out);
    }
    _exit(fclose(out) != 0);
}
