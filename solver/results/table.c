/* The columns of each kind of table, and the storage of rows. */
#include "results/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct column_declaration {
    const char *name;
    const char *unit; /**< NULL for text. */
} column_declaration;

typedef struct table_declaration {
    const char *name;
    const column_declaration *columns; /**< Up to one without a name. */
} table_declaration;

#define COLUMNS(...) ((const column_declaration[]){__VA_ARGS__, {0}})

// clang-format off
#define FIELD_COLUMNS(suffix) {"ex" suffix, "V/m"}, {"ey" suffix, "V/m"}, {"ez" suffix, "V/m"}, \
                              {"hx" suffix, "A/m"}, {"hy" suffix, "A/m"}, {"hz" suffix, "A/m"}

static const table_declaration declarations[] = {
    [MW_TABLE_HISTORY] = {"history", COLUMNS({"step", ""}, {"time_s", "s"}, {"current_norm", "A"},
        {"solenoidal_norm", "A"}, {"irrotational_norm", "A"}, {"iterations", ""})},
    [MW_TABLE_PROBES] = {"probes", COLUMNS({"step", ""}, {"time_s", "s"}, {"probe", ""},
        {"jx", "A/m"}, {"jy", "A/m"}, {"jz", "A/m"}, {"magnitude", "A/m"})},
    [MW_TABLE_NEAR_FIELD] = {"near_field", COLUMNS({"step", ""}, {"time_s", "s"}, {"point", ""},
        FIELD_COLUMNS(""), FIELD_COLUMNS("_scattered"), FIELD_COLUMNS("_incident"))},
    [MW_TABLE_FAR_FIELD_TIME] = {"far_field_time", COLUMNS({"time_s", "s"}, {"theta_deg", "deg"}, {"phi_deg", "deg"},
        {"r_e_theta_v", "V"}, {"r_e_phi_v", "V"})},
    [MW_TABLE_RCS] = {"rcs", COLUMNS({"frequency_hz", "Hz"}, {"theta_deg", "deg"}, {"phi_deg", "deg"},
        {"rcs_m2", "m^2"}, {"rcs_theta_m2", "m^2"}, {"rcs_phi_m2", "m^2"})},
    [MW_TABLE_POWER_BALANCE] = {"power_balance", COLUMNS({"frequency_hz", "Hz"},
        {"extinction_m2", "m^2"}, {"scattering_m2", "m^2"}, {"error", ""})},
    [MW_TABLE_MONOSTATIC] = {"monostatic", COLUMNS({"frequency_hz", "Hz"}, {"theta_deg", "deg"}, {"phi_deg", "deg"},
        {"vv_m2", "m^2"}, {"hh_m2", "m^2"}, {"vh_m2", "m^2"}, {"vv_phase_deg", "deg"}, {"hh_phase_deg", "deg"})},
    [MW_TABLE_SPECTRUM] = {"spectrum", COLUMNS({"real", ""}, {"imag", ""}, {"modulus", ""},
        {"frequency_hz", "Hz"}, {"decay_per_s", "1/s"})},
    [MW_TABLE_CONDITION] = {"condition", COLUMNS({"mesh", NULL}, {"formulation", NULL},
        {"dt_s", "s"}, {"mesh_size_m", "m"}, {"condition", ""})},
};
// clang-format on

typedef union cell {
    double number;
    char *text;
} cell;

struct mw_table {
    mw_table_kind kind;
    size_t column_count, text_column_count;
    size_t row_count, row_capacity;
    cell *cells; /**< Row after row. */
    mw_row_receiver receive;
    void *context;
};

mw_status mw_table_create(mw_table_kind kind, mw_row_receiver receive, void *context, mw_table **table,
                          mw_error *error) {
    MW_REQUIRE_OUTPUT(error, table);
    if ((size_t)kind >= sizeof declarations / sizeof *declarations) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no kind of table with the number %d.", (int)kind);
    }
    mw_table *made = *table = malloc(sizeof *made);
    if (made == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    *made = (mw_table){.kind = kind, .receive = receive, .context = context};
    for (const column_declaration *column = declarations[kind].columns; column->name != NULL; column++) {
        made->column_count++;
        made->text_column_count += column->unit == NULL;
    }
    return MW_OK;
}

static void drop_last_row(mw_table *table) {
    table->row_count--;
    for (size_t column = 0; column < table->text_column_count; column++) {
        free(table->cells[table->row_count * table->column_count + column].text);
    }
}

