/* Finite-element files: numbered nodes, numbered elements that name them, and groups that name the elements. All may
 * come in any order, so they are gathered first, and then checked and turned into cells. */
#ifndef MW_IO_MESH_FORMATS_ELEMENTS_H
#define MW_IO_MESH_FORMATS_ELEMENTS_H

#include <stdint.h>

#include "io/mesh/formats/parser.h"

enum { MW_MOST_NODES = 27, MW_NO_NODE = -1 };

/** The corners of a solid run around its base, and then around its top or to its tip. */
typedef enum mw_shape {
    MW_NO_SHAPE, /**< A mass, a spring and the like. */
    MW_LINE,
    MW_TRIANGLE,
    MW_QUADRILATERAL,
    MW_TETRAHEDRON,
    MW_PYRAMID,
    MW_WEDGE,
    MW_HEXAHEDRON
} mw_shape;

/** `nodes` has a word for each node in the file's order: "1" is corner 1, "12" lies between 1 and 2, "-" is unused.
 * The centre of a quadrilateral is "02". */
typedef struct mw_element_kind {
    mw_shape shape;
    const char *nodes;
} mw_element_kind;

/* The orders on which most formats agree. A first-order element has only the corners. */
#define MW_TRIANGLE_NODES "0 1 2 01 12 20"
#define MW_QUADRILATERAL_NODES "0 1 2 3 01 12 23 30 02"
#define MW_TETRAHEDRON_NODES "0 1 2 3 01 12 20 03 13 23"
#define MW_PYRAMID_NODES "0 1 2 3 4 01 12 23 30 04 14 24 34"

/** The number of a node or an element. Its upper half is 0, but in formats where each part counts anew. */
typedef int64_t mw_number;

static inline mw_number mw_number_in(int part, int number) {
    return (mw_number)part * ((mw_number)1 << 32) + (uint32_t)number;
}

typedef struct mw_node {
    mw_number number;
    const char *place; /**< In the file. */
    mw_vec3 position;
    int frame; /**< For the parser's own use. */
} mw_node;

/** Puts every `step`th element from `first` to `last` in a group. An empty name makes no group. */
typedef struct mw_members {
    const char *name, *alias;
    mw_number first, last;
    int step;
} mw_members;

/** Starts with the parser alone. */
typedef struct mw_elements {
    mw_parser *parser;
    mw_node *nodes;
    struct mw_element *elements;
    int *node_numbers;
    mw_members *members;
    size_t node_count, element_count, node_number_count, member_count;
    size_t node_room, element_room, node_number_room, member_room;
    size_t closed_members; /**< The first so many are never extended. */
} mw_elements;

int mw_corner_count(mw_shape shape);

/** How many nodes the kind can have. */
int mw_node_count(const mw_element_kind *kind);

mw_status mw_add_node(mw_elements *mesh, mw_node node, mw_error *error);

/** Has the first `count` nodes of its kind, at least the corners. Any other may be MW_NO_NODE. */
mw_status mw_add_element(mw_elements *mesh, mw_number number, const char *place, const mw_element_kind *kind, int count,
                         const int *nodes, mw_error *error);

/** Borrows the names. One that is NULL stands for a lack of memory. */
mw_status mw_add_members(mw_elements *mesh, mw_members members, mw_error *error);

/** Puts the latest element in the group that goes by `number`, if that is positive. */
mw_status mw_add_to_numbered_group(mw_elements *mesh, int number, mw_error *error);

/** Refuses a number that is repeated. After it, nodes can be found: NULL is for one that is not there. */
mw_status mw_sort_nodes(mw_elements *mesh, mw_error *error);
const mw_node *mw_find_node(const mw_elements *mesh, mw_number number);

/** Gives the parser its points, cells and labels, in the order of their numbers. */
mw_status mw_finish_elements(mw_elements *mesh, mw_error *error);

#endif
