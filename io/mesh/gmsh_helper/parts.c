/* How the faces of a CAD model hang together. */
#include <gmshc.h>
#include <stdlib.h>

#include "io/mesh/gmsh_helper/model.h"

int highest_tag(int dimension) {
    const list tags = get_entities(dimension);
    int highest = 0;
    for (size_t i = 0; i < tags.count; i++) {
        highest = tag_at(&tags, i) > highest ? tag_at(&tags, i) : highest;
    }
    gmshFree(tags.items);
    return highest;
}

static int *zeros(int count) {
    int *items = extend(&(list){0}, count, sizeof *items);
    for (int i = 0; i < count; i++) {
        items[i] = 0;
    }
    return items;
}

list get_embedded(int dimension, int tag) {
    int *pairs = NULL;
    size_t count = 0;
    GMSH(gmshModelMeshGetEmbedded, dimension, tag, &pairs, &count);
    list tags = {0};
    for (size_t i = 0; i < count; i += 2) {
        if (pairs[i] == dimension - 1) {
            add_tag(&tags, pairs[i + 1]);
        }
    }
    gmshFree(pairs);
    return tags;
}

size_t count_solids_at(int face) {
    int *solids = NULL, *curves = NULL;
    size_t solid_count = 0, curve_count = 0;
    GMSH(gmshModelGetAdjacencies, 2, face, &solids, &solid_count, &curves, &curve_count);
    gmshFree(solids);
    gmshFree(curves);
    return solid_count;
}

/** The curves that bound a face, with a seam twice, and then those that lie within it. */
static list get_curves_of(int face) {
    int *solids = NULL, *curves = NULL;
    size_t solid_count = 0, curve_count = 0;
    GMSH(gmshModelGetAdjacencies, 2, face, &solids, &solid_count, &curves, &curve_count);
    list all = get_embedded(2, face);
    for (size_t i = 0; i < curve_count; i++) {
        add_tag(&all, abs(curves[i]));
    }
    gmshFree(solids);
    gmshFree(curves);
    return all;
}

static int first_of(int *sets, int member) {
    while (sets[member] != member) {
        member = sets[member] = sets[sets[member]];
    }
    return member;
}

/** The pole of a sphere is a curve of no length, which only one face has. */
static bool is_pole(int curve, double diagonal) {
    double length = 0;
    GMSH(gmshModelOccGetMass, 1, curve, &length);
    return length < 1e-9 * diagonal;
}

parts find_parts(const list *faces) {
    const int count = (int)faces->count, curve_end = highest_tag(1) + 1;
    int *sets = zeros(count), *uses = zeros(curve_end), *user = zeros(curve_end);
    for (int face = 0; face < count; face++) {
        sets[face] = face;
        const list curves = get_curves_of(tag_at(faces, face));
        for (size_t i = 0; i < curves.count; i++) {
            const int curve = tag_at(&curves, i);
            const int own = first_of(sets, face), other = uses[curve]++ > 0 ? first_of(sets, user[curve]) : own;
            sets[own > other ? own : other] = own > other ? other : own;
            user[curve] = face;
        }
        free(curves.items);
    }
    parts found = {.of_face = zeros(count), .open_curves = zeros(count)};
    for (int face = 0; face < count; face++) {
        const int first = first_of(sets, face);
        found.of_face[face] = first == face ? found.count++ : found.of_face[first];
    }
    const double diagonal = model_diagonal();
    for (int curve = 0; curve < curve_end; curve++) {
        if (uses[curve] % 2 == 1 && !is_pole(curve, diagonal)) {
            found.open_curves[found.of_face[user[curve]]]++;
            found.open_curve_count++;
        }
    }
    for (int part = 0; part < found.count; part++) {
        found.closed_count += found.open_curves[part] == 0;
    }
    free(sets);
    free(uses);
    free(user);
    return found;
}

void free_parts(parts *found) {
    free(found->of_face);
    free(found->open_curves);
}
