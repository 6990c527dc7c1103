/*
 * The layout of a solution file, which docs/solutions.md spells out:
 *
 *     opening      the magic, the version, and the size of the head
 *     head         the surface and the settings
 *     steps        records of one size
 *     tail         the number of steps, whether the march is complete, and its warnings
 *     ending       the size of the tail, and the magic
 */
#ifndef MW_STORED_FORMAT_H
#define MW_STORED_FORMAT_H

#include "march/step.h"
#include "motwave/solution_file.h"
#include "stored/record.h"

enum { MW_SOLUTION_FORMAT = 1 };

#define MW_SOLUTION_MAGIC "motwave solution"
enum { MW_MAGIC_SIZE = sizeof MW_SOLUTION_MAGIC - 1 };

typedef struct mw_file_opening {
    char magic[MW_MAGIC_SIZE];
    uint64_t version, head_size;
} mw_file_opening;

typedef struct mw_file_ending {
    uint64_t tail_size;
    char magic[MW_MAGIC_SIZE];
} mw_file_ending;

void mw_put_surface(mw_record *record, const mw_surface *surface);
void mw_put_settings(mw_record *record, const mw_settings *settings);

/** These two give MW_BAD_INPUT with a cause that can follow "it is damaged:". */
mw_status mw_take_surface(mw_record *record, mw_surface **surface, mw_error *error);
mw_status mw_take_settings(mw_record *record, mw_settings **settings, mw_error *error);

/**
 * A file lists currents by the sides of the triangles, and so does not depend on how a release numbers its functions.
 * This gives the function that enters by each listed side. A lack of memory sets `arena->failed`.
 */
int *mw_stored_order(mw_arena *arena, const mw_spaces *spaces);

/** The bytes of a step's record. */
size_t mw_stored_step_size(const mw_surface *surface);

void mw_put_step(mw_record *record, const int *order, const mw_step *step);

/** Fills in all that the record holds. The densities of `step` must have room. */
void mw_take_step(mw_record *record, const int *order, mw_step *step);

#endif
