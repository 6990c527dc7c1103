#include "io/mesh/formats/scanner.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/report.h"
#include "io/mesh/formats/text.h"

static bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

static bool ends_word(const mw_scanner *scanner, const char *at) {
    return at == scanner->end || *at == ' ' || *at == '\t' || *at == '\f' || *at == '\v' ||
           (*at == '#' && !scanner->has_no_comments) || is_line_break(*at);
}

void mw_skip_line(mw_scanner *scanner) {
    while (scanner->at < scanner->end && !is_line_break(*scanner->at)) {
        scanner->at++;
    }
}

bool mw_scan_line_end(mw_scanner *scanner) {
    scanner->at += strspn(scanner->at, " \t\f\v");
    while (!scanner->has_no_comments && scanner->at[0] == '\\' && is_line_break(scanner->at[1])) {
        scanner->at += 1 + strspn(scanner->at + 1, " \t\r\n");
    }
    if (!scanner->has_no_comments && *scanner->at == '#') {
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
    if (mw_scan_line_end(scanner) || strncasecmp(scanner->at, word, length) != 0 ||
        !ends_word(scanner, scanner->at + length)) {
        return false;
    }
    scanner->at += length;
    return true;
}

bool mw_scan_any_number(mw_scanner *scanner, double *number) {
    if (mw_scan_line_end(scanner)) {
        return false;
    }
    char *end = NULL;
    *number = strtod(scanner->at, &end);
    const bool found = end > scanner->at && ends_word(scanner, end);
    scanner->at = found ? end : scanner->at;
    return found;
}

bool mw_scan_number(mw_scanner *scanner, double *number) {
    const char *start = scanner->at;
    const bool found = mw_scan_any_number(scanner, number) && isfinite(*number);
    scanner->at = found ? scanner->at : start;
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

double mw_decode(const char *bytes, mw_binary_type type, bool big_end_first) {
    const bool is_negative = type.kind == MW_SIGNED && (bytes[big_end_first ? 0 : type.size - 1] & 0x80) != 0;
    union {
        uint64_t bits;
        int64_t integer;
        double real;
    } wide = {is_negative ? UINT64_MAX : 0};
    for (int i = 0; i < type.size; i++) {
        wide.bits = wide.bits << 8 | (unsigned char)bytes[big_end_first ? i : type.size - 1 - i];
    }
    const union {
        uint32_t bits;
        float real;
    } narrow = {(uint32_t)wide.bits};
    if (type.kind == MW_REAL) {
        return type.size == sizeof narrow ? narrow.real : wide.real;
    }
    return is_negative ? (double)wide.integer : (double)wide.bits;
}

bool mw_scan_binary(mw_scanner *scanner, mw_binary_type type, bool big_end_first, double *number) {
    if (scanner->end - scanner->at < type.size) {
        scanner->at = scanner->end;
        return false;
    }
    *number = mw_decode(scanner->at, type, big_end_first);
    scanner->at += type.size;
    return true;
}

mw_status mw_refuse_line(mw_scanner *scanner, const char *fault, mw_error *error) {
    if (scanner->at == scanner->end) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "%s is cut off, or announces more points or faces than it holds. Copy or export it again.",
                       scanner->file->path);
    }
    return MW_DAMAGED(scanner->file, scanner->at, error, "%s", fault);
}
