#include "base/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void mw_describe_error(mw_error *error, mw_status status, const char *format, ...) {
    if (error == NULL) {
        return;
    }
    error->status = status;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void mw_describe_null(mw_error *error, const char *function, const char *names, size_t index) {
    for (; index > 0; index--) {
        names += strcspn(names, ",") + strlen(", ");
    }
    mw_describe_error(error, MW_BAD_INPUT, "%s was given NULL for \"%.*s\".", function, (int)strcspn(names, ","),
                      names);
}

void mw_warn(const mw_progress *progress, const char *format, ...) {
    if (progress == NULL || progress->warn == NULL) {
        return;
    }
    char message[sizeof(mw_error)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    progress->warn(progress->context, message);
}

mw_status mw_report(const mw_progress *progress, const char *phase, double fraction, mw_error *error) {
    if (progress != NULL && progress->report != NULL && !progress->report(progress->context, phase, fraction)) {
        return MW_FAIL(error, MW_CANCELLED, "Cancelled while %s.", phase);
    }
    return MW_OK;
}
