/* What every call shares: statuses, errors, progress and cancellation. */
#ifndef MOTWAVE_STATUS_H
#define MOTWAVE_STATUS_H

#include <stdbool.h>
#include <stddef.h>

/* Marks what the libraries export. All else in them is hidden. */
#ifdef __cplusplus
#define MW_API extern "C" __attribute__((visibility("default")))
#else
#define MW_API extern __attribute__((visibility("default")))
#endif

typedef enum mw_status {
    MW_OK = 0,
    MW_BAD_INPUT,      /**< A mesh or a setting cannot be used. */
    MW_TOO_LARGE,      /**< The job does not fit in the memory allowed. */
    MW_CANCELLED,      /**< A callback asked to stop. */
    MW_NO_SOLUTION,    /**< The system is singular, or the numbers stopped being finite. */
    MW_SYSTEM_FAILURE, /**< A file could not be written, or a library failed. */
    MW_NOT_CONVERGED,  /**< A step missed its tolerance. The steps before it are sound. */
    MW_UNSTABLE,       /**< The current grew in a way that no source explains. No step is to be trusted. */
    MW_INACCURATE      /**< A result breaks a law of physics by far, and is withheld. */
} mw_status;

/** Filled by a call that fails. Every `error` argument may be NULL. */
typedef struct mw_error {
    mw_status status;
    char message[1024]; /**< Whole sentences that name the cause and, where there is one, the fix. */
} mw_error;

/** How long work reports. Callbacks run on the calling thread. Either may be NULL, as may a `progress` argument. */
typedef struct mw_progress {
    /** Called several times a second with the fraction of `phase` that is done. Return false to cancel. */
    bool (*report)(void *context, const char *phase, double fraction);
    /** Called once for each thing that makes the answer doubtful. */
    void (*warn)(void *context, const char *message);
    void *context;
} mw_progress;

/**
 * Errors, warnings and reasons name a setting by a marker between backticks: `dt`, or with a value, `dt=333 ps`. A
 * renderer puts a front end's own words for one into `text`, which holds `size` bytes. `value` is NULL if there is
 * none.
 */
typedef void (*mw_marker_renderer)(void *context, const char *name, const char *value, char *text, size_t size);

/** Returned by value, so that it can be an argument of printf. */
typedef struct mw_message {
    char text[1536];
} mw_message;

/** `message` with its markers in the words of `render`, which gets `context`. With NULL they become "--dt 333 ps". */
MW_API mw_message mw_message_render(const char *message, mw_marker_renderer render, void *context);

/** Seconds on a clock that never jumps, for timing phases and forecasting their end. Safe in a signal handler. */
MW_API double mw_clock_seconds(void);

/** The library's version, as "major.minor.patch". */
MW_API const char *mw_version(void);

#endif
