/* Public structs that begin with `size_t size`, so that a program built against an older, shorter
 * one keeps working. A new field goes at the end, past the old sizeof (not into its padding), and
 * its 0 means what the struct meant without it. */
#ifndef VGDL_SUPPORT_SIZED_H
#define VGDL_SUPPORT_SIZED_H

#include <vgdl/diagnostics.h>

/* Copies the caller's struct into ours, with 0 for the fields that it lacks; NULL is all 0. Refuses
 * a size that was not set, and a longer struct that uses fields unknown to this version. */
#define VGDL_READ_SIZED(ours, theirs, diagnostics)                                                 \
    vgdl_read_sized((ours), sizeof *(ours), (theirs), (diagnostics))
vgdl_status vgdl_read_sized(void *ours, size_t our_size, const void *theirs,
                            vgdl_diagnostics *diagnostics);

/* The other way, for results. The caller's `size` stays, and fields that we lack become 0. */
#define VGDL_WRITE_SIZED(theirs, ours, diagnostics)                                                \
    vgdl_write_sized((theirs), (ours), sizeof *(ours), (diagnostics))
vgdl_status vgdl_write_sized(void *theirs, const void *ours, size_t our_size,
                             vgdl_diagnostics *diagnostics);

#endif
