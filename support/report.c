#include "support/report.h"

#include "support/buffer.h"
#include "support/memory.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_MESSAGES = 1000,
    SHOWN_EACH_SIDE = 100 /* bytes of a long line shown round the span's start */
};

static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

static void locate(vgdl_diagnostic *item, vgdl_place place) {
    item->line = 1;
    item->column = 1;
    for (size_t i = 0; i < place.offset; i++) {
        if (place.text[i] == '\n') {
            item->line++;
            item->column = 1;
        } else if (starts_character(place.text[i])) {
            item->column++;
        }
    }
}

static void append_excerpt(vgdl_buffer *out, vgdl_place place) {
    const char *text = place.text;
    size_t start = place.offset;
    while (start > 0 && text[start - 1] != '\n' &&
           (place.offset - start < SHOWN_EACH_SIDE || !starts_character(text[start]))) {
        start--;
    }
    size_t end = place.offset;
    while (text[end] != '\0' && text[end] != '\n' &&
           (end - place.offset < SHOWN_EACH_SIDE || !starts_character(text[end]))) {
        end++;
    }
    vgdl_append_printable(out, text + start, end - start);
    vgdl_buffer_text(out, "\n");
    for (size_t i = start; i < place.offset; i++) {
        vgdl_buffer_text(out, starts_character(text[i]) ? " " : "");
    }
    vgdl_buffer_text(out, "^");
    for (size_t i = place.offset + 1; i < place.offset + place.length && i < end; i++) {
        vgdl_buffer_text(out, starts_character(text[i]) ? "~" : "");
    }
    vgdl_buffer_text(out, "\n");
}

static char *render(const vgdl_diagnostic *item, vgdl_place place) {
    vgdl_buffer out = {0};
    if (place.file) {
        vgdl_append_printable(&out, place.file, strlen(place.file));
        vgdl_buffer_text(&out, place.text ? ":" : ": ");
    }
    if (place.text) {
        vgdl_buffer_format(&out, "%d:%d: ", item->line, item->column);
    }
    vgdl_buffer_text(&out, item->severity == VGDL_ERROR ? "error: " : "warning: ");
    vgdl_append_printable(&out, item->message, strlen(item->message));
    vgdl_buffer_text(&out, "\n");
    if (place.text) {
        append_excerpt(&out, place);
    }
    return vgdl_buffer_take(&out);
}

static void release(vgdl_diagnostic *item) {
    vgdl_free(item->file);
    vgdl_free(item->message);
    vgdl_free(item->text);
}

void vgdl_vreport(vgdl_diagnostics *diagnostics, vgdl_severity severity, vgdl_place place,
                  const char *format, va_list values) {
    if (!diagnostics) {
        return;
    }
    *(severity == VGDL_ERROR ? &diagnostics->errors : &diagnostics->warnings) += 1;
    /* A flood of warnings must not hide why loading failed. */
    bool first_error = severity == VGDL_ERROR && diagnostics->errors == 1;
    if ((diagnostics->count >= MAX_MESSAGES && !first_error) ||
        !VGDL_RESERVE(diagnostics->items, diagnostics->capacity, diagnostics->count + 1)) {
        return;
    }
    vgdl_buffer message = {0};
    vgdl_buffer_vformat(&message, format, values);
    vgdl_diagnostic item = {
        .severity = severity,
        .file = place.file ? vgdl_copy_text(place.file) : NULL,
        .message = vgdl_buffer_take(&message),
    };
    if (place.text) {
        locate(&item, place);
    }
    item.text = item.message ? render(&item, place) : NULL;
    if (item.text) {
        diagnostics->items[diagnostics->count++] = item;
    } else {
        release(&item);
    }
}

void vgdl_report(vgdl_diagnostics *diagnostics, vgdl_severity severity, vgdl_place place,
                 const char *format, ...) {
    va_list values;
    va_start(values, format);
    vgdl_vreport(diagnostics, severity, place, format, values);
    va_end(values);
}

void vgdl_diagnostics_clear(vgdl_diagnostics *diagnostics) {
    if (!diagnostics) {
        return;
    }
    for (size_t i = 0; i < diagnostics->count; i++) {
        release(&diagnostics->items[i]);
    }
    vgdl_free(diagnostics->items);
    *diagnostics = (vgdl_diagnostics){0};
}
