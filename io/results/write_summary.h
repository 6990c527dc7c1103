/* summary.json, gathered as a run goes. A lack of memory is remembered, and reported when it is written. */
#ifndef MW_IO_RESULTS_WRITE_SUMMARY_H
#define MW_IO_RESULTS_WRITE_SUMMARY_H

#include "io/results/output_folder.h"
#include "motwave/check.h"
#include "motwave/fields.h"
#include "motwave/table.h"

/** Starts as {0}. */
typedef struct mw_summary {
    struct cJSON *root;
    bool failed;
} mw_summary;

mw_status mw_summary_open(mw_summary *summary, mw_output_folder *folder, mw_error *error);
void mw_summary_free(mw_summary *summary);

void mw_summary_add_mesh(mw_summary *summary, const mw_surface *surface);

/** Adds to the list of a run that has several. The first is also its "mesh". */
void mw_summary_list_mesh(mw_summary *summary, const mw_surface *surface);

/** Adds the settings of the mesh, the system and the resources, and those of each stage whose bit is in `stages`. */
void mw_summary_add_settings(mw_summary *summary, const mw_settings *settings, unsigned stages);

/** Takes a setting out again, if the run has no use for it. */
void mw_summary_drop_setting(mw_summary *summary, const char *name);

/** Lists the formulation and the time step of a sweep's row among the settings, unless they are there. */
void mw_summary_list_swept(mw_summary *summary, const char *formulation, double dt);

void mw_summary_add_verdict(mw_summary *summary, const mw_spectrum *spectrum);
void mw_summary_add_reasons(mw_summary *summary, const mw_plan *plan);

/** An mw_row_receiver that lists each row as an object, under the table's name. `context` is the summary. */
mw_status mw_summary_list_row(void *context, const mw_table *table, mw_error *error);

void mw_summary_add_check(mw_summary *summary, const mw_check *check);

/** Forgets all of a run but its warnings and its seconds. */
void mw_summary_restart(mw_summary *summary);

void mw_summary_add_probes(mw_summary *summary, const mw_fields *fields);
void mw_summary_add_count(mw_summary *summary, const char *name, size_t count);
void mw_summary_add_seconds(mw_summary *summary, const char *name, double seconds);
void mw_summary_add_warning(mw_summary *summary, const char *message);

/** NULL past the last. */
const char *mw_summary_warning(const mw_summary *summary, size_t index);

mw_status mw_summary_write(mw_summary *summary, bool complete, mw_output_folder *folder, mw_error *error);

#endif
