/* What the pool of threads needs of each kind of processor: its floating-point mode, and a pause while spinning. */
#ifndef MW_BASE_PROCESSOR_H
#define MW_BASE_PROCESSOR_H

#if defined(__x86_64__)
#include <xmmintrin.h>

enum { MW_FLUSH_DENORMALS = 0x8040 }; /* FTZ and DAZ of MXCSR */
#define mw_float_mode _mm_getcsr
#define mw_set_float_mode _mm_setcsr
#define mw_relax _mm_pause

#elif defined(__aarch64__)
#include <stdint.h>

enum { MW_FLUSH_DENORMALS = 1 << 24 }; /* FZ of FPCR, whose upper half is reserved */

static inline unsigned mw_float_mode(void) {
    uint64_t mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return (unsigned)mode;
}

static inline void mw_set_float_mode(unsigned mode) {
    __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)mode) : "memory");
}

#define mw_relax() __asm__ volatile("yield")

#else
enum { MW_FLUSH_DENORMALS = 0 };
#define mw_float_mode() 0U
#define mw_set_float_mode(mode) (void)(mode)
#define mw_relax() (void)0
#endif

#endif
