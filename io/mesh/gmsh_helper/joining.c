/* Makes one conductor of the parts of a CAD model that touch. Loose faces are sewn, closed shells become solids, all
 * parts are cut along each other so that they share their curves, and the faces inside the solids are left out. */
#include <gmshc.h>
#include <stdlib.h>

#include "io/mesh/gmsh_helper/model.h"
#include "io/mesh/helper/process.h"

/* Gaps, as parts of the model's diagonal. The narrowest is the distance at which a mesh's points are welded. */
static const double narrow_gap = 1e-6, usual_gap = 1e-5, wide_gap = 1e-4;

enum { NEW_TAG = -1 };

static list get_loose_faces(void) {
    const list faces = get_entities(2);
    list loose = {0};
    for (size_t i = 0; i < faces.count; i++) {
        if (count_solids_at(tag_at(&faces, i)) == 0) {
            add_tag(&loose, tag_at(&faces, i));
        }
    }
    gmshFree(faces.items);
    return loose;
}

/** Gmsh names an entity by its dimension and its tag. */
static void add_pairs(list *pairs, int dimension, const list *tags) {
    for (size_t i = 0; i < tags->count; i++) {
        add_tag(pairs, dimension);
        add_tag(pairs, tag_at(tags, i));
    }
}

/** Those that bound a solid stay. */
static void remove_faces(const list *faces) {
    const int with_their_curves = 1;
    list pairs = {0};
    add_pairs(&pairs, 2, faces);
    GMSH(gmshModelOccRemove, pairs.items, pairs.count, with_their_curves);
    free(pairs.items);
}

static void synchronise(void) {
    int failed = 0;
    gmshModelOccSynchronize(&failed);
    check(failed);
}

static parts count_parts(const list *faces) {
    parts found = find_parts(faces);
    free_parts(&found);
    return found;
}

static parts survey_loose_faces(void) {
    const list loose = get_loose_faces();
    const parts found = count_parts(&loose);
    free(loose.items);
    return found;
}

/** Adds the solids of the file to the model, without its loose faces. */
static void merge_solids(const char *path) {
    const int last_face = highest_tag(2);
    GMSH(gmshMerge, path);
    const list loose = get_loose_faces();
    list repeated = {0};
    for (size_t i = 0; i < loose.count; i++) {
        if (tag_at(&loose, i) > last_face) {
            add_tag(&repeated, tag_at(&loose, i));
        }
    }
    remove_faces(&repeated);
    synchronise();
    free(repeated.items);
    free(loose.items);
}

/* Starts again from the file, because sewing cannot be undone. Gmsh 4.13 sews faces to each other only when it heals
 * the whole model, which would take the solids apart. So they are left out meanwhile. */
static parts sew(const char *path, double gap) {
    load(path);
    const double tolerance = gap * model_diagonal();
    const list solids = get_entities(3);
    list pairs = {0}, sewn = {0};
    add_pairs(&pairs, 3, &solids);
    const int no = 0, with_their_faces = 1, sew_faces = 1;
    GMSH(gmshModelOccRemove, pairs.items, pairs.count, with_their_faces);
    GMSH(gmshModelOccHealShapes, (int **)&sewn.items, &sewn.count, NULL, 0, tolerance, no, no, no, sew_faces, no);
    synchronise();
    if (solids.count > 0) {
        merge_solids(path);
    }
    gmshFree(sewn.items);
    gmshFree(solids.items);
    free(pairs.items);
    return survey_loose_faces();
}

/** A wide gap may be a slot, so it is sewn only if that closes a shell. */
static void sew_loose_faces(const char *path, size_t face_count, int open_curve_count) {
    double gap = narrow_gap;
    parts sewn = sew(path, gap);
    if (sewn.open_curve_count > 0) {
        const parts narrow = sewn, wide = sew(path, wide_gap), usual = sew(path, usual_gap);
        gap = wide.closed_count > usual.closed_count             ? wide_gap
              : usual.open_curve_count < narrow.open_curve_count ? usual_gap
                                                                 : narrow_gap;
        sewn = gap == usual_gap ? usual : sew(path, gap);
    }
    if (sewn.open_curve_count < open_curve_count) {
        report_repair("Sewed %zu loose faces into %d part%s, across gaps of under %g of the model's size.", face_count,
                      sewn.count, sewn.count == 1 ? "" : "s", gap);
    } else {
        load(path);
    }
}

/** Returns its tag. */
static int make_solid(const list *faces, bool is_closed) {
    const int sewing = 0;
    int status = 0;
    int shell = gmshModelOccAddSurfaceLoop(faces->items, faces->count, NEW_TAG, sewing, &status);
    check(status);
    GMSH(gmshOptionSetNumber, "Geometry.OCCAutoFix", is_closed); /* It turns a solid the right way out. */
    const int solid = gmshModelOccAddVolume(&shell, 1, NEW_TAG, &status);
    check(status);
    GMSH(gmshOptionSetNumber, "Geometry.OCCAutoFix", 1);
    return solid;
}

