#include "support/buffer.h"

#include "support/memory.h"

#include <stdio.h>
#include <string.h>

static bool make_room(vgdl_buffer *buffer, size_t extra) {
    buffer->failed =
        buffer->failed || !VGDL_RESERVE(buffer->data, buffer->capacity, buffer->length + extra + 1);
    return !buffer->failed;
}

void vgdl_buffer_append(vgdl_buffer *buffer, const void *bytes, size_t length) {
    if (!make_room(buffer, length)) {
        return;
    }
    if (length > 0) {
        memcpy(buffer->data + buffer->length, bytes, length);
    }
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void vgdl_buffer_text(vgdl_buffer *buffer, const char *text) {
    vgdl_buffer_append(buffer, text, strlen(text));
}

void vgdl_buffer_character(vgdl_buffer *buffer, uint32_t code_point) {
    static const uint8_t lead_marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t tail = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    uint8_t bytes[4];
    for (size_t i = tail; i > 0; i--) {
        bytes[i] = (uint8_t)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (uint8_t)(lead_marks[tail] | code_point);
    vgdl_buffer_append(buffer, bytes, tail + 1);
}

void vgdl_buffer_vformat(vgdl_buffer *buffer, const char *format, va_list values) {
    va_list measured;
    va_copy(measured, values);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0) {
        buffer->failed = true;
    } else if (make_room(buffer, (size_t)length)) {
        vsnprintf(buffer->data + buffer->length, (size_t)length + 1, format, values);
        buffer->length += (size_t)length;
    }
}

void vgdl_buffer_format(vgdl_buffer *buffer, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vgdl_buffer_vformat(buffer, format, values);
    va_end(values);
}

char *vgdl_buffer_take(vgdl_buffer *buffer) {
    vgdl_buffer_append(buffer, "", 0);
    char *text = NULL;
    if (!buffer->failed) {
        text = buffer->data;
        buffer->data = NULL;
    }
    vgdl_buffer_clear(buffer);
    return text;
}

void vgdl_buffer_clear(vgdl_buffer *buffer) {
    vgdl_free(buffer->data);
    *buffer = (vgdl_buffer){0};
}

char *vgdl_format(const char *format, ...) {
    vgdl_buffer buffer = {0};
    va_list values;
    va_start(values, format);
    vgdl_buffer_vformat(&buffer, format, values);
    va_end(values);
    return vgdl_buffer_take(&buffer);
}
