/* The store: one value for each entry of the table. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/ownership.h"
#include "base/words.h"
#include "settings/sample_file.h"
#include "settings/setting.h"

typedef struct slot {
    mw_value value;
    bool given;
} slot;

struct mw_settings {
    size_t count;
    slot slots[];
};

static size_t index_of(const mw_setting *setting) {
    return (size_t)(setting - mw_setting_table);
}

static mw_status find(const char *name, const mw_setting **setting, mw_error *error) {
    *setting = mw_setting_named(name);
    if (*setting != NULL) {
        return MW_OK;
    }
    mw_word_list names = {0};
    for (size_t i = 0; i < mw_setting_count; i++) {
        mw_word_list_add(&names, mw_setting_table[i].name);
    }
    const char *nearest = mw_word_list_nearest(&names, name);
    if (nearest != NULL) {
        return MW_FAIL(error, MW_BAD_INPUT, "There is no option `%.60s`. Did you mean `%s`?", name, nearest);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "There is no option `%.60s`.", name);
}

/** Stores `fresh` if it is valid and `cause` holds no error from parsing it. Otherwise frees it, and reports why. */
static mw_status store(mw_settings *settings, const mw_setting *setting, slot fresh, mw_error *cause, mw_error *error) {
    if (cause->status == MW_OK && fresh.given) {
        (void)mw_value_check(setting, &fresh.value, cause);
    }
    if (cause->status == MW_OK) {
        mw_value_free(&settings->slots[index_of(setting)].value);
        settings->slots[index_of(setting)] = fresh;
        return MW_OK;
    }
    mw_value_free(&fresh.value);
    if (cause->status != MW_BAD_INPUT || setting->kind == MW_SETTING_CHOICE || setting->kind == MW_SETTING_SWITCH) {
        return MW_FAIL(error, cause->status, "`%s`: %s", setting->name, cause->message);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "`%s`: %s For example: `%s=%s`", setting->name, cause->message, setting->name,
                   setting->example);
}

mw_status mw_settings_create(mw_settings **settings, mw_error *error) {
    MW_REQUIRE(error, settings);
    return mw_settings_copy(NULL, settings, error);
}

/* Gives a new store the values of `settings`, or the defaults if that is NULL. */
static mw_status fill(mw_settings *made, const mw_settings *settings, mw_error *error) {
    made->count = mw_setting_count;
    for (size_t i = 0; i < made->count; i++) {
        if (settings == NULL) {
            MW_TRY(mw_settings_reset(made, mw_setting_table[i].name, error));
            continue;
        }
        const mw_value *value = &settings->slots[i].value;
        mw_value *own = &made->slots[i].value;
        made->slots[i].given = settings->slots[i].given;
        MW_TRY(mw_value_append(own, value->count, value->numbers, error));
        MW_TRY(value->text != NULL ? mw_value_read(&mw_setting_table[i], value->text, own, error) : MW_OK);
    }
    return MW_OK;
}

mw_status mw_settings_copy(const mw_settings *settings, mw_settings **copy, mw_error *error) {
    MW_REQUIRE_OUTPUT(error, copy);
    *copy = calloc(1, sizeof **copy + mw_setting_count * sizeof(slot));
    MW_RETURN_FILLED(error, copy, mw_settings_destroy, fill(*copy, settings, error));
}

void mw_settings_destroy(mw_settings *settings) {
    for (size_t i = 0; settings != NULL && i < settings->count; i++) {
        mw_value_free(&settings->slots[i].value);
    }
    free(settings);
}

mw_status mw_settings_set(mw_settings *settings, const char *name, const char *text, mw_error *error) {
    MW_REQUIRE(error, settings, name, text);
    const mw_setting *setting = NULL;
    MW_TRY(find(name, &setting, error));
    slot fresh = {.given = true};
    mw_error cause = {0};
    if (mw_value_read(setting, text, &fresh.value, &cause) == MW_OK && setting->kind == MW_SETTING_POINTS &&
        mw_value_add_point(setting, &fresh.value, &settings->slots[index_of(setting)].value, &cause) == MW_OK) {
        settings->slots[index_of(setting)].given = true;
        mw_value_free(&fresh.value);
        return MW_OK;
    }
    MW_TRY(store(settings, setting, fresh, &cause, error));
    if (strcmp(name, "sample-column") == 0) {
        settings->slots[index_of(mw_setting_named("samples"))].value.count = 0; /* They are read again. */
    }
    return MW_OK;
}

mw_status mw_settings_set_number(mw_settings *settings, const char *name, double value, mw_error *error) {
    MW_REQUIRE(error, settings, name);
    return mw_settings_set_numbers(settings, name, 1, &value, error);
}

