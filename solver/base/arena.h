/* Allocations that are freed together, so that a failure needs one check and no unwinding. */
#ifndef MW_BASE_ARENA_H
#define MW_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/** Starts as {0}. For use by one thread at a time. */
typedef struct mw_arena {
    struct mw_allocation *newest;
    size_t bytes; /**< The total handed out. */
    bool failed;  /**< Set by the first allocation that fails, after which all fail. */
} mw_arena;

/** Zeroed memory on a cache-line boundary, or NULL. */
void *mw_arena_allocate(mw_arena *arena, size_t count, size_t size);
#define MW_NEW(arena, type, count) ((type *)mw_arena_allocate((arena), (size_t)(count), sizeof(type)))

/** A zeroed struct, or NULL. Its first member is an arena, which holds the struct itself. */
void *mw_arena_new_owner(size_t size);

/** Makes the array `items`, which has room for `room` items, hold `needed`. It may move. False if memory runs out. */
#define MW_GROW(arena, items, needed, room) \
    (((items) = mw_arena_grow((arena), (items), (needed), sizeof *(items), &(room))), !(arena)->failed)
void *mw_arena_grow(mw_arena *arena, void *items, size_t needed, size_t size, size_t *room);

/** Many small pieces of an arena, which lie one after another and so share huge pages. Starts as {0}. */
typedef struct mw_pool {
    char *next;
    size_t left, last_size;
} mw_pool;

/** Zeroed memory, or NULL. */
void *mw_pool_take(mw_pool *pool, mw_arena *arena, size_t bytes);

/** Frees everything, which may include the arena itself, and leaves it as new. */
void mw_arena_free(mw_arena *arena);

#endif
