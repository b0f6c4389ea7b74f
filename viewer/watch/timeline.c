/* Invariant: keyframes[k] is the state at frame k * VGDL_KEYFRAME_INTERVAL, for every such frame up
 * to `length`; later ones are stale and never read. `current` is the state at `position`. So a seek
 * costs one copy and fewer than VGDL_KEYFRAME_INTERVAL steps. */
#include "viewer/watch/timeline.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <assert.h>

bool vgdl_timeline_start(vgdl_timeline *timeline, const vgdl_level *level, int64_t seed) {
    vgdl_timeline fresh = {.seed = seed,
                           .keyframes = {vgdl_state_start(level, seed)},
                           .current = vgdl_state_start(level, seed)};
    bool good = fresh.keyframes[0] && fresh.current;
    vgdl_timeline_clear(good ? timeline : &fresh);
    if (good) {
        *timeline = fresh;
    }
    return good;
}

void vgdl_timeline_clear(vgdl_timeline *timeline) {
    for (size_t i = 0; i < VGDL_COUNT_OF(timeline->keyframes); i++) {
        vgdl_state_free(timeline->keyframes[i]);
    }
    vgdl_state_free(timeline->current);
    vgdl_free(timeline->moves);
    *timeline = (vgdl_timeline){0};
}

const vgdl_state *vgdl_timeline_seek(vgdl_timeline *timeline, int32_t frame) {
    frame = vgdl_clamp(frame, 0, timeline->length);
    int32_t keyframe = frame / VGDL_KEYFRAME_INTERVAL;
    assert(timeline->keyframes[keyframe]);
    if (timeline->position > frame || timeline->position < keyframe * VGDL_KEYFRAME_INTERVAL) {
        vgdl_state_copy(timeline->current, timeline->keyframes[keyframe]);
        timeline->position = keyframe * VGDL_KEYFRAME_INTERVAL;
    }
    while (timeline->position < frame) {
        vgdl_step_players(timeline->current, timeline->moves[timeline->position++].actions);
    }
    assert(vgdl_state_tick(timeline->current) == frame || vgdl_state_is_over(timeline->current));
    return timeline->current;
}

bool vgdl_timeline_record(vgdl_timeline *timeline, int32_t frame, const vgdl_move *move) {
    if (vgdl_state_is_over(vgdl_timeline_seek(timeline, frame)) ||
        !VGDL_RESERVE(timeline->moves, timeline->capacity, (size_t)timeline->position + 1)) {
        return false;
    }
    timeline->length = timeline->position;
    timeline->moves[timeline->position++] = *move;
    vgdl_step_players(timeline->current, move->actions);
    if (timeline->position % VGDL_KEYFRAME_INTERVAL == 0) {
        vgdl_state **keyframe = &timeline->keyframes[timeline->position / VGDL_KEYFRAME_INTERVAL];
        vgdl_state_free(*keyframe);
        *keyframe = vgdl_state_clone(timeline->current);
        if (!*keyframe) {
            return false;
        }
    }
    timeline->length++;
    return true;
}
