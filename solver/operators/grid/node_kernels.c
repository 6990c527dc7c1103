#include "operators/grid/node_kernels.h"

#include "base/constants.h"

#include <stdlib.h>

/*
 * The grid cannot resolve waves of a few spacings or steps, and would make slow or growing modes of them. So the
 * kernels are low-passed in time by 2B - B², where B is a triangle of 2 width + 1 taps. That is flat to fourth order at
 * dc, and for a width of 1 has the taps (-1, 4, 10, 4, -1) / 16.
 */
static int widest_filter(const mw_lattice *lattice, const mw_time_basis *basis) {
    return (int)fmax(1, 0.85 * lattice->spacing / basis->dt - 0.5);
}

/* It may not reach further into the future than the wave takes to arrive. */
static int filter_width(const mw_lattice *lattice, const mw_time_basis *basis, int ring) {
    const int widest = widest_filter(lattice, basis);
    return ring / 2 < widest ? ring / 2 : widest;
}

static double triangle(int width, int tap) {
    return abs(tap) <= width ? (width + 1.0 - abs(tap)) / (width + 1) / (width + 1) : 0;
}

static double filter(int width, int tap) {
    double value = 2 * triangle(width, tap);
    for (int i = -width; i <= width && abs(tap) <= 2 * width; i++) {
        value -= triangle(width, i) * triangle(width, tap - i);
    }
    return value;
}

/* In steps. What is cut off there only moves the weights with which the equations are combined. */
static const double yukawa_range = 12;

/* In spacings. Near pairs replace what a node does to itself, so it only has to resemble the mean around the node. */
static const double own_distance = 0.4;

static double retarded(const mw_node_kernel *kernel, int lag, double steps) {
    const int ring = (int)steps, terms = mw_power_count(kernel->kind, kernel->basis->order);
    const int pieces = mw_piece_count(kernel->kind, kernel->basis);
    const int width = filter_width(kernel->lattice, kernel->basis, ring);
    double value = 0;
    for (int piece = 0; piece < pieces && lag - ring >= -2 * width && lag - ring < 2 * width + pieces; piece++) {
        double polynomial = 0;
        for (int power = terms - 1; power >= 0; power--) {
            polynomial = polynomial * (steps - ring) + mw_time_piece(kernel->basis, kernel->kind, ring, piece, power);
        }
        value += filter(width, lag - ring - piece) * polynomial;
    }
    return value;
}

/* At order 1, Ā jumps at every ring. Samples of that would alias, so it is averaged this many steps to either side. */
static double blur(const mw_lattice *lattice, const mw_time_basis *basis) {
    return basis->order == 1 ? fmin(1, lattice->spacing / basis->dt) / 2 : 0;
}

static double blurred(const mw_node_kernel *kernel, int lag, double steps) {
    const double reach = blur(kernel->lattice, kernel->basis), rim = round(steps);
    if (rim == 0 || fabs(steps - rim) >= reach) {
        return retarded(kernel, lag, steps);
    }
    const double beyond = (steps - rim + reach) / (2 * reach);
    return beyond * retarded(kernel, lag, rim) + (1 - beyond) * retarded(kernel, lag, rim - 1);
}

double mw_node_kernel_at(const mw_node_kernel *kernel, int lag, int x, int y, int z) {
    const double distance = fmax(mw_length((mw_vec3){x, y, z}), own_distance) * kernel->lattice->spacing;
    const double steps = distance / kernel->basis->dt, green = 1 / (4 * MW_PI * distance);
    switch (kernel->kind) {
        case MW_STATIC_KERNEL:
            return green;
        case MW_YUKAWA_KERNEL:
            return steps < yukawa_range ? green * exp(-steps) : 0;
        case MW_SCREENING_KERNEL:
            return steps < yukawa_range ? green * expm1(-steps) : -green;
        case MW_VECTOR_POTENTIAL:
            return green * blurred(kernel, lag, steps);
        default:
            return green * retarded(kernel, lag, steps);
    }
}

int mw_node_lag_count(const mw_lattice *lattice, const mw_time_basis *basis, double distance) {
    const int ring = (int)(distance / basis->dt + blur(lattice, basis) + 1e-9);
    return ring + mw_piece_count(MW_SCALAR_POTENTIAL, basis) + 2 * filter_width(lattice, basis, ring);
}

int mw_node_first_lag(const mw_lattice *lattice, const mw_time_basis *basis, double distance) {
    return (int)fmax(distance / basis->dt - blur(lattice, basis) - 1e-9 - 2 * widest_filter(lattice, basis), 0);
}

double mw_node_kernel_range(const mw_node_kernel *kernel) {
    const double instant =
        (2 * widest_filter(kernel->lattice, kernel->basis) + 1 + blur(kernel->lattice, kernel->basis)) *
        kernel->basis->dt;
    return kernel->kind == MW_STATIC_KERNEL
               ? INFINITY
               : fmax(instant, kernel->kind == MW_YUKAWA_KERNEL ? yukawa_range * kernel->basis->dt : 0);
}
