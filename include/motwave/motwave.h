/*
 * The whole of libmotwave. These rules hold for every function:
 *
 * - Quantities are SI, and indices count from 0.
 * - `progress` and `error` may be NULL. Any other pointer may be NULL only where its comment says so. Otherwise a
 *   function with a status gives MW_BAD_INPUT, and one without gives 0, NaN, false or NULL.
 * - The caller destroys each handle that a function makes. After a failure the handle is NULL, and destroying NULL does
 *   nothing.
 */
#ifndef MOTWAVE_MOTWAVE_H
#define MOTWAVE_MOTWAVE_H

#include "motwave/check.h"
#include "motwave/fallback.h"
#include "motwave/far_field.h"
#include "motwave/far_signal.h"
#include "motwave/fields.h"
#include "motwave/forecast.h"
#include "motwave/frequencies.h"
#include "motwave/labels.h"
#include "motwave/matrices.h"
#include "motwave/mie.h"
#include "motwave/monostatic.h"
#include "motwave/near_field.h"
#include "motwave/phasors.h"
#include "motwave/quantity.h"
#include "motwave/ranks.h"
#include "motwave/recorder.h"
#include "motwave/settings.h"
#include "motwave/solution_file.h"
#include "motwave/solve.h"
#include "motwave/source_signal.h"
#include "motwave/stability.h"
#include "motwave/status.h"
#include "motwave/surface.h"
#include "motwave/table.h"

#endif
