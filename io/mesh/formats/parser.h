/* What our own parsers share: a place in the file, and cells that grow as it is read, so that a count in a header
 * never decides what is allocated. A parser runs in the C locale. */
#ifndef MW_IO_MESH_FORMATS_PARSER_H
#define MW_IO_MESH_FORMATS_PARSER_H

#include "base/vec3.h"
#include "io/mesh/cells.h"
#include "io/mesh/formats/scanner.h"

typedef struct mw_parser {
    mw_mesh_file *file; /**< Its arena is scratch. */
    mw_scanner scanner;
    mw_arena *arena; /**< Holds the cells. */
    mw_cells cells;
    int *corners; /**< Of the polygon that is being read. */
    int corner_count, polygon_count;
    int label; /**< Of the cells that are being read. */
    size_t point_room, face_room, corner_room, segment_room, name_room, alias_room, curved_edge_room;
} mw_parser;

/** Runs the parser of the file's format. */
mw_status mw_parse_cells(mw_mesh_file *file, mw_arena *arena, mw_cells *cells, mw_error *error);

mw_status mw_add_point(mw_parser *parser, mw_vec3 point, mw_error *error);

/** These take the current label. All surface cells come before the first face of a volume cell. */
mw_status mw_add_face(mw_parser *parser, mw_face face, mw_error *error);
mw_status mw_add_segment(mw_parser *parser, int start, int end, mw_error *error);

/** Ignores an edge that is straight, as most in a volume are. */
mw_status mw_add_curved_edge(mw_parser *parser, mw_vec3 start, mw_vec3 middle, mw_vec3 end, mw_error *error);

/** Gives the cells that follow a new label. It copies both lists, which are as in mw_cells. */
mw_status mw_start_label(mw_parser *parser, const char *names, const char *aliases, mw_error *error);

/** A group's name in scratch, trimmed, and with ";" for a comma, which would part two groups. NULL without memory. */
char *mw_copy_name(mw_parser *parser, const char *start, size_t length);

/** Both texts in scratch, with the `separator` between them unless one is empty. NULL without memory. */
char *mw_join(mw_parser *parser, const char *first, const char *separator, const char *second);

bool mw_has_size_of_binary_stl(const mw_mesh_file *file);

bool mw_is_abaqus(const mw_mesh_file *file);
bool mw_is_binary_medit(const mw_mesh_file *file);
bool mw_is_binary_stl(const mw_mesh_file *file);
bool mw_is_nastran(const mw_mesh_file *file);
bool mw_is_obj(const mw_mesh_file *file);
bool mw_is_off(const mw_mesh_file *file);
bool mw_is_ply(const mw_mesh_file *file);
bool mw_is_text_medit(const mw_mesh_file *file);
bool mw_is_text_stl(const mw_mesh_file *file);
bool mw_is_unv(const mw_mesh_file *file);

mw_status mw_parse_abaqus(mw_parser *parser, mw_error *error);
mw_status mw_parse_binary_medit(mw_parser *parser, mw_error *error);
mw_status mw_parse_binary_stl(mw_parser *parser, mw_error *error);
mw_status mw_parse_nastran(mw_parser *parser, mw_error *error);
mw_status mw_parse_obj(mw_parser *parser, mw_error *error);
mw_status mw_parse_off(mw_parser *parser, mw_error *error);
mw_status mw_parse_ply(mw_parser *parser, mw_error *error);
mw_status mw_parse_text_medit(mw_parser *parser, mw_error *error);
mw_status mw_parse_text_stl(mw_parser *parser, mw_error *error);
mw_status mw_parse_unv(mw_parser *parser, mw_error *error);

#endif
