#include "io/mesh/selection.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/report.h"

/** In the order in which they are tried: a name, a named group's number, a volume's, and a name in another case. */
static const struct spelling {
    const char *prefix;
    int (*compare)(const char *, const char *, size_t);
} spellings[] = {{"", strncmp}, {MW_NUMBER_ALIAS, strncmp}, {"volume ", strncmp}, {"", strncasecmp}};

static const char *next_name(const char *name) {
    name += strcspn(name, ",");
    return name + (*name == ',');
}

static bool lists(const char *names, const struct spelling *spelling, const char *word, size_t length) {
    const size_t prefix = strlen(spelling->prefix);
    for (const char *name = names; *name != '\0' && length > 0; name = next_name(name)) {
        if (strcspn(name, ",") == prefix + length && strncmp(name, spelling->prefix, prefix) == 0 &&
            spelling->compare(name + prefix, word, length) == 0) {
            return true;
        }
    }
    return false;
}

static mw_status refuse_group(const mw_cells *cells, const bool *used, const char *word, int length, const char *path,
                              mw_error *error) {
    enum { LONGEST = 40 };
    char known[320] = "", seen[320] = "";
    for (int label = 0; label < cells->name_count && strlen(known) + 2 * LONGEST < sizeof known; label++) {
        for (const char *name = cells->names[label]; used[label] && *name != '\0'; name = next_name(name)) {
            const size_t size = strcspn(name, ","), shown = size < LONGEST ? size : LONGEST, end = strlen(known);
            if (size > 0 && end + 2 * LONGEST < sizeof known && !lists(seen, spellings, name, shown)) {
                (void)snprintf(known + end, sizeof known - end, "%s%.*s", end > 0 ? ", " : "", (int)shown, name);
                (void)snprintf(seen + strlen(seen), sizeof seen - strlen(seen), "%.*s,", (int)shown, name);
            }
        }
    }
    for (char *c = known; *c != '\0'; c++) {
        *c = (char)((unsigned char)*c < ' ' ? '?' : *c);
    }
    if (known[0] == '\0') {
        return MW_FAIL(error, MW_BAD_INPUT, "%s has no physical groups of surfaces or volumes. Leave out `group`.",
                       path);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "%s has no group \"%.*s\". Give `group` names such as these: %s.", path,
                   length < LONGEST ? length : LONGEST, word, known);
}

static bool choose(const mw_cells *cells, const bool *used, const char *word, size_t length, bool *chosen) {
    bool found = false;
    for (size_t i = 0; !found && i < sizeof spellings / sizeof *spellings; i++) {
        for (int label = 0; label < cells->name_count; label++) {
            if (used[label] &&
                (lists(cells->names[label], &spellings[i], word, length) ||
                 (cells->aliases != NULL && lists(cells->aliases[label], &spellings[i], word, length)))) {
                found = chosen[label] = true;
            }
        }
    }
    return found;
}

mw_status mw_select_groups(mw_cells *cells, const char *groups, const char *path, mw_arena *arena, mw_error *error) {
    const int count = cells->surface_face_count + cells->volume_face_count, surface_count = cells->surface_face_count;
    bool *used = MW_NEW(arena, bool, cells->name_count), *chosen = MW_NEW(arena, bool, cells->name_count);
    if (arena->failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        if (cells->faces[i].label != MW_NO_LABEL) {
            used[cells->faces[i].label] = true;
        }
    }
    for (const char *word = groups; *word != '\0'; word = next_name(word)) {
        word += strspn(word, " ");
        size_t length = strcspn(word, ",");
        while (length > 0 && word[length - 1] == ' ') {
            length--;
        }
        if (!choose(cells, used, word, length, chosen)) {
            return refuse_group(cells, used, word, (int)length, path, error);
        }
    }
    cells->surface_face_count = cells->volume_face_count = 0;
    for (int i = 0, kept = 0; i < count; i++) {
        if (cells->faces[i].label != MW_NO_LABEL && chosen[cells->faces[i].label]) {
            cells->faces[kept++] = cells->faces[i];
            cells->surface_face_count += i < surface_count;
            cells->volume_face_count += i >= surface_count;
        }
    }
    return MW_OK;
}
