/* Retarded fields between points. The taps follow from the distance, and are
 * worked out afresh for each run, so that no pair takes any memory. */
#include "operators/kernels.h"
#include "operators/kernels/lanes.h"

mw_propagate_kernel KERNEL(propagate);

enum { STRIP = 64, TAPS = 4 };

/* From a strip of sources to one target, with the oldest tap first. */
typedef struct taps {
    _Alignas(64) int place[STRIP];
    float potential[TAPS - 1][STRIP]; /* the quadratic B-spline over R, which starts at the second tap */
    float field[TAPS][STRIP];         /* the cubic one over R³, and its slope over R² */
    float way[3][STRIP];
} taps;

INLINE void find_taps(const mw_propagation *job, int target, int first, int count, taps *restrict to) {
    const float *restrict x = job->sources.x + first, *restrict y = job->sources.y + first,
                          *restrict z = job->sources.z + first;
    const float at_x = job->targets.x[target], at_y = job->targets.y[target], at_z = job->targets.z[target];
    const int now = job->now, length = job->ring_length, step = MW_CHANNELS * job->waves, stride = job->signal_stride;
    for (int i = 0; i < (count + RUN - 1) / RUN * RUN; i++) {
        const float dx = at_x - x[i], dy = at_y - y[i], dz = at_z - z[i];
        const float distance = sqrtf(dx * dx + dy * dy + dz * dz), inverse = 1 / distance;
        const int lag = (int)distance, place = now - lag - 2;
        const float u = distance - (float)lag, v = 1 - u, square = inverse * inverse, third = inverse / 3;
        const float late = u * u / 2, early = v * v / 2, middle = 1 - late - early;
        to->place[i] = (first + i) * stride + (place < 0 ? place + length : place) * step;
        to->potential[0][i] = late * inverse;
        to->potential[1][i] = middle * inverse;
        to->potential[2][i] = early * inverse;
        to->field[0][i] = square * (third * u * late - late);
        to->field[1][i] = square * (third * (2 - 6 * early + 3 * v * early) + late - middle);
        to->field[2][i] = square * (third * (2 - 6 * late + 3 * u * late) + middle - early);
        to->field[3][i] = square * (third * v * early + early);
        to->way[0][i] = dx;
        to->way[1][i] = dy;
        to->way[2][i] = dz;
    }
}

/* For MW_RUN waves, the lanes run across the waves. Two steps share most of their signals. With `magnetic` and `steps`
 * constants, the sums stay in registers. */
INLINE void add_waves(const taps *from, int count, bool magnetic, int steps, const float *signals, size_t stream,
                      float *fields) {
    enum { STEP = MW_CHANNELS * MW_RUN };
    run potentials[2][MW_CHANNELS] = {{{0}}}, curls[2][3] = {{{0}}};
    for (int i = 0; i < count; i++) {
        const float *signal = signals + from->place[i];
#pragma GCC unroll 4
        for (int channel = 0; channel < MW_CHANNELS; channel++) {
            const bool curled = magnetic && channel < 3;
            run u[2] = {{0}};
#pragma GCC unroll 5
            for (int place = curled ? 0 : 1; place < TAPS + steps - 1; place++) {
                const run value = *(const run *)(signal + place * STEP + channel * MW_RUN);
#pragma GCC unroll 2
                for (int step = 0; step < steps; step++) {
                    const int tap = place - step;
                    if (tap >= 1 && tap < TAPS) {
                        potentials[step][channel] += from->potential[tap - 1][i] * value;
                    }
                    if (curled && tap >= 0 && tap < TAPS) {
                        u[step] = tap == 0 ? from->field[0][i] * value : u[step] + from->field[tap][i] * value;
                    }
                }
            }
#pragma GCC unroll 2
            for (int step = 0; step < steps && curled; step++) {
                curls[step][(channel + 1) % 3] += from->way[(channel + 2) % 3][i] * u[step];
                curls[step][(channel + 2) % 3] -= from->way[(channel + 1) % 3][i] * u[step];
            }
        }
    }
#pragma GCC unroll 8
    for (int k = 0; k < steps * MW_CHANNELS; k++) {
        *(run *)(fields + k * MW_RUN) += potentials[k / MW_CHANNELS][k % MW_CHANNELS];
        if (magnetic && k % MW_CHANNELS < 3) {
            *(run *)(fields + stream + k * MW_RUN) += curls[k / MW_CHANNELS][k % MW_CHANNELS];
        }
    }
}

/* For fewer waves, the lanes run across the steps and the channels too. It takes `runs` of them at once. */
INLINE void add_runs(const taps *from, int count, bool magnetic, int runs, const float *signals, size_t step,
                     size_t stream, float *fields) {
    run sums[2][4] = {{{0}}};
    for (int i = 0; i < count; i++) {
#pragma GCC unroll 2
        for (int part = 0; part < runs; part++) {
            const float *signal = signals + from->place[i] + part * RUN;
            const run values[TAPS] = {*(const run *)signal, *(const run *)(signal + step),
                                      *(const run *)(signal + 2 * step), *(const run *)(signal + 3 * step)};
            sums[part][0] += from->potential[0][i] * values[1] + from->potential[1][i] * values[2] +
                             from->potential[2][i] * values[3];
            const run u = from->field[0][i] * values[0] + from->field[1][i] * values[1] +
                          from->field[2][i] * values[2] + from->field[3][i] * values[3];
#pragma GCC unroll 3
            for (int axis = 0; axis < 3 * magnetic; axis++) {
                sums[part][1 + axis] += from->way[axis][i] * u;
            }
        }
    }
#pragma GCC unroll 8
    for (int k = 0; k < 4 * runs; k++) {
        *(run *)(fields + k % 4 * stream + k / 4 * RUN) += sums[k / 4][k % 4];
    }
}

INLINE void add_strip(const mw_propagation *job, const taps *from, int count, bool magnetic, float *fields) {
    const int step = MW_CHANNELS * job->waves;
    if (job->waves < MW_RUN) {
        int done = 0;
        for (; job->run - done >= 2 * RUN; done += 2 * RUN) {
            add_runs(from, count, magnetic, 2, job->signals + done, step, job->run, fields + done);
        }
        if (done < job->run) {
            add_runs(from, count, magnetic, 1, job->signals + done, step, job->run, fields + done);
        }
    } else if ((int)RUN == MW_RUN && job->run > step) {
        for (int done = 0; done < job->run; done += 2 * step) {
            add_waves(from, count, magnetic, 2, job->signals + done, job->run, fields + done);
        }
    } else {
        for (int part = 0; part < job->run / MW_CHANNELS; part += RUN) {
            const int done = part / MW_RUN * step + part % MW_RUN;
            add_waves(from, count, magnetic, 1, job->signals + done, job->run, fields + done);
        }
    }
}

void KERNEL(propagate)(const mw_propagation *job) {
    taps found = {0};
    for (int first = 0; first < job->sources.count; first += STRIP) {
        const int count = job->sources.count - first < STRIP ? job->sources.count - first : STRIP;
        for (int target = 0; target < job->targets.count; target++) {
            float *fields = job->fields + (size_t)target * mw_stream_count(job->waves) * job->run;
            find_taps(job, target, first, count, &found);
            if (job->magnetic) {
                add_strip(job, &found, count, true, fields);
            } else {
                add_strip(job, &found, count, false, fields);
            }
        }
    }
}
