#include "settings/sample_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/report.h"
#include "base/text_file.h"
#include "motwave/quantity.h"

enum { TIME, VALUE, COLUMNS, LONGEST_CELL = 100 };

static const char digits[] = "0123456789";
static const char *const base_units[COLUMNS] = {"s", "V/m"};

typedef struct row {
    int count; /* The cells that are not empty. */
    int notes; /* The cells of text after the two columns, which are ignored. */
    char cells[COLUMNS][LONGEST_CELL];
} row;

typedef struct reader {
    const char *path;
    size_t line;
    char separator; /* A space stands for any blanks. Zero until the first sample. */
    bool swapped;   /* Whether the header puts the time second. */
    double scales[COLUMNS];
    size_t point_line, comma_line; /* The last lines with a point and with a comma in a number. */
    bool comma_is_decimal;         /* Whether some comma cannot be a thousands separator. */
    char doubtful_separator;
    size_t doubtful_line; /* The last header line if it ends in a number, like a sample with a bad time. Or 0. */
    mw_value *pairs;
} reader;

/* Cuts off a comment, and turns the minus signs and spaces of spreadsheets and word processors into ASCII. */
static void make_plain(char *line) {
    static const char *const forms[][2] = {{"\u2212", "-"}, {"\u2013", "-"}, {"\u00A0", " "}, {"\u202F", " "}};
    char *to = line;
    for (const char *from = line; *from != '\0' && *from != '#'; to++) {
        size_t length = 1;
        char plain = *from;
        for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
            if (*from == forms[i][0][0] && strncmp(from, forms[i][0], strlen(forms[i][0])) == 0) {
                length = strlen(forms[i][0]);
                plain = forms[i][1][0];
            }
        }
        const unsigned char *bytes = (const unsigned char *)from;
        if (bytes[0] == 0xEF && (bytes[1] == 0xBC || bytes[1] == 0xBD) && bytes[2] < (bytes[1] == 0xBC ? 0xC0 : 0x9F)) {
            length = 3; /* a full-width form of an ASCII character */
            plain = (char)(' ' + 0x40 * (bytes[1] - 0xBC) + bytes[2] - 0x80);
        }
        *to = plain;
        from += length;
    }
    *to = '\0';
}

static bool starts_with_number(const char *line) {
    line += strspn(line, " \t\"';,|+-.");
    return strspn(line, digits) > 0;
}

/* In "0,5 1,5" the commas are decimal, since a blank stands between two digits. */
static char separator_of(const char *line) {
    for (const char *mark = ";\t|"; *mark != '\0'; mark++) {
        if (strchr(line + strspn(line, " \t"), *mark) != NULL) {
            return *mark;
        }
    }
    for (const char *at = line; *at != '\0'; at++) {
        if (strspn(at, digits) > 0 && at[1] == ' ' && strspn(at + 1 + strspn(at + 1, " "), "0123456789+-") > 0) {
            return ' ';
        }
    }
    return strchr(line, ',') != NULL ? ',' : ' ';
}

static row split(const char *line, char separator) {
    const char marks[] = {separator, separator == ' ' ? '\t' : '\0', '\0'};
    row made = {0};
    while (*line != '\0') {
        const char *start = line, *end = NULL;
        for (bool quoted = false; *line != '\0' && (quoted || strchr(marks, *line) == NULL); line++) {
            quoted ^= *line == '"';
        }
        for (end = line; end > start && strchr(" \t\"'", end[-1]) != NULL;) {
            end--;
        }
        start += strspn(start, " \t\"'");
        if (start < end && made.count++ < COLUMNS) {
            (void)snprintf(made.cells[made.count - 1], LONGEST_CELL, "%.*s", (int)(end - start), start);
        } else if (start < end && !starts_with_number(start)) {
            made.notes++;
        }
        line += *line != '\0';
    }
    return made;
}

