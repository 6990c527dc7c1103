#include "io/results/write_csv.h"

#include <string.h>

#include "base/report.h"
#include "motwave/quantity.h"

static mw_status put(mw_output_file *file, const char *text, mw_error *error) {
    return mw_output_file_write(file, text, strlen(text), error);
}

mw_status mw_csv_open(mw_output_folder *folder, const char *name, const char *header, mw_output_file *file,
                      mw_error *error) {
    MW_TRY(mw_output_folder_claim(folder, name, error));
    MW_TRY(mw_output_file_open(folder, name, file, error));
    return put(file, header, error);
}

mw_status mw_csv_put_name(mw_output_file *file, const char *name, mw_error *error) {
    /* Some spreadsheets also split at semicolons, tabs and spaces. */
    const bool quoted = strpbrk(name, ",\"\r\n;\t ") != NULL;
    MW_TRY(put(file, quoted ? "\"" : "", error));
    MW_TRY(put(file, strspn(name, "=+-@\r\n\t ") > 0 ? "./" : "", error));
    for (const char *letter = name; *letter != '\0'; letter++) {
        MW_TRY(*letter == '"' ? put(file, "\"\"", error) : mw_output_file_write(file, letter, 1, error));
    }
    return put(file, quoted ? "\"," : ",", error);
}

mw_status mw_csv_end_row(mw_output_file *file, size_t count, const double *values, mw_error *error) {
    for (size_t i = 0; i < count; i++) {
        mw_quantity_text cell = mw_format_exact(values[i]);
        const size_t length = strlen(cell.text);
        cell.text[length] = i + 1 < count ? ',' : '\n';
        MW_TRY(mw_output_file_write(file, cell.text, length + 1, error));
    }
    return MW_OK;
}
