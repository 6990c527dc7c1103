#include "equations/formulations.h"

#include <string.h>

static const struct {
    const char *name;
    mw_scheme (*scheme_for)(const mw_body *body);
} formulations[] = {
    {"qhp-cfie", mw_qhp_cfie}, {"qhp-efie", mw_qhp_efie}, {"qhp-mfie", mw_qhp_mfie},     {"efie", mw_efie},
    {"mfie", mw_mfie},         {"cfie", mw_cfie},         {"qhp-hybrid", mw_qhp_hybrid},
};

mw_scheme mw_scheme_of(const char *formulation, const mw_body *body) {
    size_t index = 0;
    while (strcmp(formulations[index].name, formulation) != 0) {
        index++;
    }
    mw_scheme scheme = formulations[index].scheme_for(body);
    scheme.name = formulations[index].name;
    return scheme;
}
