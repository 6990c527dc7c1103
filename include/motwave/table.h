/* Results as tables, with the same columns in every front end. docs/tables.md lists them. */
#ifndef MOTWAVE_TABLE_H
#define MOTWAVE_TABLE_H

#include "motwave/monostatic.h"
#include "motwave/stability.h"

/** Named columns with units, and rows. Columns of text come first. For use by one thread at a time. */
typedef struct mw_table mw_table;

/** Later releases may add kinds, and columns after the last. An mw_recorder fills the first six. */
typedef enum mw_table_kind {
    MW_TABLE_HISTORY,
    MW_TABLE_PROBES,
    MW_TABLE_NEAR_FIELD,
    MW_TABLE_FAR_FIELD_TIME,
    MW_TABLE_RCS,
    MW_TABLE_POWER_BALANCE,
    MW_TABLE_MONOSTATIC,
    MW_TABLE_SPECTRUM,
    MW_TABLE_CONDITION
} mw_table_kind;

/** Receives each new row, as row 0 of `table`. Any status but MW_OK fails the call that added the row. */
typedef mw_status (*mw_row_receiver)(void *context, const mw_table *table, mw_error *error);

/**
 * Makes an empty `*table` of that `kind`, which the caller destroys. If `receive` is NULL it keeps its rows. Otherwise
 * it hands each to `receive`, with `context`, and keeps none.
 */
MW_API mw_status mw_table_create(mw_table_kind kind, mw_row_receiver receive, void *context, mw_table **table,
                                 mw_error *error);

/** Frees the table and its texts. */
MW_API void mw_table_destroy(mw_table *table);

/** The name of its kind, such as "rcs", which is also that of its CSV file. */
MW_API const char *mw_table_name(const mw_table *table);

/** How many columns it has. */
MW_API size_t mw_table_column_count(const mw_table *table);

/** The name of `column`, counted from 0, or NULL past the last. */
MW_API const char *mw_table_column_name(const mw_table *table, size_t column);

/** The unit of `column`, such as "m^2". It is "" for pure numbers, and NULL for text or past the last. */
MW_API const char *mw_table_column_unit(const mw_table *table, size_t column);

/** The index of the column called `name`, or the number of columns if there is none. */
MW_API size_t mw_table_column_named(const mw_table *table, const char *name);

/** How many rows it holds. */
MW_API size_t mw_table_row_count(const mw_table *table);

/** The number at `row` and `column`, both counted from 0. NaN for text, or outside the table. */
MW_API double mw_table_number(const mw_table *table, size_t row, size_t column);

/** `numbers` gets those of `column`, one for each row. */
MW_API mw_status mw_table_column(const mw_table *table, size_t column, double *numbers, mw_error *error);

/** The text at `row` and `column`, which the table owns. NULL for a number, or outside the table. */
MW_API const char *mw_table_text(const mw_table *table, size_t row, size_t column);

/** Adds a row of `count` `numbers`, after one of `texts` for each column of text. Both are copied. */
MW_API mw_status mw_table_add_row(mw_table *table, const char *const *texts, size_t count, const double *numbers,
                                  mw_error *error);

/** Adds the angles of `sweep` that are done or estimated to a monostatic table, or its balances to one of those. */
MW_API mw_status mw_table_add_monostatic(mw_table *table, const mw_monostatic *sweep, mw_error *error);

/** Adds the eigenvalues of `spectrum` to a spectrum table, largest modulus first. */
MW_API mw_status mw_table_add_spectrum(mw_table *table, const mw_spectrum *spectrum, mw_error *error);

/** Room for the name of every formulation. */
enum { MW_MOST_FORMULATIONS = 16 };

/**
 * Adds the condition numbers of `surface`, called `mesh`, as mw_condition_settings completes `settings`: for `count`
 * `formulations` by name, or if `count` is 0 for all that apply. A cancel keeps the rows so far. A NULL `table` only
 * checks the job, which is quick.
 */
MW_API mw_status mw_table_add_conditions(mw_table *table, const char *mesh, const mw_surface *surface,
                                         const mw_settings *settings, size_t count, const char *const *formulations,
                                         const mw_progress *progress, mw_error *error);

/**
 * Makes `*picked`, for the caller to destroy: `settings` with the time step, threads and kernels that a solve of
 * `surface` would pick for `formulation`. If that is NULL, the solve picks it too.
 */
MW_API mw_status mw_condition_settings(const mw_surface *surface, const mw_settings *settings, const char *formulation,
                                       mw_settings **picked, mw_error *error);

/**
 * The default formulations of a sweep: those that apply to `surface` with `settings`, or else all, so that the refusal
 * of the first says why. `names` has room for MW_MOST_FORMULATIONS, and gets static strings. Returns how many.
 */
MW_API size_t mw_condition_formulations(const mw_surface *surface, const mw_settings *settings, const char **names);

/** Whether `formulation`, by name, can be used on `surface` with `settings`. The MFIE needs a closed one, say. */
MW_API bool mw_formulation_applies(const mw_surface *surface, const mw_settings *settings, const char *formulation);

#endif
