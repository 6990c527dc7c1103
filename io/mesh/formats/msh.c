/* MSH and Medit, whose sections announce how much they hold. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "io/mesh/formats/checks.h"
#include "io/mesh/formats/text.h"

bool mw_is_msh(const mw_mesh_file *file) {
    return mw_starts_with(file->bytes, "$MeshFormat");
}

/** Gmsh knows each keyword in one spelling only. */
static void respell(mw_mesh_file *file, const char *const *keywords) {
    for (const char *line = mw_skip_space(file->bytes); *line != '\0'; line = mw_next_line(line)) {
        for (const char *const *word = keywords; !isdigit((unsigned char)*line) && *word != NULL; word++) {
            if (mw_starts_with(line, *word) && !isalnum((unsigned char)line[strlen(*word)])) {
                memcpy(file->bytes + (line - file->bytes), *word, strlen(*word));
            }
        }
    }
}

typedef struct section {
    long long claims[2];  /**< The first numbers after the keyword. */
    long long line_count; /**< After theirs. */
} section;

/** All zeros if the file has none of that name. */
static section measure_section(const mw_mesh_file *file, const char *name) {
    const char *start = mw_skip_space(file->bytes);
    while (*start != '\0' && !(mw_starts_with(start, name) && isspace((unsigned char)start[strlen(name)]))) {
        start = mw_next_line(start);
    }
    section found = {0};
    if (*start == '\0') {
        return found;
    }
    const char *claims = mw_skip_space(start + strlen(name));
    char *end = NULL;
    found.claims[0] = strtoll(claims, &end, 10);
    found.claims[1] = strtoll(end, NULL, 10);
    for (const char *line = mw_next_line(claims); *line != '\0' && *line != '$' && !isupper((unsigned char)*line);
         line = mw_next_line(line)) {
        found.line_count += *line != '#';
    }
    return found;
}

static mw_status refuse_count(const mw_mesh_file *file, const char *name, double claimed, long long count,
                              mw_error *error) {
    return MW_FAIL(
        error, MW_BAD_INPUT,
        "%s is damaged: its %s section announces %.0f lines and has %lld. Correct the count, or export it again.",
        file->path, name, claimed, count);
}

/** In Medit and in MSH 2 text, a section is a keyword, a count and that many lines. Gmsh trusts the count. */
static mw_status check_counted_section(const mw_mesh_file *file, const char *name, mw_error *error) {
    const section found = measure_section(file, name);
    return found.line_count == found.claims[0]
               ? MW_OK
               : refuse_count(file, name, (double)found.claims[0], found.line_count, error);
}

/** In MSH 4 text, it counts its blocks and its items. Gmsh misses lines, but does not see that some are left over. */
static mw_status check_section_of_blocks(const mw_mesh_file *file, const char *name, int lines_per_item,
                                         mw_error *error) {
    const section found = measure_section(file, name);
    const double claimed = (double)found.claims[0] + lines_per_item * (double)found.claims[1];
    return (double)found.line_count <= claimed ? MW_OK : refuse_count(file, name, claimed, found.line_count, error);
}

mw_status mw_check_msh(mw_mesh_file *file, mw_error *error) {
    static const char *const keywords[] = {"$MeshFormat",
                                           "$EndMeshFormat",
                                           "$PhysicalNames",
                                           "$EndPhysicalNames",
                                           "$Entities",
                                           "$EndEntities",
                                           "$PartitionedEntities",
                                           "$EndPartitionedEntities",
                                           "$Nodes",
                                           "$EndNodes",
                                           "$Elements",
                                           "$EndElements",
                                           "$Periodic",
                                           "$EndPeriodic",
                                           NULL};
    const char *version = mw_next_line(file->bytes);
    const size_t version_length = strcspn(version, " \t\n");
    const bool is_text = *mw_skip_space(version + version_length) == '0';
    if (is_text) {
        respell(file, keywords);
    }
    MW_TRY(mw_require_ending(file, mw_file_holds(file, "$EndElements"), "$EndElements", error));
    MW_TRY(mw_require_ending(file, mw_starts_with(mw_last_line(file), "$End"), "the end of its last section", error));
    memcpy(file->bytes, keywords[0], strlen(keywords[0])); /* Or Gmsh would run a binary file as a script. */
    if (!is_text && (mw_starts_with(version, "4 ") || mw_starts_with(version, "4.0 "))) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "%s is in binary MSH 4.0, which only Gmsh 4.0 can read. Export it again as text, or as MSH 4.1 or 2.2.",
            file->path);
    }
    if (is_text && version[0] == '2') {
        MW_TRY(check_counted_section(file, "$Nodes", error));
        MW_TRY(check_counted_section(file, "$Elements", error));
    } else if (is_text && version[0] == '4') {
        MW_TRY(check_section_of_blocks(file, "$Nodes", mw_starts_with(version, "4.1") ? 2 : 1, error));
        MW_TRY(check_section_of_blocks(file, "$Elements", 1, error));
    }
    return MW_OK;
}