void mw_table_destroy(mw_table *table) {
    if (table != NULL) {
        while (table->row_count > 0) {
            drop_last_row(table);
        }
        free(table->cells);
        free(table);
    }
}

mw_table_kind mw_table_kind_of(const mw_table *table) {
    return table->kind;
}

size_t mw_table_width(mw_table_kind kind) {
    size_t count = 0;
    while (declarations[kind].columns[count].name != NULL) {
        count++;
    }
    return count;
}

bool mw_table_keeps_rows(const mw_table *table) {
    return table->receive == NULL;
}

mw_status mw_table_require_kind(const mw_table *table, mw_table_kind kind, mw_error *error) {
    return table->kind == kind ? MW_OK
                               : MW_FAIL(error, MW_BAD_INPUT, "These rows belong in a %s table, and not in a %s table.",
                                         declarations[kind].name, mw_table_name(table));
}

const char *mw_table_name(const mw_table *table) {
    return table != NULL ? declarations[table->kind].name : NULL;
}

size_t mw_table_column_count(const mw_table *table) {
    return table != NULL ? table->column_count : 0;
}

const char *mw_table_column_name(const mw_table *table, size_t column) {
    return column < mw_table_column_count(table) ? declarations[table->kind].columns[column].name : NULL;
}

const char *mw_table_column_unit(const mw_table *table, size_t column) {
    return column < mw_table_column_count(table) ? declarations[table->kind].columns[column].unit : NULL;
}

size_t mw_table_column_named(const mw_table *table, const char *name) {
    size_t column = 0;
    while (column < mw_table_column_count(table) &&
           (name == NULL || strcmp(name, declarations[table->kind].columns[column].name) != 0)) {
        column++;
    }
    return column;
}

size_t mw_table_row_count(const mw_table *table) {
    return table != NULL ? table->row_count : 0;
}

double mw_table_number(const mw_table *table, size_t row, size_t column) {
    const bool exists = row < mw_table_row_count(table) && mw_table_column_unit(table, column) != NULL;
    return exists ? table->cells[row * table->column_count + column].number : NAN;
}

mw_status mw_table_column(const mw_table *table, size_t column, double *numbers, mw_error *error) {
    MW_REQUIRE(error, table, numbers);
    if (mw_table_column_unit(table, column) == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "The table %s has no column %zu of numbers.", mw_table_name(table), column);
    }
    for (size_t row = 0; row < mw_table_row_count(table); row++) {
        numbers[row] = mw_table_number(table, row, column);
    }
    return MW_OK;
}

const char *mw_table_text(const mw_table *table, size_t row, size_t column) {
    const bool exists = row < mw_table_row_count(table) && column < table->text_column_count;
    return exists ? table->cells[row * table->column_count + column].text : NULL;
}

mw_status mw_table_add_row(mw_table *table, const char *const *texts, size_t count, const double *numbers,
                           mw_error *error) {
    MW_REQUIRE(error, table, numbers);
    const size_t text_count = table->text_column_count;
    bool fits = count == table->column_count - text_count;
    for (size_t column = 0; column < text_count; column++) {
        fits &= texts != NULL && texts[column] != NULL;
    }
    if (!fits) {
        return MW_FAIL(error, MW_BAD_INPUT, "A row of a %s table has %zu texts and %zu numbers.", mw_table_name(table),
                       text_count, table->column_count - text_count);
    }
    if (table->row_count == table->row_capacity) {
        cell *grown = reallocarray(table->cells, 2 * table->row_capacity + 1, table->column_count * sizeof *grown);
        if (grown == NULL) {
            return MW_OUT_OF_MEMORY(error);
        }
        table->cells = grown;
        table->row_capacity = 2 * table->row_capacity + 1;
    }
    cell *row = table->cells + table->row_count++ * table->column_count;
    mw_status status = MW_OK;
    for (size_t column = 0; column < text_count; column++) {
        row[column].text = strdup(texts[column]);
        status = row[column].text != NULL ? status : MW_OUT_OF_MEMORY(error);
    }
    for (size_t i = 0; i < count; i++) {
        row[text_count + i].number = numbers[i];
    }
    if (status == MW_OK && table->receive != NULL) {
        status = table->receive(table->context, table, error);
    }
    if (status != MW_OK || table->receive != NULL) {
        drop_last_row(table);
    }
    return status;
}