/* The size of a unit, spelled as a symbol or as a word. Zero if it is none. */
static double size_of(const char *word, int column) {
    static const char *const words[][2] = {
        {"femtosec", "fs"}, {"picosec", "ps"}, {"nanosec", "ns"}, {"microsec", "us"}, {"millisec", "ms"}, {"sec", "s"},
        {"psec", "ps"},     {"nsec", "ns"},    {"usec", "us"},    {"µsec", "us"},     {"msec", "ms"},     {"fs", "fs"},
        {"ps", "ps"},       {"ns", "ns"},      {"us", "us"},      {"ms", "ms"},       {"s", "s"}};
    for (size_t i = 0; i < sizeof words / sizeof *words && column == TIME; i++) {
        const size_t length = strlen(words[i][0]);
        if (strncasecmp(word, words[i][0], length) == 0 && (length > 2 || word[length] == '\0')) {
            word = words[i][1];
            break;
        }
    }
    char quantity[LONGEST_CELL + 2];
    (void)snprintf(quantity, sizeof quantity, "1 %s", word);
    double size = 0;
    return mw_parse_quantity(quantity, base_units[column], &size, NULL) == MW_OK ? size : 0;
}

/* From "time (ns)", "t/ns", "time_ns" or "E [kV/m]". */
static bool read_unit(const char *heading, int column, double *scale) {
    char copy[LONGEST_CELL];
    (void)snprintf(copy, sizeof copy, "%s", heading);
    bool found = false;
    char *rest = NULL;
    const char *marks = column == TIME ? " _-/,()[]" : " _,()[]";
    for (char *word = strtok_r(copy, marks, &rest); word != NULL; word = strtok_r(NULL, marks, &rest)) {
        if (size_of(word, column) > 0) {
            *scale = size_of(word, column);
            found = true;
        }
    }
    return found;
}

static bool names_time(const char *heading) {
    return strncasecmp(heading, "time", 4) == 0 || (heading[0] == 't' && strchr(" _/([", heading[1]) != NULL);
}

/* Any line above the samples may name the columns, or give their units. */
static mw_status read_header(reader *file, const char *line, mw_error *error) {
    const char separator = separator_of(line);
    const row header = split(line, separator);
    const bool ends_in_number = header.count == COLUMNS && starts_with_number(header.cells[1]) &&
                                header.cells[1][strspn(header.cells[1], "0123456789+-.,eE")] == '\0';

    file->doubtful_separator = separator;
    file->doubtful_line = ends_in_number ? file->line : 0;
    const bool swapped = header.count >= COLUMNS && names_time(header.cells[1]) && !names_time(header.cells[0]);
    /* Between blanks there is no telling where a heading ends. */
    const bool joined = separator == ' ' && header.count > COLUMNS;
    const char *time = joined ? line : header.cells[swapped], *value = joined ? line : header.cells[!swapped];
    const bool named = names_time(header.cells[swapped]);
    const bool title =
        !named && strchr(time, ' ') != NULL && strpbrk(time, "([/") == NULL && strstr(time, " in ") == NULL;
    if (header.count < COLUMNS || ends_in_number || title) {
        return MW_OK;
    }
    if (named) {
        file->swapped = swapped && !joined;
        file->scales[TIME] = file->scales[VALUE] = 1;
    }
    if (!read_unit(time, TIME, &file->scales[TIME]) && named && !joined && strpbrk(time, "([") != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s, line %zu: \"%s\" names no unit of time. Use s, ms, us, ns, ps or fs.",
                       file->path, file->line, time);
    }
    (void)read_unit(value, VALUE, &file->scales[VALUE]);
    return MW_OK;
}

