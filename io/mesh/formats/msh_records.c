#include "io/mesh/formats/msh_records.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/ownership.h"
#include "io/mesh/formats/text.h"

/** For each type of element, or 0 where Gmsh has none of a fixed size. */
static const short node_counts[] = {
    0,  2,   3,   4,   4,   8,   6,    5,   3,   6,   9,  10, 27, 18,  14,  1,   8,   20,  15,  13, 9,  10, 12,
    15, 15,  21,  4,   5,   6,   20,   35,  56,  22,  28, 0,  0,  16,  25,  36,  12,  16,  20,  28, 36, 45, 55,
    66, 49,  64,  81,  100, 121, 18,   21,  24,  27,  30, 24, 28, 32,  36,  40,  7,   8,   9,   10, 11, 0,  0,
    0,  0,   84,  120, 165, 220, 286,  0,   0,   0,   34, 40, 46, 52,  58,  1,   1,   1,   1,   1,  1,  40, 75,
    64, 125, 216, 343, 512, 729, 1000, 32,  44,  56,  68, 80, 92, 104, 126, 196, 288, 405, 550, 24, 33, 42, 51,
    60, 69,  78,  30,  55,  91,  140,  204, 285, 385, 21, 29, 37, 45,  53,  61,  69,  1,   0,   0,  0,  0,  16};

enum { INT_SIZE = sizeof(int32_t) };

typedef struct numbered {
    int64_t number;
    const char *at;
} numbered;

/** After the first fault, it reads only zeros. */
typedef struct copier {
    mw_msh_format format;
    const char *at, *end;
    const char *word; /**< Where the last value starts. */
    FILE *out;
    numbered *numbers;
    int64_t count, announced; /**< Of nodes or elements, up to the end of this section. */
    const char *fault, *fault_at;
} copier;

static void require(copier *c, bool holds, const char *fault) {
    if (!holds && c->fault == NULL) {
        c->fault = fault;
        c->fault_at = c->word;
    }
}

/** Moves to the next value. False if there is none. */
static bool advance(copier *c, int size) {
    c->word = c->format.is_binary ? c->at : mw_skip_space(c->at);
    require(c, c->end - c->word >= (c->format.is_binary ? size : 1),
            "ends a section that announces more than it holds");
    return c->fault == NULL;
}

static void copy_bytes(const copier *c, void *to, const void *from, int size) {
    for (int i = 0; i < size; i++) {
        ((char *)to)[i] = ((const char *)from)[c->format.is_swapped ? size - 1 - i : i];
    }
}

static int64_t take_integer(copier *c, int size) {
    int64_t value = 0;
    int32_t narrow = 0;
    if (!advance(c, size)) {
        return 0;
    }
    if (c->format.is_binary) {
        copy_bytes(c, size == INT_SIZE ? (void *)&narrow : &value, c->word, size);
        c->at += size;
        return size == INT_SIZE ? narrow : value;
    }
    value = strtoll(c->word, (char **)&c->at, 10);
    require(c, isspace((unsigned char)*c->at), "needs a whole number");
    return c->fault == NULL ? value : 0;
}

static double take_real(copier *c) {
    double value = 0;
    if (advance(c, sizeof value) && c->format.is_binary) {
        copy_bytes(c, &value, c->word, sizeof value);
        c->at += sizeof value;
    } else if (c->fault == NULL) {
        value = strtod(c->word, (char **)&c->at);
        require(c, isspace((unsigned char)*c->at), "needs a number");
    }
    return value;
}

static void put_integer(const copier *c, int64_t value, int size) {
    char bytes[sizeof value];
    const int32_t narrow = (int32_t)value;
    if (c->format.is_binary) {
        copy_bytes(c, bytes, size == INT_SIZE ? (const void *)&narrow : &value, size);
        (void)fwrite_unlocked(bytes, 1, size, c->out);
    } else {
        (void)fprintf(c->out, "%lld ", (long long)value);
    }
}

/** Writes the last value as the file has it. */
static void echo(const copier *c) {
    if (c->fault == NULL) {
        (void)fwrite_unlocked(c->word, 1, c->at - c->word, c->out);
        (void)fputs_unlocked(c->format.is_binary ? "" : " ", c->out);
    }
}

