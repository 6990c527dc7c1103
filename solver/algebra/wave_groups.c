#include "algebra/wave_groups.h"

/* Widths that are multiples of this fill the lanes. */
enum { QUANTUM = 8 };

static int quantum_count(int all_waves) {
    return (all_waves + QUANTUM - 1) / QUANTUM;
}

int mw_wave_group_count(int all_waves, int threads) {
    const int fewest = (all_waves + MW_WAVE_GROUP - 1) / MW_WAVE_GROUP,
              even = (fewest + threads - 1) / threads * threads;
    return even < quantum_count(all_waves) ? even : quantum_count(all_waves);
}

mw_wave_group mw_wave_group_at(int all_waves, int count, int index) {
    const int first = quantum_count(all_waves) * index / count * QUANTUM,
              end = quantum_count(all_waves) * (index + 1) / count * QUANTUM;
    return (mw_wave_group){first, (end < all_waves ? end : all_waves) - first, all_waves};
}

double *mw_take_waves(mw_scratch *scratch, mw_wave_group group, size_t row_count, const double *panel) {
    double *narrow = mw_take(scratch, row_count * group.width);
    for (size_t row = 0; row < row_count; row++) {
        for (int wave = 0; wave < group.width; wave++) {
            narrow[row * group.width + wave] = panel[row * group.all_waves + group.first + wave];
        }
    }
    return narrow;
}

void mw_give_waves(mw_wave_group group, size_t row_count, const double *narrow, double *panel) {
    for (size_t row = 0; row < row_count; row++) {
        for (int wave = 0; wave < group.width; wave++) {
            panel[row * group.all_waves + group.first + wave] = narrow[row * group.width + wave];
        }
    }
}
