#include "io/mesh/formats/abaqus_lines.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats/text.h"

const char *mw_abaqus_content(const char *line) {
    for (line = mw_skip_space(line); line[0] == '*' && line[1] == '*';) {
        line = mw_next_line(line);
    }
    return line;
}

static mw_span trimmed(const char *start, const char *end) {
    while (start < end && (isspace((unsigned char)*start) || *start == '"')) {
        start++;
    }
    while (start < end && (isspace((unsigned char)end[-1]) || end[-1] == '"')) {
        end--;
    }
    return (mw_span){start, end - start};
}

/** Programs also leave a stray comma there, so a line that starts with a number is still data. */
static bool keyword_goes_on(const char *line, const char *next) {
    const mw_span text = trimmed(line, line + strcspn(line, "\n"));
    return text.length > 0 && text.start[text.length - 1] == ',' && isalpha((unsigned char)*next);
}

const char *mw_abaqus_next(const char *line) {
    const bool is_keyword = *line == '*';
    const char *next = mw_abaqus_content(mw_next_line(line));
    while (is_keyword && keyword_goes_on(line, next)) {
        line = next;
        next = mw_abaqus_content(mw_next_line(line));
    }
    return next;
}

mw_span mw_abaqus_field(const char **at) {
    const char *start = *at, *end = start;
    for (bool quoted = false; *end != '\0' && *end != '\n' && (quoted || *end != ','); end++) {
        quoted ^= *end == '"';
    }
    *at = *end == ',' ? end + 1 + strspn(end + 1, " \t") : end;
    return trimmed(start, end);
}

bool mw_span_is(mw_span span, const char *word) {
    for (size_t i = 0; i < span.length; i++) {
        if (!isblank((unsigned char)span.start[i])) {
            word += *word == ' ';
            if (toupper((unsigned char)span.start[i]) != toupper((unsigned char)*word++)) {
                return false;
            }
        }
    }
    return *word == '\0';
}

mw_span mw_abaqus_parameter(const char *keyword, const char *name) {
    const char *end = mw_abaqus_next(keyword);
    for (const char *at = keyword; at < end; at = *at == '\n' ? mw_abaqus_content(at) : at) {
        const mw_span field = mw_abaqus_field(&at);
        const char *stop = field.start + field.length, *equals = memchr(field.start, '=', field.length);
        if (mw_span_is(trimmed(field.start, equals != NULL ? equals : stop), name)) {
            return trimmed(equals != NULL ? equals + 1 : stop, stop);
        }
    }
    return (mw_span){NULL, 0};
}

bool mw_span_integer(mw_span span, int *value) {
    if (span.length == 0) {
        return false;
    }
    char *end = NULL;
    const long number = strtol(span.start, &end, 10);
    *value = (int)number;
    return end == span.start + span.length && number >= 0 && number < INT_MAX;
}

bool mw_span_real(mw_span span, double *value) {
    char text[64] = "";
    for (size_t i = 0; i < span.length && i + 1 < sizeof text; i++) {
        text[i] = (char)(toupper((unsigned char)span.start[i]) == 'D' ? 'E' : span.start[i]);
    }
    char *end = NULL;
    *value = strtod(text, &end);
    return (size_t)(end - text) == span.length && isfinite(*value);
}
