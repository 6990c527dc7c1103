/* The cells of one line of a sample file. */
#ifndef MW_SETTINGS_SAMPLE_CELLS_H
#define MW_SETTINGS_SAMPLE_CELLS_H

#include <stdbool.h>

/** A line, and how to split it. */
typedef struct mw_row {
    const char *line;
    char separator;   /**< A space stands for any blanks. */
    bool keeps_empty; /**< Whether an empty cell between two separators is a column. */
} mw_row;

/** Without its quotes and the blanks around it. */
typedef struct mw_cell_text {
    char text[100];
} mw_cell_text;

/** Cuts off a comment, and turns the minus signs and spaces of spreadsheets and word processors into ASCII. */
void mw_make_plain(char *line);

bool mw_starts_with_number(const char *text);
char mw_separator_of(const char *line);

/** Takes the first cell off `row`. False if none is left. */
bool mw_take_cell(mw_row *row, mw_cell_text *cell);

/** Empty if there is no such cell. */
mw_cell_text mw_cell_at(mw_row row, int column);

/** Up to the last that is not empty. */
int mw_cell_count(mw_row row);

#endif
