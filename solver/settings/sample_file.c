#include "settings/sample_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/report.h"
#include "base/text_file.h"
#include "motwave/quantity.h"
#include "settings/sample_header.h"

enum { TIME = MW_TIME_COLUMN, VALUE = MW_VALUE_COLUMN, COLUMNS = MW_SAMPLE_COLUMNS };

static const char *const base_units[] = {[MW_SAMPLED_FIELD] = "V/m",
                                         [MW_SAMPLED_ELECTRIC_MOMENT] = "Cm",
                                         [MW_SAMPLED_MAGNETIC_MOMENT] = "Am2",
                                         [MW_SAMPLED_TIME] = "s"};

typedef struct reader {
    mw_arena arena;
    const mw_sample_request *request;
    const char *path;
    size_t line;
    mw_header_line *header;
    size_t header_count, header_room;
    char separator; /* Zero until the first sample. */
    int column_count;
    mw_sample_layout layout;
    size_t point_line, comma_line; /* The last lines with a point and with a comma in a number. */
    bool comma_is_decimal;         /* Whether some comma cannot be a thousands separator. */
    char doubtful_separator;
    size_t doubtful_line; /* The last header line if it ends in a number, like a sample with a bad time. Or 0. */
    mw_value *pairs;
} reader;

static mw_status keep_header(reader *file, char *line, mw_error *error) {
    const mw_row row = {line, mw_separator_of(line), false};
    bool has_values = mw_cell_count(row) >= COLUMNS;
    for (int column = VALUE; column < mw_cell_count(row) && has_values; column++) {
        const mw_cell_text cell = mw_cell_at(row, column);
        has_values = mw_starts_with_number(cell.text) && cell.text[strspn(cell.text, "0123456789+-.,eE")] == '\0';
    }
    file->doubtful_separator = row.separator;
    file->doubtful_line = has_values ? file->line : 0;
    if (!MW_GROW(&file->arena, file->header, file->header_count + 1, file->header_room)) {
        return MW_OUT_OF_MEMORY(error);
    }
    file->header[file->header_count++] = (mw_header_line){line + strspn(line, " "), file->line};
    return MW_OK;
}

static mw_row row_of(const reader *file, const char *line) {
    return (mw_row){line, file->separator, file->request->column != NULL};
}

/* Unless a column is picked, a sample has two cells, and any text after them is a note. */
static mw_status check_cells(const reader *file, const char *line, mw_error *error) {
    mw_row row = row_of(file, line);
    const int count = mw_cell_count(row);
    if (file->request->column != NULL) {
        return count <= file->column_count
                   ? MW_OK
                   : MW_FAIL(error, MW_BAD_INPUT, "%s, line %zu has %d cells, and the first sample has %d. Mend it.",
                             file->path, file->line, count, file->column_count);
    }
    int numbers = 0;
    mw_cell_text cell;
    for (int column = 0; mw_take_cell(&row, &cell); column++) {
        numbers += column < COLUMNS || mw_starts_with_number(cell.text);
    }
    if (numbers == COLUMNS) {
        return MW_OK;
    }
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%s, line %zu: \"%.60s\" has %d cell%s, and a sample is a time and a value.%s%s", file->path,
                   file->line, line, count, count == 1 ? "" : "s",
                   count > COLUMNS ? " Pick the column of the values with `sample-column`." : "",
                   count > COLUMNS && file->separator == ','
                       ? " If its commas are decimal, it is ambiguous: put a semicolon between the two."
                       : "");
}

static mw_status start_samples(reader *file, const char *line, mw_error *error) {
    file->separator = mw_separator_of(line);
    file->column_count = file->request->column != NULL ? mw_cell_count(row_of(file, line)) : COLUMNS;
    MW_TRY(check_cells(file, line, error));
    return mw_read_sample_header(file->request, file->header_count, file->header, file->column_count, &file->layout,
                                 error);
}

static mw_status read_cell(reader *file, const char *cell, int column, double *number, mw_error *error) {
    char plain[sizeof(mw_cell_text)];
    (void)snprintf(plain, sizeof plain, "%s", cell);
    char *comma = strchr(plain, ',');
    file->point_line = strchr(plain, '.') != NULL ? file->line : file->point_line;
    if (comma != NULL) {
        const char *first = plain + strspn(plain, "+-");
        file->comma_line = file->line;
        file->comma_is_decimal |= *first == '0' || comma - first > 3 || strlen(comma) != 4;
        *comma = '.';
    }
    const bool bare = mw_parse_quantity(plain, "", number, NULL) == MW_OK;
    if (!bare && mw_parse_quantity(plain, base_units[column == TIME ? MW_SAMPLED_TIME : file->request->quantity],
                                   number, NULL) != MW_OK) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s, line %zu: \"%s\" is not a %s.", file->path, file->line, cell,
                       column == TIME ? "time" : "number");
    }
    *number *= bare ? file->layout.scales[column] : 1;
    if (file->point_line > 0 && file->comma_line > 0) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is ambiguous: line %zu has a decimal point, and line %zu a comma in a number. Use one "
                       "decimal mark, and do not group thousands.",
                       file->path, file->point_line, file->comma_line);
    }
    return MW_OK;
}

static mw_status read_sample(reader *file, const char *line, mw_error *error) {
    MW_TRY(check_cells(file, line, error));
    const mw_cell_text time = mw_cell_at(row_of(file, line), file->layout.places[TIME]);
    const mw_cell_text value = mw_cell_at(row_of(file, line), file->layout.places[VALUE]);
    double pair[COLUMNS];
    MW_TRY(read_cell(file, time.text, TIME, &pair[TIME], error));
    MW_TRY(read_cell(file, value.text, VALUE, &pair[VALUE], error));
    mw_value *pairs = file->pairs;
    if (pairs->count > 0 && pair[TIME] <= pairs->numbers[pairs->count - COLUMNS]) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s, line %zu: the time %s is not later than the one before. Sort the samples by time, and give "
                       "each time once, with digits enough to tell them apart.",
                       file->path, file->line, time.text);
    }
    return mw_value_append(pairs, COLUMNS, pair, error);
}

static mw_status read_lines(reader *file, char *rest, mw_error *error) {
    while (rest != NULL) {
        char *line = strsep(&rest, "\n");
        file->line++;
        /* Scripts write the header as a comment. */
        const bool remark = file->separator == 0 && line[0] == '#' && !mw_starts_with_number(line + 1);
        /* A spreadsheet's errors, such as #REF!, start with # too. */
        const bool cell_error =
            line[0] == '#' && strspn(line + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/") > 1 && strchr(line, ' ') == NULL;
        line += remark || cell_error ? 1 : 0;
        mw_make_plain(line);
        if (line[strspn(line, " \t,;|\"\x1A")] == '\0') {
            continue;
        }
        if (file->separator == 0 && mw_starts_with_number(line)) {
            MW_TRY(start_samples(file, line, error));
        }
        MW_TRY(file->separator != 0 ? read_sample(file, line, error) : keep_header(file, line, error));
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

mw_status mw_read_sample_file(const mw_sample_request *request, mw_value *pairs, mw_error *error) {
    char *text = NULL;
    MW_TRY(mw_read_text_file(request->path, &text, error));
    reader file = {.request = request, .path = request->path, .pairs = pairs};
    const mw_status status = read_lines(&file, text, error);
    mw_arena_free(&file.arena);
    free(text);
    return status;
}
