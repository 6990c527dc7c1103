/* The nodes and the elements of MSH 2 and 4, as text or binary. */
#ifndef MW_IO_MESH_FORMATS_MSH_RECORDS_H
#define MW_IO_MESH_FORMATS_MSH_RECORDS_H

#include <stdio.h>

#include "io/mesh/format.h"

typedef struct mw_msh_format {
    double version;
    bool is_binary, is_swapped;
    int count_size; /**< The bytes of a count, or of a node's or an element's number. */
} mw_msh_format;

/** What lies between a section's two keywords, in a list of the sections of one kind. */
typedef struct mw_msh_section {
    const char *start, *end;
    bool is_parametric; /**< MSH 2's $ParametricNodes. */
    const struct mw_msh_section *next;
} mw_msh_section;

/** Checks the sections of nodes or of elements from `first` on, and writes them as the body of one. */
mw_status mw_copy_msh_records(const mw_mesh_file *file, mw_msh_format format, const mw_msh_section *first,
                              bool are_nodes, FILE *out, mw_error *error);

#endif
