/* The VTK files of a time series: one for each frame, and the collection that gives them their times. */
#ifndef MW_IO_WRITE_VTK_H
#define MW_IO_WRITE_VTK_H

#include "io/output_folder.h"
#include "motwave/fields.h"

/** Borrows the folder and the fields. */
typedef struct mw_vtk_series mw_vtk_series;

mw_status mw_vtk_series_create(mw_output_folder *folder, const mw_surface *surface, mw_fields *fields,
                               mw_vtk_series **series, mw_error *error);
void mw_vtk_series_destroy(mw_vtk_series *series);

mw_status mw_vtk_series_write_frame(mw_vtk_series *series, const mw_step *step, mw_error *error);

/** Writes nothing if there is no frame. */
mw_status mw_vtk_series_write_collection(mw_vtk_series *series, mw_error *error);

#endif