static mw_status read_cell(reader *file, const char *cell, int column, double *number, mw_error *error) {
    char plain[LONGEST_CELL];
    (void)snprintf(plain, sizeof plain, "%s", cell);
    char *comma = strchr(plain, ',');
    file->point_line = strchr(plain, '.') != NULL ? file->line : file->point_line;
    if (comma != NULL) {
        const char *first = plain + strspn(plain, "+-");
        file->comma_line = file->line;
        file->comma_is_decimal |= *first == '0' || comma - first > 3 || strlen(comma) != 4;
        *comma = '.';
    }
    mw_error cause = {0};
    const bool bare = mw_parse_quantity(plain, "", number, NULL) == MW_OK;
    if (!bare && mw_parse_quantity(plain, base_units[column], number, &cause) != MW_OK) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s, line %zu: \"%s\" is not a %s.", file->path, file->line, cell,
                       column == TIME ? "time" : "number");
    }
    *number *= bare ? file->scales[column] : 1;
    if (file->point_line > 0 && file->comma_line > 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is ambiguous: line %zu has a decimal point, and line %zu a comma in a number. Use one "
                       "decimal mark, and do not group thousands.",
                       file->path, file->point_line, file->comma_line);
    }
    return MW_OK;
}

static mw_status read_sample(reader *file, const char *line, mw_error *error) {
    const row sample = split(line, file->separator);
    if (sample.count - sample.notes != COLUMNS) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s, line %zu: \"%.60s\" has %d cell%s, and a sample is a time and a value.%s", file->path,
                       file->line, line, sample.count, sample.count == 1 ? "" : "s",
                       sample.count > COLUMNS && file->separator == ','
                           ? " If its commas are decimal, it is ambiguous: put a semicolon between the two."
                           : "");
    }
    double pair[COLUMNS];
    MW_TRY(read_cell(file, sample.cells[file->swapped], TIME, &pair[TIME], error));
    MW_TRY(read_cell(file, sample.cells[!file->swapped], VALUE, &pair[VALUE], error));
    mw_value *pairs = file->pairs;
    if (pairs->count > 0 && pair[TIME] <= pairs->numbers[pairs->count - COLUMNS]) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s, line %zu: the time %s is not later than the one before. Sort the samples by time, and give "
                       "each time once, with digits enough to tell them apart.",
                       file->path, file->line, sample.cells[file->swapped]);
    }
    return mw_value_append(pairs, COLUMNS, pair, error);
}

static mw_status read_lines(reader *file, char *rest, mw_error *error) {
    while (rest != NULL) {
        char *line = strsep(&rest, "\n");
        file->line++;
        /* Scripts write the header as a comment. */
        const bool remark = file->separator == 0 && line[0] == '#' && !starts_with_number(line + 1);
        /* A spreadsheet's errors, such as #REF!, start with # too. */
        const bool cell_error =
            line[0] == '#' && strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/") > 1 && strchr(line, ' ') == NULL;
        line += remark || cell_error ? 1 : 0;
        make_plain(line);
        if (line[strspn(line, " \t,;|\"\x1A")] == '\0') {
            continue;
        }
        if (file->separator == 0 && starts_with_number(line)) {
            file->separator = separator_of(line);
        }
        MW_TRY(file->separator != 0 ? read_sample(file, line, error) : read_header(file, line, error));
        file->doubtful_line = remark && !cell_error ? 0 : file->doubtful_line;
    }
    if (file->pairs->count == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s holds no samples from line 1 on. Each is a line such as 1e-9,0.5.",
                       file->path);
    }
    if (file->doubtful_line > 0 && file->doubtful_separator == file->separator) {
        return MW_FAIL(
            error, MW_BAD_INPUT,
            "%s, line %zu is ambiguous: it has a value, but no time. Mend it if it is a sample, or else remove it.",
            file->path, file->doubtful_line);
    }
    if (file->comma_line > 0 && !file->comma_is_decimal) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s, line %zu is ambiguous: its comma may be decimal, or may group thousands. Use decimal "
                       "points, and do not group thousands.",
                       file->path, file->comma_line);
    }
    return MW_OK;
}

mw_status mw_read_sample_file(const char *path, mw_value *pairs, mw_error *error) {
    char *text = NULL;
    MW_TRY(mw_read_text_file(path, &text, error));
    reader file = {.path = path, .scales = {1, 1}, .pairs = pairs};
    const mw_status status = read_lines(&file, text, error);
    free(text);
    return status;
}
