#include "stored/record.h"

#include <string.h>
#include <zlib.h>

void mw_put(mw_record *record, const void *bytes, size_t size) {
    if (size > 0 && MW_GROW(&record->arena, record->bytes, record->size + size, record->room)) {
        memcpy(record->bytes + record->size, bytes, size);
        record->size += size;
    }
}

void mw_put_count(mw_record *record, uint64_t count) {
    mw_put(record, &count, sizeof count);
}

void mw_put_text(mw_record *record, const char *text) {
    mw_put_count(record, strlen(text));
    mw_put(record, text, strlen(text));
}

void mw_put_checksum(mw_record *record) {
    const uint32_t checksum = crc32_z(0, record->bytes, record->size);
    mw_put(record, &checksum, sizeof checksum);
}

bool mw_checksum_holds(const mw_record *record) {
    if (record->size < MW_CHECKSUM_SIZE) {
        return false;
    }
    const uint32_t checksum = crc32_z(0, record->bytes, record->size - MW_CHECKSUM_SIZE);
    return memcmp(&checksum, record->bytes + record->size - MW_CHECKSUM_SIZE, MW_CHECKSUM_SIZE) == 0;
}

static const void *take(mw_record *record, uint64_t count, size_t size) {
    record->overrun |= count > (record->size - record->next) / size;
    if (record->overrun) {
        return NULL;
    }
    record->next += count * size;
    return record->bytes + record->next - count * size;
}

/* One more item of zeros follows, which ends a text. */
void *mw_take_array(mw_record *record, uint64_t count, size_t size) {
    const void *items = take(record, count, size);
    void *copy = items != NULL ? mw_arena_allocate(&record->arena, count + 1, size) : NULL;
    record->overrun |= copy == NULL;
    return copy != NULL ? memcpy(copy, items, count * size) : NULL;
}

uint64_t mw_take_count(mw_record *record) {
    uint64_t count = 0;
    const void *bytes = take(record, 1, sizeof count);
    if (bytes != NULL) {
        memcpy(&count, bytes, sizeof count);
    }
    return count;
}

const char *mw_take_text(mw_record *record) {
    const char *text = mw_take_array(record, mw_take_count(record), 1);
    return text != NULL ? text : "";
}
