/* Text as people save it, made plain: UTF-8 without a byte-order mark, lines ending in '\n',
 * no-break spaces as blanks, and no zero bytes. Every reader of text files starts here. */
#ifndef VGDL_SUPPORT_TEXT_H
#define VGDL_SUPPORT_TEXT_H

#include "support/buffer.h"

#include <vgdl/diagnostics.h>

/* Decodes UTF-8, UTF-16 or Latin-1 into `text`, which starts as {0} and is {0} again on failure.
 * Refuses binary data, and text with nothing but white space. `file` names it in messages. */
vgdl_status vgdl_decode_text(const char *file, const void *bytes, size_t length, vgdl_buffer *text,
                             vgdl_diagnostics *diagnostics);

vgdl_status vgdl_read_text(const char *path, size_t max_bytes, vgdl_buffer *text,
                           vgdl_diagnostics *diagnostics);

/* The code point at *cursor in decoded text; moves the cursor past it. */
uint32_t vgdl_next_character(const char **cursor);

/* The first character that could steer a terminal, or NULL. Tabs and line ends cannot. */
const char *vgdl_find_control(const char *text);

/* Appends text as well-formed UTF-8, with a blank for each control character, tab and line end. */
void vgdl_append_printable(vgdl_buffer *out, const char *text, size_t length);

#endif
