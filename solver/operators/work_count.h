/* Forecasts of time, as amounts of work times fitted rates. `./run bench rates` fits the rates again. */
#ifndef MW_OPERATORS_WORK_COUNT_H
#define MW_OPERATORS_WORK_COUNT_H

#include <stdbool.h>

/** The seconds that one unit of some work takes on one core. */
typedef struct mw_rate {
    const char *name;
    double seconds;
    bool shared; /**< Whether waves that march together do that work once. */
} mw_rate;

#define MW_RATE(name, seconds) static const mw_rate name = {#name, (seconds), false}
#define MW_SHARED_RATE(name, seconds) static const mw_rate name = {#name, (seconds), true}

enum { MW_MOST_RATES = 24 };

/** Starts as {0}. */
typedef struct mw_work {
    int count;
    struct {
        const mw_rate *rate;
        double amount;
    } parts[MW_MOST_RATES];
} mw_work;

void mw_work_add(mw_work *work, const mw_rate *rate, double amount);
void mw_work_repeat(mw_work *work, const mw_work *other, double times);
double mw_work_seconds(const mw_work *work, double waves);

#endif