mw_status mw_settings_set_numbers(mw_settings *settings, const char *name, size_t count, const double *values,
                                  mw_error *error) {
    MW_REQUIRE(error, settings, name);
    if (count > 0) {
        MW_REQUIRE(error, values);
    }
    const mw_setting *setting = NULL;
    MW_TRY(find(name, &setting, error));
    if (setting->kind == MW_SETTING_CHOICE || setting->kind == MW_SETTING_TEXT) {
        return MW_FAIL(error, MW_BAD_INPUT, "`%s` takes a word such as %s, not a number.", name, setting->example);
    }
    slot fresh = {.given = true};
    mw_error cause = {0};
    (void)mw_value_append(&fresh.value, count, values, &cause);
    return store(settings, setting, fresh, &cause, error);
}

mw_status mw_settings_reset(mw_settings *settings, const char *name, mw_error *error) {
    MW_REQUIRE(error, settings, name);
    const mw_setting *setting = NULL;
    MW_TRY(find(name, &setting, error));
    slot fresh = {.given = false};
    mw_error cause = {0};
    if (setting->default_text != NULL) {
        (void)mw_value_read(setting, setting->default_text, &fresh.value, &cause);
    }
    return store(settings, setting, fresh, &cause, error);
}

bool mw_settings_given(const mw_settings *settings, const char *name) {
    const mw_setting *setting = mw_setting_named(name);
    return settings != NULL && setting != NULL && settings->slots[index_of(setting)].given;
}

double mw_settings_number(const mw_settings *settings, const char *name) {
    size_t count = 0;
    const double *numbers = mw_settings_numbers(settings, name, &count);
    return count == 1 ? numbers[0] : NAN;
}

const double *mw_settings_numbers(const mw_settings *settings, const char *name, size_t *count) {
    const mw_setting *setting = mw_setting_named(name);
    const bool numeric = settings != NULL && setting != NULL && setting->kind != MW_SETTING_CHOICE;
    const mw_value value = numeric ? settings->slots[index_of(setting)].value : (mw_value){0};
    if (count != NULL) {
        *count = value.count;
    }
    return value.numbers;
}

const char *mw_settings_text(const mw_settings *settings, const char *name) {
    const mw_setting *setting = mw_setting_named(name);
    if (settings == NULL || setting == NULL) {
        return NULL;
    }
    const mw_value *value = &settings->slots[index_of(setting)].value;
    return setting->kind == MW_SETTING_CHOICE && value->count == 1 ? setting->choices[(size_t)value->numbers[0]]
                                                                   : value->text;
}

bool mw_settings_is_open(const mw_settings *settings, const char *name) {
    const char *word = mw_settings_text(settings, name);
    return settings != NULL && mw_setting_named(name) != NULL &&
           (!mw_settings_given(settings, name) || (word != NULL && strcmp(word, "auto") == 0));
}

int mw_settings_choice(const mw_settings *settings, const char *name) {
    return (int)settings->slots[index_of(mw_setting_named(name))].value.numbers[0];
}

void mw_settings_empty(mw_settings *settings, const char *name) {
    slot *emptied = &settings->slots[index_of(mw_setting_named(name))];
    mw_value_free(&emptied->value);
    *emptied = (slot){0};
}

mw_status mw_settings_restore(mw_settings *settings, const char *name, bool given, const char *text, size_t count,
                              const double *numbers, mw_error *error) {
    const mw_setting *setting = NULL;
    MW_TRY(find(name, &setting, error));
    slot fresh = {.given = count > 0 || text != NULL}; /* so that it is checked */
    mw_error cause = {0};
    if (mw_value_append(&fresh.value, setting->kind == MW_SETTING_CHOICE ? 0 : count, numbers, &cause) == MW_OK &&
        text != NULL) {
        (void)mw_value_read(setting, text, &fresh.value, &cause);
    }
    MW_TRY(store(settings, setting, fresh, &cause, error));
    settings->slots[index_of(setting)].given = given;
    return MW_OK;
}

static bool is_among(const char *word, const char *const *words) {
    while (words != NULL && *words != NULL && strcmp(*words, word) != 0) {
        words++;
    }
    return words == NULL || *words != NULL;
}

bool mw_settings_applies(const mw_settings *settings, const char *name) {
    const mw_setting *setting = mw_setting_named(name);
    return settings != NULL && setting != NULL && is_among(mw_settings_text(settings, "source"), setting->sources) &&
           is_among(mw_settings_text(settings, "waveform"), setting->waveforms);
}

