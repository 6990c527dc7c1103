/* Our own allocators: their blocks do not overlap, and the address sanitizer sees where each one ends. */
#include "base/poison.h"
#include "base/scratch.h"
#include "support/check.h"

static const size_t sizes[] = {1, 7, 64, 1000, 131072, 300001}; /* in doubles: from the heap, and mapped */

static void visit_blocks(void (*check)(const double *block, size_t count)) {
    for (size_t i = 0; i < COUNT(sizes); i++) {
        mw_arena arena = {0};
        mw_pool pool = {0};
        mw_scratch scratch = mw_scratch_create(&arena, 2 * sizes[i]);
        double *blocks[6];
        for (size_t turn = 0; turn < 2; turn++) {
            blocks[3 * turn] = MW_NEW(&arena, double, sizes[i]);
            blocks[3 * turn + 1] = mw_pool_take(&pool, &arena, sizes[i] * sizeof(double));
            blocks[3 * turn + 2] = mw_take_zeros(&scratch, sizes[i]);
        }
        assert_false(arena.failed);
        for (size_t block = 0; block < COUNT(blocks); block++) {
            check(blocks[block], sizes[i]);
            memset(blocks[block], 1, sizes[i] * sizeof(double));
        }
        mw_arena_free(&arena);
    }
}

static void check_zeros(const double *block, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_true(block[i] == 0);
    }
}

static void blocks_start_as_zero_and_do_not_overlap(void **state) {
    (void)state;
    visit_blocks(check_zeros);
}

static void check_guard(const double *block, size_t count) {
#ifdef __SANITIZE_ADDRESS__
    assert_null(__asan_region_is_poisoned((void *)block, count * sizeof *block));
    assert_true(__asan_address_is_poisoned(block + count));
#else
    (void)block, (void)count;
#endif
}

static void the_number_after_a_block_is_poisoned(void **state) {
    (void)state;
    if (MW_GUARD_BYTES == 0) {
        skip();
    }
    visit_blocks(check_guard);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_start_as_zero_and_do_not_overlap),
        cmocka_unit_test(the_number_after_a_block_is_poisoned),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
