#include "support/sized.h"

#include "support/report.h"

#include <string.h>

/* Far above any real struct, and below most values of an uninitialised word. */
enum {
    MAX_SIZE = 4096
};

static vgdl_status read_size(const void *sized, size_t *size, vgdl_diagnostics *diagnostics) {
    memcpy(size, sized, sizeof *size);
    return *size > sizeof *size && *size <= MAX_SIZE
               ? VGDL_OK
               : VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                           "a struct's 'size' is %zu; set it to the struct's sizeof", *size);
}

vgdl_status vgdl_read_sized(void *ours, size_t our_size, const void *theirs,
                            vgdl_diagnostics *diagnostics) {
    memset(ours, 0, our_size);
    if (!theirs) {
        return VGDL_OK;
    }
    size_t size = 0;
    vgdl_status status = read_size(theirs, &size, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    for (size_t i = our_size; i < size; i++) {
        if (((const uint8_t *)theirs)[i] != 0) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                             "an option needs a newer library than version %s", vgdl_version());
        }
    }
    memcpy(ours, theirs, size < our_size ? size : our_size);
    return VGDL_OK;
}

vgdl_status vgdl_write_sized(void *theirs, const void *ours, size_t our_size,
                             vgdl_diagnostics *diagnostics) {
    size_t size = 0;
    vgdl_status status = read_size(theirs, &size, diagnostics);
    if (status == VGDL_OK) {
        memset(theirs, 0, size);
        memcpy(theirs, ours, size < our_size ? size : our_size);
        memcpy(theirs, &size, sizeof size);
    }
    return status;
}
