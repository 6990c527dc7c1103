#include "io/results/write_csv.h"

#include <string.h>

#include "base/report.h"
#include "motwave/quantity.h"

static mw_status put(mw_output_file *file, const char *text, mw_error *error) {
    return mw_output_file_write(file, text, strlen(text), error);
}

/* A text is quoted if any spreadsheet would split it, and gets "./" before it if one would run it as a formula. */
static mw_status put_text(mw_output_file *file, const char *text, mw_error *error) {
    const char *quote = strpbrk(text, ",\"\r\n;\t ") != NULL ? "\"" : "";
    MW_TRY(put(file, quote, error));
    MW_TRY(put(file, strspn(text, "=+-@\r\n\t ") > 0 ? "./" : "", error));
    for (const char *letter = text; *letter != '\0'; letter++) {
        MW_TRY(*letter == '"' ? put(file, "\"\"", error) : mw_output_file_write(file, letter, 1, error));
    }
    return put(file, quote, error);
}

static mw_status end_cell(mw_output_file *file, const mw_table *table, size_t column, mw_error *error) {
    return put(file, column + 1 < mw_table_column_count(table) ? "," : "\n", error);
}

static mw_status put_row(void *file, const mw_table *table, mw_error *error) {
    for (size_t column = 0; column < mw_table_column_count(table); column++) {
        const char *text = mw_table_text(table, 0, column);
        MW_TRY(text != NULL ? put_text(file, text, error)
                            : put(file, mw_format_exact(mw_table_number(table, 0, column)).text, error));
        MW_TRY(end_cell(file, table, column, error));
    }
    return MW_OK;
}

mw_status mw_csv_open(mw_csv *csv, mw_output_folder *folder, mw_table_kind kind, mw_error *error) {
    MW_TRY(mw_table_create(kind, put_row, &csv->file, &csv->table, error));
    char name[64];
    (void)snprintf(name, sizeof name, "%s.csv", mw_table_name(csv->table));
    MW_TRY(mw_output_folder_claim(folder, name, error));
    MW_TRY(mw_output_file_open(folder, name, &csv->file, error));
    for (size_t column = 0; column < mw_table_column_count(csv->table); column++) {
        MW_TRY(put(&csv->file, mw_table_column_name(csv->table, column), error));
        MW_TRY(end_cell(&csv->file, csv->table, column, error));
    }
    return MW_OK;
}

void mw_csv_free(mw_csv *csv) {
    mw_output_file_discard(&csv->file);
    mw_table_destroy(csv->table);
    *csv = (mw_csv){0};
}
