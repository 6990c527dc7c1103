/* Lagrange interpolation of a signal between time steps, from its values at the eight nearest. */
#ifndef MW_SOURCES_STENCIL_H
#define MW_SOURCES_STENCIL_H

enum { MW_TAPS = 8, MW_DERIVATIVES = 3 };

/** Tap i belongs to the value `first_lag + i` steps ago. */
typedef struct mw_stencil {
    long first_lag;
    double weights[MW_DERIVATIVES][MW_TAPS]; /**< For the signal, and for its first two derivatives in time. */
} mw_stencil;

/** The weights for the time `lag` ago. They are formed as products, so a tiny `lag` causes no cancellation. */
mw_stencil mw_stencil_at(double lag, double dt);

#endif