static void end_record(const copier *c) {
    (void)fputs_unlocked(c->format.is_binary ? "" : "\n", c->out);
}

static int64_t copy_integer(copier *c, int size) {
    const int64_t value = take_integer(c, size);
    echo(c);
    return value;
}

/** Takes the number of a node or of an element. */
static int64_t take_number(copier *c) {
    const int64_t number = take_integer(c, c->format.count_size);
    require(c, c->count < c->announced, "is beyond what its section announces");
    require(c, c->format.version >= 4 || number == (int32_t)number, "has a number that is too large for MSH 2");
    if (c->fault == NULL) {
        c->numbers[c->count++] = (numbered){number, c->word};
    }
    return number;
}

static void copy_coordinates(copier *c) {
    for (int i = 0; i < 3; i++) {
        const double value = take_real(c);
        require(c, isfinite(value), "has a coordinate that is not finite");
        echo(c);
    }
}

static int count_nodes(copier *c, int64_t type) {
    const int count = type > 0 && (size_t)type < sizeof node_counts / sizeof *node_counts ? node_counts[type] : 0;
    require(c, count > 0, "has an unknown type of element");
    return count;
}

static void copy_cell(copier *c, int node_count) {
    for (int i = 0; i < node_count; i++) {
        (void)copy_integer(c, c->format.count_size);
    }
    end_record(c);
}

static void copy_old_node(copier *c, bool is_parametric) {
    (void)take_number(c);
    echo(c);
    copy_coordinates(c);
    end_record(c);
    if (is_parametric) {
        const int64_t dimension = take_integer(c, INT_SIZE);
        (void)take_integer(c, INT_SIZE);
        for (int i = 0; dimension < 3 && i < dimension; i++) {
            (void)take_real(c);
        }
    }
}

/* Gmsh gives a group to a whole entity, and many programs put all cells in one. So each group becomes an entity. The
 * tags of partitions are dropped. */
static void copy_old_elements(copier *c) {
    const bool is_binary = c->format.is_binary;
    int64_t number = is_binary ? 0 : take_number(c);
    const int64_t type = take_integer(c, INT_SIZE);
    const int node_count = count_nodes(c, type);
    const int64_t count = is_binary ? take_integer(c, INT_SIZE) : 1, tag_count = take_integer(c, INT_SIZE);
    for (int64_t element = 0; element < count && c->fault == NULL; element++) {
        number = is_binary ? take_number(c) : number;
        const int64_t group = tag_count > 0 ? llabs((int32_t)take_integer(c, INT_SIZE)) : 0;
        for (int64_t tag = 1; tag < tag_count && c->fault == NULL; tag++) {
            (void)take_integer(c, INT_SIZE);
        }
        const int64_t as_binary[] = {type, 1, 2, number, group, group}, as_text[] = {number, type, 2, group, group};
        for (int i = 0; i < 5 + is_binary; i++) {
            put_integer(c, is_binary ? as_binary[i] : as_text[i], INT_SIZE);
        }
        copy_cell(c, node_count);
    }
}

static void copy_block(copier *c, bool are_nodes) {
    const bool numbers_come_first = are_nodes && c->format.version > 4;
    const int64_t first = copy_integer(c, INT_SIZE), second = copy_integer(c, INT_SIZE);
    const int64_t dimension = c->format.version > 4 ? first : second;
    require(c, dimension >= 0 && dimension <= 3, "needs a dimension from 0 to 3");
    const int64_t type = copy_integer(c, INT_SIZE); /* For nodes, whether they have parameters. */
    const int node_count = are_nodes ? 0 : count_nodes(c, type);
    const int64_t count = copy_integer(c, c->format.count_size);
    require(c, count >= 0 && count <= c->announced - c->count, "is beyond what its section announces");
    end_record(c);
    for (int64_t i = 0; numbers_come_first && i < count && c->fault == NULL; i++) {
        (void)take_number(c);
        echo(c);
        end_record(c);
    }
    for (int64_t i = 0; i < count && c->fault == NULL; i++) {
        if (!numbers_come_first) {
            (void)take_number(c);
            echo(c);
        }
        if (are_nodes) {
            copy_coordinates(c);
        }
        for (int parameter = 0; are_nodes && type != 0 && parameter < dimension; parameter++) {
            (void)take_real(c);
            echo(c);
        }
        copy_cell(c, node_count);
    }
}

