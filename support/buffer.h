/* Growing text or bytes. Once an append finds no memory, later ones do nothing, so a writer checks
 * only at the end. */
#ifndef VGDL_SUPPORT_BUFFER_H
#define VGDL_SUPPORT_BUFFER_H

#include <vgdl/base.h>

#include <stdarg.h>

/* Starts as {0}. */
typedef struct vgdl_buffer {
    char *data; /* NULL, or `length` bytes and a terminating zero */
    size_t length, capacity;
    bool failed;
} vgdl_buffer;

void vgdl_buffer_append(vgdl_buffer *buffer, const void *bytes, size_t length);
void vgdl_buffer_text(vgdl_buffer *buffer, const char *text);
void vgdl_buffer_character(vgdl_buffer *buffer, uint32_t code_point); /* as UTF-8 */
void vgdl_buffer_format(vgdl_buffer *buffer, const char *format, ...) VGDL_PRINTF(2, 3);
void vgdl_buffer_vformat(vgdl_buffer *buffer, const char *format, va_list values) VGDL_PRINTF(2, 0);

/* Hands the text over (NULL if an append failed) and leaves {0}. */
char *vgdl_buffer_take(vgdl_buffer *buffer);
void vgdl_buffer_clear(vgdl_buffer *buffer);

/* A new string, or NULL without memory. */
char *vgdl_format(const char *format, ...) VGDL_PRINTF(1, 2);

#endif
