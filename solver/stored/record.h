/* The records of a solution file: numbers, texts and arrays in little-endian order, each ended by a CRC-32. */
#ifndef MW_STORED_RECORD_H
#define MW_STORED_RECORD_H

#include <stdint.h>

#include "base/arena.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Records are copied as they lie in memory.");

/** Starts as {0}. Its arena fails if memory runs out. */
typedef struct mw_record {
    mw_arena arena;
    unsigned char *bytes;
    size_t size, room;
    size_t next;  /**< To be taken. */
    bool overrun; /**< Whether more was asked for than it holds. */
} mw_record;

enum { MW_CHECKSUM_SIZE = sizeof(uint32_t) };

void mw_put(mw_record *record, const void *bytes, size_t size);
void mw_put_count(mw_record *record, uint64_t count);
void mw_put_text(mw_record *record, const char *text);
void mw_put_checksum(mw_record *record);

/** Whether the last bytes are the checksum of the others. */
bool mw_checksum_holds(const mw_record *record);

/** A copy, in the record's arena, of the next `count` items. After an overrun this is NULL, and counts and texts are
 * empty. */
void *mw_take_array(mw_record *record, uint64_t count, size_t size);
uint64_t mw_take_count(mw_record *record);
const char *mw_take_text(mw_record *record);

#endif