/* Sewing drops the poles of spheres and cones, without which Gmsh cannot mesh them. Making a shell puts them back, on
 * new faces. Even an open shell is a solid for a moment, which tells its new faces from the old ones. */
static void make_shells(void) {
    const list loose = get_loose_faces();
    parts found = find_parts(&loose);
    list open_solids = {0};
    for (int part = 0; part < found.count; part++) {
        list faces = {0};
        for (size_t i = 0; i < loose.count; i++) {
            if (found.of_face[i] == part) {
                add_tag(&faces, tag_at(&loose, i));
            }
        }
        const bool is_closed = found.open_curves[part] == 0;
        const int solid = make_solid(&faces, is_closed);
        if (!is_closed) {
            add_pairs(&open_solids, 3, &(list){(int[]){solid}, 1});
        }
        free(faces.items);
    }
    remove_faces(&loose);
    const int with_their_faces = 0;
    GMSH(gmshModelOccRemove, open_solids.items, open_solids.count, with_their_faces);
    synchronise();
    free(open_solids.items);
    free_parts(&found);
    free(loose.items);
}

static void cut_along_each_other(void) {
    const list solids = get_entities(3), loose = get_loose_faces();
    list pairs = {0};
    add_pairs(&pairs, 3, &solids);
    add_pairs(&pairs, 2, &loose);
    if (solids.count + loose.count > 1) {
        int *pieces = NULL, **origins = NULL;
        size_t piece_count = 0, *origin_counts = NULL, origin_count = 0;
        const int remove_old = 1;
        GMSH(gmshOptionSetNumber, "Geometry.ToleranceBoolean", narrow_gap * model_diagonal());
        GMSH(gmshModelOccFragment, pairs.items, 2, (int *)pairs.items + 2, pairs.count - 2, &pieces, &piece_count,
             &origins, &origin_counts, &origin_count, NEW_TAG, remove_old, remove_old);
        synchronise();
    }
    gmshFree(solids.items);
    free(loose.items);
    free(pairs.items);
}

/** For each face: whether it lies between two solids, or within one. */
static bool *find_inner_faces(const list *faces) {
    bool *is_inner = extend(&(list){0}, faces->count, sizeof *is_inner);
    for (size_t i = 0; i < faces->count; i++) {
        is_inner[i] = count_solids_at(tag_at(faces, i)) > 1;
    }
    const list solids = get_entities(3);
    for (size_t solid = 0; solid < solids.count; solid++) {
        const list within = get_embedded(3, tag_at(&solids, solid));
        for (size_t j = 0; j < within.count; j++) {
            for (size_t i = 0; i < faces->count; i++) {
                is_inner[i] |= tag_at(faces, i) == tag_at(&within, j);
            }
        }
        free(within.items);
    }
    gmshFree(solids.items);
    return is_inner;
}

/** A part that lies wholly within another touches nothing. It stays, and the surface warns of it. */
static list find_skin(int parts_before) {
    const list faces = get_entities(2);
    parts found = find_parts(&faces);
    bool *is_inner = find_inner_faces(&faces);
    bool *has_skin = extend(&(list){0}, faces.count, sizeof *has_skin);
    for (int part = 0; part < found.count; part++) {
        has_skin[part] = false;
    }
    for (size_t i = 0; i < faces.count; i++) {
        has_skin[found.of_face[i]] |= !is_inner[i];
    }
    list skin = {0};
    for (size_t i = 0; i < faces.count; i++) {
        if (!is_inner[i] || !has_skin[found.of_face[i]]) {
            add_tag(&skin, tag_at(&faces, i));
        }
    }
    const int parts_after = count_parts(&skin).count;
    if (parts_after < parts_before) {
        report_repair("Joined %d parts that touch or overlap into %d.", parts_before, parts_after);
    }
    const size_t dropped = faces.count - skin.count;
    if (dropped > 0) {
        report_repair("Dropped %zu face%s inside the solids.", dropped, dropped == 1 ? "" : "s");
    }
    free(has_skin);
    free(is_inner);
    free_parts(&found);
    gmshFree(faces.items);
    return skin;
}

bool may_need_joining(void) {
    const list solids = get_entities(3), loose = get_loose_faces();
    gmshFree(solids.items);
    free(loose.items);
    return solids.count + loose.count > 1;
}

list join_model(const char *path, joining steps) {
    const list loose = get_loose_faces();
    const int open_curve_count = survey_loose_faces().open_curve_count;
    if (steps != JOIN_BY_CUTTING && loose.count > 1 && open_curve_count > 0) {
        sew_loose_faces(path, loose.count, open_curve_count);
    }
    if (steps != JOIN_BY_CUTTING && loose.count > 0) {
        make_shells();
    }
    free(loose.items);
    const list faces = get_entities(2);
    const parts before = count_parts(&faces);
    gmshFree(faces.items);
    if (steps != JOIN_BY_SEWING) {
        cut_along_each_other();
    }
    return find_skin(before.count);
}
