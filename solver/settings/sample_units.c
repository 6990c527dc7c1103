#include "settings/sample_units.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_HEADING = 256 };

static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ", small_letters[] = "abcdefghijklmnopqrstuvwxyz";
static const char openers[] = "([{<", word_breaks[] = " \t_-/,;:.=([{<)]}>\"";

static const struct prefix {
    const char *word, *symbols;
    double size;
} prefixes[] = {{"femto", "f", 1e-15},   {"pico", "p", 1e-12},    {"nano", "n", 1e-9},
                {"micro", "mu|u", 1e-6}, {"milli", "m", 1e-3},    {"centi", "c", 1e-2},
                {"kilo", "k", 1e3},      {"mega|meg", NULL, 1e6}, {"giga", "g", 1e9}};

static const char metre[] = "metres|meters|metre|meter|m", volt[] = "volts|volt|v";
static const char ampere[] = "amperes|ampere|amps|amp|a";

static bool is_among(char letter, const char *set) {
    return letter != '\0' && strchr(set, letter) != NULL;
}

/* Moves past the first of the `choices`, between bars, that the text starts with in any letter case. */
static bool take(const char **at, const char *choices) {
    while (choices != NULL && *choices != '\0') {
        const size_t length = strcspn(choices, "|");
        if (strncasecmp(*at, choices, length) == 0) {
            *at += length;
            return true;
        }
        choices += length + (choices[length] == '|');
    }
    return false;
}

static void skip(const char **at, const char *letters) {
    *at += strspn(*at, letters);
}

/* Moves past one of `names` with any prefix, and gives the size of that. Zero if there is none. */
static double take_prefixed(const char **at, const char *names) {
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        const char *rest = *at;
        if (take(&rest, prefixes[i].word)) {
            skip(&rest, " _-");
        } else if (!take(&rest, prefixes[i].symbols)) {
            continue;
        }
        if (take(&rest, names)) {
            *at = rest;
            return prefixes[i].size;
        }
    }
    return take(at, names) ? 1 : 0;
}

static double take_field(const char **at) {
    if (take(at, "n/c")) {
        return 1;
    }
    const double volts = take_prefixed(at, volt);
    skip(at, " _-.*");
    (void)take(at, "/|per|p");
    skip(at, " _-");
    const double metres = take(at, "inches|inch|in") ? 0.0254 : take_prefixed(at, metre);
    (void)take(at, "^-1|^(-1)|**-1|-1");
    return metres > 0 ? volts / metres : 0;
}

static double take_moment(const char **at, bool magnetic) {
    const double size = take_prefixed(at, magnetic ? ampere : "coulombs|coulomb|c");
    skip(at, " _-.*");
    return take(at, metre) && (!magnetic || take(at, "^2|**2|2")) ? size : 0;
}

static double take_unit(const char **at, mw_sampled_quantity quantity) {
    const double size = quantity == MW_SAMPLED_TIME    ? take_prefixed(at, "seconds|second|secs|sec|s")
                        : quantity == MW_SAMPLED_FIELD ? take_field(at)
                                                       : take_moment(at, quantity == MW_SAMPLED_MAGNETIC_MOMENT);
    const char *next = *at + strspn(*at, " _");
    const bool goes_on = (**at != '\0' && !is_among(**at, " \t_,;:)]}>\"")) || take(&next, "/|per_|per ");
    return goes_on ? 0 : size;
}

/* The letter case tells milli from mega only where the unit is written in both cases, as in mV/m and MV/m. */
static mw_heading_unit settle_prefix(const char *start, const char *end, mw_heading_unit unit) {
    if (!is_among(start[0], "mM") || !is_among(start[1], "vVcCaA")) {
        return unit;
    }
    const bool has_small_letters = strcspn(start, small_letters) < (size_t)(end - start);
    unit.finding = is_among(start[1], capitals) && has_small_letters ? MW_KNOWN_UNIT : MW_MILLI_OR_MEGA;
    unit.size *= start[0] == 'M' ? 1e9 : 1;
    return unit;
}

