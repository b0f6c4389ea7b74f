#include "vgdl/reader.h"

#include "support/memory.h"
#include "support/report.h"
#include "support/text.h"

#include <assert.h>
#include <stdalign.h>
#include <string.h>

/* Under AddressSanitizer every allocation is a block of its own, so that overruns show. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SEPARATE_BLOCKS
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(SEPARATE_BLOCKS)
static const size_t block_bytes = 0;
#else
static const size_t block_bytes = 16384;
#endif

/* The newest of a chain of blocks, each used from its end downward. */
struct vgdl_arena {
    vgdl_arena *older;
    alignas(max_align_t) char bytes[];
};

void vgdl_arena_free(vgdl_arena *arena) {
    while (arena) {
        vgdl_arena *older = arena->older;
        vgdl_free(arena);
        arena = older;
    }
}

void *vgdl_arena_allocate(vgdl_reader *reader, size_t count, size_t size) {
    assert(count <= SIZE_MAX / 2 / size); /* the limits on a text bound every count */
    size_t unit = alignof(max_align_t);
    size_t bytes = (count * size + unit - 1) / unit * unit;
    if (!reader->arena || bytes > reader->unused) {
        size_t unused = bytes > block_bytes ? bytes : block_bytes;
        vgdl_arena *block = vgdl_allocate(1, sizeof *block + unused);
        if (!block) {
            vgdl_stop_reading(reader, vgdl_out_of_memory(reader->diagnostics));
        }
        block->older = reader->arena;
        reader->arena = block;
        reader->unused = unused;
    }
    reader->unused -= bytes;
    return reader->arena->bytes + reader->unused;
}

char *vgdl_arena_text(vgdl_reader *reader, const char *text, size_t length) {
    return memcpy(vgdl_arena_allocate(reader, length + 1, 1), text, length);
}

void *vgdl_arena_bases(vgdl_reader *reader, const void *records, int32_t count, size_t record_size,
                       size_t base_size) {
    assert(base_size <= record_size);
    char *bases = vgdl_arena_allocate(reader, (size_t)count, base_size);
    for (size_t i = 0; i < (size_t)count; i++) {
        memcpy(bases + i * base_size, (const char *)records + i * record_size, base_size);
    }
    return bases;
}

vgdl_list vgdl_arena_list(vgdl_reader *reader, const int32_t *items, int32_t count) {
    int32_t *copy = VGDL_ARENA_NEW(reader, int32_t, count);
    return (vgdl_list){memcpy(copy, items, (size_t)count * sizeof *copy), count};
}

static vgdl_place place_of(const vgdl_reader *reader, vgdl_span span) {
    return (vgdl_place){reader->file, reader->text, span.offset, span.length};
}

void vgdl_warn(vgdl_reader *reader, vgdl_span span, const char *format, ...) {
    if (reader->repeats_itself) {
        return;
    }
    va_list values;
    va_start(values, format);
    vgdl_vreport(reader->diagnostics, VGDL_WARNING, place_of(reader, span), format, values);
    va_end(values);
    reader->messages++;
}

void vgdl_line_error(vgdl_reader *reader, vgdl_span span, const char *format, ...) {
    bool lenient = reader->options.lenient;
    vgdl_buffer message = {0};
    va_list values;
    va_start(values, format);
    vgdl_buffer_text(&message, lenient ? "line skipped: " : "");
    vgdl_buffer_vformat(&message, format, values);
    va_end(values);
    char *text = vgdl_buffer_take(&message);
    if (!text) {
        vgdl_stop_reading(reader, vgdl_out_of_memory(reader->diagnostics));
    }
    vgdl_report(reader->diagnostics, lenient ? VGDL_WARNING : VGDL_ERROR, place_of(reader, span),
                "%s", text);
    vgdl_free(text);
    reader->messages++;
    reader->line_errors++;
    if (!lenient) {
        reader->status = VGDL_ERROR_INPUT;
    }
}

void vgdl_fatal_error(vgdl_reader *reader, vgdl_status status, vgdl_span span, const char *format,
                      ...) {
    va_list values;
    va_start(values, format);
    vgdl_vreport(reader->diagnostics, VGDL_ERROR, place_of(reader, span), format, values);
    va_end(values);
    vgdl_stop_reading(reader, status);
}

void vgdl_stop_reading(vgdl_reader *reader, vgdl_status status) {
    reader->status = status;
    longjmp(reader->escape, 1);
}

static bool stands_before(const vgdl_diagnostic *a, const vgdl_diagnostic *b) {
    return a->line != b->line ? a->line < b->line : a->column < b->column;
}

/* An insertion sort: it is stable, and the list is short and nearly in order. */
void vgdl_sort_messages(vgdl_diagnostics *diagnostics, size_t first) {
    for (size_t i = first; i < diagnostics->count; i++) {
        vgdl_diagnostic item = diagnostics->items[i];
        size_t at = i;
        for (; at > first && stands_before(&item, &diagnostics->items[at - 1]); at--) {
            diagnostics->items[at] = diagnostics->items[at - 1];
        }
        diagnostics->items[at] = item;
    }
}

static void run_stage(vgdl_reader *reader, const char *file, const vgdl_buffer *text,
                      vgdl_stage *stage, void *result) {
    if (setjmp(reader->escape) == 0) {
        reader->file = vgdl_arena_text(reader, file, strlen(file));
        reader->text = vgdl_arena_text(reader, text->data, text->length);
        reader->length = text->length;
        stage(reader, result);
    }
}

vgdl_status vgdl_read(vgdl_reader *reader, const char *file, const char *bytes, size_t length,
                      vgdl_stage *stage, void *result) {
    vgdl_buffer text = {0};
    vgdl_status status = vgdl_decode_text(file, bytes, length, &text, reader->diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    size_t earlier = reader->diagnostics ? reader->diagnostics->count : 0;
    run_stage(reader, file ? file : "<text>", &text, stage, result);
    vgdl_buffer_clear(&text);
    if (reader->diagnostics) {
        vgdl_sort_messages(reader->diagnostics, earlier);
    }
    if (reader->status != VGDL_OK) {
        vgdl_arena_free(reader->arena);
    }
    return reader->status;
}

int32_t vgdl_line_number(const vgdl_description *game, vgdl_span span) {
    int32_t line = 1;
    for (uint32_t i = 0; i < span.offset; i++) {
        line += game->text[i] == '\n';
    }
    return line;
}
