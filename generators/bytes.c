#include "generators/bytes.h"

#include "support/memory.h"

#include <string.h>

enum {
    LAST_CODE_POINT = 0x10FFFF,
    MAX_WORD_BYTES = 10
};

void vgdl_bytes_raw(vgdl_bytes *bytes, void *data, size_t length) {
    if (length == 0) {
        return;
    }
    if (!vgdl_bytes_reading(bytes)) {
        vgdl_buffer_append(bytes->out, data, length);
        bytes->failed |= bytes->out->failed;
    } else if (bytes->failed || length > bytes->left) {
        bytes->failed = true;
        memset(data, 0, length);
    } else {
        memcpy(data, bytes->in, length);
        bytes->in += length;
        bytes->left -= length;
    }
}

/* Seven bits a byte, lowest first; the top bit says that more follow. */
static void write_word(vgdl_bytes *bytes, uint64_t value) {
    uint8_t encoded[MAX_WORD_BYTES];
    size_t length = 0;
    for (; value >= 0x80; value >>= 7) {
        encoded[length++] = (uint8_t)(value | 0x80);
    }
    encoded[length++] = (uint8_t)value;
    vgdl_bytes_raw(bytes, encoded, length);
}

static uint64_t read_word(vgdl_bytes *bytes) {
    uint64_t value = 0;
    for (int shift = 0; shift < 64 && bytes->left > 0 && !bytes->failed; shift += 7) {
        uint8_t next = *bytes->in++;
        bytes->left--;
        value |= (uint64_t)(next & 0x7F) << shift;
        if (next < 0x80) {
            return value;
        }
    }
    bytes->failed = true;
    return 0;
}

void vgdl_bytes_word(vgdl_bytes *bytes, uint64_t *value) {
    if (vgdl_bytes_reading(bytes)) {
        *value = read_word(bytes);
    } else {
        write_word(bytes, *value);
    }
}

/* The sign goes in the lowest bit, which keeps small negative numbers short. */
void vgdl_bytes_long(vgdl_bytes *bytes, int64_t *value) {
    if (vgdl_bytes_reading(bytes)) {
        uint64_t word = read_word(bytes);
        *value = (word & 1) ? -(int64_t)(word >> 1) - 1 : (int64_t)(word >> 1);
    } else {
        write_word(bytes, *value < 0 ? ~((uint64_t)*value << 1) : (uint64_t)*value << 1);
    }
}

void vgdl_bytes_int(vgdl_bytes *bytes, int32_t *value, int32_t low, int32_t high) {
    int64_t wide = vgdl_bytes_reading(bytes) ? 0 : *value;
    vgdl_bytes_long(bytes, &wide);
    if (vgdl_bytes_reading(bytes)) {
        bytes->failed |= wide < low || wide > high;
        *value = bytes->failed ? low : (int32_t)wide;
    }
}

void vgdl_bytes_bool(vgdl_bytes *bytes, bool *value) {
    int32_t number = !vgdl_bytes_reading(bytes) && *value;
    vgdl_bytes_int(bytes, &number, 0, 1);
    if (vgdl_bytes_reading(bytes)) {
        *value = number != 0;
    }
}

void vgdl_bytes_random(vgdl_bytes *bytes, vgdl_random *random) {
    vgdl_bytes_word(bytes, &random->state);
}

/* With the bytes reversed, the zeros that end a round number cost nothing. */
void vgdl_bytes_real(vgdl_bytes *bytes, double *value) {
    if (vgdl_bytes_reading(bytes)) {
        uint64_t bits = __builtin_bswap64(read_word(bytes));
        memcpy(value, &bits, sizeof bits);
    } else {
        uint64_t bits = 0;
        memcpy(&bits, value, sizeof bits);
        write_word(bytes, __builtin_bswap64(bits));
    }
}

void vgdl_bytes_reals(vgdl_bytes *bytes, double *values, size_t count) {
    for (size_t i = 0; i < count; ++i) {
        vgdl_bytes_real(bytes, &values[i]);
    }
}

static void read_cells(vgdl_bytes *bytes, vgdl_grid *grid, int32_t width, int32_t height) {
    vgdl_grid_clear(grid);
    size_t area = (size_t)width * (size_t)height;
    if (area == 0) {
        return;
    }
    if (area > bytes->left || vgdl_grid_create(grid, width, height, 0) != VGDL_OK) {
        bytes->failed = true;
        return;
    }
    for (size_t i = 0; i < area; ++i) {
        uint64_t cell = read_word(bytes);
        bytes->failed |= cell > LAST_CODE_POINT;
        grid->cells[i] = bytes->failed ? 0 : (uint32_t)cell;
    }
}

void vgdl_bytes_grid(vgdl_bytes *bytes, vgdl_grid *grid) {
    int32_t width = grid->width;
    int32_t height = grid->height;
    vgdl_bytes_int(bytes, &width, 0, INT16_MAX);
    vgdl_bytes_int(bytes, &height, 0, INT16_MAX);
    if (vgdl_bytes_reading(bytes)) {
        read_cells(bytes, grid, width, height);
        return;
    }
    for (size_t i = 0; i < vgdl_grid_area(grid); ++i) {
        write_word(bytes, grid->cells[i]);
    }
}

void vgdl_bytes_buffer(vgdl_bytes *bytes, vgdl_buffer *buffer) {
    if (!vgdl_bytes_reading(bytes)) {
        write_word(bytes, buffer->length);
        vgdl_bytes_raw(bytes, buffer->data, buffer->length);
        bytes->failed |= buffer->failed;
        return;
    }
    vgdl_buffer_clear(buffer);
    uint64_t length = read_word(bytes);
    bytes->failed |= length > bytes->left;
    if (length > 0 && !bytes->failed) {
        vgdl_buffer_append(buffer, bytes->in, (size_t)length);
        bytes->in += length;
        bytes->left -= (size_t)length;
        bytes->failed |= buffer->failed;
    }
}

void vgdl_bytes_text(vgdl_bytes *bytes, char **text) {
    if (vgdl_bytes_reading(bytes)) {
        vgdl_buffer read = {0};
        vgdl_bytes_buffer(bytes, &read);
        vgdl_free(*text);
        *text = read.data;
    } else {
        vgdl_buffer view = {.data = *text, .length = *text ? strlen(*text) : 0};
        vgdl_bytes_buffer(bytes, &view);
    }
}
