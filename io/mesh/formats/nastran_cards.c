#include "io/mesh/formats/nastran_cards.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/mesh/formats/text.h"

enum { SMALL_FIELD = 8, DATA_COLUMNS = 64, MARKER_COLUMN = 72 };

typedef struct cursor {
    const char *at, *end;
    bool is_free;
} cursor;

/** What stands beyond the data's columns is a marker or a remark, so a comma there does not make the fields free. */
static cursor cursor_on(const char *line) {
    const size_t length = *line == '#' || mw_starts_with(line, "//") ? 0 : strcspn(line, "$\r\n");
    return (cursor){line, line + length, memchr(line, ',', length < MARKER_COLUMN ? length : MARKER_COLUMN) != NULL};
}

static const char *after_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/** A tab fills up a small field. Text that is too long is replaced by some that is no number. */
static void take_field(cursor *c, int width, char text[MW_FIELD_SIZE]) {
    const char *start = c->at;
    for (int column = 0; c->at < c->end && (c->is_free ? *c->at != ',' : column < width); c->at++) {
        column += *c->at == '\t' ? SMALL_FIELD - column % SMALL_FIELD : 1;
    }
    const char *end = c->at;
    c->at += c->is_free && c->at < c->end;
    while (start < end && isblank((unsigned char)*start)) {
        start++;
    }
    while (start < end && isblank((unsigned char)end[-1])) {
        end--;
    }
    if (end - start >= MW_FIELD_SIZE) {
        start = "?";
        end = start + 1;
    }
    for (; start < end; start++) {
        *text++ = (char)toupper((unsigned char)*start);
    }
    *text = '\0';
}

static void add_field(cursor *c, int width, mw_card *card) {
    char beyond[MW_FIELD_SIZE];
    take_field(c, width, card->field_count < MW_CARD_FIELDS ? card->fields[card->field_count++] : beyond);
}

static bool is_spent(const cursor *c) {
    return c->at + strspn(c->at, " \t,") >= c->end;
}

/** Whether the next line that holds anything continues a card. */
static bool is_continued(const cursor *c) {
    for (const char *line = after_line(c->end); *line != '\0'; line = after_line(line)) {
        cursor next = cursor_on(line);
        if (next.at + strspn(next.at, " \t") < next.end) {
            char head[MW_FIELD_SIZE];
            take_field(&next, SMALL_FIELD, head);
            return strchr("+*", head[0]) != NULL;
        }
    }
    return false;
}

/** After a line's share of the data comes its marker. Free fields may instead run on, for the shares of several. */
static void take_data(cursor *c, bool is_large, mw_card *card, char marker[MW_FIELD_SIZE]) {
    const int width = is_large ? 2 * SMALL_FIELD : SMALL_FIELD;
    for (bool runs_on = true; runs_on;) {
        for (int i = 0; i < DATA_COLUMNS / width; i++) {
            add_field(c, width, card);
        }
        cursor after = *c;
        take_field(&after, SMALL_FIELD, marker);
        const bool is_sign = marker[0] == '+' || marker[0] == '*';
        const bool is_number = strspn(marker, "+-.0123456789ED") == strlen(marker) && strpbrk(marker, "0123456789");
        runs_on = c->is_free && !is_spent(c) && !(is_spent(&after) && is_continued(c));
        if (runs_on && is_sign && !is_number) {
            *c = after;
        }
    }
}

/** The first character of a marker only tells the size of the fields, and a free one may lack it. */
static bool markers_agree(const char *marker, const char *head) {
    const char *ours = marker + (strspn(marker, "+*") > 0), *theirs = head + (head[0] != '\0');
    return *ours == '\0' || *theirs == '\0' || strncmp(ours, theirs, SMALL_FIELD - 1) == 0 ||
           strcmp(marker + 1, theirs) == 0;
}

bool mw_next_card(const mw_mesh_file *file, const char **line, mw_card *card) {
    *card = (mw_card){.file = file};
    char marker[MW_FIELD_SIZE] = "";
    for (; **line != '\0'; *line = after_line(*line)) {
        cursor c = cursor_on(*line);
        if (c.at + strspn(c.at, " \t") >= c.end) {
            continue;
        }
        char head[MW_FIELD_SIZE];
        take_field(&c, SMALL_FIELD, head);
        const bool continues = head[0] == '\0' || head[0] == '+' || head[0] == '*';
        if (!continues && card->start != NULL) {
            break;
        }
        if (card->start == NULL) {
            card->start = *line;
            memcpy(card->name, head, strcspn(head, "*_"));
        }
        card->is_torn |= continues && !markers_agree(marker, head);
        take_data(&c, strchr(head, '*') != NULL, card, marker);
    }
    return card->start != NULL && !mw_starts_with(card->name, "ENDDATA");
}

static mw_status refuse_field(const mw_card *card, int field, const char *wanted, mw_error *error) {
    return MW_DAMAGED(card->file, card->start, error, "starts a %s card that needs %s as its value %d", card->name,
                      wanted, field + 1);
}

mw_status mw_card_integer(const mw_card *card, int field, int if_blank, int *value, mw_error *error) {
    const char *text = card->fields[field];
    char *end = NULL;
    const long number = strtol(text, &end, 10);
    const long chosen = *text == '\0' ? if_blank : number;
    *value = (int)chosen;
    return *end == '\0' && chosen >= 0 && chosen < INT_MAX ? MW_OK : refuse_field(card, field, "a whole number", error);
}

/* The exponent may follow a D, or its sign alone: 1.5-3. */
mw_status mw_card_real(const mw_card *card, int field, double *value, mw_error *error) {
    char plain[2 * MW_FIELD_SIZE] = "";
    size_t length = 0;
    for (const char *c = card->fields[field]; *c != '\0'; c++) {
        if ((*c == '+' || *c == '-') && length > 0 && plain[length - 1] != 'E') {
            plain[length++] = 'E';
        }
        plain[length++] = (char)(*c == 'D' ? 'E' : *c);
    }
    char *end = NULL;
    *value = strtod(plain, &end);
    return *end == '\0' && isfinite(*value) ? MW_OK : refuse_field(card, field, "a number", error);
}
