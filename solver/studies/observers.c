#include "studies/observers.h"

#include <stdlib.h>

#include "base/constants.h"

enum { FIELD_COMPONENTS = 6 };

static size_t count_of(const mw_settings *settings, const char *name) {
    size_t count = 0;
    (void)mw_settings_numbers(settings, name, &count);
    return count;
}

mw_status mw_observers_start(const mw_plan *plan, size_t stride, mw_observers *observers, mw_error *error) {
    const mw_surface *surface = plan->surface;
    const mw_settings *settings = plan->settings;
    const size_t points = count_of(settings, "field-point") / 3;
    *observers = (mw_observers){plan, stride, .probes.width = count_of(settings, "probe"),
                                .near_fields.width = FIELD_COMPONENTS * points};
    MW_TRY(mw_fields_create(surface, settings, &observers->fields, error));
    if (points > 0) {
        MW_TRY(mw_near_field_create(surface, settings, points, mw_settings_numbers(settings, "field-point", NULL),
                                    &observers->near_field, error));
    }
    if (count_of(settings, "rcs") > 0) {
        MW_TRY(mw_far_field_create(surface, settings, &observers->far_field, error));
    }
    if (count_of(settings, "phasor") > 0) {
        MW_TRY(mw_phasors_create(surface, settings, &observers->phasors, error));
    }
    return mw_settings_number(settings, "far-field-time") == 1
               ? mw_far_signal_create(surface, settings, &observers->far_signal, error)
               : MW_OK;
}

void mw_observers_free(mw_observers *observers) {
    mw_fields_destroy(observers->fields);
    mw_near_field_destroy(observers->near_field);
    mw_far_field_destroy(observers->far_field);
    mw_far_signal_destroy(observers->far_signal);
    mw_phasors_destroy(observers->phasors);
    mw_step_destroy(observers->kept);
    free(observers->probes.values);
    free(observers->near_fields.values);
}

static mw_status extend(mw_series *series, double **row, mw_error *error) {
    if (series->count + series->width > series->capacity) {
        const size_t capacity = 2 * (series->count + series->width);
        double *grown = realloc(series->values, capacity * sizeof *grown);
        if (grown == NULL) {
            return MW_OUT_OF_MEMORY(error);
        }
        series->values = grown;
        series->capacity = capacity;
    }
    *row = series->values + series->count;
    series->count += series->width;
    return MW_OK;
}

static mw_status record(mw_observers *self, const mw_step *step, mw_error *error) {
    double *row = NULL;
    MW_TRY(self->probes.width > 0 ? extend(&self->probes, &row, error) : MW_OK);
    for (size_t probe = 0; probe < self->probes.width / 3; probe++) {
        MW_TRY(mw_fields_probe(self->fields, step, probe, row + 3 * probe, error));
    }
    if (self->near_field != NULL) {
        MW_TRY(extend(&self->near_fields, &row, error));
        MW_TRY(mw_near_field_evaluate(self->near_field, NULL, NULL, NULL, row, error));
        for (size_t i = 0; i < self->near_fields.width; i++) {
            row[i] *= i % FIELD_COMPONENTS < 3 ? 1 : MW_IMPEDANCE;
        }
    }
    double norms[3];
    MW_TRY(mw_fields_norms(self->fields, step, norms, error));
    if (self->wanted_step > 0 ? mw_step_number(step) == self->wanted_step : !(norms[0] <= self->kept_norm)) {
        self->kept_norm = norms[0];
        mw_step_destroy(self->kept);
        return mw_step_copy(step, &self->kept, error);
    }
    return MW_OK;
}

mw_status mw_observers_add(void *observers, const mw_step *step, mw_error *error) {
    mw_observers *self = observers;
    MW_TRY(self->near_field != NULL ? mw_near_field_add(self->near_field, step, error) : MW_OK);
    MW_TRY(self->far_field != NULL ? mw_far_field_add(self->far_field, step, error) : MW_OK);
    MW_TRY(self->far_signal != NULL ? mw_far_signal_add(self->far_signal, step, error) : MW_OK);
    MW_TRY(self->phasors != NULL ? mw_phasors_add(self->phasors, step, error) : MW_OK);
    return mw_step_number(step) % self->stride == 0 ? record(self, step, error) : MW_OK;
}
