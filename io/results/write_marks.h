/* The file that shows a mesh's labels and defects. */
#ifndef MW_IO_WRITE_MARKS_H
#define MW_IO_WRITE_MARKS_H

#include "io/results/output_folder.h"
#include "motwave/surface.h"

/** Writes mesh.vtu: the triangles, and then a line for each edge that is a boundary, a junction or on a labelled curve.
 */
mw_status mw_marks_write(mw_output_folder *folder, const mw_surface *surface, mw_error *error);

#endif
