#include "operators/backend.h"

extern const mw_backend mw_banded_backend, mw_grid_backend, mw_compressed_backend;

const mw_backend *const mw_backends[] = {&mw_banded_backend, &mw_grid_backend, &mw_compressed_backend, NULL};
