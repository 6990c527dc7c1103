#include "settings/sample_header.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/report.h"

enum { TIME = MW_TIME_COLUMN, VALUE = MW_VALUE_COLUMN };

static const struct {
    const char *name, *examples, *strength;
} quantities[] = {[MW_SAMPLED_FIELD] = {"electric field", "V/m, kV/m or kV/cm", "peak"},
                  [MW_SAMPLED_ELECTRIC_MOMENT] = {"electric moment", "C m or nC m", "electric-moment"},
                  [MW_SAMPLED_MAGNETIC_MOMENT] = {"magnetic moment", "A m^2 or mA m^2", "magnetic-moment"}};

typedef struct header {
    const mw_sample_request *request;
    size_t count;
    const mw_header_line *lines;
    int column_count;
    mw_sample_layout *layout;
} header;

static mw_heading_unit unit_of(const header *file, const char *heading, int column) {
    return mw_unit_of_heading(heading, column == TIME ? MW_SAMPLED_TIME : file->request->quantity);
}

static bool names_time(const char *heading) {
    return strncasecmp(heading, "time", 4) == 0 || (strspn(heading, "tT") == 1 && strchr(" _/([", heading[1]) != NULL);
}

static bool is_of_time(const header *file, const char *heading) {
    const mw_heading_unit unit = unit_of(file, heading, TIME);
    return names_time(heading) || (unit.finding == MW_KNOWN_UNIT && (unit.is_marked || unit.is_alone));
}

static bool is_unit_alone(const header *file, const char *word) {
    return strspn(word, "([") > 0 || unit_of(file, word, TIME).is_alone || unit_of(file, word, VALUE).is_alone;
}

/* Puts tabs between the headings of a line that has only blanks, as in "time (ns) E in kV/m". A unit stays with the
 * name before it. Above two columns, the words up to the time's are one heading, and the rest the other. */
static void separate_headings(const header *file, char *line) {
    mw_row row = {line, ' ', false};
    mw_cell_text last = {""}, word;
    char *end_of_time = NULL;
    int count = 0;
    bool in_time = false, only_units = true;
    for (char *gap = line; mw_take_cell(&row, &word); gap = line + (row.line - line) - 1, last = word) {
        only_units &= is_unit_alone(file, word.text);
        const bool joins = word.text[0] == '/' || strcmp(word.text, "in") == 0 || strcmp(last.text, "/") == 0 ||
                           strcmp(last.text, "in") == 0 || (is_unit_alone(file, word.text) && !only_units);
        if (count == 0 || !joins) {
            end_of_time = end_of_time == NULL && in_time ? gap : end_of_time;
            *gap = (char)(count++ > 0 ? '\t' : *gap);
        }
        in_time |= is_of_time(file, word.text);
    }
    if (count > file->column_count && (end_of_time == NULL || file->column_count == MW_SAMPLE_COLUMNS)) {
        for (char *at = line; *at != '\0'; at++) {
            *at = (char)(*at == '\t' && at != end_of_time ? ' ' : *at);
        }
    }
}

static mw_row row_at(const header *file, size_t index) {
    const char *line = file->lines[index].text;
    const char separator = mw_separator_of(line);
    return (mw_row){line, (char)(separator == ' ' ? '\t' : separator), file->request->column != NULL};
}

/* The first column that a heading calls the time, in the last line that has one. Otherwise the first. */
static int find_time(const header *file) {
    for (size_t index = file->count; index-- > 0;) {
        mw_row row = row_at(file, index);
        const bool fits = mw_cell_count(row) >= file->column_count;
        mw_cell_text cell;
        for (int column = 0; fits && column < file->column_count && mw_take_cell(&row, &cell); column++) {
            if (names_time(cell.text) || (index + 1 == file->count && is_of_time(file, cell.text))) {
                return column;
            }
        }
    }
    return 0;
}

/* Counts the headings of a line that are `name`: wholly, or else up to their unit. */
static int count_named(mw_row row, const char *name, bool wholly, int *place) {
    int count = 0;
    mw_cell_text cell;
    for (int column = 0; mw_take_cell(&row, &cell); column++) {
        if (strncasecmp(cell.text, name, strlen(name)) == 0 &&
            strchr(wholly ? "" : " _/([", cell.text[strlen(name)]) != NULL) {
            *place = column;
            count++;
        }
    }
    return count;
}

static mw_status find_value(const header *file, int *place, mw_error *error) {
    const char *name = file->request->column, *path = file->request->path;
    if (name[strspn(name, "0123456789")] == '\0') {
        const long number = strtol(name, NULL, 10);
        *place = number <= file->column_count ? (int)number - 1 : -1;
        return *place >= 0 ? MW_OK
                           : MW_FAIL(error, MW_BAD_INPUT, "%s has columns 1 to %d, and `sample-column` is %.20s.", path,
                                     file->column_count, name);
    }
    for (size_t index = file->count; index-- > 0;) {
        const mw_row row = row_at(file, index);
        const int exact = count_named(row, name, true, place);
        const int count = exact > 0 ? exact : count_named(row, name, false, place);
        if (count > 1) {
            return MW_FAIL(error, MW_BAD_INPUT,
                           "%s, line %zu: %d columns are called \"%.60s\". Give `sample-column` as a number, from 1.",
                           path, file->lines[index].number, count, name);
        }
        if (count == 1 && mw_cell_count(row) == file->column_count) {
            return MW_OK;
        }
    }
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%s has no heading \"%.60s\" above its %d columns%s%.200s%s. Give `sample-column` as a heading, or "
                   "as a number from 1.",
                   path, name, file->column_count, file->count > 0 ? ", where it has \"" : "",
                   file->count > 0 ? file->lines[file->count - 1].text : "", file->count > 0 ? "\"" : "");
}