/* Turns the signs of typeset units into ASCII, and drops the marks of LaTeX. */
static void make_ascii(const char *heading, char plain[LONGEST_HEADING]) {
    static const char *const forms[][2] = {{"µ", "u"}, {"μ", "u"}, {"Μ", "u"},  {"·", "."},     {"⋅", "."},
                                           {"⁻", "-"}, {"¹", "1"}, {"²", "2"},  {"×", "*"},     {"∕", "/"},
                                           {"$", ""},  {"\\", ""}, {"(t)", ""}, {"^{-1}", "-1"}};
    size_t length = 0;
    while (*heading != '\0' && length + 3 < LONGEST_HEADING) {
        size_t form = 0;
        while (form < sizeof forms / sizeof *forms && strncmp(heading, forms[form][0], strlen(forms[form][0])) != 0) {
            form++;
        }
        if (form < sizeof forms / sizeof *forms) {
            length += (size_t)snprintf(plain + length, 3, "%s", forms[form][1]);
            heading += strlen(forms[form][0]);
        } else {
            plain[length++] = *heading++;
        }
    }
    plain[length] = '\0';
}

static bool starts_word(const char *heading, const char *at) {
    return !is_among(*at, word_breaks) &&
           (at == heading || is_among(at[-1], word_breaks) || (at == heading + 4 && take(&heading, "time")));
}

/* Whether a factor or a logarithm changes what the unit means, as in "E x10^3 V/m" and "dB V/m". */
static bool is_rescaled(const char *heading) {
    for (const char *at = heading; *at != '\0'; at++) {
        const char *rest = at;
        if (take(&rest, "10^|10**|*1|* 1") ||
            (starts_word(heading, at) && take(&rest, "db|log10|log(|log |x10|x1e|1e|1.0e|1000"))) {
            return true;
        }
    }
    return false;
}

/* Whether a heading that has no known unit seems to have another. */
static bool has_other_unit(const char *heading, mw_sampled_quantity quantity) {
    for (const char *at = heading; *at != '\0'; at++) {
        const char *rest = at;
        if (is_among(*at, "([{</") || take(&rest, " in |_in_|_per_| per |vperm|vpm|kvm")) {
            return true;
        }
        const bool is_unit =
            quantity == MW_SAMPLED_TIME
                ? take(&rest, "minutes|min|hours|hr|days|shakes|samples|steps")
                : take_prefixed(&rest, volt) > 0 || take(&rest, "amperes|amps|ka|ma|tesla|gauss|debye|a.u.|arb");
        /* A heading of one letter is a name. */
        if (is_unit && starts_word(heading, at) && (*rest == '\0' || is_among(*rest, word_breaks)) &&
            strlen(heading) > 1) {
            return true;
        }
    }
    return false;
}

mw_heading_unit mw_unit_of_heading(const char *heading, mw_sampled_quantity quantity) {
    char plain[LONGEST_HEADING] = "";
    make_ascii(heading, plain);
    mw_heading_unit found = {.finding = MW_NO_UNIT};
    bool in_brackets = false, marked = false, listed = false;
    for (const char *at = plain; *at != '\0';) {
        const char *end = at;
        /* Within brackets, a word before the unit could be a factor. */
        const bool may_start = starts_word(plain, at) && (!in_brackets || marked || listed);
        const double size = may_start ? take_unit(&end, quantity) : 0;
        if (size > 0) {
            const mw_heading_unit unit = {MW_KNOWN_UNIT, size, marked, at == plain && *end == '\0'};
            found = found.is_marked && !marked ? found : settle_prefix(at, end, unit);
            marked = listed = false;
            at = end;
        } else if (starts_word(plain, at) && take(&at, "in |in_")) {
            marked = true;
        } else {
            in_brackets = is_among(*at, openers) || (in_brackets && !is_among(*at, ")]}>"));
            marked = is_among(*at, openers) || (marked && *at == ' ');
            listed = is_among(*at, ",;:") || (listed && *at == ' ');
            at++;
        }
    }
    if (is_rescaled(plain) || (found.finding == MW_NO_UNIT && has_other_unit(plain, quantity))) {
        found.finding = MW_UNKNOWN_UNIT;
    }
    return found;
}
