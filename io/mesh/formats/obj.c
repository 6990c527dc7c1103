/* Wavefront OBJ: "v" gives a point, "f" a polygon and "l" a polyline. Those belong to the last object "o" and groups
 * "g". */
#include <stdio.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/polygons.h"

typedef struct selection {
    char *wanted; /**< The names of the setting "group", each ended by a zero. */
    bool *found;
    int count;
    bool in_object, in_group; /**< Whether the latest are wanted. */
    const char *object;       /**< The latest one's name. */
    char known[256];          /**< The file's first names, for a message. */
} selection;

static mw_status start_selection(mw_polygons *polygons, selection *chosen, mw_error *error) {
    *chosen = (selection){.object = ""};
    if (polygons->groups == NULL || polygons->groups[0] == '\0') {
        return MW_OK;
    }
    const size_t size = strlen(polygons->groups) + 1;
    chosen->wanted = MW_NEW(polygons->arena, char, size);
    chosen->found = MW_NEW(polygons->arena, bool, size);
    if (polygons->arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (char *rest = memcpy(chosen->wanted, polygons->groups, size); rest != NULL; chosen->count++) {
        (void)strsep(&rest, ",");
    }
    return MW_OK;
}

static bool is_wanted(selection *chosen, const char *name, size_t length) {
    bool wanted = false;
    const char *word = chosen->wanted;
    for (int i = 0; i < chosen->count; i++, word += strlen(word) + 1) {
        word += strspn(word, " ");
        if (strlen(word) == length && memcmp(word, name, length) == 0) {
            wanted = chosen->found[i] = true;
        }
    }
    return wanted;
}

/**
 * The format allows several names on a "g" or "o" line, and programs also write one name with spaces in it. The
 * selection takes either. A label takes the whole line, in which a comma would part two groups and so becomes ";".
 */
static mw_status parse_names(mw_polygons *polygons, selection *chosen, bool is_object, mw_error *error) {
    mw_scanner *scanner = &polygons->scanner;
    (void)mw_scan_line_end(scanner);
    const char *first = scanner->at;
    const char *end = first;
    bool wanted = false;
    while (!mw_scan_line_end(scanner)) {
        const char *word = scanner->at;
        mw_skip_word(scanner);
        end = scanner->at;
        wanted |= is_wanted(chosen, word, end - word);
    }
    wanted |= end > first && is_wanted(chosen, first, end - first);
    char *name = MW_NEW(polygons->arena, char, end - first + 1);
    if (name == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (ptrdiff_t i = 0; i < end - first; i++) {
        name[i] = (char)(first[i] == ',' ? ';' : first[i]);
    }
    const size_t used = strlen(chosen->known);
    if (end > first && used + (end - first) + strlen(", ") < sizeof chosen->known) {
        (void)snprintf(chosen->known + used, sizeof chosen->known - used, "%s%s", used > 0 ? ", " : "", name);
    }
    chosen->in_group = wanted && !is_object;
    chosen->in_object = is_object ? wanted : chosen->in_object;
    chosen->object = is_object ? name : chosen->object;
    return mw_start_label(polygons, chosen->object, name, error);
}

static mw_status require_all_found(selection *chosen, const char *path, mw_error *error) {
    for (char *c = chosen->known; *c != '\0'; c++) {
        *c = (char)((unsigned char)*c < ' ' ? '?' : *c);
    }
    const char *word = chosen->wanted;
    for (int i = 0; i < chosen->count; i++, word += strlen(word) + 1) {
        if (!chosen->found[i]) {
            return MW_FAIL(
                error, MW_BAD_INPUT, "%s has no group or object \"%.40s\". %s%s.", path, word + strspn(word, " "),
                chosen->known[0] == '\0' ? "Leave out `group`" : "Give `group` names such as these: ", chosen->known);
        }
    }
    return MW_OK;
}

/** Points count from 1, or backwards from the latest if negative. */
static int point_index(const mw_polygons *polygons, int number) {
    return number < 0 ? polygons->cells.point_count + number : number - 1;
}

static mw_status parse_polyline(mw_polygons *polygons, mw_error *error) {
    for (int number = 0; !mw_scan_line_end(&polygons->scanner);) {
        const int point = mw_scan_integer(&polygons->scanner, &number) ? point_index(polygons, number) : -1;
        if (point < 0 || point >= polygons->cells.point_count) {
            return mw_refuse_line(&polygons->scanner, "uses a point that is not there", error);
        }
        MW_TRY(mw_add_corner(polygons, point, error));
    }
    return mw_close_polyline(polygons, error);
}

static mw_status parse_face(mw_polygons *polygons, bool keep, mw_error *error) {
    for (int number = 0; mw_scan_integer(&polygons->scanner, &number);) {
        MW_TRY(mw_add_corner(polygons, point_index(polygons, number), error));
    }
    if (polygons->corner_count < 3 || !mw_scan_line_end(&polygons->scanner)) {
        return mw_refuse_line(&polygons->scanner, "needs the numbers of three or more points", error);
    }
    polygons->corner_count = keep ? polygons->corner_count : 0;
    return mw_close_polygon(polygons, error);
}

static bool scan_statement_without_surface(mw_scanner *scanner) {
    static const char *const words[] = {"vt",     "vn",     "vp",       "vc",       "s",         "p",
                                        "mg",     "usemtl", "mtllib",   "usemap",   "maplib",    "lod",
                                        "bevel",  "curv",   "c_interp", "d_interp", "trace_obj", "shadow_obj",
                                        "cstype", "deg",    "parm",     "end",      "curv2"};
    bool found = false;
    for (size_t i = 0; !found && i < sizeof words / sizeof *words; i++) {
        found = mw_scan_word(scanner, words[i]);
    }
    while (found && !mw_scan_line_end(scanner)) {
        mw_skip_word(scanner);
    }
    return found;
}

/** A weight or a colour may follow the coordinates. */
static mw_status parse_point(mw_polygons *polygons, mw_error *error) {
    MW_TRY(mw_scan_point(polygons, error));
    for (double ignored = 0; !mw_scan_line_end(&polygons->scanner);) {
        if (!mw_scan_number(&polygons->scanner, &ignored)) {
            return mw_refuse_line(&polygons->scanner, "has more than a point", error);
        }
    }
    return MW_OK;
}

mw_status mw_parse_obj(mw_polygons *polygons, mw_error *error) {
    mw_scanner *scanner = &polygons->scanner;
    selection chosen;
    MW_TRY(start_selection(polygons, &chosen, error));
    while (mw_scan_to_content(scanner)) {
        if (mw_scan_word(scanner, "v")) {
            MW_TRY(parse_point(polygons, error));
        } else if (mw_scan_word(scanner, "f")) {
            MW_TRY(parse_face(polygons, chosen.count == 0 || chosen.in_object || chosen.in_group, error));
        } else if (mw_scan_word(scanner, "l")) {
            MW_TRY(parse_polyline(polygons, error));
        } else if (mw_scan_word(scanner, "g")) {
            MW_TRY(parse_names(polygons, &chosen, false, error));
        } else if (mw_scan_word(scanner, "o")) {
            MW_TRY(parse_names(polygons, &chosen, true, error));
        } else if (mw_scan_word(scanner, "surf")) {
            return MW_FAIL(error, MW_BAD_INPUT, "%s has free-form surfaces. Export it with polygons, or as STEP.",
                           scanner->file->path);
        } else if (!scan_statement_without_surface(scanner)) {
            return mw_refuse_line(scanner, "is no statement of the OBJ format", error);
        }
    }
    return require_all_found(&chosen, scanner->file->path, error);
}
