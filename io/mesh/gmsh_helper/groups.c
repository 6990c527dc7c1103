#include <gmshc.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/mesh/gmsh_helper/model.h"
#include "io/mesh/helper/process.h"

typedef struct group {
    int dimension, number;
    char *name;
} group;

static void list_groups(int dimension, list *groups) {
    int *pairs = NULL;
    size_t count = 0;
    GMSH(gmshModelGetPhysicalGroups, &pairs, &count, dimension);
    for (size_t i = 0; i < count; i += 2) {
        group *added = extend(groups, 1, sizeof *added);
        *added = (group){dimension, pairs[i + 1], NULL};
        GMSH(gmshModelGetPhysicalName, dimension, added->number, &added->name);
    }
    gmshFree(pairs);
}

static void select_entity(selection *chosen, int dimension, int tag) {
    list *tags = &chosen->tags[dimension];
    for (size_t i = 0; i < tags->count; i++) {
        if (((int *)tags->items)[i] == tag) {
            return;
        }
    }
    *(int *)extend(tags, 1, sizeof tag) = tag;
}

static void select_group(selection *chosen, const group *wanted) {
    int *tags = NULL;
    size_t count = 0;
    GMSH(gmshModelGetEntitiesForPhysicalGroup, wanted->dimension, wanted->number, &tags, &count);
    for (size_t i = 0; i < count; i++) {
        select_entity(chosen, wanted->dimension, tags[i]);
    }
    gmshFree(tags);
}

static _Noreturn void refuse_group(const list *groups, const char *word) {
    if (groups->count == 0) {
        refuse_options("has no physical groups of surfaces or volumes. Leave out `group`");
    }
    char known[256] = "";
    for (size_t i = 0, used = 0; i < groups->count; i++) {
        const group *next = (const group *)groups->items + i;
        if (used > sizeof known - 64) {
            (void)snprintf(known + used, sizeof known - used, " and %zu more", groups->count - i);
            break;
        }
        used += snprintf(known + used, sizeof known - used, next->name[0] != '\0' ? "%s%d (%.30s)" : "%s%d%s",
                         i > 0 ? ", " : "", next->number, next->name);
    }
    refuse_options("has no physical group \"%.40s\". Give `group` some of these: %s", word, known);
}

/** An exact name comes before a number, and that before a name in another letter case. */
static const group *find_group(const list *groups, const char *word) {
    char *end = NULL;
    const long number = strtol(word, &end, 10);
    const group *best = NULL;
    int best_match = 0;
    for (size_t i = 0; word[0] != '\0' && i < groups->count; i++) {
        const group *next = (const group *)groups->items + i;
        const int match = 4 * (strcmp(next->name, word) == 0) + 2 * (*end == '\0' && number == next->number) +
                          (strcasecmp(next->name, word) == 0);
        if (match > best_match) {
            best = next;
            best_match = match;
        }
    }
    if (best == NULL) {
        refuse_group(groups, word);
    }
    return best;
}

selection select_groups(char *groups) {
    selection chosen = {0};
    if (groups[0] == '\0') {
        select_entity(&chosen, 2, ALL_ENTITIES);
        select_entity(&chosen, 3, ALL_ENTITIES);
        return chosen;
    }
    list known = {0};
    list_groups(2, &known);
    list_groups(3, &known);
    while (groups != NULL) {
        const char *word = strsep(&groups, ",");
        select_group(&chosen, find_group(&known, word + strspn(word, " ")));
    }
    free(known.items);
    return chosen;
}

selection select_saved_surfaces(void) {
    selection chosen = {0};
    list known = {0};
    list_groups(2, &known);
    for (size_t i = 0; i < known.count; i++) {
        select_group(&chosen, (const group *)known.items + i);
    }
    if (known.count == 0) {
        select_entity(&chosen, 2, ALL_ENTITIES);
    }
    free(known.items);
    return chosen;
}

void complete_selection(selection *chosen) {
    for (int dimension = 2; dimension <= 3; dimension++) {
        list *tags = &chosen->tags[dimension];
        if (tags->count == 1 && *(int *)tags->items == ALL_ENTITIES) {
            free(tags->items);
            *tags = get_entities(dimension);
        }
    }
    list curves = {0};
    list_groups(1, &curves);
    for (size_t i = 0; i < curves.count; i++) {
        select_group(chosen, (const group *)curves.items + i);
    }
    free(curves.items);
}

/** A comma would make two groups of one, so it becomes a semicolon. */
static void add_name(list *names, const char *name) {
    for (; *name != '\0'; name++) {
        *(char *)extend(names, 1, 1) = (char)(*name == ',' ? ';' : *name);
    }
    *(char *)extend(names, 1, 1) = ',';
}

static void add_physical_names(list *names, int dimension, int entity) {
    int *numbers = NULL;
    size_t count = 0;
    GMSH(gmshModelGetPhysicalGroupsForEntity, dimension, entity, &numbers, &count);
    for (size_t i = 0; i < count; i++) {
        char *name = NULL, number[32];
        GMSH(gmshModelGetPhysicalName, dimension, abs(numbers[i]), &name); /* The sign is an orientation. */
        (void)snprintf(number, sizeof number, "%s%d", dimension == 3 ? "volume " : "", abs(numbers[i]));
        add_name(names, name[0] != '\0' || numbers[i] == 0 ? name : number);
        gmshFree(name);
    }
    gmshFree(numbers);
}

void add_label_name(list *names, int dimension, int entity) {
    add_physical_names(names, dimension, entity);
    if (dimension == 2) {
        int *volumes = NULL, *curves = NULL;
        size_t volume_count = 0, curve_count = 0;
        GMSH(gmshModelGetAdjacencies, dimension, entity, &volumes, &volume_count, &curves, &curve_count);
        for (size_t i = 0; i < volume_count; i++) {
            add_physical_names(names, 3, volumes[i]);
        }
        gmshFree(volumes);
        gmshFree(curves);
    }
    *(char *)extend(names, 1, 1) = '\0';
}
