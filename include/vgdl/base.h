/* What every other header shares: the export mark, the version and the status codes. */
#ifndef VGDL_BASE_H
#define VGDL_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define VGDL_API extern "C" __attribute__((visibility("default")))
#else
#define VGDL_API __attribute__((visibility("default")))
#endif

/* Lets the compiler check a printf-style format; the arguments are parameter positions. */
#define VGDL_PRINTF(format_at, values_at) __attribute__((format(printf, format_at, values_at)))

/* A function that can fail returns one of these and explains itself in a vgdl_diagnostics. */
typedef enum vgdl_status {
    VGDL_OK,
    VGDL_ERROR_INPUT,  /* a text or file is not what it should be */
    VGDL_ERROR_OPTION, /* an unknown agent, method or option, or a value out of range */
    VGDL_ERROR_IO,
    VGDL_ERROR_MEMORY,
    VGDL_ERROR_LIMIT, /* beyond a limit of vgdl/limits.h */
    VGDL_INTERRUPTED  /* the caller asked to stop */
} vgdl_status;

/* The library's version, as "MAJOR.MINOR.PATCH". */
VGDL_API const char *vgdl_version(void);

/* Frees text or bytes that the library handed over. Accepts NULL. */
VGDL_API void vgdl_free(void *memory);

#endif