static mw_status refuse_unit(const header *file, size_t index, const char *heading, int column, mw_error *error) {
    const mw_sample_request *request = file->request;
    const size_t line = file->lines[index].number;
    if (column == TIME) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s, line %zu: \"%s\" names no unit of time. Use s, ms, us, ns, ps or fs.",
                       request->path, line, heading);
    }
    if (unit_of(file, heading, column).finding == MW_MILLI_OR_MEGA) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s, line %zu: \"%s\" could mean milli or mega. Spell the prefix out, or write the unit in its "
                       "proper case, as in mV/m and MV/m.",
                       request->path, line, heading);
    }
    return MW_FAIL(error, MW_BAD_INPUT,
                   "%s, line %zu: \"%s\" names no unit of %s that motwave knows. Use one such as %s, or give `%s` to "
                   "take only the shape from the file.",
                   request->path, line, heading, quantities[request->quantity].name,
                   quantities[request->quantity].examples, quantities[request->quantity].strength);
}

/* An unknown unit is refused only in a line that `is_certain` to be about the columns. */
static mw_status take_unit(const header *file, size_t index, const char *heading, int column, bool is_certain,
                           mw_error *error) {
    const mw_heading_unit unit = unit_of(file, heading, column);
    if (unit.finding == MW_KNOWN_UNIT) {
        file->layout->scales[column] = unit.size;
    }
    const bool matters = column == TIME || !file->request->shape_only;
    const bool is_bad = unit.finding == MW_MILLI_OR_MEGA || (unit.finding == MW_UNKNOWN_UNIT && is_certain);
    return is_bad && matters ? refuse_unit(file, index, heading, column, error) : MW_OK;
}

/* A line of prose states a unit only in so many words: "Field in kV/m", "Units: ns, kV/m" or "Vertical Units,V". */
static mw_status read_remark(const header *file, size_t index, mw_error *error) {
    const char *line = file->lines[index].text;
    const bool of_units = strcasestr(line, "unit") != NULL;
    for (int column = TIME; column <= VALUE; column++) {
        const bool of_axis = of_units && strcasestr(line, column == TIME ? "horizontal" : "vertical") != NULL;
        if (of_units || unit_of(file, line, column).is_marked) {
            MW_TRY(take_unit(file, index, line, column, of_axis, error));
        }
    }
    return MW_OK;
}

static mw_status read_line(const header *file, size_t index, mw_error *error) {
    const mw_row row = row_at(file, index);
    const int count = mw_cell_count(row);
    const mw_cell_text time = mw_cell_at(row, file->layout->places[TIME]);
    const mw_cell_text value = mw_cell_at(row, file->layout->places[VALUE]);
    const bool of_time = is_of_time(file, time.text), is_last = index + 1 == file->count;
    const bool is_title = !of_time && strchr(time.text, ' ') != NULL && strpbrk(time.text, "([/") == NULL;
    if (count < MW_SAMPLE_COLUMNS || mw_starts_with_number(value.text) || (is_title && !is_last) ||
        (!of_time && strcasestr(time.text, "unit") != NULL)) {
        return read_remark(file, index, error);
    }
    if (file->request->column != NULL && count != file->column_count) {
        return of_time && is_last ? MW_FAIL(error, MW_BAD_INPUT,
                                            "%s, line %zu has %d headings above %d columns. Give each column one, "
                                            "between semicolons or tabs.",
                                            file->request->path, file->lines[index].number, count, file->column_count)
                                  : read_remark(file, index, error);
    }
    const bool is_certain = of_time || (is_last && !is_title);
    /* A word of a title, such as "US", is no unit, unless the title ends in it. */
    const char *time_words = is_title ? strrchr(time.text, ' ') : time.text;
    MW_TRY(take_unit(file, index, time_words, TIME, is_certain, error));
    return take_unit(file, index, value.text, VALUE, is_certain, error);
}

mw_status mw_read_sample_header(const mw_sample_request *request, size_t count, const mw_header_line *lines,
                                int column_count, mw_sample_layout *layout, mw_error *error) {
    const header file = {request, count, lines, column_count, layout};
    for (size_t index = 0; index < count; index++) {
        if (mw_separator_of(lines[index].text) == ' ') {
            separate_headings(&file, lines[index].text);
        }
    }
    const int time = find_time(&file);
    *layout = (mw_sample_layout){.places = {time, time == 0}, .scales = {1, 1}};
    MW_TRY(request->column != NULL ? find_value(&file, &layout->places[VALUE], error) : MW_OK);
    if (layout->places[VALUE] == time) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "Column %d of %s holds the times. Give `sample-column` the column of the values.", time + 1,
                       request->path);
    }
    for (size_t index = 0; index < count; index++) {
        MW_TRY(read_line(&file, index, error));
    }
    return MW_OK;
}
