/* The memory and the disks of this machine, and the memory of this process. */
#ifndef MW_BASE_MACHINE_H
#define MW_BASE_MACHINE_H

/** The bytes that this process may still map, under its own limits. Infinity if it has none. */
double mw_free_address_space(void);

/** The bytes that the processes of this machine, or of this cgroup, could still take between them. */
double mw_shared_memory(void);

/** The bytes that this process could still take: the lesser of those two. */
double mw_available_memory(void);

/** The most bytes that this process has held at once, or 0 if that is not known. */
double mw_peak_memory(void);

/** The free bytes on the disk where `folder` is, or would be made. Infinity if the disk does not say. */
double mw_free_disk(const char *folder);

#endif