typedef struct header {
    int64_t blocks, count, lowest, highest;
} header;

static header enter(copier *c, const mw_msh_section *section) {
    c->at = section->start;
    c->end = section->end;
    header found = {0};
    if (c->format.version < 4) { /* Its count is text even in a binary file. */
        const bool is_binary = c->format.is_binary;
        c->format.is_binary = false;
        found.count = take_integer(c, INT_SIZE);
        c->format.is_binary = is_binary;
        c->at += is_binary && c->fault == NULL;
    } else {
        found.blocks = take_integer(c, c->format.count_size);
        found.count = take_integer(c, c->format.count_size);
        found.lowest = c->format.version > 4 ? take_integer(c, c->format.count_size) : 0;
        found.highest = c->format.version > 4 ? take_integer(c, c->format.count_size) : 0;
    }
    const int64_t most = (section->end - section->start) / 4;
    require(c, found.count >= 0 && found.count <= most && found.blocks >= 0 && found.blocks <= most,
            "announces more than its section holds");
    return c->fault == NULL ? found : (header){0};
}

/** Writes one header for all the sections, and returns the count in it. */
static int64_t copy_headers(copier *c, const mw_msh_section *first) {
    header all = {.lowest = INT64_MAX};
    for (const mw_msh_section *section = first; section != NULL; section = section->next) {
        const header own = enter(c, section);
        all =
            (header){all.blocks + own.blocks, all.count + own.count, own.lowest < all.lowest ? own.lowest : all.lowest,
                     own.highest > all.highest ? own.highest : all.highest};
    }
    const int64_t values[] = {all.blocks, all.count, all.lowest, all.highest};
    if (c->format.version < 4) {
        (void)fprintf(c->out, "%lld\n", (long long)all.count);
    } else {
        for (int i = 0; i < (c->format.version > 4 ? 4 : 2); i++) {
            put_integer(c, values[i], c->format.count_size);
        }
        end_record(c);
    }
    return all.count;
}

static void copy_section(copier *c, const mw_msh_section *section, bool are_nodes) {
    const header own = enter(c, section);
    c->announced += own.count;
    for (int64_t block = 0; block < own.blocks && c->fault == NULL; block++) {
        copy_block(c, are_nodes);
    }
    while (c->format.version < 4 && c->count < c->announced && c->fault == NULL) {
        if (are_nodes) {
            copy_old_node(c, section->is_parametric);
        } else {
            copy_old_elements(c);
        }
    }
    c->word = mw_skip_space(c->at);
    require(c, c->word == c->end, "is beyond what its section announces");
    require(c, c->count == c->announced, "ends a section that announces more than it holds");
}

static int compare_numbers(const void *first, const void *second) {
    const numbered *a = first, *b = second;
    return a->number != b->number ? (a->number > b->number) - (a->number < b->number)
                                  : (a->at > b->at) - (a->at < b->at);
}

mw_status mw_copy_msh_records(const mw_mesh_file *file, mw_msh_format format, const mw_msh_section *first,
                              bool are_nodes, FILE *out, mw_error *error) {
    MW_SCOPED(mw_arena) scratch = {0};
    copier c = {.format = format, .out = out};
    const int64_t count = copy_headers(&c, first);
    c.numbers = MW_NEW(&scratch, numbered, count);
    if (scratch.failed) {
        return MW_OUT_OF_MEMORY(error);
    }
    for (const mw_msh_section *section = first; section != NULL && c.fault == NULL; section = section->next) {
        copy_section(&c, section, are_nodes);
    }
    if (c.fault != NULL) {
        return MW_DAMAGED(file, c.fault_at, error, "%s", c.fault);
    }
    qsort(c.numbers, c.count, sizeof *c.numbers, compare_numbers);
    for (int64_t i = 1; i < c.count; i++) {
        if (c.numbers[i].number == c.numbers[i - 1].number) {
            return MW_DAMAGED(file, c.numbers[i].at, error, "repeats the %s number %lld",
                              are_nodes ? "node" : "element", (long long)c.numbers[i].number);
        }
    }
    (void)fputs(format.is_binary ? "\n" : "", out);
    return MW_OK;
}
