/* The checks of MSH and CAD, which leave the file in a form that Gmsh cannot mistake. */
#ifndef MW_IO_MESH_FORMATS_CHECKS_H
#define MW_IO_MESH_FORMATS_CHECKS_H

#include "io/mesh/format.h"

bool mw_is_msh(const mw_mesh_file *file);
mw_status mw_check_msh(mw_mesh_file *file, mw_error *error);

bool mw_is_step(const mw_mesh_file *file);
mw_status mw_check_step(mw_mesh_file *file, mw_error *error);

bool mw_is_iges(const mw_mesh_file *file);
mw_status mw_check_iges(mw_mesh_file *file, mw_error *error);

bool mw_is_brep(const mw_mesh_file *file);
mw_status mw_check_brep(mw_mesh_file *file, mw_error *error);

#endif
