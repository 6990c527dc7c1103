/* The whole of libmotwave. Quantities are SI, and a destroy function accepts NULL. */
#ifndef MOTWAVE_MOTWAVE_H
#define MOTWAVE_MOTWAVE_H

#include "motwave/check.h"
#include "motwave/fallback.h"
#include "motwave/far_field.h"
#include "motwave/far_signal.h"
#include "motwave/fields.h"
#include "motwave/frequencies.h"
#include "motwave/labels.h"
#include "motwave/mie.h"
#include "motwave/monostatic.h"
#include "motwave/near_field.h"
#include "motwave/phasors.h"
#include "motwave/quantity.h"
#include "motwave/recorder.h"
#include "motwave/settings.h"
#include "motwave/solve.h"
#include "motwave/stability.h"
#include "motwave/status.h"
#include "motwave/surface.h"
#include "motwave/table.h"

#endif
