/* Cleaning up on every path out of a function, so that MW_TRY may return from anywhere. */
#ifndef MW_BASE_OWNERSHIP_H
#define MW_BASE_OWNERSHIP_H

#include "base/arena.h"
#include "base/report.h"
#include "motwave/labels.h"
#include "motwave/solve.h"

/** The type of a local arena or handle that is freed when it goes out of scope: `MW_SCOPED(mw_plan) *plan = NULL`. */
#define MW_SCOPED(type) __attribute__((cleanup(type##_leave_scope))) type

/** Lets MW_SCOPED hold a handle of that type. */
#define MW_DEFINE_SCOPED(type, destroy)                                \
    static inline void type##_leave_scope(__typeof__(type) **handle) { \
        destroy(*handle);                                              \
    }

#define mw_arena_leave_scope mw_arena_free
MW_DEFINE_SCOPED(mw_plan, mw_plan_destroy)
MW_DEFINE_SCOPED(mw_settings, mw_settings_destroy)
MW_DEFINE_SCOPED(mw_step, mw_step_destroy)
MW_DEFINE_SCOPED(mw_surface, mw_surface_destroy)
MW_DEFINE_SCOPED(mw_surface_builder, mw_surface_builder_destroy)
MW_DEFINE_SCOPED(mw_system, mw_system_destroy)

/** Ends a function that has just allocated `*handle`, with the status of `fill`. A failure leaves NULL there. */
#define MW_RETURN_FILLED(error, handle, destroy, fill)                                 \
    do {                                                                               \
        const mw_status filled = *(handle) != NULL ? (fill) : MW_OUT_OF_MEMORY(error); \
        if (filled != MW_OK) {                                                         \
            destroy(*(handle));                                                        \
            *(handle) = NULL;                                                          \
        }                                                                              \
        return filled;                                                                 \
    } while (0)

#endif
