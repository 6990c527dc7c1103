#include "operators/work_count.h"

void mw_work_add(mw_work *work, const mw_rate *rate, double amount) {
    int part = 0;
    while (part < work->count && work->parts[part].rate != rate) {
        part++;
    }
    if (part < MW_MOST_RATES) {
        work->count += part == work->count;
        work->parts[part].rate = rate;
        work->parts[part].amount += amount;
    }
}

void mw_work_repeat(mw_work *work, const mw_work *other, double times) {
    for (int i = 0; i < other->count; i++) {
        mw_work_add(work, other->parts[i].rate, times * other->parts[i].amount);
    }
}

double mw_work_seconds(const mw_work *work, double waves) {
    double seconds = 0;
    for (int i = 0; i < work->count; i++) {
        seconds += work->parts[i].rate->seconds * work->parts[i].amount * (work->parts[i].rate->shared ? 1 : waves);
    }
    return seconds;
}
