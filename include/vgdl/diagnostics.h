/* Errors and warnings as data. The library never prints: it appends to a list that the caller owns.
 * Wherever a function takes a vgdl_diagnostics pointer, NULL discards the messages. */
#ifndef VGDL_DIAGNOSTICS_H
#define VGDL_DIAGNOSTICS_H

#include <vgdl/base.h>

typedef enum vgdl_severity {
    VGDL_WARNING,
    VGDL_ERROR
} vgdl_severity;

typedef struct vgdl_diagnostic {
    vgdl_severity severity;
    char *file;           /* or NULL */
    int32_t line, column; /* from 1, the column in characters; 0 if there is none */
    char *message;
    char *text; /* all of the above for a person, with the source line and carets; ends in '\n' */
} vgdl_diagnostic;

/* Starts as {0}; vgdl_diagnostics_clear releases it. */
typedef struct vgdl_diagnostics {
    vgdl_diagnostic *items;
    size_t count, capacity;
    size_t errors, warnings; /* these also count messages past the first 1,000, which are dropped */
} vgdl_diagnostics;

VGDL_API void vgdl_diagnostics_clear(vgdl_diagnostics *diagnostics);

#endif
