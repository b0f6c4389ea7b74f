/* The way that a straight mover will take, followed by the rules alone. */
#include "generators/methods/auto/blueprints/builder.h"

enum {
    MAX_LEGS = 4
};

/* Takes the walls out of the way, and gives its last cell. */
static int32_t pave(vgdl_level_draft *draft, int32_t cell, vgdl_direction heading, uint32_t track) {
    for (int32_t next; (next = vgdl_level_draft_step(draft, cell, (int32_t)heading)) != NO_CELL;) {
        cell = next;
        if (draft->marks[cell] & MARK_WALL || (track && vgdl_level_draft_is_free(draft, cell))) {
            vgdl_level_draft_set(draft, cell, track ? track : draft->floor, MARK_TAKEN);
        }
    }
    return cell;
}

/* Puts in `cell` a guide that sends the mover on into the level. Gives what it then is. */
static int32_t turn(vgdl_level_builder *builder, int32_t cell, int32_t mover,
                    vgdl_direction *heading) {
    const vgdl_piece_kinds *kinds = builder->kinds;
    for (int32_t i = 0; i < kinds->piece_count && cell != builder->start; ++i) {
        vgdl_direction onward = VGDL_DIRECTION_NONE;
        const int32_t successor =
            vgdl_turn_at(kinds->analysis, mover, kinds->pieces[i].type, &onward);
        if (kinds->pieces[i].function == FUNCTION_GUIDE && successor != VGDL_NO_TYPE &&
            vgdl_level_draft_step(&builder->draft, cell, (int32_t)onward) != NO_CELL) {
            vgdl_builder_put(builder, i, cell);
            *heading = onward;
            return successor;
        }
    }
    return VGDL_NO_TYPE;
}

static void lay_track(vgdl_level_builder *builder, int32_t index, int32_t cell) {
    const vgdl_piece_kind *piece = &builder->kinds->pieces[index];
    vgdl_direction heading = piece->heading;
    if (piece->fire != VGDL_DIRECTION_NONE) {
        pave(&builder->draft, cell, vgdl_opposite(heading), piece->track);
    } else if (heading != vgdl_opposite(builder->blueprint->groups[index].side)) {
        return;
    }
    for (int32_t leg = 0, mover = piece->type; leg < MAX_LEGS && mover != VGDL_NO_TYPE; ++leg) {
        cell = pave(&builder->draft, cell, heading, piece->track);
        mover = turn(builder, cell, mover, &heading);
    }
}

void vgdl_builder_lay_tracks(vgdl_level_builder *builder) {
    for (int32_t i = 0; i < builder->kinds->piece_count; ++i) {
        const bool is_lined_up = builder->blueprint->groups[i].arrangement == ARRANGE_EDGE;
        for (int32_t cell = 0; is_lined_up && cell < builder->draft.area; ++cell) {
            if (builder->draft.grid.cells[cell] == builder->kinds->pieces[i].character) {
                lay_track(builder, i, cell);
            }
        }
    }
}
