/* Guard zones for the address sanitizer, which cannot see where our own allocators' blocks end. */
#ifndef MW_BASE_POISON_H
#define MW_BASE_POISON_H

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { MW_GUARD_BYTES = 64 };
#define MW_POISON ASAN_POISON_MEMORY_REGION
#define MW_UNPOISON ASAN_UNPOISON_MEMORY_REGION
#else
enum { MW_GUARD_BYTES = 0 };
#define MW_POISON(start, bytes) ((void)(start), (void)(bytes))
#define MW_UNPOISON MW_POISON
#endif

#endif
