/* VTK files: a series of frames with the collection that gives them their times, or a surface by itself. */
#ifndef MW_IO_RESULTS_WRITE_VTK_H
#define MW_IO_RESULTS_WRITE_VTK_H

#include "io/results/output_folder.h"
#include "motwave/fields.h"
#include "motwave/phasors.h"

/** Borrows the folder and the fields. */
typedef struct mw_vtk_series mw_vtk_series;

typedef enum mw_vtk_series_kind { MW_SERIES_OF_STEPS, MW_SERIES_OF_MODES, MW_SERIES_OF_PHASORS } mw_vtk_series_kind;

/** A number that describes a whole frame. */
typedef struct mw_vtk_number {
    const char *name;
    double value;
} mw_vtk_number;

/** Refuses if somebody else's file has a name that the series needs. */
mw_status mw_vtk_series_create(mw_output_folder *folder, mw_vtk_series_kind kind, const mw_surface *surface,
                               mw_fields *fields, mw_vtk_series **series, mw_error *error);
void mw_vtk_series_destroy(mw_vtk_series *series);

/** Writes `step` as the file of that index, with `numbers` as its field data. */
mw_status mw_vtk_series_write_frame(mw_vtk_series *series, const mw_step *step, size_t index, double time,
                                    size_t number_count, const mw_vtk_number *numbers, mw_error *error);

/** Writes the phasor of that index as the file of that number, with its frequency in place of a time. */
mw_status mw_vtk_series_write_phasor(mw_vtk_series *series, const mw_phasors *phasors, size_t index, double frequency,
                                     mw_error *error);

/** Writes nothing if there is no frame. */
mw_status mw_vtk_series_write_collection(mw_vtk_series *series, mw_error *error);

/**
 * Writes mesh.vtu, which shows a surface's labels and defects: the triangles, and then a line for each edge that is a
 * boundary, a junction or on a labelled curve.
 */
mw_status mw_vtk_write_mesh(mw_output_folder *folder, const mw_surface *surface, mw_error *error);

#endif
