/* Gmsh takes many a faulty MSH file for a smaller mesh. So it gets a copy with only the sections that it needs, once
 * each, in which every count, number and coordinate has been checked. */
#include <ctype.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/msh_records.h"
#include "io/mesh/formats/text.h"

/** In the order in which Gmsh needs them. */
enum { FORMAT, NAMES, ENTITIES, PARTITIONS, NODES, ELEMENTS, PARAMETRIC_NODES, KINDS, UNKNOWN = KINDS };
static const char *const section_names[KINDS] = {"MeshFormat", "PhysicalNames", "Entities",       "PartitionedEntities",
                                                 "Nodes",      "Elements",      "ParametricNodes"};

static const char *after_line(const char *at, const char *end) {
    const char *newline = memchr(at, '\n', end - at);
    return newline != NULL ? newline + 1 : end;
}

/** The "$End" that closes the section whose name starts at `name`, or NULL. */
static const char *find_closing(const char *name, size_t length, const char *end) {
    const size_t mark = strlen("$End");
    for (const char *at = name; (at = memchr(at, '$', end - at)) != NULL; at++) {
        if (mw_starts_with(at, "$End") && strncasecmp(at + mark, name, length) == 0 &&
            !isalnum((unsigned char)at[mark + length])) {
            return at;
        }
    }
    return NULL;
}

static int kind_of(const char *name, size_t length) {
    int kind = 0;
    while (kind < KINDS && !(strlen(section_names[kind]) == length && mw_starts_with(name, section_names[kind]))) {
        kind++;
    }
    return kind;
}

bool mw_is_msh(const mw_mesh_file *file) {
    const char *at = mw_skip_space(file->bytes), *end = file->bytes + file->size;
    while (at != NULL && at[0] == '$' && isalpha((unsigned char)at[1]) && !mw_starts_with(at, "$MeshFormat")) {
        at = find_closing(at + 1, strcspn(at + 1, " \t\r\n"), end);
        at = at != NULL ? mw_skip_space(after_line(at, end)) : NULL;
    }
    return at != NULL && mw_starts_with(at, "$MeshFormat");
}

/** Lists the sections of each kind in the order of the file. Text between sections is ignored, as Gmsh does. */
static mw_status find_sections(const mw_mesh_file *file, const mw_msh_section *first[KINDS], mw_error *error) {
    mw_msh_section *last[KINDS] = {0};
    const char *end = file->bytes + file->size;
    for (const char *at = mw_skip_space(file->bytes); at < end; at = mw_skip_space(after_line(at, end))) {
        if (*at != '$' || mw_starts_with(at, "$End")) {
            continue;
        }
        const size_t length = strcspn(at + 1, " \t\r\n");
        const int named = kind_of(at + 1, length), kind = named == PARAMETRIC_NODES ? NODES : named;
        const char *closing = find_closing(at + 1, length, end);
        if (closing == NULL) {
            return MW_DAMAGED(file, at, error, "opens a section that never ends, so the file may be cut off");
        }
        if (kind != UNKNOWN) {
            mw_msh_section *added = MW_NEW(file->arena, mw_msh_section, 1);
            if (added == NULL) {
                return MW_OUT_OF_MEMORY(error);
            }
            *added = (mw_msh_section){after_line(at, closing), closing, named == PARAMETRIC_NODES, NULL};
            const bool is_copy = last[kind] != NULL && last[kind]->end - last[kind]->start == closing - added->start &&
                                 memcmp(last[kind]->start, added->start, closing - added->start) == 0;
            if (!is_copy) { /* Gmsh repeats the mesh when it appends a view. */
                *(last[kind] != NULL ? &last[kind]->next : &first[kind]) = added;
                last[kind] = added;
            }
        }
        at = closing;
    }
    return MW_OK;
}

static mw_status read_format(const mw_mesh_file *file, const mw_msh_section *section, mw_msh_format *format,
                             mw_error *error) {
    char *end = NULL;
    format->version = strtod(section->start, &end);
    format->is_binary = strtol(end, &end, 10) != 0;
    format->count_size = format->version >= 4 ? (int)strtol(end, NULL, 10) : (int)sizeof(int32_t);
    if (!(format->version >= 2 && format->version < 5) ||
        (format->is_binary && format->count_size != sizeof(int32_t) && format->count_size != sizeof(int64_t))) {
        return MW_DAMAGED(file, section->start, error, "names no version of MSH from 2 to 4.1");
    }
    if (format->is_binary && format->version == 4) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "%s is in binary MSH 4.0, which only Gmsh 4.0 can read. Export it again as text, or as MSH 4.1 or 2.2.",
            file->path);
    }
    const int32_t one = 1;
    const char *mark = after_line(end < section->end ? end : section->end, section->end);
    format->is_swapped = section->end - mark >= (ptrdiff_t)sizeof one && memcmp(mark, &one, sizeof one) != 0;
    return MW_OK;
}

/** Gmsh loses its place at a blank line. */
static void copy_lines(const mw_msh_section *section, FILE *out) {
    for (const char *at = mw_skip_space(section->start); at < section->end;) {
        const char *next = after_line(at, section->end);
        (void)fwrite(at, 1, next - at, out);
        at = mw_skip_space(next);
    }
}

static mw_status write_checked(const mw_mesh_file *file, FILE *out, mw_error *error) {
    const mw_msh_section *sections[KINDS] = {0};
    MW_TRY(find_sections(file, sections, error));
    if (sections[FORMAT] == NULL || sections[ELEMENTS] == NULL) {
        return mw_require_ending(file, false, "$EndElements", error);
    }
    mw_msh_format format;
    MW_TRY(read_format(file, sections[FORMAT], &format, error));
    for (int kind = FORMAT; kind <= ELEMENTS; kind++) {
        /* MSH 3 was never Gmsh's default, and its records go unchecked. */
        const bool has_records = kind >= NODES && (format.version < 3 || format.version >= 4);
        for (const mw_msh_section *next = sections[kind]; next != NULL; next = has_records ? NULL : next->next) {
            if (next != sections[kind] && kind != NAMES) {
                return MW_DAMAGED(file, next->start, error, "is in a section that contradicts an earlier one");
            }
            (void)fprintf(out, "$%s\n", section_names[kind]);
            if (has_records) {
                MW_TRY(mw_copy_msh_records(file, format, next, kind == NODES, out, error));
            } else if (!format.is_binary) {
                copy_lines(next, out);
            } else {
                (void)fwrite(next->start, 1, next->end - next->start, out);
            }
            (void)fprintf(out, "$End%s\n", section_names[kind]);
        }
    }
    return MW_OK;
}

mw_status mw_check_msh(mw_mesh_file *file, mw_error *error) {
    MW_TRY(mw_require_ending(file, mw_starts_with(mw_last_line(file), "$End"), "the end of its last section", error));
    return mw_rewrite(file, write_checked, error);
}
