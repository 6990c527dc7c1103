/* What the shape of a body means for the equations. */
#ifndef MW_MARCH_SURVEY_H
#define MW_MARCH_SURVEY_H

#include "mesh/clearance.h"
#include "motwave/settings.h"

typedef struct mw_survey {
    mw_shells shells;  /**< Without those that hold the source, since the field does not vanish in them. */
    bool holds_source; /**< Whether there were such shells. */
    mw_clearance *clearances;
    bool has_close_twins; /**< Whether faces lie so close together that they need finer quadrature. */
} mw_survey;

/** The source must be settled. Refuses faces that lie too close together for any formulation. */
mw_status mw_survey_body(const mw_surface *surface, const mw_settings *settings, mw_arena *arena, mw_survey *survey,
                         mw_error *error);

/** Why qhp-cfie is not known to be sound on the body, as a clause such as "the surface is open". NULL if it is. */
const char *mw_doubt_of_yukawa(const mw_surface *surface, const mw_survey *survey);

/** The weight of the magnetic rows of qhp-hybrid on a triangle. */
double mw_shell_weight(const mw_surface *surface, const mw_survey *survey, int triangle);

#endif
