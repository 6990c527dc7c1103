/* What the shape of a body means for the equations. */
#ifndef MW_MARCH_SURVEY_H
#define MW_MARCH_SURVEY_H

#include "equations/scheme.h"
#include "motwave/settings.h"

/** The source must be settled. Refuses faces that lie too close together for any formulation. */
mw_status mw_survey_body(const mw_surface *surface, const mw_settings *settings, mw_arena *arena, mw_body *body,
                         mw_error *error);

/** Why the body is not thick and well shaped, as a clause such as "the surface is open". NULL if it is. */
const char *mw_why_not_thick(const mw_body *body);

#endif
