/* The unit that a heading of a sample file states, in the spellings that people use. */
#ifndef MW_SETTINGS_SAMPLE_UNITS_H
#define MW_SETTINGS_SAMPLE_UNITS_H

#include <stdbool.h>
#include <stddef.h>

/** The first three are the strengths of the sources, in the order of the setting "source". */
typedef enum mw_sampled_quantity {
    MW_SAMPLED_FIELD,
    MW_SAMPLED_ELECTRIC_MOMENT,
    MW_SAMPLED_MAGNETIC_MOMENT,
    MW_SAMPLED_TIME
} mw_sampled_quantity;

typedef enum mw_unit_finding {
    MW_NO_UNIT,
    MW_KNOWN_UNIT,
    MW_UNKNOWN_UNIT, /**< Something stands where a unit would, and is not one of this quantity. */
    MW_MILLI_OR_MEGA /**< As in "mv/m" or "MV/M", whose letter case cannot be trusted. */
} mw_unit_finding;

typedef struct mw_heading_unit {
    mw_unit_finding finding;
    double size;    /**< Of a known unit, in SI. */
    bool is_marked; /**< Whether it stands in brackets or after "in", so that it is a unit even within a sentence. */
    bool is_alone;  /**< Whether the heading is nothing else. */
} mw_heading_unit;

/** From "time (ns)", "t/NS", "t_us", "E [kV/cm]", "field_kV_per_m" or "E in V m^-1". */
mw_heading_unit mw_unit_of_heading(const char *heading, mw_sampled_quantity quantity);

#endif
