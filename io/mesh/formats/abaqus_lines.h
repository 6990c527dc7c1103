/* The lines of Abaqus input: keywords with parameters, and data between commas. "**" starts a comment. */
#ifndef MW_IO_MESH_FORMATS_ABAQUS_LINES_H
#define MW_IO_MESH_FORMATS_ABAQUS_LINES_H

#include <stdbool.h>
#include <stddef.h>

/** A piece of the file. `start` is NULL for one that is not there. */
typedef struct mw_span {
    const char *start;
    size_t length;
} mw_span;

/** The first line from `line` on that is neither blank nor a comment, without its indent. */
const char *mw_abaqus_content(const char *line);

/** The line after a keyword or data line. A keyword that ends with a comma goes on in the next line. */
const char *mw_abaqus_next(const char *line);

/** Takes the next field of a line, trimmed and without its quotes. After the last, `*at` is at the line's end. */
mw_span mw_abaqus_field(const char **at);

/** In any letter case, and whatever blanks the span has. */
bool mw_span_is(mw_span span, const char *word);

/** The value of a keyword's parameter, which is empty if it has none. */
mw_span mw_abaqus_parameter(const char *keyword, const char *name);

/** A whole number that is not negative. */
bool mw_span_integer(mw_span span, int *value);

/** A finite number. An empty span is 0. */
bool mw_span_real(mw_span span, double *value);

#endif
