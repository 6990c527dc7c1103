/* A look at a file's lines, the refusals that name one, and a way to replace them. */
#ifndef MW_IO_MESH_FORMATS_TEXT_H
#define MW_IO_MESH_FORMATS_TEXT_H

#include <stdio.h>

#include "base/report.h"
#include "io/mesh/format.h"

const char *mw_skip_space(const char *text);

/** Also skips the lines that start with #. */
const char *mw_skip_comments(const char *text);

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

/** Refuses a file with a zero byte before its end, where a reader of lines would stop. */
mw_status mw_require_text(const mw_mesh_file *file, mw_error *error);

size_t mw_line_number(const mw_mesh_file *file, const char *at);

/** Refuses the file for a fault, such as "needs three numbers", of the line or the binary data at `at`. */
#define MW_DAMAGED(file, at, error, ...) (mw_describe_damage((error), (file), (at), __VA_ARGS__), MW_BAD_INPUT)
void mw_describe_damage(mw_error *error, const mw_mesh_file *file, const char *at, const char *fault, ...) MW_PRINTF(4);

/** Replaces the file's bytes by what `write` makes of them, which runs in the C locale. */
mw_status mw_rewrite(mw_mesh_file *file, mw_status (*write)(const mw_mesh_file *file, FILE *out, mw_error *error),
                     mw_error *error);

#endif
