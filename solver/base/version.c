#include "motwave/status.h"

const char *mw_version(void) {
    return MW_VERSION;
}
