/* Words and numbers from a file in memory, whatever the line ends. A comment runs from # to the end of
 * its line, and a backslash there joins the next line. */
#ifndef MW_IO_MESH_FORMATS_SCANNER_H
#define MW_IO_MESH_FORMATS_SCANNER_H

#include "io/mesh/format.h"

typedef struct mw_scanner {
    const mw_mesh_file *file;
    const char *at, *end;
    bool has_no_comments; /**< Whether # and the backslash are characters like any other. */
} mw_scanner;

/** Whether the line holds nothing more. */
bool mw_scan_line_end(mw_scanner *scanner);

/** Moves to the next word, on this line or a later one. False at the end of the file. */
bool mw_scan_to_content(mw_scanner *scanner);

/** Stops before the line end. */
void mw_skip_line(mw_scanner *scanner);
void mw_skip_word(mw_scanner *scanner);

/** These take the line's next word only if it is `word`, in any letter case, or a finite number. */
bool mw_scan_word(mw_scanner *scanner, const char *word);
bool mw_scan_number(mw_scanner *scanner, double *number);

/** Also takes a NaN or an infinity. */
bool mw_scan_any_number(mw_scanner *scanner, double *number);

/** The number may be followed by a slash, as in OBJ's corners. */
bool mw_scan_integer(mw_scanner *scanner, int *integer);

typedef struct mw_binary_type {
    int size;
    enum { MW_UNSIGNED, MW_SIGNED, MW_REAL } kind;
} mw_binary_type;

double mw_decode(const char *bytes, mw_binary_type type, bool big_end_first);

/** If the file ends too soon, it moves to the end and gives false. */
bool mw_scan_binary(mw_scanner *scanner, mw_binary_type type, bool big_end_first, double *number);

/** Refuses the file as cut off if the scanner is at its end, and otherwise because its line `fault`. */
mw_status mw_refuse_line(mw_scanner *scanner, const char *fault, mw_error *error);

#endif
