/* Ctrl-C and SIGTERM as requests to stop at the next report of progress. */
#ifndef MW_CLI_INTERRUPT_H
#define MW_CLI_INTERRUPT_H

#include <stdbool.h>

void catch_interrupts(void);
bool interrupted(void);

/** What a shell reports for a program that the signal ended: 130 for Ctrl-C. */
int interrupt_exit_status(void);

#endif
