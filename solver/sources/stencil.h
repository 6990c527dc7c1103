/* A signal between the time steps, from its values at the eight nearest. */
#ifndef MW_MARCH_STENCIL_H
#define MW_MARCH_STENCIL_H

enum { MW_TAPS = 8, MW_DERIVATIVES = 3 };

/** Tap i belongs to the value `first_lag + i` steps ago. */
typedef struct mw_stencil {
    long first_lag;
    double weights[MW_DERIVATIVES][MW_TAPS]; /**< For the signal, and for its first two derivatives in time. */
} mw_stencil;

/** Lagrange's weights for the time `lag` ago. However short that is, they keep their digits. */
mw_stencil mw_stencil_at(double lag, double dt);

#endif
