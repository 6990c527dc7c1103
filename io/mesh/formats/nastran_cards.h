/* The cards of Nastran bulk data, in small, large or free fields. Use them in the C locale. */
#ifndef MW_IO_MESH_FORMATS_NASTRAN_CARDS_H
#define MW_IO_MESH_FORMATS_NASTRAN_CARDS_H

#include "io/mesh/format.h"

enum { MW_CARD_FIELDS = 24, MW_FIELD_SIZE = 40 };

/** The texts are trimmed, and in upper case. */
typedef struct mw_card {
    const mw_mesh_file *file;
    const char *start;
    char name[MW_FIELD_SIZE];                   /**< Without the star of large fields. */
    char fields[MW_CARD_FIELDS][MW_FIELD_SIZE]; /**< The first ones, without the marks of continuation. */
    int field_count;                            /**< How many its lines have room for. */
    bool is_torn;                               /**< Whether a line continues another card, by its marker. */
} mw_card;

/** Reads the card at or after `*line`, and moves past it. False at ENDDATA, or at the end of the file. */
bool mw_next_card(const mw_mesh_file *file, const char **line, mw_card *card);

/** A blank field gives `if_blank`, or a refusal if that is negative. */
mw_status mw_card_integer(const mw_card *card, int field, int if_blank, int *value, mw_error *error);

/** A blank field gives 0. */
mw_status mw_card_real(const mw_card *card, int field, double *value, mw_error *error);

#endif
