/* The memory of this machine and of this process. */
#ifndef MW_BASE_MACHINE_H
#define MW_BASE_MACHINE_H

/** The bytes that this process could still take, within its limits and those of its container. */
double mw_available_memory(void);

/** The most bytes that this process has held at once, or 0 if that is not known. */
double mw_peak_memory(void);

#endif
