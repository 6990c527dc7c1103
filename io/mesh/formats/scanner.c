#include "io/mesh/formats/scanner.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/report.h"
#include "io/mesh/formats/text.h"

static bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

static bool ends_word(const mw_scanner *scanner, const char *at) {
    return at == scanner->end || *at == ' ' || *at == '\t' || *at == '#' || is_line_break(*at);
}

void mw_skip_line(mw_scanner *scanner) {
    while (scanner->at < scanner->end && !is_line_break(*scanner->at)) {
        scanner->at++;
    }
}

bool mw_scan_line_end(mw_scanner *scanner) {
    scanner->at += strspn(scanner->at, " \t");
    while (scanner->at[0] == '\\' && is_line_break(scanner->at[1])) {
        scanner->at += 1 + strspn(scanner->at + 1, " \t\r\n");
    }
    if (*scanner->at == '#') {
        mw_skip_line(scanner);
    }
    return scanner->at == scanner->end || is_line_break(*scanner->at);
}

bool mw_scan_to_content(mw_scanner *scanner) {
    while (mw_scan_line_end(scanner) && scanner->at < scanner->end) {
        scanner->at++;
    }
    return scanner->at < scanner->end;
}

void mw_skip_word(mw_scanner *scanner) {
    (void)mw_scan_line_end(scanner);
    while (!ends_word(scanner, scanner->at)) {
        scanner->at++;
    }
}

bool mw_scan_word(mw_scanner *scanner, const char *word) {
    const size_t length = strlen(word);
    if (mw_scan_line_end(scanner) || strncasecmp_l(scanner->at, word, length, scanner->plain_numbers) != 0 ||
        !ends_word(scanner, scanner->at + length)) {
        return false;
    }
    scanner->at += length;
    return true;
}

bool mw_scan_number(mw_scanner *scanner, double *number) {
    if (mw_scan_line_end(scanner)) {
        return false;
    }
    char *end = NULL;
    *number = strtod_l(scanner->at, &end, scanner->plain_numbers);
    const bool found = isfinite(*number) && ends_word(scanner, end);
    scanner->at = found ? end : scanner->at;
    return found;
}

bool mw_scan_integer(mw_scanner *scanner, int *integer) {
    if (mw_scan_line_end(scanner)) {
        return false;
    }
    char *end = NULL;
    const long number = strtol(scanner->at, &end, 10);
    if (end == scanner->at || number <= INT_MIN || number >= INT_MAX || !(*end == '/' || ends_word(scanner, end))) {
        return false;
    }
    *integer = (int)number;
    scanner->at = end + strspn(end, "/-0123456789");
    return true;
}

mw_status mw_refuse_line(mw_scanner *scanner, const char *fault, mw_error *error) {
    if (scanner->at == scanner->end) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is cut off, or announces more points or faces than it holds. Copy or export it again.",
                       scanner->file->path);
    }
    return mw_refuse_damage(scanner->file, scanner->at, fault, error);
}
