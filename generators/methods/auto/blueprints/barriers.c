/* Barriers across the way to the finish, so that a win has to use each lock and each portal. */
#include "generators/methods/auto/blueprints/builder.h"

#include "support/numbers.h"

#include <stdlib.h>

enum {
    MAX_DOORS = 3,   /* of one barrier */
    MIN_APPROACH = 3 /* steps between the start, each barrier and the finish */
};

static bool is_doorway(const vgdl_level_draft *draft, int32_t cell) {
    for (int32_t direction = 0; direction < 2; ++direction) {
        if (!vgdl_level_draft_is_open(draft, vgdl_level_draft_step(draft, cell, direction)) &&
            !vgdl_level_draft_is_open(draft, vgdl_level_draft_step(draft, cell, direction + 2))) {
            return true;
        }
    }
    return false;
}

/* On the last flood's way to the finish, the doorway nearest to `steps` from the start. */
static int32_t find_doorway(const vgdl_level_builder *builder, int32_t steps) {
    const vgdl_level_draft *draft = &builder->draft;
    int32_t farthest = draft->distances[builder->finish] - MIN_APPROACH + 1;
    int32_t best = NO_CELL;
    for (int32_t cell = builder->finish; cell != NO_CELL;
         cell = vgdl_level_draft_step_back(draft, cell)) {
        const vgdl_cell_info *info = &builder->cells[cell];
        if (vgdl_level_draft_is_free(draft, cell) && info->stage == builder->barrier_count &&
            info->spacing >= MIN_APPROACH && draft->distances[cell] <= farthest &&
            is_doorway(draft, cell) &&
            (best == NO_CELL ||
             abs(info->from_start - steps) < abs(builder->cells[best].from_start - steps))) {
            best = cell;
        }
    }
    return best;
}

/* Marks doorways shut until the finish is cut off. Gives how many, or 0 if that fails. */
static int32_t shut_doorways(vgdl_level_builder *builder, int32_t steps, int32_t doors[MAX_DOORS]) {
    vgdl_level_draft *draft = &builder->draft;
    int32_t count = 0;
    for (;;) {
        vgdl_level_draft_flood(draft, builder->start, MARK_BLOCKED | MARK_SHUT);
        if (draft->distances[builder->finish] == UNREACHED) {
            return count;
        }
        int32_t door = count < MAX_DOORS ? find_doorway(builder, steps) : NO_CELL;
        if (door == NO_CELL) {
            break;
        }
        draft->marks[door] |= MARK_SHUT;
        doors[count++] = door;
    }
    while (count > 0) {
        draft->marks[doors[--count]] &= (uint8_t)~MARK_SHUT;
    }
    return 0;
}

/* After the doorways are shut, moves the finish's side on a stage. A room that is on neither side
 * can be entered only through a gate; a wall would seal it, so it is given up. */
static void advance_stage(vgdl_level_builder *builder, bool walled) {
    vgdl_level_draft *draft = &builder->draft;
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (draft->distances[cell] == UNREACHED) {
            builder->cells[cell].stage = builder->barrier_count + 1;
        }
    }
    vgdl_level_draft_flood(draft, builder->finish, MARK_BLOCKED | MARK_SHUT);
    for (int32_t cell = 0; cell < draft->area && walled; ++cell) {
        if (builder->cells[cell].stage > builder->barrier_count &&
            draft->distances[cell] == UNREACHED &&
            vgdl_level_draft_lacks(draft, cell, MARK_BLOCKED | MARK_SHUT)) {
            vgdl_level_draft_set(draft, cell, draft->wall, MARK_WALL);
        }
    }
}

static void raise_barrier(vgdl_level_builder *builder, int32_t piece, int32_t steps) {
    vgdl_level_draft *draft = &builder->draft;
    bool portal = builder->kinds->pieces[piece].function == FUNCTION_ENTRY;
    int32_t doors[MAX_DOORS];
    int32_t count = portal && !draft->wall ? 0 : shut_doorways(builder, steps, doors);
    if (count == 0) {
        return;
    }
    advance_stage(builder, portal);
    for (int32_t i = 0; i < count; ++i) {
        /* It stays open to later floods, which so measure the walk through a portal as well. */
        vgdl_level_draft_set(draft, doors[i],
                             portal ? draft->wall : builder->kinds->pieces[piece].character,
                             MARK_TAKEN);
        vgdl_builder_note_occupied(builder, doors[i]);
    }
    builder->placed[piece] += !portal;
    builder->extra_doors += portal ? 0 : count - 1;
    builder->barriers[builder->barrier_count++] = piece;
}

