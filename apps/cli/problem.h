/* From the arguments to the surface and the plan that a command works on. */
#ifndef MW_CLI_PROBLEM_H
#define MW_CLI_PROBLEM_H

#include "command.h"

/** Reads the mesh, and refines it if that is left to motwave. */
mw_status read_body(const arguments *given, const mw_progress *progress, mw_surface **surface, mw_error *error);

/** For solve. With --resume, the checkpoint's picks join the given settings. The caller destroys both handles. */
mw_status plan_solve(const arguments *given, const partners *others, const mw_progress *progress, mw_surface **surface,
                     mw_plan **plan, mw_error *error);

/** As plan_solve, for monostatic. */
mw_status plan_sweep(const arguments *given, const partners *others, const mw_progress *progress, mw_surface **surface,
                     mw_monostatic **sweep, mw_error *error);

#endif
