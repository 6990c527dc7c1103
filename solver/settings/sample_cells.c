#include "settings/sample_cells.h"

#include <stdio.h>
#include <string.h>

static const char digits[] = "0123456789";

void mw_make_plain(char *line) {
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

bool mw_starts_with_number(const char *text) {
    return strspn(text + strspn(text, " \t\"';,|+-."), digits) > 0;
}

/* In "0,5 1,5" the commas are decimal, since a blank stands between two digits. */
char mw_separator_of(const char *line) {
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

/* A separator within quotes or brackets belongs to its cell. */
static const char *end_of_cell(const char *at, char separator) {
    for (bool quoted = false; *at != '\0' && (quoted || (*at != separator && (separator != ' ' || *at != '\t')));
         at++) {
        quoted ^= *at == '"';
        const char *closer = !quoted && (*at == '(' || *at == '[') ? strchr(at, *at == '(' ? ')' : ']') : NULL;
        at = closer != NULL ? closer : at;
    }
    return at;
}

bool mw_take_cell(mw_row *row, mw_cell_text *cell) {
    while (*row->line != '\0') {
        const char *start = row->line, *end = end_of_cell(start, row->separator);
        row->line = end + (*end != '\0');
        while (end > start && strchr(" \t\"'", end[-1]) != NULL) {
            end--;
        }
        start += start < end ? strspn(start, " \t\"'") : 0;
        if (start < end || (row->keeps_empty && row->separator != ' ')) {
            (void)snprintf(cell->text, sizeof cell->text, "%.*s", (int)(end - start), start);
            return true;
        }
    }
    return false;
}

mw_cell_text mw_cell_at(mw_row row, int column) {
    mw_cell_text cell = {""};
    for (int i = 0; i <= column; i++) {
        if (!mw_take_cell(&row, &cell)) {
            return (mw_cell_text){""};
        }
    }
    return cell;
}

int mw_cell_count(mw_row row) {
    int count = 0;
    mw_cell_text cell;
    for (int taken = 1; mw_take_cell(&row, &cell); taken++) {
        count = cell.text[0] != '\0' ? taken : count;
    }
    return count;
}
