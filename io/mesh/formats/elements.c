#include "io/mesh/formats/elements.h"

#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats/text.h"

enum { MOST_ITEMS = 200 * 1000 * 1000 };

typedef struct mw_element {
    mw_number number;
    const char *place;
    const mw_element_kind *kind;
    size_t first_node;
    int node_count;
    int groups; /**< An index of a combination. */
} mw_element;

/** A set of groups: those of an earlier combination, and one more. Combination 0 is empty. */
typedef struct combination {
    int earlier;
    const mw_members *group;
    int extended; /**< The latest combination that was made from this one, or 0. */
    int label;    /**< From 1, or 0 until an element needs it. */
} combination;

/** The corners of each face. */
static const char *const faces_of[] = {[MW_NO_SHAPE] = "",
                                       [MW_LINE] = "",
                                       [MW_TRIANGLE] = "012",
                                       [MW_QUADRILATERAL] = "0123",
                                       [MW_TETRAHEDRON] = "021 013 032 312",
                                       [MW_PYRAMID] = "014 304 124 234 0321",
                                       [MW_WEDGE] = "021 345 0143 0352 1254",
                                       [MW_HEXAHEDRON] = "0321 0154 0473 1265 2376 4567"};

int mw_corner_count(mw_shape shape) {
    static const int counts[] = {[MW_LINE] = 2,    [MW_TRIANGLE] = 3, [MW_QUADRILATERAL] = 4, [MW_TETRAHEDRON] = 4,
                                 [MW_PYRAMID] = 5, [MW_WEDGE] = 6,    [MW_HEXAHEDRON] = 8};
    return counts[shape];
}

static const char *next_word(const char *word) {
    while (*word != '\0' && *word++ != ' ') {
    }
    return word;
}

int mw_node_count(const mw_element_kind *kind) {
    int count = 0;
    for (const char *word = kind->nodes; *word != '\0'; word = next_word(word)) {
        count++;
    }
    return count;
}

static mw_status require_room(const mw_elements *mesh, size_t count, mw_error *error) {
    return count < MOST_ITEMS ? MW_OK
                              : MW_FAIL(error, MW_TOO_LARGE, "%s has over %d nodes or elements. Use a coarser mesh.",
                                        mesh->parser->file->path, MOST_ITEMS);
}