static mw_status refuse_inapplicable(const mw_settings *settings, const mw_setting *setting, mw_error *error) {
    const bool of_source = !is_among(mw_settings_text(settings, "source"), setting->sources);
    const char *chooser = of_source ? "source" : "waveform";
    mw_word_list owners = {0};
    for (const char *const *word = of_source ? setting->sources : setting->waveforms; word != NULL && *word != NULL;
         word++) {
        mw_word_list_add(&owners, *word);
    }
    return MW_FAIL(error, MW_BAD_INPUT, "`%s` does not apply to `%s=%s`. Leave it out, or use `%s=%s`.%s%s",
                   setting->name, chooser, mw_settings_text(settings, chooser), chooser, mw_word_list_text(&owners),
                   setting->instead != NULL ? " " : "", setting->instead != NULL ? setting->instead : "");
}

mw_status mw_settings_drop_foreign(mw_settings *settings, mw_error *error) {
    for (size_t i = 0; i < mw_setting_count; i++) {
        const mw_setting *setting = &mw_setting_table[i];
        const mw_value *value = &settings->slots[i].value;
        if (!mw_settings_applies(settings, setting->name)) {
            if (settings->slots[i].given && (value->count > 0 || value->text != NULL)) {
                return refuse_inapplicable(settings, setting, error);
            }
            mw_settings_empty(settings, setting->name);
        }
    }
    return MW_OK;
}

/** Stores `pairs`, from the file `name`, if they are valid and reading them gave `status` MW_OK. Else frees them. */
static mw_status store_samples(mw_settings *settings, const char *name, mw_value pairs, mw_status status,
                               mw_error *error) {
    double largest = 0;
    for (size_t i = 1; i < pairs.count; i += 2) {
        largest = fmax(largest, fabs(pairs.numbers[i]));
    }
    if (status == MW_OK && (pairs.count < 4 || largest == 0)) {
        status =
            MW_FAIL(error, MW_BAD_INPUT, "A waveform needs two samples or more, not all of them zero. Check %s.", name);
    }
    if (status == MW_OK) {
        status = mw_value_read(mw_setting_named("samples"), name, &pairs, error);
    }
    if (status != MW_OK) {
        mw_value_free(&pairs);
        return status;
    }
    mw_settings_empty(settings, "samples");
    settings->slots[index_of(mw_setting_named("samples"))] = (slot){pairs, true};
    return MW_OK;
}

mw_status mw_settings_set_samples(mw_settings *settings, size_t count, const double *times, const double *values,
                                  mw_error *error) {
    MW_REQUIRE(error, settings, times, values);
    mw_value pairs = {0};
    mw_status status = MW_OK;
    for (size_t i = 0; i < count && status == MW_OK; i++) {
        if (!isfinite(times[i]) || !isfinite(values[i])) {
            status = MW_FAIL(error, MW_BAD_INPUT, "Sample %zu is not a pair of finite numbers.", i);
        } else if (i > 0 && times[i] <= times[i - 1]) {
            status = MW_FAIL(error, MW_BAD_INPUT, "Sample %zu is not later than the one before. Sort them by time.", i);
        } else {
            status = mw_value_append(&pairs, 2, (double[]){times[i], values[i]}, error);
        }
    }
    return store_samples(settings, "the samples in memory", pairs, status, error);
}

mw_status mw_settings_read_samples(mw_settings *settings, mw_error *error) {
    const mw_value *held = &settings->slots[index_of(mw_setting_named("samples"))].value;
    if (held->text == NULL) {
        return MW_FAIL(error, MW_BAD_INPUT,
                       "`waveform=sampled` needs `samples`: a file with a time and a value on each line.");
    }
    if (held->count > 0) {
        return MW_OK;
    }
    mw_value pairs = {0};
    const mw_sample_request request = {held->text, mw_settings_text(settings, "sample-column"),
                                       (mw_sampled_quantity)mw_settings_choice(settings, "source"),
                                       mw_settings_given(settings, "peak") ||
                                           mw_settings_given(settings, "electric-moment") ||
                                           mw_settings_given(settings, "magnetic-moment")};
    const mw_status status = mw_read_sample_file(&request, &pairs, error);
    return store_samples(settings, held->text, pairs, status, error);
}

static bool equal(const mw_value *a, const mw_value *b) {
    bool same = a->count == b->count &&
                (a->text != NULL && b->text != NULL ? strcmp(a->text, b->text) == 0 : a->text == b->text);
    for (size_t i = 0; same && i < a->count; i++) {
        same = a->numbers[i] == b->numbers[i];
    }
    return same;
}

bool mw_settings_agree(const mw_settings *first, const mw_settings *second, mw_stage stage) {
    bool agree = first != NULL && second != NULL;
    for (size_t i = 0; agree && i < mw_setting_count; i++) {
        agree = mw_setting_table[i].stage != stage || equal(&first->slots[i].value, &second->slots[i].value);
    }
    return agree;
}
