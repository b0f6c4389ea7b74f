#include "support/hash_table.h"

#include "support/memory.h"

#include <assert.h>
#include <string.h>

enum {
    FIRST_BUCKETS = 512
};

static size_t bucket_of(const vgdl_hash_table *table, uint64_t key) {
    assert(table->mask >> 1 < table->bucket_count && table->bucket_count <= table->mask + 1);
    size_t bucket = key & table->mask;
    return bucket < table->bucket_count ? bucket : bucket & (table->mask >> 1);
}

static void link_entry(vgdl_hash_table *table, int32_t index) {
    int32_t *head = &table->buckets[bucket_of(table, table->entries[index].key)];
    table->entries[index].next = *head;
    *head = index;
}

static bool make_first_buckets(vgdl_hash_table *table) {
    if (!VGDL_RESERVE_BOUNDED(table->buckets, table->bucket_capacity, FIRST_BUCKETS, table->max)) {
        return false;
    }
    memset(table->buckets, -1, FIRST_BUCKETS * sizeof(*table->buckets));
    table->bucket_count = FIRST_BUCKETS;
    table->mask = FIRST_BUCKETS - 1;
    return true;
}

/* Adds a bucket, and shares with it the entries of the one that stood in for it. */
static bool split_bucket(vgdl_hash_table *table) {
    if (!VGDL_RESERVE_BOUNDED(table->buckets, table->bucket_capacity, table->bucket_count + 1,
                              table->max)) {
        return false;
    }
    size_t added = table->bucket_count++;
    table->mask |= added;
    size_t split = added & (table->mask >> 1);
    int32_t index = table->buckets[split];
    table->buckets[split] = table->buckets[added] = -1;
    while (index >= 0) {
        int32_t next = table->entries[index].next;
        link_entry(table, index);
        index = next;
    }
    return true;
}

static inline int32_t *find(const vgdl_hash_table *table, uint64_t key) {
    for (int32_t at = table->buckets[bucket_of(table, key)]; at >= 0;
         at = table->entries[at].next) {
        if (table->entries[at].key == key) {
            return &table->entries[at].value;
        }
    }
    return NULL;
}

const int32_t *vgdl_hash_table_find(const vgdl_hash_table *table, uint64_t key) {
    return table->bucket_count > 0 ? find(table, key) : NULL;
}

int32_t *vgdl_hash_table_at(vgdl_hash_table *table, uint64_t key) {
    if (table->bucket_count == 0 && !make_first_buckets(table)) {
        return NULL;
    }
    int32_t *value = find(table, key);
    if (value) {
        return value;
    }
    if (table->count == INT32_MAX ||
        !VGDL_RESERVE_BOUNDED(table->entries, table->capacity, table->count + 1, table->max) ||
        (table->count >= table->bucket_count && !split_bucket(table))) {
        return NULL;
    }
    int32_t index = (int32_t)table->count++;
    table->entries[index] = (vgdl_hash_table_entry){.key = key};
    link_entry(table, index);
    return &table->entries[index].value;
}

void vgdl_hash_table_reset(vgdl_hash_table *table) {
    table->count = table->bucket_count = 0;
}

void vgdl_hash_table_clear(vgdl_hash_table *table) {
    vgdl_free(table->entries);
    vgdl_free(table->buckets);
    *table = (vgdl_hash_table){0};
}
