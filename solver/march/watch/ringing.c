#include "march/watch/ringing.h"

#include <stdint.h>
#include <string.h>

#include "base/constants.h"

/* The first half of the channels takes the solenoidal current, and the second half the irrotational one. The pencil
 * stacks SHIFTS delayed copies of the signal, in case the channels alone do not tell its modes apart. */
enum { HALF = 64, CHANNELS = 2 * HALF, SHIFTS = 8, ROWS = SHIFTS * CHANNELS, LONGEST_STRIDE = 256 };

/* Snapshots lie almost half a period apart at the top of the pulse's band. */
static long stride_of(const mw_pulse *pulse) {
    const double band = mw_waveform_demand(&pulse->waveform).wave_number * pulse->dt;
    return (long)fmin(fmax(1, 2.5 / band), LONGEST_STRIDE);
}

mw_ringing mw_ringing_start(mw_arena *arena, const mw_surface *surface, const mw_pulse *pulse, int wave_count,
                            size_t frequency_count, const double *frequencies) {
    const long stride = stride_of(pulse);
    const long comparison_steps = (long)fmax(2.0 * (double)stride, 1 / pulse->dt);
    const long depth = (MW_MOST_LAGS + SHIFTS) * stride + comparison_steps + 2;
    double *radians = MW_NEW(arena, double, frequency_count);
    for (size_t i = 0; i < frequency_count && radians != NULL; i++) {
        radians[i] = 2 * MW_PI * frequencies[i] * pulse->dt * pulse->waveform.seconds;
    }
    return (mw_ringing){.current_size = (size_t)mw_function_count(surface) * wave_count,
                        .filter = mw_pulse_ending_filter(pulse),
                        .free_step = mw_pulse_forcing_end(pulse) + 2,
                        .stride = stride,
                        .comparison_steps = comparison_steps,
                        .depth = depth,
                        .sketches = MW_NEW(arena, double, (depth * CHANNELS)),
                        .recent = MW_NEW(arena, double, 2 * CHANNELS),
                        .dt = pulse->dt,
                        .frequency_count = frequency_count,
                        .radians = radians,
                        .sums = MW_NEW(arena, double complex, (frequency_count * CHANNELS)),
                        .pencils = MW_NEW(arena, mw_pencil, 2),
                        .work = MW_NEW(arena, double, 2 * ROWS * MW_MOST_LAGS)};
}

double mw_ringing_bytes(const mw_pulse *pulse, double frequency_count) {
    const double depth = (MW_MOST_LAGS + SHIFTS + 2) * (double)stride_of(pulse) + fmax(1 / pulse->dt, 0) + 2;
    return sizeof(double) * (CHANNELS * (depth + 2 * frequency_count) + 2 * ROWS * MW_MOST_LAGS) +
           2 * sizeof(mw_pencil);
}

static double *sketch_at(const mw_ringing *ringing, long step_index) {
    return ringing->sketches + step_index % ringing->depth * CHANNELS;
}

static double complex phase_at(const mw_ringing *ringing, size_t frequency, long step_index) {
    return cexp(-I * ringing->radians[frequency] * (double)step_index);
}

/* Each value goes to one channel, with a sign. That keeps the lengths of vectors, on average. */
static void hash(size_t count, const double *values, double *channels) {
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = (uint32_t)i * 0x9E3779B1U;
        bits = (bits ^ bits >> 15) * 0x85EBCA77U;
        channels[bits >> 26] += bits >> 25 & 1 ? values[i] : -values[i];
    }
}

void mw_ringing_add(mw_ringing *ringing, const mw_densities *densities) {
    double raw[CHANNELS] = {0}, *sketch = sketch_at(ringing, ++ringing->step_count);
    hash(ringing->current_size, densities->solenoidal, raw);
    hash(ringing->current_size, densities->irrotational, raw + HALF);
    mw_filter_ending(&ringing->filter, CHANNELS, raw, ringing->recent, sketch);
    for (int channel = 0; channel < CHANNELS; channel++) {
        sketch[channel] = fabs(sketch[channel]) > 1e-250 ? sketch[channel] : 0; /* denormals are slow */
    }
    for (size_t frequency = 0; frequency < ringing->frequency_count; frequency++) {
        const double complex phase = phase_at(ringing, frequency, ringing->step_count);
        for (int channel = 0; channel < CHANNELS; channel++) {
            ringing->sums[frequency * CHANNELS + channel] += phase * sketch[channel];
        }
    }
}

static long steps_between_shifts(const mw_ringing *ringing, long last) {
    const long usual = (ringing->stride + 1) / 2, most = (last - ringing->free_step) / (3L * SHIFTS);
    return most < 1 ? 1 : most < usual ? most : usual;
}