mw_status mw_add_node(mw_elements *mesh, mw_node node, mw_error *error) {
    MW_TRY(require_room(mesh, mesh->node_count, error));
    if (!MW_GROW(mesh->parser->file->arena, mesh->nodes, mesh->node_count + 1, mesh->node_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    mesh->nodes[mesh->node_count++] = node;
    return MW_OK;
}

mw_status mw_add_element(mw_elements *mesh, mw_number number, const char *place, const mw_element_kind *kind, int count,
                         const int *nodes, mw_error *error) {
    MW_TRY(require_room(mesh, mesh->element_count, error));
    mw_arena *scratch = mesh->parser->file->arena;
    if (!MW_GROW(scratch, mesh->elements, mesh->element_count + 1, mesh->element_room) ||
        !MW_GROW(scratch, mesh->node_numbers, mesh->node_number_count + count, mesh->node_number_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    mesh->elements[mesh->element_count++] = (mw_element){number, place, kind, mesh->node_number_count, count, 0};
    for (int i = 0; i < count; i++) {
        mesh->node_numbers[mesh->node_number_count++] = nodes[i];
    }
    return MW_OK;
}

mw_status mw_add_members(mw_elements *mesh, mw_members members, mw_error *error) {
    if (members.name == NULL || members.alias == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    mw_members *latest = mesh->member_count > mesh->closed_members ? &mesh->members[mesh->member_count - 1] : NULL;
    if (latest != NULL && latest->name == members.name && latest->step == 1 && members.step == 1 &&
        latest->last + 1 == members.first) {
        latest->last = members.last;
        return MW_OK;
    }
    if (!MW_GROW(mesh->parser->file->arena, mesh->members, mesh->member_count + 1, mesh->member_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    mesh->members[mesh->member_count++] = members;
    return MW_OK;
}

mw_status mw_add_to_numbered_group(mw_elements *mesh, int number, mw_error *error) {
    if (number <= 0) {
        return MW_OK;
    }
    const mw_element *element = &mesh->elements[mesh->element_count - 1];
    char text[32];
    (void)snprintf(text, sizeof text, "%s%d", element->kind->shape >= MW_TETRAHEDRON ? "volume " : "", number);
    const char *latest = mesh->member_count > 0 ? mesh->members[mesh->member_count - 1].name : "";
    const char *name = strcmp(latest, text) == 0 ? latest : mw_copy_name(mesh->parser, text, strlen(text));
    return mw_add_members(mesh, (mw_members){name, "", element->number, element->number, 1}, error);
}

/** Nodes and elements both start so. */
typedef struct numbered {
    mw_number number;
    const char *place;
} numbered;

static int compare_numbers(const void *first, const void *second) {
    const mw_number a = *(const mw_number *)first, b = *(const mw_number *)second;
    return (a > b) - (a < b);
}

static mw_status sort_by_number(const mw_elements *mesh, void *items, size_t count, size_t size, const char *noun,
                                mw_error *error) {
    if (count > 1) {
        qsort(items, count, size, compare_numbers);
    }
    for (size_t i = 1; i < count; i++) {
        numbered a, b;
        memcpy(&a, (const char *)items + (i - 1) * size, sizeof a);
        memcpy(&b, (const char *)items + i * size, sizeof b);
        if (a.number == b.number) {
            const mw_mesh_file *file = mesh->parser->file;
            return MW_DAMAGED(file, a.place > b.place ? a.place : b.place, error,
                              "repeats the number %d of the %s on line %zu", (int)a.number, noun,
                              mw_line_number(file, a.place > b.place ? b.place : a.place));
        }
    }
    return MW_OK;
}

mw_status mw_sort_nodes(mw_elements *mesh, mw_error *error) {
    return sort_by_number(mesh, mesh->nodes, mesh->node_count, sizeof *mesh->nodes, "node", error);
}

const mw_node *mw_find_node(const mw_elements *mesh, mw_number number) {
    if (mesh->node_count == 0) {
        return NULL;
    }
    const uint64_t guess = number - mesh->nodes[0].number; /* Right where the numbers have no gaps. */
    return guess < mesh->node_count && mesh->nodes[guess].number == number
               ? &mesh->nodes[guess]
               : bsearch(&number, mesh->nodes, mesh->node_count, sizeof *mesh->nodes, compare_numbers);
}

static int compare_groups(const void *first, const void *second) {
    const mw_members *a = first, *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : strcmp(a->alias, b->alias);
}

static size_t first_element_from(const mw_elements *mesh, mw_number number) {
    size_t low = 0;
    for (size_t high = mesh->element_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (mesh->elements[middle].number < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

typedef struct combinations {
    combination *items;
    size_t count, room;
} combinations;

/** Groups are joined one after another, so the combination that is wanted is the latest, or new. */
static bool join_group(mw_arena *scratch, combinations *all, const mw_members *group, int *groups) {
    const combination from = all->items[*groups];
    if (from.group != group && all->items[from.extended].group != group) {
        if (all->count >= MOST_ITEMS || !MW_GROW(scratch, all->items, all->count + 1, all->room)) {
            return false;
        }
        all->items[all->count] = (combination){.earlier = *groups, .group = group};
        all->items[*groups].extended = (int)all->count++;
    }
    *groups = from.group == group ? *groups : all->items[*groups].extended;
    return true;
}

static mw_status combine_groups(mw_elements *mesh, combinations *all, mw_error *error) {
    mw_mesh_file *file = mesh->parser->file;
    all->count = 1;
    if (!MW_GROW(file->arena, all->items, 1, all->room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    if (mesh->member_count > 1) {
        qsort(mesh->members, mesh->member_count, sizeof *mesh->members, compare_groups);
    }
    const mw_members *group = mesh->members;
    for (size_t m = 0; m < mesh->member_count; m++) {
        const mw_members *members = &mesh->members[m];
        group = compare_groups(group, members) == 0 ? group : members;
        for (size_t i = first_element_from(mesh, members->first);
             group->name[0] != '\0' && i < mesh->element_count && mesh->elements[i].number <= members->last; i++) {
            if ((mesh->elements[i].number - members->first) % members->step == 0 &&
                !join_group(file->arena, all, group, &mesh->elements[i].groups)) {
                return MW_OUT_OF_MEMORY(error);
            }
        }
    }
    return MW_OK;
}

/** The names or the aliases of a combination, between commas. NULL without memory. */
static char *list_groups(mw_arena *scratch, const combination *all, int groups, bool aliases) {
    size_t size = 1;
    for (int i = groups; i != 0; i = all[i].earlier) {
        size += strlen(aliases ? all[i].group->alias : all[i].group->name) + 1;
    }
    char *list = MW_NEW(scratch, char, size), *end = list;
    for (int i = groups; list != NULL && i != 0; i = all[i].earlier) {
        end = stpcpy(stpcpy(end, i != groups ? "," : ""), aliases ? all[i].group->alias : all[i].group->name);
    }
    return list;
}

static mw_status take_label(mw_parser *parser, combination *all, int groups, mw_error *error) {
    if (groups != 0 && all[groups].label == 0) {
        MW_TRY(mw_start_label(parser, list_groups(parser->file->arena, all, groups, false),
                              list_groups(parser->file->arena, all, groups, true), error));
        all[groups].label = parser->label + 1;
    }
    parser->label = groups != 0 ? all[groups].label - 1 : MW_NO_LABEL;
    return MW_OK;
}

/** `nodes[i][j]` becomes the index, from 1, of the node between corners i and j, or of the corner if they are equal. */
static mw_status find_nodes(const mw_elements *mesh, const mw_element *element, int nodes[8][8], mw_error *error) {
    const char *word = element->kind->nodes;
    for (int i = 0; i < element->node_count; i++, word = next_word(word)) {
        const int number = mesh->node_numbers[element->first_node + i];
        const bool is_corner = word[1] <= ' ';
        if (word[0] == '-' || (!is_corner && number == MW_NO_NODE)) {
            continue;
        }
        const mw_node *node = mw_find_node(mesh, mw_number_in((int)(element->number >> 32), number));
        if (node == NULL) {
            return MW_DAMAGED(mesh->parser->file, element->place, error,
                              "starts element %d, whose node %d is not there", (int)element->number, number);
        }
        const int first = word[0] - '0', second = is_corner ? first : word[1] - '0';
        nodes[first][second] = nodes[second][first] = (int)(node - mesh->nodes) + 1;
    }
    return MW_OK;
}

/** Either diagonal of a quadrilateral may become an edge. With no node there, its centre is the serendipity element's.
 */
static mw_status bend_face(const mw_elements *mesh, const char *word, int nodes[8][8], mw_error *error) {
    const int count = word[3] > ' ' ? 4 : 3;
    mw_vec3 corners[4], centre = {0};
    for (int i = 0; i < count; i++) {
        corners[i] = mesh->nodes[nodes[word[i] - '0'][word[i] - '0'] - 1].position;
    }
    bool is_curved = false;
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count, node = nodes[word[i] - '0'][word[next] - '0'];
        const mw_vec3 middle =
            node > 0 ? mesh->nodes[node - 1].position : mw_scale(0.5, mw_add(corners[i], corners[next]));
        MW_TRY(mw_add_curved_edge(mesh->parser, corners[i], middle, corners[next], error));
        centre = mw_add_scaled(mw_add_scaled(centre, 0.5, middle), -0.25, corners[i]);
        is_curved |= node > 0;
    }
    const int given = nodes[word[0] - '0'][word[2] - '0'];
    centre = given > 0 ? mesh->nodes[given - 1].position : centre;
    for (int i = 0; is_curved && count == 4 && i < 2; i++) {
        MW_TRY(mw_add_curved_edge(mesh->parser, corners[i], centre, corners[i + 2], error));
    }
    return MW_OK;
}

/** Some programs list the nodes in an order of their own. That shows where an edge bulges beyond a semicircle. */
static bool has_nodes_in_place(const mw_elements *mesh, int corner_count, int nodes[8][8]) {
    for (int i = 0; i < corner_count; i++) {
        for (int j = 0; j < i; j++) {
            const mw_vec3 start = mesh->nodes[nodes[i][i] - 1].position, end = mesh->nodes[nodes[j][j] - 1].position;
            if (nodes[i][j] > 0 && mw_distance(mesh->nodes[nodes[i][j] - 1].position,
                                               mw_scale(0.5, mw_add(start, end))) > 0.51 * mw_distance(start, end)) {
                return false;
            }
        }
    }
    return true;
}

static mw_status add_cell(const mw_elements *mesh, const mw_element *element, mw_error *error) {
    int nodes[8][8] = {0};
    MW_TRY(find_nodes(mesh, element, nodes, error));
    const mw_shape shape = element->kind->shape;
    if (shape == MW_LINE) {
        return mw_add_segment(mesh->parser, nodes[0][0] - 1, nodes[1][1] - 1, error);
    }
    bool is_curved = element->node_count > mw_corner_count(shape);
    if (is_curved && !has_nodes_in_place(mesh, mw_corner_count(shape), nodes)) {
        mesh->parser->file->doubt =
            "has mid-side nodes that lie far from their edges, so those elements are kept flat.";
        is_curved = false;
    }
    for (const char *word = faces_of[shape]; *word != '\0'; word = next_word(word)) {
        mw_face face = {.corners = {-1, -1, -1, -1}};
        face.volume = shape >= MW_TETRAHEDRON ? (int)(element - mesh->elements) + 1 : 0;
        for (int i = 0; word[i] > ' '; i++) {
            face.corners[i] = nodes[word[i] - '0'][word[i] - '0'] - 1;
        }
        MW_TRY(mw_add_face(mesh->parser, face, error));
        MW_TRY(is_curved ? bend_face(mesh, word, nodes, error) : MW_OK);
    }
    return MW_OK;
}

mw_status mw_finish_elements(mw_elements *mesh, mw_error *error) {
    MW_TRY(mw_sort_nodes(mesh, error));
    MW_TRY(sort_by_number(mesh, mesh->elements, mesh->element_count, sizeof *mesh->elements, "element", error));
    for (size_t i = 0; i < mesh->node_count; i++) {
        const mw_node *node = &mesh->nodes[i];
        if (!isfinite(node->position.x) || !isfinite(node->position.y) || !isfinite(node->position.z)) {
            return MW_DAMAGED(mesh->parser->file, node->place, error, "starts node %d, whose place is not finite",
                              (int)node->number);
        }
        MW_TRY(mw_add_point(mesh->parser, node->position, error));
    }
    combinations all = {0};
    MW_TRY(combine_groups(mesh, &all, error));
    for (int solids = 0; solids <= 1; solids++) {
        for (size_t i = 0; i < mesh->element_count; i++) {
            const mw_element *element = &mesh->elements[i];
            if (element->kind->shape != MW_NO_SHAPE && (element->kind->shape >= MW_TETRAHEDRON) == solids) {
                MW_TRY(take_label(mesh->parser, all.items, element->groups, error));
                MW_TRY(add_cell(mesh, element, error));
            }
        }
    }
    return MW_OK;
}
