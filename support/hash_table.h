/* A table from 64-bit hashes to numbers, for duplicates and visit counts. It grows by splitting one
 * bucket at a time (linear hashing), so no insertion pauses a move to rehash. Entries stay in the
 * order of insertion.
 *
 * Invariant: a key is in bucket `key & mask` if that exists yet, else in `key & mask >> 1`. */
#ifndef VGDL_SUPPORT_HASH_TABLE_H
#define VGDL_SUPPORT_HASH_TABLE_H

#include <vgdl/base.h>

typedef struct vgdl_hash_table_entry {
    uint64_t key;
    int32_t next; /* in its bucket, or -1 */
    int32_t value;
} vgdl_hash_table_entry;

/* Starts as {0}. */
typedef struct vgdl_hash_table {
    vgdl_hash_table_entry *entries;
    int32_t *buckets;
    size_t count, capacity, bucket_count, bucket_capacity;
    size_t max;  /* the owner may say how many keys there will be at most */
    size_t mask; /* the smallest 2^n - 1 that covers every bucket */
} vgdl_hash_table;

enum {
    VGDL_HASH_TABLE_ENTRY_BYTES = sizeof(vgdl_hash_table_entry) + sizeof(int32_t)
};

/* The value of a well-mixed key, added as 0 if the key is new; NULL without memory. The pointer is
 * good until the next call. */
int32_t *vgdl_hash_table_at(vgdl_hash_table *table, uint64_t key);

/* The value of a key, or NULL if it is not there. */
const int32_t *vgdl_hash_table_find(const vgdl_hash_table *table, uint64_t key);

/* Forgets every key in constant time, and keeps the memory. */
void vgdl_hash_table_reset(vgdl_hash_table *table);
void vgdl_hash_table_clear(vgdl_hash_table *table);

#endif
