#include "stored/format.h"

#include <string.h>

#include "mesh/repair/repair.h"
#include "settings/setting.h"

static void put_sentences(mw_record *record, const mw_sentences *sentences) {
    mw_put_count(record, sentences->count);
    for (size_t i = 0; i < sentences->count; i++) {
        mw_put_text(record, sentences->text[i]);
    }
}

void mw_put_surface(mw_record *record, const mw_surface *surface) {
    mw_put_text(record, surface->name);
    mw_put_count(record, surface->vertex_count);
    mw_put(record, surface->vertices, 3 * sizeof(double) * surface->vertex_count);
    mw_put_count(record, surface->triangle_count);
    mw_put(record, surface->triangles, 3 * sizeof(int32_t) * surface->triangle_count);
    mw_put_count(record, surface->label_count);
    for (int label = 0; label < surface->label_count; label++) {
        mw_put_text(record, surface->label_names[label]);
    }
    mw_put(record, surface->triangle_labels, sizeof(int32_t) * surface->triangle_count);
    uint64_t labelled = 0;
    for (int edge = 0; edge < surface->edges.count; edge++) {
        labelled += surface->edge_labels[edge] != 0;
    }
    mw_put_count(record, labelled);
    for (int edge = 0; edge < surface->edges.count; edge++) {
        const int32_t listed[3] = {mw_edge_vertex(surface, edge, 0), mw_edge_vertex(surface, edge, 1),
                                   surface->edge_labels[edge]};
        mw_put(record, listed, listed[2] != 0 ? sizeof listed : 0);
    }
    put_sentences(record, &surface->repairs);
}

static bool are_below(size_t count, const int *indices, size_t stride, uint64_t end) {
    bool below = true;
    for (size_t i = 0; i < count; i++) {
        below &= indices[i * stride] >= 0 && (uint64_t)indices[i * stride] < end;
    }
    return below;
}

static bool take_soup(mw_record *record, mw_soup *soup) {
    const uint64_t points = mw_take_count(record);
    soup->points = mw_take_array(record, points, 3 * sizeof(double));
    const uint64_t triangles = mw_take_count(record);
    soup->triangles = mw_take_array(record, triangles, 3 * sizeof(int32_t));
    const uint64_t label_count = mw_take_count(record);
    if (record->overrun || triangles == 0 || triangles > MW_MOST_TRIANGLES || points > 3 * triangles ||
        label_count > record->size) {
        return false;
    }
    soup->point_count = (int)points;
    soup->triangle_count = (int)triangles;
    const char **names = MW_NEW(&record->arena, const char *, label_count);
    for (size_t label = 0; label < label_count && names != NULL; label++) {
        names[label] = mw_take_text(record);
    }
    const int *labels = mw_take_array(record, triangles, sizeof(int32_t));
    const uint64_t labelled = mw_take_count(record);
    const int *edges = mw_take_array(record, labelled, 3 * sizeof(int32_t));
    soup->groups = MW_NEW(&record->arena, const char *, triangles);
    if (record->overrun || record->arena.failed || !are_below(3 * triangles, soup->triangles, 1, points) ||
        !are_below(triangles, labels, 1, label_count) || !are_below(labelled, edges, 3, points) ||
        !are_below(labelled, edges + 1, 3, points) || !are_below(labelled, edges + 2, 3, label_count)) {
        return false;
    }
    for (size_t triangle = 0; triangle < triangles; triangle++) {
        const double area = mw_length(mw_soup_area_vector(soup, (int)triangle));
        soup->groups[triangle] = names[labels[triangle]];
        record->overrun |= !(area > 0 && isfinite(area));
    }
    for (const int *edge = edges; edge < edges + 3 * labelled; edge += 3) {
        (void)mw_add_segment(soup, &record->arena, mw_soup_point(soup, edge[0]), mw_soup_point(soup, edge[1]),
                             names[edge[2]]);
    }
    return !record->overrun;
}

