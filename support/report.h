/* Adding messages to a vgdl_diagnostics. */
#ifndef VGDL_SUPPORT_REPORT_H
#define VGDL_SUPPORT_REPORT_H

#include <vgdl/diagnostics.h>

#include <stdarg.h>

/* Where a message points: nowhere ({0}), at a file, or at a span of its UTF-8 text. */
typedef struct vgdl_place {
    const char *file;
    const char *text;      /* the whole file, zero-terminated, with '\n' line ends; or NULL */
    size_t offset, length; /* in bytes of `text` */
} vgdl_place;

void vgdl_report(vgdl_diagnostics *diagnostics, vgdl_severity severity, vgdl_place place,
                 const char *format, ...) VGDL_PRINTF(4, 5);
void vgdl_vreport(vgdl_diagnostics *diagnostics, vgdl_severity severity, vgdl_place place,
                  const char *format, va_list values) VGDL_PRINTF(4, 0);

/* Reports an error about `file` (or NULL) and gives back `status`, for `return VGDL_FAIL(...)`.
 * A macro, so that static analysis sees which status comes back. */
#define VGDL_FAIL(diagnostics, status, path, ...)                                                  \
    (vgdl_report((diagnostics), VGDL_ERROR, (vgdl_place){.file = (path)}, __VA_ARGS__), (status))

static inline vgdl_status vgdl_out_of_memory(vgdl_diagnostics *diagnostics) {
    return VGDL_FAIL(diagnostics, VGDL_ERROR_MEMORY, NULL, "out of memory");
}

#endif
