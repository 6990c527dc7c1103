#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/poison.h"

enum { CACHE_LINE = 64, LARGEST_SMALL_PAGE = 64 << 10, HUGE_PAGE = 2 << 20 };

struct mw_allocation {
    struct mw_allocation *older;
    size_t mapped_bytes; /**< 0 if it came from calloc. */
};

/* Only the part of a mapping that is aligned to huge pages can get them, so this maps more and trims both ends. */
static void *map_aligned(size_t bytes) {
    char *mapped = mmap(NULL, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
        return MAP_FAILED;
    }
    const size_t before = (HUGE_PAGE - (uintptr_t)mapped % HUGE_PAGE) % HUGE_PAGE;
    if (before > 0) {
        (void)munmap(mapped, before);
    }
    (void)munmap(mapped + before + bytes, HUGE_PAGE - before);
    return mapped + before;
}

/* Large blocks are mapped, so that freeing returns them to the system, and on huge pages, because faulting in a
 * gigabyte 4 KiB at a time takes as long as computing it. */
static struct mw_allocation *obtain(size_t bytes) {
    if (bytes < HUGE_PAGE / 2) {
        return calloc(1, bytes);
    }
    /* A block that almost fills its last huge page is rounded up to it. */
    const size_t unit = bytes % HUGE_PAGE > HUGE_PAGE * 3 / 4 ? HUGE_PAGE : LARGEST_SMALL_PAGE;
    bytes = (bytes + unit - 1) / unit * unit;
    struct mw_allocation *block = map_aligned(bytes);
    if (block == MAP_FAILED) {
        return NULL;
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(block, bytes, MADV_HUGEPAGE);
#endif
    block->mapped_bytes = bytes;
    return block;
}

void *mw_arena_allocate(mw_arena *arena, size_t count, size_t size) {
    const bool possible = !arena->failed && count <= SIZE_MAX / 2 / size;
    const size_t bytes = sizeof(struct mw_allocation) + CACHE_LINE + count * size + MW_GUARD_BYTES;
    struct mw_allocation *block = possible ? obtain(bytes) : NULL;
    if (block == NULL) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    arena->newest = block;
    arena->bytes += count * size;
    char *start = (char *)(block + 1);
    MW_POISON(start, (block->mapped_bytes > 0 ? block->mapped_bytes : bytes) - sizeof *block);
    start += (CACHE_LINE - (uintptr_t)start % CACHE_LINE) % CACHE_LINE;
    MW_UNPOISON(start, count * size);
    return start;
}

void *mw_arena_new_owner(size_t size) {
    mw_arena arena = {0};
    void *owner = mw_arena_allocate(&arena, 1, size);
    return owner != NULL ? memcpy(owner, &arena, sizeof arena) : NULL;
}

void *mw_arena_grow(mw_arena *arena, void *items, size_t needed, size_t size, size_t *room) {
    void *larger = needed > *room ? mw_arena_allocate(arena, 2 * needed, size) : NULL;
    if (larger == NULL) {
        return items;
    }
    items = *room > 0 ? memcpy(larger, items, *room * size) : larger;
    *room = 2 * needed;
    return items;
}

void *mw_pool_take(mw_pool *pool, mw_arena *arena, size_t bytes) {
    enum { LARGEST = 8 * HUGE_PAGE - 4 * CACHE_LINE };
    const size_t asked = bytes;
    bytes = (bytes + MW_GUARD_BYTES + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
    if (bytes > pool->left || pool->next == NULL) {
        const size_t grown = pool->last_size < LARGEST / 8 ? 8 * pool->last_size : LARGEST;
        pool->last_size = pool->left = bytes > grown ? bytes : grown;
        pool->next = MW_NEW(arena, char, pool->left);
    }
    if (arena->failed) {
        return NULL;
    }
    pool->left -= bytes;
    pool->next += bytes;
    MW_POISON(pool->next - bytes + asked, bytes - asked);
    return pool->next - bytes;
}

void mw_arena_free(mw_arena *arena) {
    struct mw_allocation *block = arena->newest;
    *arena = (mw_arena){0};
    while (block != NULL) {
        struct mw_allocation *older = block->older;
        if (block->mapped_bytes > 0) {
            MW_UNPOISON(block, block->mapped_bytes); /* The next mapping there would inherit the poison. */
            (void)munmap(block, block->mapped_bytes);
        } else {
            free(block);
        }
        block = older;
    }
}
