/* What the programs that read one file for libmotwave-io have in common. They leave their memory to the system. */
#ifndef MW_IO_MESH_HELPER_PROCESS_H
#define MW_IO_MESH_HELPER_PROCESS_H

#include <stdbool.h>
#include <stdio.h>

#include "io/mesh/helper/protocol.h"

/** Checks the arguments, caps time and memory, and returns the stream for the reply. */
FILE *start_helper(int argc, char **argv);

/** Raises the caps to what meshing needs. */
void allow_meshing(void);

/** From now on, refuses the file if the process works for too long without a call of `note_progress`. */
void watch_progress(void);
void note_progress(void);

/**
 * Goes on in a copy of the process, where it returns true. If the copy ends or refuses the file before it has called
 * `commit_attempt`, this returns again, with false. Otherwise the reply is the copy's.
 */
bool begin_attempt(void);
void commit_attempt(void);

/** These reply, and end the process. */
__attribute__((noreturn)) void refuse(const char *reason);
__attribute__((noreturn, format(printf, 1, 2))) void refuse_options(const char *format, ...);

#endif