static void place_portal(vgdl_level_builder *builder, int32_t entry, vgdl_stages before,
                         vgdl_stages behind, vgdl_random *random) {
    int32_t exit = builder->kinds->pieces[entry].partner;
    vgdl_builder_arrange(builder, entry, 1, ARRANGE_FAR, before, random);
    if (exit != NO_PIECE) {
        vgdl_builder_arrange(builder, exit, 1, ARRANGE_FAR, behind, random);
    }
}

/* The pieces that the blueprint wants barriers of, shuffled. An entry has only one, since it leads
 * to any of its exits. */
static int32_t list_barriers(const vgdl_level_builder *builder, int32_t pieces[MAX_BARRIERS],
                             vgdl_random *random) {
    int32_t count = 0;
    for (int32_t copy = 0; copy < MAX_BARRIERS; ++copy) {
        for (int32_t i = 0; i < builder->kinds->piece_count && count < MAX_BARRIERS; ++i) {
            const vgdl_group *group = &builder->blueprint->groups[i];
            vgdl_piece_function function = builder->kinds->pieces[i].function;
            if (group->arrangement == ARRANGE_GATE && group->count - builder->placed[i] > copy &&
                (function == FUNCTION_GATE || (function == FUNCTION_ENTRY && copy == 0))) {
                pieces[count++] = i;
            }
        }
    }
    vgdl_random_shuffle(random, pieces, count, sizeof *pieces);
    return count;
}

/* Makes the portals' walls real, and fills whatever the way through the portals then leaves out. */
static void seal_portal_walls(vgdl_level_builder *builder) {
    vgdl_level_draft *draft = &builder->draft;
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        draft->marks[cell] |= draft->grid.cells[cell] == draft->wall ? MARK_WALL : 0;
    }
    vgdl_level_draft_claim_region(draft, builder->start);
    for (int32_t stage = 0; stage < builder->barrier_count; ++stage) {
        const vgdl_piece_kind *barrier = &builder->kinds->pieces[builder->barriers[stage]];
        int32_t entry = barrier->function == FUNCTION_ENTRY
                            ? vgdl_builder_find(builder, builder->barriers[stage])
                            : NO_CELL;
        int32_t exit = vgdl_builder_find(builder, barrier->partner);
        if (entry != NO_CELL && exit != NO_CELL && draft->marks[entry] & MARK_SHUT) {
            vgdl_level_draft_claim_region(draft, exit);
        }
    }
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (vgdl_level_draft_lacks(draft, cell, MARK_WALL | MARK_SHUT)) {
            builder->stranded += 1;
            vgdl_level_draft_set(draft, vgdl_level_draft_is_free(draft, cell) ? cell : NO_CELL,
                                 draft->wall, MARK_WALL);
        }
        draft->marks[cell] &= (uint8_t)~MARK_SHUT;
    }
}

void vgdl_builder_raise_barriers(vgdl_level_builder *builder, vgdl_random *random) {
    int32_t pieces[MAX_BARRIERS];
    int32_t count = list_barriers(builder, pieces, random);
    int32_t way = builder->cells[builder->finish].from_start;
    for (int32_t i = 0; i < count && way != UNREACHED; ++i) {
        raise_barrier(builder, pieces[i], way * (i + 1) / (count + 1) + MIN_APPROACH);
    }
    for (int32_t stage = 0; stage < builder->barrier_count; ++stage) {
        if (builder->kinds->pieces[builder->barriers[stage]].function == FUNCTION_ENTRY) {
            place_portal(builder, builder->barriers[stage], (vgdl_stages){stage, stage},
                         (vgdl_stages){stage + 1, stage + 1}, random);
        }
    }
    if (builder->kinds->counts[FUNCTION_ENTRY] > 0 && builder->barrier_count > 0) {
        seal_portal_walls(builder);
    }
    /* Where no barrier could be raised, a portal is still a short cut. */
    const vgdl_stages anywhere = {0, ANY_STAGE};
    for (int32_t i = 0; i < count && builder->barrier_count == 0; ++i) {
        if (builder->kinds->pieces[pieces[i]].function == FUNCTION_ENTRY) {
            place_portal(builder, pieces[i], anywhere, anywhere, random);
        }
    }
}

vgdl_stages vgdl_builder_stages_for(const vgdl_level_builder *builder, int32_t piece,
                                    int32_t copy) {
    const vgdl_piece_kind *key = &builder->kinds->pieces[piece];
    int32_t gates_passed = copy / vgdl_max(key->price, 1);
    for (int32_t stage = 0; stage < builder->barrier_count; ++stage) {
        if (builder->barriers[stage] == key->partner && gates_passed-- == 0) {
            return (vgdl_stages){key->function == FUNCTION_KEY ? 0 : stage, stage};
        }
    }
    return (vgdl_stages){0, ANY_STAGE};
}
