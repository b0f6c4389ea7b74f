/* What every stage of the front end shares: the text, its memory and its messages.
 *
 * All memory comes from one arena, which the result keeps. Nothing else needs releasing, so a stage
 * that cannot go on (no memory, a limit) jumps straight back to vgdl_read. */
#ifndef VGDL_VGDL_READER_H
#define VGDL_VGDL_READER_H

#include <vgdl/description.h>

#include <setjmp.h>

typedef struct vgdl_arena vgdl_arena;
typedef struct vgdl_name vgdl_name;

typedef struct vgdl_reader {
    const char *file, *text; /* both in the arena */
    size_t length;
    const char *python_source; /* the file that `text` was cut out of, or NULL */
    vgdl_load_options options;
    vgdl_diagnostics *diagnostics;

    vgdl_arena *arena;
    size_t unused; /* unused bytes in the arena's newest block */
    jmp_buf escape;
    vgdl_status status;
    int32_t messages;    /* of any kind so far */
    bool repeats_itself; /* so its warnings are not given again */
    int32_t line_errors; /* a line during which this rises is left out */

    const vgdl_description *game; /* complete when a level is read, else under construction */
    vgdl_name *types, *parameters;
    const char **type_names; /* by number, while a game is read */
} vgdl_reader;

typedef void vgdl_stage(vgdl_reader *reader, void *result);

/* Decodes the bytes and runs the stage. `reader` has only `options` and `diagnostics` set. On
 * success the caller owns reader->arena. The new messages come in the order of the text. */
vgdl_status vgdl_read(vgdl_reader *reader, const char *file, const char *bytes, size_t length,
                      vgdl_stage *stage, void *result);

void vgdl_arena_free(vgdl_arena *arena);

/* Puts the messages from number `first` on in the order of their text. */
void vgdl_sort_messages(vgdl_diagnostics *diagnostics, size_t first);

/* Zeroed memory. These never give NULL. */
void *vgdl_arena_allocate(vgdl_reader *reader, size_t count, size_t size)
    __attribute__((returns_nonnull));
char *vgdl_arena_text(vgdl_reader *reader, const char *text, size_t length);
vgdl_list vgdl_arena_list(vgdl_reader *reader, const int32_t *items, int32_t count);
#define VGDL_ARENA_NEW(reader, type, count)                                                        \
    ((type *)vgdl_arena_allocate((reader), (size_t)(count), sizeof(type)))

/* The public array for an array of the records of records.h: a copy of each one's base. */
void *vgdl_arena_bases(vgdl_reader *reader, const void *records, int32_t count, size_t record_size,
                       size_t base_size);
#define VGDL_ARENA_BASES(reader, records, count)                                                   \
    vgdl_arena_bases((reader), (records), (count), sizeof *(records), sizeof((records)->base))

void vgdl_warn(vgdl_reader *reader, vgdl_span span, const char *format, ...) VGDL_PRINTF(3, 4);

/* An error that leaving its line out would cure; in a lenient load, a warning. Reading goes on. */
void vgdl_line_error(vgdl_reader *reader, vgdl_span span, const char *format, ...)
    VGDL_PRINTF(3, 4);

/* An error that ends the reading. */
_Noreturn void vgdl_fatal_error(vgdl_reader *reader, vgdl_status status, vgdl_span span,
                                const char *format, ...) VGDL_PRINTF(4, 5);
_Noreturn void vgdl_stop_reading(vgdl_reader *reader, vgdl_status status);

/* The line of a game that a span starts on, from 1. */
int32_t vgdl_line_number(const vgdl_description *game, vgdl_span span);

#endif
