/* The markers by which messages name settings. */
#include "motwave/status.h"

#include <stdio.h>
#include <string.h>

static void render_as_option(void *context, const char *name, const char *value, char *text, size_t size) {
    (void)context;
    (void)snprintf(text, size, "--%s%s%s", name, value != NULL ? " " : "", value != NULL ? value : "");
}

/* The length of the marker at `at`, with both backticks, or 0. A backtick inside a word, as in a path, starts none. */
static size_t marker_length(const char *message, const char *at) {
    const char *end = *at == '`' && (at == message || strchr(" \n(", at[-1]) != NULL) ? strchr(at + 1, '`') : NULL;
    return end != NULL && at[1 + strcspn(at + 1, " =`")] != ' ' ? (size_t)(end - at) + 1 : 0;
}

mw_message mw_message_render(const char *message, mw_marker_renderer render, void *context) {
    mw_message rendered = {""};
    size_t used = 0;
    for (const char *at = message; at != NULL && *at != '\0' && used + 1 < sizeof rendered.text;) {
        char name[256];
        const size_t length = marker_length(message, at);
        if (length == 0 || length > sizeof name) {
            rendered.text[used++] = *at++;
            continue;
        }
        (void)snprintf(name, sizeof name, "%.*s", (int)length - 2, at + 1);
        char *value = strchr(name, '=');
        if (value != NULL) {
            *value++ = '\0';
        }
        (render != NULL ? render : render_as_option)(context, name, value, rendered.text + used,
                                                     sizeof rendered.text - used);
        used += strlen(rendered.text + used);
        at += length;
    }
    return rendered;
}
