/* What the code that fills tables needs beyond the public interface. */
#ifndef MW_RESULTS_TABLE_H
#define MW_RESULTS_TABLE_H

#include "base/report.h"
#include "motwave/table.h"

mw_table_kind mw_table_kind_of(const mw_table *table);

/** The number of columns of that kind. */
size_t mw_table_width(mw_table_kind kind);

/** False for a table that passes its rows on. */
bool mw_table_keeps_rows(const mw_table *table);

/** Gives MW_BAD_INPUT for a table of another kind. */
mw_status mw_table_require_kind(const mw_table *table, mw_table_kind kind, mw_error *error);

/** Adds a row whose cells are the numbers after `error`. */
#define MW_ADD_ROW(table, error, ...) \
    mw_table_add_row((table), NULL, sizeof((double[]){__VA_ARGS__}) / sizeof(double), (double[]){__VA_ARGS__}, (error))

#endif
