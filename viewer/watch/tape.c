#include "viewer/watch/tape.h"

#include "support/memory.h"
#include "support/numbers.h"

bool vgdl_tape_start(vgdl_tape *tape, const vgdl_level *level, int64_t seed) {
    vgdl_tape fresh = {.seed = seed,
                       .marks = {vgdl_state_start(level, seed)},
                       .head = vgdl_state_start(level, seed)};
    bool good = fresh.marks[0] && fresh.head;
    vgdl_tape_clear(good ? tape : &fresh);
    if (good) {
        *tape = fresh;
    }
    return good;
}

void vgdl_tape_clear(vgdl_tape *tape) {
    for (size_t i = 0; i < VGDL_COUNT_OF(tape->marks); i++) {
        vgdl_state_free(tape->marks[i]);
    }
    vgdl_state_free(tape->head);
    vgdl_free(tape->moves);
    *tape = (vgdl_tape){0};
}

const vgdl_state *vgdl_tape_seek(vgdl_tape *tape, int32_t frame) {
    frame = vgdl_clamp(frame, 0, tape->length);
    int32_t mark = frame / VGDL_TAPE_STRIDE;
    if (tape->position > frame || tape->position < mark * VGDL_TAPE_STRIDE) {
        vgdl_state_copy(tape->head, tape->marks[mark]);
        tape->position = mark * VGDL_TAPE_STRIDE;
    }
    while (tape->position < frame) {
        vgdl_step_players(tape->head, tape->moves[tape->position++].actions);
    }
    return tape->head;
}

bool vgdl_tape_record(vgdl_tape *tape, int32_t frame, const vgdl_move *move) {
    if (vgdl_state_is_over(vgdl_tape_seek(tape, frame)) ||
        !VGDL_RESERVE(tape->moves, tape->capacity, (size_t)tape->position + 1)) {
        return false;
    }
    tape->length = tape->position;
    tape->moves[tape->position++] = *move;
    vgdl_step_players(tape->head, move->actions);
    if (tape->position % VGDL_TAPE_STRIDE == 0) {
        vgdl_state **mark = &tape->marks[tape->position / VGDL_TAPE_STRIDE];
        vgdl_state_free(*mark);
        *mark = vgdl_state_clone(tape->head);
        if (!*mark) {
            return false;
        }
    }
    tape->length++;
    return true;
}
