/* What the checks of the formats share: a look at a file's lines, and a way to replace them. */
#ifndef MW_IO_MESH_FORMATS_TEXT_H
#define MW_IO_MESH_FORMATS_TEXT_H

#include <stdio.h>

#include "io/mesh/format.h"

const char *mw_skip_space(const char *text);

/** In any letter case. */
bool mw_starts_with(const char *text, const char *word);

/** The next line that is not blank, without its indent, or the zero that ends the text. */
const char *mw_next_line(const char *line);

/** The last line that is not blank, without its indent. */
const char *mw_last_line(const mw_mesh_file *file);

size_t mw_count_lines(const mw_mesh_file *file, const char *first_word);
bool mw_file_holds(const mw_mesh_file *file, const char *word);
bool mw_has_extension(const mw_mesh_file *file, const char *extension);

/** Refuses the file as cut off before `ending`, unless that is present. */
mw_status mw_require_ending(const mw_mesh_file *file, bool present, const char *ending, mw_error *error);

/** Refuses the file because the line that holds `at` has a `fault`, such as "needs three numbers". */
mw_status mw_refuse_damage(const mw_mesh_file *file, const char *at, const char *fault, mw_error *error);

/** Replaces the file's bytes by what `write` makes of them, which runs in the C locale. */
mw_status mw_rewrite(mw_mesh_file *file, mw_status (*write)(const mw_mesh_file *file, FILE *out, mw_error *error),
                     mw_error *error);

#endif
