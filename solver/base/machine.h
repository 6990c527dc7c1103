/* What this machine has to give. */
#ifndef MW_BASE_MACHINE_H
#define MW_BASE_MACHINE_H

/** The bytes that this process could still take, within its limits and those of its container. */
double mw_available_memory(void);

#endif
