/* The rows of a level, a drawing or a tile grid, as people save them. A `body` is a span of whole
 * lines in decoded text, which these functions narrow. */
#ifndef VGDL_SUPPORT_ROWS_H
#define VGDL_SUPPORT_ROWS_H

#include "support/report.h"

/* Which characters the rows may have. With {0}, those that the other rows have. */
typedef struct vgdl_alphabet {
    bool (*has)(const void *context, uint32_t character);
    const void *context;
} vgdl_alphabet;

/* Drops empty lines at both ends, and titles and comments there with a warning. */
void vgdl_skip_captions(vgdl_place *body, vgdl_alphabet alphabet, vgdl_diagnostics *diagnostics);

/* Fails at the first control character, if there is one. */
vgdl_status vgdl_refuse_controls(vgdl_place body, vgdl_diagnostics *diagnostics);

typedef struct vgdl_rectangle {
    const char *first; /* row; each has at least `width` characters, and then perhaps blanks */
    int32_t width, height;
} vgdl_rectangle;

/* Finds rows of one length in a whole text, past captions and stray blanks. If `blank_is_cell`, a
 * blank column that every row has is kept, with a warning if there is no other blank. */
vgdl_status vgdl_find_rectangle(const char *file, const char *text, vgdl_alphabet alphabet,
                                bool blank_is_cell, vgdl_rectangle *rectangle,
                                vgdl_diagnostics *diagnostics);

#endif
