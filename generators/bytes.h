/* Search state and jobs as bytes that mean the same on every machine.
 *
 * One function serves both directions, so that saving and loading cannot drift apart:
 *     static void transfer(void *search, vgdl_bytes *bytes) {
 *         population *self = search;
 *         vgdl_bytes_random(bytes, &self->random);
 *         vgdl_bytes_int(bytes, &self->count, 0, MAX_MEMBERS);
 *         for (int32_t i = 0; i < self->count; ++i) {
 *             vgdl_bytes_grid(bytes, &self->members[i].grid);
 *         }
 *     }
 * Writing changes no value. Reading never passes the end of the data: it sets `failed`, and from
 * then on gives zeros (or the lower bound), so that one check at the end is enough. */
#ifndef VGDL_GENERATORS_BYTES_H
#define VGDL_GENERATORS_BYTES_H

#include "support/buffer.h"
#include "support/random.h"

#include <vgdl/grid.h>

typedef struct vgdl_bytes {
    vgdl_buffer *out; /* NULL when reading */
    const uint8_t *in;
    size_t left;
    bool failed; /* the data were short or out of range, or memory ran out; yours to set too */
} vgdl_bytes;

static inline vgdl_bytes vgdl_bytes_writer(vgdl_buffer *out) {
    return (vgdl_bytes){.out = out};
}

static inline vgdl_bytes vgdl_bytes_reader(const void *data, size_t length) {
    return (vgdl_bytes){.in = data, .left = length};
}

static inline bool vgdl_bytes_reading(const vgdl_bytes *bytes) {
    return bytes->out == NULL;
}

/* Nothing failed, and a reader has used all its data. */
static inline bool vgdl_bytes_complete(const vgdl_bytes *bytes) {
    return !bytes->failed && bytes->left == 0;
}

void vgdl_bytes_word(vgdl_bytes *bytes, uint64_t *value);
void vgdl_bytes_long(vgdl_bytes *bytes, int64_t *value);
void vgdl_bytes_bool(vgdl_bytes *bytes, bool *value);
void vgdl_bytes_random(vgdl_bytes *bytes, vgdl_random *random);

/* Reading fails outside low..high, so the value is safe as a count or an index. */
void vgdl_bytes_int(vgdl_bytes *bytes, int32_t *value, int32_t low, int32_t high);

/* Bit for bit. */
void vgdl_bytes_real(vgdl_bytes *bytes, double *value);
void vgdl_bytes_reals(vgdl_bytes *bytes, double *values, size_t count);

/* Only for arrays of single bytes. */
void vgdl_bytes_raw(vgdl_bytes *bytes, void *data, size_t length);

/* Reading releases what these held and allocates anew. An empty value ({0} or NULL) is allowed. */
void vgdl_bytes_grid(vgdl_bytes *bytes, vgdl_grid *grid);
void vgdl_bytes_buffer(vgdl_bytes *bytes, vgdl_buffer *buffer);
void vgdl_bytes_text(vgdl_bytes *bytes, char **text);

#endif
