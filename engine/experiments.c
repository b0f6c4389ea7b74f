#include "engine/experiments.h"

#include "engine/rules.h"
#include "support/memory.h"

/* A character for each changed stack, from a plane of Unicode that is kept for private use. */
enum {
    FIRST_NEW_CHARACTER = 0x100000
};

/* The mappings of a varied level, and after them what their lists point into. */
typedef struct mapping_block {
    vgdl_mapping *mappings;
    int32_t *types;
    int32_t count;
} mapping_block;

static vgdl_list stack_of_character(const vgdl_program *program, uint32_t character) {
    for (int32_t m = 0; m + 1 < program->stack_count; m++) {
        if (program->mappings[m].character == character) {
            return program->mappings[m].types;
        }
    }
    return (vgdl_list){0};
}

static vgdl_list reduce(vgdl_list stack, vgdl_list background, int32_t type, int32_t *items) {
    vgdl_list reduced = {items, 0};
    for (int32_t i = 0; stack.items[0] == type && i < background.count; i++) {
        bool repeats = false;
        for (int32_t k = 0; k < stack.count; k++) {
            repeats |= stack.items[k] == background.items[i];
        }
        items[reduced.count] = background.items[i];
        reduced.count += !repeats;
    }
    for (int32_t i = 0; i < stack.count; i++) {
        items[reduced.count] = stack.items[i];
        reduced.count += stack.items[i] != type;
    }
    return reduced;
}

static bool places(vgdl_list stack, int32_t type) {
    bool any = false;
    for (int32_t i = 0; i < stack.count; i++) {
        any |= stack.items[i] == type;
    }
    return any;
}

static void remove_from(const vgdl_program *program, vgdl_removal removal, vgdl_grid *grid,
                        mapping_block *block) {
    vgdl_list background = stack_of_character(program, removal.background);
    const int32_t original_count = block->count;
    for (int32_t m = 0; m < original_count; m++) {
        vgdl_mapping *mapping = &block->mappings[m];
        if (!places(mapping->types, removal.type) ||
            (removal.cell != VGDL_EVERY_CELL && grid->cells[removal.cell] != mapping->character)) {
            continue;
        }
        vgdl_list reduced = reduce(mapping->types, background, removal.type,
                                   block->types + (size_t)m * 2 * VGDL_MAX_LIST);
        if (removal.cell == VGDL_EVERY_CELL) {
            mapping->types = reduced;
        } else {
            grid->cells[removal.cell] = FIRST_NEW_CHARACTER;
            block->mappings[block->count++] =
                (vgdl_mapping){.character = FIRST_NEW_CHARACTER, .types = reduced};
        }
    }
}

vgdl_status vgdl_level_vary(const vgdl_level *original, const vgdl_game *game,
                            const vgdl_grid *grid, vgdl_removal removal, vgdl_level **level) {
    const vgdl_program *program = original->program;
    grid = grid ? grid : &original->parsed.grid;
    if (removal.type == VGDL_NO_TYPE && !original->own_program) {
        return vgdl_level_create(game, grid, level, NULL);
    }
    *level = NULL;
    size_t count = (size_t)program->stack_count;
    vgdl_grid varied;
    mapping_block block = {.count = program->stack_count - 1};
    block.mappings =
        vgdl_allocate(count, sizeof(vgdl_mapping) + (size_t)2 * VGDL_MAX_LIST * sizeof(int32_t));
    if (!block.mappings || vgdl_grid_clone(&varied, grid) != VGDL_OK) {
        vgdl_free(block.mappings);
        return VGDL_ERROR_MEMORY;
    }
    block.types = (int32_t *)(block.mappings + count);
    memcpy(block.mappings, program->mappings, (size_t)block.count * sizeof *block.mappings);
    remove_from(program, removal, &varied, &block);
    return vgdl_level_adopt(game, varied, block.mappings, block.count, level);
}

bool vgdl_state_won_outright(vgdl_state *state, int32_t player) {
    const vgdl_description *description = state->level->program->description;
    const vgdl_state_data *data = state->data;
    if (!data->won[player] || description->player_count == 1) {
        return data->won[player];
    }
    const vgdl_termination *ending = &description->terminations[data->termination];
    if (data->won[1 - player]) {
        return !ending->count_score;
    }
    for (int32_t i = data->termination + 1; i < description->termination_count; i++) {
        const vgdl_termination *other = &description->terminations[i];
        /* The rival of a count is its mirror image; a time limit that also ran out is none. */
        if (other->condition == ending->condition && other->condition != VGDL_CONDITION_TIMEOUT &&
            other->win[1 - player] && !other->win[player] && vgdl_termination_holds(state, other)) {
            return false;
        }
    }
    return true;
}
