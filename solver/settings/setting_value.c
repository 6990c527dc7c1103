/* Reading and checking the value of one setting. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/report.h"
#include "base/words.h"
#include "motwave/quantity.h"
#include "settings/setting.h"

void mw_value_free(mw_value *value) {
    free(value->numbers);
    free(value->text);
}

mw_status mw_value_append(mw_value *value, size_t count, const double *numbers, mw_error *error) {
    if (count == 0) {
        return MW_OK;
    }
    double *grown = reallocarray(value->numbers, value->count + count, sizeof *grown);
    if (grown == NULL) {
        return MW_OUT_OF_MEMORY(error);
    }
    memcpy(grown + value->count, numbers, count * sizeof *grown);
    value->numbers = grown;
    value->count += count;
    return MW_OK;
}

static mw_status check_length(const mw_setting *setting, double count, mw_error *error) {
    const bool points = setting->kind == MW_SETTING_POINTS;
    if (!(count <= (double)setting->most_numbers)) {
        return MW_FAIL(error, MW_BAD_INPUT, "there may be at most %zu %s.", setting->most_numbers / (points ? 3 : 1),
                       points ? "points" : "values");
    }
    return MW_OK;
}

static mw_status read_choice(const mw_setting *setting, const char *text, mw_value *value, mw_error *error) {
    mw_word_list choices = {0};
    for (size_t i = 0; setting->choices[i] != NULL; i++) {
        if (strcasecmp(setting->choices[i], text) == 0) {
            return mw_value_append(value, 1, &(double){(double)i}, error);
        }
        mw_word_list_add(&choices, setting->choices[i]);
    }
    const char *nearest = mw_word_list_nearest(&choices, text);
    if (nearest != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "\"%.60s\" is not one of %s. Did you mean %s?", text,
                       mw_word_list_text(&choices), nearest);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "\"%.60s\" is not one of %s.", text, mw_word_list_text(&choices));
}

static mw_status read_number(const mw_setting *setting, const char *text, mw_value *value, mw_error *error) {
    for (const char *const *pair = setting->shorthands; pair != NULL && *pair != NULL; pair += 2) {
        text = strcasecmp(text, pair[0]) == 0 ? pair[1] : text;
    }
    double number = 0;
    MW_TRY(mw_parse_quantity(text, mw_setting_unit(setting), &number, error));
    return mw_value_append(value, 1, &number, error);
}

static mw_status read_text(const char *text, mw_value *value, mw_error *error) {
    if (text[0] == '\0') {
        return MW_FAIL(error, MW_BAD_INPUT, "it must not be empty.");
    }
    value->text = strdup(text);
    return value->text != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
}

static mw_status read_switch(const char *text, mw_value *value, mw_error *error) {
    const bool on = strcasecmp(text, "yes") == 0 || strcmp(text, "1") == 0;
    if (!on && strcasecmp(text, "no") != 0 && strcmp(text, "0") != 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "\"%.60s\" is neither yes nor no.", text);
    }
    return mw_value_append(value, 1, &(double){on}, error);
}

static mw_status read_range(const mw_setting *setting, char *text, mw_value *value, mw_error *error) {
    double parts[3] = {0};
    for (int i = 0; i < 3; i++) {
        const char *part = strsep(&text, ":");
        if ((text == NULL) != (i == 2)) {
            return MW_FAIL(error, MW_BAD_INPUT, "a range is written start:stop:step.");
        }
        MW_TRY(mw_parse_quantity(part, mw_setting_unit(setting), &parts[i], error));
    }
    const double start = parts[0];
    const double stop = parts[1];
    const double step = parts[2];
    if (step == 0 || (stop - start) / step < 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "in start:stop:step, the step must lead from the start to the stop.");
    }
    /* Rounding must neither drop the stop nor move it: 0:0.3:0.1 ends at 0.3. */
    const double slack = 1e-9;
    const double count = floor((stop - start) / step + slack) + 1;
    MW_TRY(check_length(setting, (double)value->count + count, error));
    for (int i = 0; i < (int)count; i++) {
        const double number = start + i * step;
        MW_TRY(mw_value_append(value, 1, i > 0 && fabs(number - stop) <= slack * fabs(step) ? &stop : &number, error));
    }
    return MW_OK;
}

