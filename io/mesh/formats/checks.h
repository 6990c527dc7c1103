/* The formats whose checks go through the whole file. Each leaves it in a form that Gmsh cannot mistake. */
#ifndef MW_IO_MESH_FORMATS_CHECKS_H
#define MW_IO_MESH_FORMATS_CHECKS_H

#include "io/mesh/format.h"

bool mw_is_msh(const mw_mesh_file *file);
mw_status mw_check_msh(mw_mesh_file *file, mw_error *error);

bool mw_is_medit(const mw_mesh_file *file);
mw_status mw_check_medit(mw_mesh_file *file, mw_error *error);

bool mw_has_size_of_binary_stl(const mw_mesh_file *file);
bool mw_is_binary_stl(const mw_mesh_file *file);
mw_status mw_check_binary_stl(mw_mesh_file *file, mw_error *error);

bool mw_is_text_stl(const mw_mesh_file *file);
mw_status mw_check_text_stl(mw_mesh_file *file, mw_error *error);

bool mw_is_unv(const mw_mesh_file *file);
mw_status mw_check_unv(mw_mesh_file *file, mw_error *error);

/** The check turns it into MSH. */
bool mw_is_nastran(const mw_mesh_file *file);
mw_status mw_check_nastran(mw_mesh_file *file, mw_error *error);

#endif
