#include "motwave/quantity.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/report.h"
#include "base/words.h"

/** One `symbol` is factor × 10^exponent of `base`. */
typedef struct unit_symbol {
    const char *base;
    const char *symbol;
    double factor;
    int exponent;
    bool shown; /**< Whether output uses it too. The shown symbols of a base are listed from small to large. */
} unit_symbol;

// clang-format off
static const unit_symbol symbols[] = {
    {"s", "fs", 1, -15, true}, {"s", "ps", 1, -12, true}, {"s", "ns", 1, -9, true}, {"s", "us", 1, -6, true},
    {"s", "ms", 1, -3, true}, {"s", "s", 1, 0, true}, {"s", "µs", 1, -6, false}, {"s", "μs", 1, -6, false},

    {"m", "nm", 1, -9, true}, {"m", "um", 1, -6, true}, {"m", "mm", 1, -3, true}, {"m", "m", 1, 0, true},
    {"m", "km", 1, 3, true}, {"m", "µm", 1, -6, false}, {"m", "μm", 1, -6, false}, {"m", "cm", 1, -2, false},
    {"m", "in", 0.0254, 0, false}, {"m", "ft", 0.3048, 0, false}, {"m", "mil", 0.0254, -3, false},

    {"Hz", "Hz", 1, 0, true}, {"Hz", "kHz", 1, 3, true}, {"Hz", "MHz", 1, 6, true}, {"Hz", "GHz", 1, 9, true},
    {"Hz", "THz", 1, 12, true},

    {"V", "uV", 1, -6, true}, {"V", "mV", 1, -3, true}, {"V", "V", 1, 0, true}, {"V", "kV", 1, 3, true},
    {"V", "MV", 1, 6, true}, {"V", "µV", 1, -6, false}, {"V", "μV", 1, -6, false},

    {"V/m", "uV/m", 1, -6, true}, {"V/m", "mV/m", 1, -3, true}, {"V/m", "V/m", 1, 0, true}, {"V/m", "kV/m", 1, 3, true},
    {"V/m", "MV/m", 1, 6, true}, {"V/m", "µV/m", 1, -6, false}, {"V/m", "μV/m", 1, -6, false},

    {"B", "B", 1, 0, true}, {"B", "KiB", 0x1p10, 0, true}, {"B", "MiB", 0x1p20, 0, true},
    {"B", "GiB", 0x1p30, 0, true}, {"B", "TiB", 0x1p40, 0, true},
    {"B", "kB", 1, 3, false}, {"B", "KB", 1, 3, false}, {"B", "MB", 1, 6, false}, {"B", "GB", 1, 9, false},
    {"B", "TB", 1, 12, false},
    /* As batch systems write sizes. */
    {"B", "K", 0x1p10, 0, false}, {"B", "M", 0x1p20, 0, false}, {"B", "G", 0x1p30, 0, false},
    {"B", "T", 0x1p40, 0, false},

    {"deg", "deg", 1, 0, true}, {"deg", "°", 1, 0, false},
};
// clang-format on

enum { SYMBOL_COUNT = sizeof symbols / sizeof symbols[0], LONGEST_QUANTITY = 120, HUGE_EXPONENT = 9999 };

static const char digits[] = "0123456789";
static const char blanks[] = " \t";

/* The locale belongs to the host program, so it is switched for this thread and this call only. */
static locale_t enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous) {
    freelocale(uselocale(previous));
}

static double size_of(const unit_symbol *symbol) {
    return symbol->factor * pow(10, symbol->exponent);
}

mw_quantity_text mw_format_quantity(double value, const char *unit) {
    unit = unit != NULL ? unit : "";
    const double rounds_up = 0.9995; /* From here on, three digits show 1.00. */
    const double magnitude = isfinite(value) && value != 0 ? fabs(value) : 1;
    const unit_symbol *best = NULL;
    for (const unit_symbol *s = symbols; s < symbols + SYMBOL_COUNT; s++) {
        if (s->shown && strcmp(s->base, unit) == 0 && (best == NULL || magnitude >= rounds_up * size_of(s))) {
            best = s;
        }
    }
    const double number = best == NULL ? value : value / size_of(best);
    const bool whole = fabs(number) >= 1000 * rounds_up && fabs(number) < 1e6;
    mw_quantity_text result;
    locale_t previous = enter_c_locale();
    (void)snprintf(result.text, sizeof result.text, whole ? "%.0f%s%s" : "%.3g%s%s", number, *unit ? " " : "",
                   best == NULL ? unit : best->symbol);
    leave_c_locale(previous);
    return result;
}

