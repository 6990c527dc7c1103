/* Constants of mathematics and of the vacuum. */
#ifndef MW_BASE_CONSTANTS_H
#define MW_BASE_CONSTANTS_H

#define MW_PI 3.14159265358979323846
#define MW_LIGHT_SPEED 299792458.0 /* m/s */
#define MW_IMPEDANCE 376.730313668 /* ohm */

#endif