static mw_status read_between_commas(const mw_setting *setting, const char *text, mw_value *value, mw_error *error) {
    char *copy = strdup(text);
    mw_status status = copy != NULL ? MW_OK : MW_OUT_OF_MEMORY(error);
    for (char *rest = copy; rest != NULL && status == MW_OK;) {
        char *item = strsep(&rest, ",");
        const bool range = setting->kind == MW_SETTING_LIST && strchr(item, ':') != NULL;
        status = range ? read_range(setting, item, value, error) : read_number(setting, item, value, error);
    }
    free(copy);
    return status;
}

static mw_status refuse_vector(size_t count, mw_error *error) {
    return MW_FAIL(error, MW_BAD_INPUT, "it takes three numbers, x,y,z, and has %zu.", count);
}

mw_status mw_value_read(const mw_setting *setting, const char *text, mw_value *value, mw_error *error) {
    const size_t before = value->count;
    switch (setting->kind) {
        case MW_SETTING_CHOICE:
            return read_choice(setting, text, value, error);
        case MW_SETTING_TEXT:
            return read_text(text, value, error);
        case MW_SETTING_SWITCH:
            return read_switch(text, value, error);
        case MW_SETTING_LIST:
            return read_between_commas(setting, text, value, error);
        case MW_SETTING_VECTOR:
        case MW_SETTING_POINTS:
            MW_TRY(read_between_commas(setting, text, value, error));
            return value->count - before == 3 ? MW_OK : refuse_vector(value->count - before, error);
        default:
            return read_number(setting, text, value, error);
    }
}

static mw_status check_count(const mw_setting *setting, size_t count, mw_error *error) {
    switch (setting->kind) {
        case MW_SETTING_VECTOR:
            return count == 3 ? MW_OK : refuse_vector(count, error);
        case MW_SETTING_POINTS:
            return count % 3 == 0 ? check_length(setting, (double)count, error) : refuse_vector(count % 3, error);
        case MW_SETTING_LIST:
            if (count == 0 && setting->default_text != NULL) {
                return MW_FAIL(error, MW_BAD_INPUT, "it needs at least one value.");
            }
            return check_length(setting, (double)count, error);
        default:
            return count == 1 ? MW_OK : MW_FAIL(error, MW_BAD_INPUT, "it takes one number, and has %zu.", count);
    }
}

static mw_quantity_text show(const mw_setting *setting, double number) {
    return setting->unit != NULL ? mw_format_quantity(number, setting->unit) : mw_format_exact(number);
}

static mw_status check_number(const mw_setting *setting, double number, mw_error *error) {
    if (!isfinite(number)) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is not a finite number.", mw_format_exact(number).text);
    }
    if ((setting->kind == MW_SETTING_INTEGER || setting->kind == MW_SETTING_SWITCH) && number != floor(number)) {
        return MW_FAIL(error, MW_BAD_INPUT, "%s is not a whole number.", show(setting, number).text);
    }
    if (number <= 0 && setting->lowest > 0) {
        return MW_FAIL(error, MW_BAD_INPUT, "it must be greater than zero, and is %s.", show(setting, number).text);
    }
    if (number < setting->lowest || number > setting->highest) {
        const bool low = number < setting->lowest;
        return MW_FAIL(error, MW_BAD_INPUT, "it must be at %s %s, and is %s.", low ? "least" : "most",
                       show(setting, low ? setting->lowest : setting->highest).text, show(setting, number).text);
    }
    return MW_OK;
}

mw_status mw_value_check(const mw_setting *setting, const mw_value *value, mw_error *error) {
    if (setting->kind == MW_SETTING_CHOICE || setting->kind == MW_SETTING_TEXT) {
        return MW_OK;
    }
    MW_TRY(check_count(setting, value->count, error));
    double largest = 0;
    for (size_t i = 0; i < value->count; i++) {
        MW_TRY(check_number(setting, value->numbers[i], error));
        largest = fmax(largest, fabs(value->numbers[i]));
    }
    if (setting->nonzero && largest < 1 / setting->highest) {
        return MW_FAIL(error, MW_BAD_INPUT, "it must not be zero%s.", largest > 0 ? ", or as good as zero" : "");
    }
    return MW_OK;
}

mw_status mw_value_add_point(const mw_setting *setting, const mw_value *point, mw_value *points, mw_error *error) {
    MW_TRY(mw_value_check(setting, point, error));
    MW_TRY(check_length(setting, (double)(points->count + point->count), error));
    return mw_value_append(points, point->count, point->numbers, error);
}
