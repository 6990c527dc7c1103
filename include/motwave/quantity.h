/* Numbers with units, to and from text. The decimal separator is a point in every locale. */
#ifndef MOTWAVE_QUANTITY_H
#define MOTWAVE_QUANTITY_H

#include "motwave/status.h"

/** Returned by value, so that `mw_format_quantity(dt, "s").text` can be an argument of printf. */
typedef struct {
    char text[32];
} mw_quantity_text;

/**
 * `value`, which is in `unit`, to three digits and with a fitting prefix: "333 ps", "1.2 GiB". The units with prefixes
 * are "s", "m", "Hz", "V", "V/m" and "B". Any other is appended as it is, and "" or NULL gives a pure number.
 */
MW_API mw_quantity_text mw_format_quantity(double value, const char *unit);

/** `value` with digits enough to read back exactly, for files. */
MW_API mw_quantity_text mw_format_exact(double value);

/**
 * Reads the finite number in `text`, bare or with a unit of the same dimension, into `value` in `unit`: "0.333 ns" is
 * 3.33e-10 in "s". `unit` is "" for a pure number. On failure `value` is unchanged.
 */
MW_API mw_status mw_parse_quantity(const char *text, const char *unit, double *value, mw_error *error);

#endif
