/* Many plays of one level, on threads. */
#ifndef VGDL_PLAYTEST_SERIES_H
#define VGDL_PLAYTEST_SERIES_H

#include <vgdl/playtest.h>

typedef struct vgdl_series {
    const vgdl_level *level;
    int32_t count, threads;

    /* Play number i has the seed play.seed + i. All threads share any observer and rule counts. */
    vgdl_play_options play;

    /* As in vgdl_jobs: called on the caller's thread, with results in the order that they finish.
     */
    void *context;
    void (*result)(void *context, int32_t index, const vgdl_play_result *result);
    bool (*carry_on)(void *context);
} vgdl_series;

vgdl_status vgdl_play_series(const vgdl_series *series, vgdl_diagnostics *diagnostics);

/* seed + offset, wrapping round rather than overflowing. */
static inline int64_t vgdl_seed_after(int64_t seed, int64_t offset) {
    return (int64_t)((uint64_t)seed + (uint64_t)offset);
}

#endif
