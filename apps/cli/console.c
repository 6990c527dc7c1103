#include "console.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "interrupt.h"

static const double seconds_between_bars = 0.1;
static const double seconds_between_lines = 10;
static const double seconds_before_forecast = 0.5;

duration_text format_duration(double seconds) {
    duration_text result;
    const double whole = round(seconds);
    if (whole < 60) {
        (void)snprintf(result.text, sizeof result.text, "%.*f s", whole < 10, fmax(seconds, 0.1));
    } else if (whole < 3600) {
        (void)snprintf(result.text, sizeof result.text, "%.0f min %.0f s", floor(whole / 60), fmod(whole, 60));
    } else {
        (void)snprintf(result.text, sizeof result.text, "%.0f h %.0f min", floor(whole / 3600),
                       floor(fmod(whole, 3600) / 60));
    }
    return result;
}

const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

mw_status fail(mw_error *error, mw_status status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    (void)vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    return error->status = status;
}

mw_status fail_for_memory(mw_error *error) {
    return fail(error, MW_TOO_LARGE, "The memory ran out.");
}

static void clear_bar(console *user) {
    if (user->bar_shown) {
        (void)fputs("\r\033[K", stderr);
        user->bar_shown = false;
    }
}

/* A line that wrapped could not be drawn over, so it is cut to the terminal's width. */
static void draw_bar(console *user, double fraction, const char *time_left) {
    static const char full[] = "####################";
    const int width = (int)strlen(full);
    char line[200];
    (void)snprintf(line, sizeof line, "[%-*.*s] %3.0f%% %s%s", width, (int)(fraction * width), full,
                   floor(100 * fraction), user->phase, time_left);
    struct winsize window;
    const int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
    (void)fprintf(stderr, "\r%.*s\033[K", columns - 1, line);
    user->bar_shown = true;
}

static void show_progress(console *user, const char *phase, double fraction) {
    const double now = mw_clock_seconds();
    if (strncmp(phase, user->phase, sizeof user->phase - 1) != 0 || fraction < user->first_fraction) {
        (void)snprintf(user->phase, sizeof user->phase, "%s", phase);
        user->phase_start = now;
        user->first_fraction = fraction;
    }
    if (now < user->last_shown + (user->terminal ? seconds_between_bars : seconds_between_lines)) {
        return;
    }
    user->last_shown = now;
    char time_left[sizeof(duration_text) + 16] = "";
    const double elapsed = now - user->phase_start;
    if (elapsed > seconds_before_forecast && fraction > user->first_fraction) {
        const double seconds = elapsed * (1 - fraction) / (fraction - user->first_fraction);
        (void)snprintf(time_left, sizeof time_left, ", %s left", format_duration(seconds).text);
    }
    if (user->terminal) {
        draw_bar(user, fraction, time_left);
    } else {
        (void)fprintf(stderr, "%3.0f%% %s%s\n", floor(100 * fraction), phase, time_left);
    }
}

static bool report(void *context, const char *phase, double fraction) {
    console *user = context;
    if (!user->quiet) {
        show_progress(user, phase, fmin(fmax(fraction, 0), 1));
    }
    return !interrupted();
}

static void warn(void *context, const char *message) {
    console *user = context;
    if (strcmp(message, user->last_warning) == 0) {
        return;
    }
    (void)snprintf(user->last_warning, sizeof user->last_warning, "%s", message);
    clear_bar(user);
    (void)fprintf(stderr, "motwave: warning: %s\n", mw_message_render(message, NULL, NULL).text);
    if (user->results != NULL) {
        mw_results_note_warning(user->results, message);
    }
}

void console_open(console *user) {
    const char *kind = getenv("TERM");
    *user = (console){
        .progress = {.report = report, .warn = warn, .context = user},
        .terminal = isatty(STDERR_FILENO) && (kind == NULL || strcmp(kind, "dumb") != 0),
        .last_shown = mw_clock_seconds(),
    };
}

void console_close(console *user, const char *failure) {
    clear_bar(user);
    if (failure != NULL) {
        (void)fprintf(stderr, "motwave: %s\n", mw_message_render(failure, NULL, NULL).text);
    }
}

void console_note(console *user, const char *format, ...) {
    clear_bar(user);
    if (user->quiet && !user->planning) {
        return;
    }
    mw_message note;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(note.text, sizeof note.text, format, values);
    va_end(values);
    (void)fprintf(user->planning ? stdout : stderr, "%s\n", mw_message_render(note.text, NULL, NULL).text);
}