/* No repair is made, since a later release might make another and so no longer fit the steps. */
mw_status mw_take_surface(mw_record *record, mw_surface **surface, mw_error *error) {
    const char *name = mw_take_text(record);
    mw_soup soup = {0};
    if (!take_soup(record, &soup)) {
        return record->arena.failed ? MW_OUT_OF_MEMORY(error) : MW_FAIL(error, MW_BAD_INPUT, "its mesh cannot be read");
    }
    mw_soup oriented = soup;
    oriented.triangles = mw_copy_into(&record->arena, soup.triangles, soup.triangle_count, 3 * sizeof(int));
    bool two_sided = true;
    if (record->arena.failed || !mw_orient(&oriented, &(mw_repairs){0}, &two_sided) ||
        (*surface = mw_new_surface(name, &soup, &(mw_repairs){0}, two_sided)) == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (uint64_t left = mw_take_count(record); left > 0 && !record->overrun; left--) {
        mw_say(&(*surface)->repairs, "%s", mw_take_text(record));
    }
    return MW_OK;
}

enum { GIVEN = 1, HAS_TEXT = 2 };

/* The resources are those of one machine, and a mesh is what it is whether or not its settings were given. So a resumed
 * run stores the same bytes as an unbroken one. */
void mw_put_settings(mw_record *record, const mw_settings *settings) {
    uint64_t stored = 0;
    for (size_t i = 0; i < mw_setting_count; i++) {
        stored += mw_setting_table[i].stage != MW_STAGE_NONE;
    }
    mw_put_count(record, stored);
    for (const mw_setting *setting = mw_setting_table; setting < mw_setting_table + mw_setting_count; setting++) {
        if (setting->stage == MW_STAGE_NONE) {
            continue;
        }
        const bool given = setting->stage != MW_STAGE_MESH && mw_settings_given(settings, setting->name);
        size_t count = 0;
        const double *numbers = mw_settings_numbers(settings, setting->name, &count);
        const char *text = mw_settings_text(settings, setting->name);
        mw_put_text(record, setting->name);
        mw_put_count(record, GIVEN * given + HAS_TEXT * (text != NULL));
        mw_put_text(record, text != NULL ? text : "");
        mw_put_count(record, count);
        mw_put(record, numbers, count * sizeof *numbers);
    }
}

mw_status mw_take_settings(mw_record *record, mw_settings **settings, mw_error *error) {
    MW_TRY(mw_settings_create(settings, error));
    for (uint64_t left = mw_take_count(record); left > 0 && !record->overrun; left--) {
        const char *name = mw_take_text(record);
        const uint64_t flags = mw_take_count(record);
        const char *text = mw_take_text(record);
        const uint64_t count = mw_take_count(record);
        const double *numbers = mw_take_array(record, count, sizeof *numbers);
        /* A setting of a later release does no harm if it was left alone. */
        if (!record->overrun && (mw_setting_named(name) != NULL || flags & GIVEN)) {
            MW_TRY(mw_settings_restore(*settings, name, flags & GIVEN, flags & HAS_TEXT ? text : NULL, count, numbers,
                                       error));
        }
    }
    return record->overrun ? MW_FAIL(error, MW_BAD_INPUT, "its settings cannot be read") : MW_OK;
}

int *mw_stored_order(mw_arena *arena, const mw_spaces *spaces) {
    int *order = MW_NEW(arena, int, 3 * spaces->cell_count), *entering = MW_NEW(arena, int, 3 * spaces->cell_count);
    for (int function = 0; function < spaces->function_count && !arena->failed; function++) {
        entering[spaces->sides[2 * function + 1]] = function + 1;
    }
    for (int side = 0, count = 0; side < 3 * spaces->cell_count && !arena->failed; side++) {
        order[count] = entering[3 * spaces->cell_of_triangle[side / 3] + side % 3] - 1;
        count += order[count] >= 0;
    }
    return order;
}

/* The iterations, whether the march had grown, and the incident signal. */
enum { STEP_FACTS = 3 };

size_t mw_stored_step_size(const mw_surface *surface) {
    return sizeof(double) * (STEP_FACTS + 2 * (size_t)mw_function_count(surface) + surface->triangle_count) +
           MW_CHECKSUM_SIZE;
}

static void put_listed(mw_record *record, int count, const int *order, const double *values) {
    if (MW_GROW(&record->arena, record->bytes, record->size + count * sizeof *values, record->room)) {
        for (int i = 0; i < count; i++, record->size += sizeof *values) {
            memcpy(record->bytes + record->size, &values[order[i]], sizeof *values);
        }
    }
}

void mw_put_step(mw_record *record, const int *order, const mw_step *step) {
    const mw_spaces *spaces = step->spaces;
    mw_put(record, (double[STEP_FACTS]){step->iterations, step->grown, step->incident}, STEP_FACTS * sizeof(double));
    put_listed(record, spaces->function_count, order, step->densities.solenoidal);
    put_listed(record, spaces->function_count, order, step->densities.irrotational);
    put_listed(record, spaces->cell_count, spaces->cell_of_triangle, step->densities.charge);
}

static void take_listed(mw_record *record, int count, const int *order, double *values) {
    for (int i = 0; i < count; i++, record->next += sizeof *values) {
        memcpy(&values[order[i]], record->bytes + record->next, sizeof *values);
    }
}

void mw_take_step(mw_record *record, const int *order, mw_step *step) {
    const mw_spaces *spaces = step->spaces;
    double facts[STEP_FACTS];
    take_listed(record, STEP_FACTS, (int[STEP_FACTS]){0, 1, 2}, facts);
    step->iterations = (int)fmax(0, fmin(facts[0], 1e9));
    step->grown = facts[1] != 0;
    step->incident = facts[2];
    take_listed(record, spaces->function_count, order, step->densities.solenoidal);
    take_listed(record, spaces->function_count, order, step->densities.irrotational);
    take_listed(record, spaces->cell_count, spaces->cell_of_triangle, step->densities.charge);
}
