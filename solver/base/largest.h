/* The maximum norm of a vector, which needs no squares that could underflow. */
#ifndef MW_BASE_LARGEST_H
#define MW_BASE_LARGEST_H

/** The largest magnitude among `count` values that lie `stride` apart, or NaN if any of them is NaN. */
double mw_largest(int count, const double *values, int stride);

#endif