/* Lists the step `last` and the earlier snapshots whose delayed copies all follow `free_step`. Gives the count. */
static int list_steps(const mw_ringing *ringing, long last, long *steps) {
    const long first = ringing->free_step + SHIFTS * steps_between_shifts(ringing, last);
    int count = 0;
    for (long step_index = last; step_index >= first && count < MW_MOST_LAGS;
         step_index = (step_index - 1) - (step_index - 1) % ringing->stride) {
        steps[count++] = step_index;
    }
    return count;
}

static void fit(const mw_ringing *ringing, long last, mw_pencil *pencil) {
    long steps[MW_MOST_LAGS];
    const int count = list_steps(ringing, last, steps);
    double *now = ringing->work, *later = now + ROWS * MW_MOST_LAGS;
    for (int i = 0; i < count * SHIFTS; i++) {
        const long step_index = steps[i / SHIFTS] - i % SHIFTS * steps_between_shifts(ringing, last);
        memcpy(now + i * CHANNELS, sketch_at(ringing, step_index - 1), CHANNELS * sizeof *now);
        memcpy(later + i * CHANNELS, sketch_at(ringing, step_index), CHANNELS * sizeof *later);
    }
    mw_pencil_fit(ROWS, count, now, later, pencil);
}

static long earlier_step(const mw_ringing *ringing) {
    return ringing->step_count > ringing->comparison_steps ? ringing->step_count - ringing->comparison_steps : 0;
}

static void update_pencils(mw_ringing *ringing) {
    if (ringing->fitted_step != ringing->step_count) {
        ringing->fitted_step = ringing->step_count;
        fit(ringing, ringing->step_count, &ringing->pencils[0]);
        fit(ringing, earlier_step(ringing), &ringing->pencils[1]);
    }
}

static mw_tail tail_after(const mw_ringing *ringing, size_t frequency, long last, const mw_pencil *pencil) {
    mw_tail tail = {0};
    tail.count = list_steps(ringing, last, tail.steps);
    mw_pencil_tail(pencil, phase_at(ringing, frequency, 1), tail.weights);
    for (int i = 0; i < tail.count; i++) {
        tail.weights[i] *= phase_at(ringing, frequency, last);
    }
    return tail;
}

static void add_sketch(const mw_ringing *ringing, long step_index, double complex weight, double complex *sums) {
    for (int channel = 0; channel < CHANNELS; channel++) {
        sums[channel] += weight * sketch_at(ringing, step_index)[channel];
    }
}

/* At a low frequency a loop radiates far less than a current that moves charge, and so counts for less. */
static double size_of(const mw_ringing *ringing, size_t frequency, const double complex *channels) {
    double sizes[2] = {0, 0};
    for (int channel = 0; channel < CHANNELS; channel++) {
        sizes[channel / HALF] += cabs(channels[channel]);
    }
    return fmin(1, ringing->radians[frequency] / ringing->dt) * sizes[0] + sizes[1];
}

mw_tail mw_ringing_tail(mw_ringing *ringing, size_t frequency) {
    update_pencils(ringing);
    const long last = ringing->step_count, earlier = earlier_step(ringing);
    mw_tail tail = tail_after(ringing, frequency, last, &ringing->pencils[0]);
    const mw_tail earlier_tail = tail_after(ringing, frequency, earlier, &ringing->pencils[1]);
    double complex whole[CHANNELS], change[CHANNELS] = {0};
    memcpy(whole, ringing->sums + frequency * CHANNELS, sizeof whole);
    /* Without a tail, the error is the largest change along the way, since the sum may circle back to where it was. */
    double truncated_change = 0;
    for (long step_index = last; step_index > earlier; step_index--) {
        add_sketch(ringing, step_index, phase_at(ringing, frequency, step_index), change);
        if ((step_index - earlier - 1) % ringing->stride == 0) {
            truncated_change = fmax(truncated_change, size_of(ringing, frequency, change));
        }
    }
    const double truncated_error = truncated_change > 0 ? truncated_change / size_of(ringing, frequency, whole) : 0;
    for (int i = 0; i < tail.count; i++) {
        add_sketch(ringing, tail.steps[i], tail.weights[i], whole);
        add_sketch(ringing, tail.steps[i], tail.weights[i], change);
    }
    for (int i = 0; i < earlier_tail.count; i++) {
        add_sketch(ringing, earlier_tail.steps[i], -earlier_tail.weights[i], change);
    }
    tail.error = size_of(ringing, frequency, change) / size_of(ringing, frequency, whole);
    return tail.error < truncated_error ? tail : (mw_tail){.error = truncated_error};
}

double complex mw_ringing_mode(mw_ringing *ringing) {
    update_pencils(ringing);
    const double complex newest = mw_pencil_strongest_mode(&ringing->pencils[0]);
    const double complex earlier = mw_pencil_strongest_mode(&ringing->pencils[1]);
    return cabs(newest - earlier) < 0.2 * fabs(1 - cabs(newest)) ? newest : 0;
}