mw_quantity_text mw_format_exact(double value) {
    mw_quantity_text result;
    locale_t previous = enter_c_locale();
    (void)snprintf(result.text, sizeof result.text, "%.15g", value);
    if (strtod(result.text, NULL) != value) {
        (void)snprintf(result.text, sizeof result.text, "%.17g", value);
    }
    leave_c_locale(previous);
    return result;
}

/** The length of the sign, digits and point that `text` starts with, or 0 if there is no digit among them. */
static size_t mantissa_length(const char *text) {
    const size_t sign = *text == '-' || *text == '+';
    const size_t whole = strspn(text + sign, digits);
    const size_t point = text[sign + whole] == '.';
    const size_t fraction = strspn(text + sign + whole + point, digits);
    return whole + fraction > 0 ? sign + whole + point + fraction : 0;
}

/** Moves `*text` past an exponent such as "e-9", and gives its value. */
static long take_exponent(const char **text) {
    const char *start = *text;
    if ((*start != 'e' && *start != 'E') || strspn(start + 1 + (start[1] == '-' || start[1] == '+'), digits) == 0) {
        return 0;
    }
    char *end = NULL;
    const long exponent = strtol(start + 1, &end, 10);
    *text = end;
    return exponent < -HUGE_EXPONENT ? -HUGE_EXPONENT : exponent > HUGE_EXPONENT ? HUGE_EXPONENT : exponent;
}

static mw_status refuse_symbol(const char *text, const char *symbol, const char *unit, mw_error *error) {
    if (*symbol == ',') {
        return MW_FAIL(error, MW_BAD_INPUT, "\"%s\" is not one number. Write decimals with a point.", text);
    }
    mw_word_list known = {0};
    for (const unit_symbol *s = symbols; s < symbols + SYMBOL_COUNT; s++) {
        if (s->shown && strcmp(s->base, unit) == 0) {
            mw_word_list_add(&known, s->symbol);
        }
    }
    if (known.count == 0 || strchr(".+-:0123456789", *symbol) != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "\"%s\" is not a number.", text);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "\"%s\" has the unit \"%s\", which does not fit here. Use %s.", text, symbol,
                   mw_word_list_text(&known));
}

mw_status mw_parse_quantity(const char *text, const char *unit, double *value, mw_error *error) {
    MW_REQUIRE(error, text, unit, value);
    text += strspn(text, blanks);
    size_t length = strlen(text);
    while (length > 0 && strchr(blanks, text[length - 1]) != NULL) {
        length--;
    }
    if (length == 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "a number is missing.");
    }
    const size_t mantissa = mantissa_length(text);
    if (mantissa == 0 || length > LONGEST_QUANTITY) {
        return MW_FAIL(error, MW_BAD_INPUT, "\"%.*s\" is not a number.", LONGEST_QUANTITY, text);
    }
    char trimmed[LONGEST_QUANTITY + 1];
    (void)snprintf(trimmed, sizeof trimmed, "%.*s", (int)length, text);
    const char *rest = trimmed + mantissa;
    const long exponent = take_exponent(&rest);
    rest += strspn(rest, blanks);

    const unit_symbol bare = {unit, unit, 1, 0, false};
    const unit_symbol *symbol = *rest == '\0' || strcmp(rest, unit) == 0 ? &bare : NULL;
    for (const unit_symbol *s = symbols; s < symbols + SYMBOL_COUNT; s++) {
        if (strcmp(s->base, unit) == 0 && strcmp(s->symbol, rest) == 0) {
            symbol = s;
        }
    }
    if (symbol == NULL) {
        return refuse_symbol(trimmed, rest, unit, error);
    }

    /* The prefix joins the exponent before rounding, so that 0.333ns and 3.33e-10 are the same double. */
    char shifted[2 * LONGEST_QUANTITY];
    (void)snprintf(shifted, sizeof shifted, "%.*se%ld", (int)mantissa, trimmed, exponent + symbol->exponent);
    locale_t previous = enter_c_locale();
    const double number = strtod(shifted, NULL) * symbol->factor;
    leave_c_locale(previous);
    if (!isfinite(number)) {
        return MW_FAIL(error, MW_BAD_INPUT, "\"%s\" is too large a number.", trimmed);
    }
    *value = number;
    return MW_OK;
}
