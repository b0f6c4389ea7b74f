/* Making a level: its measures, and each type's values in its pixels. */
#include "engine/level.h"

#include "engine/motion.h"
#include "engine/python/lists.h"
#include "engine/routes.h"
#include "engine/start_state.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <string.h>

enum {
    DEFAULT_SCREEN = 800, /* pixels along the longer side */
    MIN_BLOCK = 2,
    MAX_LEVEL_BYTES = 4 << 20
};

static void write_own_field(const vgdl_kind *kind, vgdl_body *record) {
    const vgdl_type *type = kind->type;
    if (!kind->at.own || is_avatar(kind) || (type->traits & VGDL_TRAIT_FADES) ||
        !(type->traits & VGDL_TRAIT_SPAWNER)) {
        return;
    }
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, record, kind->at.own);
    bool picks = type->sprite_class == VGDL_CLASS_BOMBER_RANDOM_MISSILE;

    emitter->product = picks ? VGDL_NO_TYPE : type->stype;
    for (int32_t i = 0; picks && i < type->stypes.count; i++) {
        emitter->choices[i] = type->stypes.items[i];
    }
}

static void write_prototype(const vgdl_kind *kind, vgdl_body *record) {
    const vgdl_type *type = kind->type;
    record->type = (uint8_t)kind->number;
    record->since = vgdl_min(type->last_move, type->cooldown);
    record->counter = type->traits & VGDL_TRAIT_FADES ? type->age : 0;
    record->remembered = VGDL_DIRECTION_NONE;
    set_heading(kind, record, type->orientation);
    set_flag(record, VGDL_BODY_FRESH, kind->drifts);
    set_flag(record, VGDL_BODY_ORIENTED, type->is_oriented);
    set_flag(record, VGDL_BODY_ON_GROUND, type->on_ground);
    set_flag(record, VGDL_BODY_AVATAR, is_avatar(kind));
    if (kind->at.speed) {
        set_speed(kind, record, type->speed);
    }
    if (kind->at.rotation) {
        *VGDL_FIELD(double, record, kind->at.rotation) = type->rotation;
    }
    if (kind->at.size) {
        *VGDL_FIELD(vgdl_size, record, kind->at.size) =
            (vgdl_size){kind->width, kind->height, kind->width, kind->height};
    }
    if (kind->at.health) {
        *VGDL_FIELD(vgdl_health, record, kind->at.health) =
            (vgdl_health){type->health_points, type->max_health_points};
    }
    if (kind->at.time_to_live) {
        *VGDL_FIELD(int32_t, record, kind->at.time_to_live) = type->time_to_live;
    }
    write_own_field(kind, record);
}

/* How far shift goes each way for a speed in cells; false if nowhere. */
static bool scale_steps(const vgdl_level *level, double cells, double speed, vgdl_corners *steps) {
    int32_t pixels = to_int(cells * level->block);
    pixels = pixels != 0 ? pixels : to_int(speed);
    for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_NIL; way++) {
        steps[way] = (vgdl_corners){vgdl_direction_x(way) * pixels, vgdl_direction_y(way) * pixels};
    }
    return pixels != 0;
}

static void scale_kind(const vgdl_level *level, vgdl_kind *kind) {
    double speed = kind->type->speed;
    kind->width = to_int(level->block * kind->type->width_factor);
    kind->height = to_int(level->block * kind->type->height_factor);
    if (kind->fixed_step && kind->storage == VGDL_STORAGE_LISTED) {
        kind->push_shifts = scale_steps(level, speed == 0 ? 1 : speed, speed, kind->pushed_by) &&
                            !kind->type->stationary;
        kind->drift_shifts = scale_steps(level, speed == -1 ? 1 : speed, speed, kind->drifts_by);
        kind->simple_walker &= kind->push_shifts;
        kind->simple_missile &= kind->drift_shifts;
    }
}

static bool scale_kinds(vgdl_level *level) {
    size_t types = (size_t)level->program->description->type_count;
    size_t bytes = 0;
    for (size_t type = 0; type < types; type++) {
        bytes += level->program->kinds[type].stride;
    }
    level->kinds = vgdl_reallocate(NULL, types, sizeof *level->kinds);
    level->prototypes = vgdl_allocate(bytes, 1);
    if (!level->kinds || !level->prototypes) {
        return false;
    }
    memcpy(level->kinds, level->program->kinds, types * sizeof *level->kinds);
    vgdl_body *record = (vgdl_body *)level->prototypes;
    for (vgdl_kind *kind = level->kinds; kind < level->kinds + types; kind++) {
        scale_kind(level, kind);
        write_prototype(kind, record);
        kind->prototype = record;
        record = next_record(kind, record);
    }
    for (int32_t bit = 0; bit < level->program->update_count && bit < VGDL_SHARED_BIT; bit++) {
        level->by_awake_bit[bit] = &level->kinds[level->program->updates[bit]];
    }
    return true;
}

static uint16_t stack_of(const vgdl_program *program, uint32_t character) {
    if (character < VGDL_COUNT_OF(program->stack_of_ascii)) {
        return program->stack_of_ascii[character];
    }
    for (int32_t m = 0; m + 1 < program->stack_count; m++) {
        if (program->mappings[m].character == character) {
            return (uint16_t)(m + 1);
        }
    }
    return 0;
}

static bool measure(vgdl_level *level) {
    const vgdl_program *program = level->program;
    const vgdl_grid *grid = &level->parsed.grid;
    int32_t square = program->description->square_size;
    size_t cells = vgdl_grid_area(grid);
    level->columns = grid->width;
    level->rows = grid->height;
    level->block = square > 0
                       ? square
                       : vgdl_max(MIN_BLOCK, DEFAULT_SCREEN / vgdl_max(grid->width, grid->height));
    level->max_x = (uint32_t)((grid->width - 1) * level->block);
    level->max_y = (uint32_t)((grid->height - 1) * level->block);
    level->per_block = (UINT64_C(1) << 40) / (uint64_t)level->block + 1;
    level->unusual = program->plain || is_python(program);
    level->cell_range.low += (UINT32_C(1) << 31) - (uint32_t)(level->block - 1);
    level->cell_range.span += INT32_MIN + 2 * level->block - 1;
    level->board_words = (int32_t)((cells + 63) / 64);
    level->stacks = vgdl_reallocate(NULL, cells, sizeof *level->stacks);
    level->fixed_boards =
        vgdl_allocate((size_t)program->fixed_boards * (size_t)level->board_words, sizeof(uint64_t));
    level->routes = program->has_routes ? vgdl_routes_create(level) : NULL;
    if (!level->stacks || !level->fixed_boards || (program->has_routes && !level->routes)) {
        return false;
    }
    for (size_t cell = 0; cell < cells; cell++) {
        level->stacks[cell] = stack_of(program, grid->cells[cell]);
    }
    return true;
}

static void fill_bands(uint32_t *bands, int32_t cells, int32_t block, uint32_t spacing) {
    for (uint32_t cell = 0; cell + 1 < (uint32_t)cells; cell++, bands += block) {
        bands[0] = 2 * cell * spacing;
        for (int32_t pixel = 1; pixel < block; pixel++) {
            bands[pixel] = (2 * cell + 1) * spacing;
        }
    }
    bands[0] = 2 * (uint32_t)(cells - 1) * spacing;
}

static bool map_ground(vgdl_level *level) {
    size_t across = 2 * (size_t)level->columns;
    level->grounds = vgdl_reallocate(NULL, across * 2 * (size_t)level->rows, sizeof(uint16_t));
    level->band_of_x =
        vgdl_reallocate(NULL, (size_t)level->max_x + level->max_y + 2, sizeof(uint32_t));
    if (!level->grounds || !level->band_of_x) {
        return false;
    }
    level->band_of_y = level->band_of_x + level->max_x + 1;
    fill_bands(level->band_of_x, level->columns, level->block, 1);
    fill_bands(level->band_of_y, level->rows, level->block, (uint32_t)across);
    for (size_t row = 0; row < (size_t)level->rows; row++) {
        const uint16_t *stacks = level->stacks + row * (size_t)level->columns;
        uint16_t *band = level->grounds + 2 * row * across;
        uint16_t beside = 0;
        for (size_t column = (size_t)level->columns; column-- > 0;) {
            uint16_t ground = level->program->grounds[stacks[column]];
            band[2 * column] = ground;
            band[2 * column + 1] = ground | beside;
            beside = ground;
        }
        for (size_t i = 0; row > 0 && i < across; i++) {
            (band - across)[i] = (band - 2 * across)[i] | band[i];
        }
    }
    return true;
}

/* Completes a level that has its game and grid, and hands it over or frees it. */
static vgdl_status finish(vgdl_level *made, const vgdl_mapping *mappings, int32_t mapping_count,
                          bool plain, const char *name, vgdl_level **level,
                          vgdl_diagnostics *diagnostics) {
    made->program = made->game->program;
    if (mappings) {
        made->program = made->own_program =
            vgdl_program_compile(made->game->description, mappings, mapping_count, plain);
    }
    vgdl_status status = made->program && made->parsed.grid.cells && measure(made) &&
                                 map_ground(made) && scale_kinds(made) &&
                                 (!is_python(made->program) || vgdl_order_members(made))
                             ? vgdl_make_start_state(made, name, diagnostics)
                             : vgdl_out_of_memory(diagnostics);
    if (status == VGDL_OK) {
        *level = made;
    } else {
        vgdl_level_free(made);
    }
    return status;
}

static vgdl_level *new_level(const vgdl_game *game) {
    vgdl_level *level = vgdl_allocate(1, sizeof *level);
    if (level) {
        level->game = game;
    }
    return level;
}

vgdl_status vgdl_level_parse(const vgdl_game *game, const char *name, const char *text,
                             size_t length, vgdl_level **level, vgdl_diagnostics *diagnostics) {
    *level = NULL;
    vgdl_level *made = new_level(game);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_parsed_level *parsed = &made->parsed;
    vgdl_status status =
        vgdl_parsed_level_read(game->description, name, text, length, parsed, diagnostics);
    if (status != VGDL_OK) {
        vgdl_level_free(made);
        return status;
    }
    return finish(made, parsed->mappings, parsed->mapping_count, false, name, level, diagnostics);
}

vgdl_status vgdl_level_load(const vgdl_game *game, const char *path, vgdl_level **level,
                            vgdl_diagnostics *diagnostics) {
    *level = NULL;
    vgdl_buffer bytes = {0};
    vgdl_status status = vgdl_read_file(path, MAX_LEVEL_BYTES, &bytes, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_level_parse(game, path, bytes.data, bytes.length, level, diagnostics);
    }
    vgdl_buffer_clear(&bytes);
    return status;
}

vgdl_status vgdl_level_create(const vgdl_game *game, const vgdl_grid *grid, vgdl_level **level,
                              vgdl_diagnostics *diagnostics) {
    *level = NULL;
    if (grid->width < 1 || grid->height < 1 || grid->width > VGDL_MAX_LEVEL_SIDE ||
        grid->height > VGDL_MAX_LEVEL_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, NULL,
                         "a level's sides must be from 1 to %d cells, not %dx%d",
                         VGDL_MAX_LEVEL_SIDE, grid->width, grid->height);
    }
    vgdl_level *made = new_level(game);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_grid_clone(&made->parsed.grid, grid);
    return finish(made, NULL, 0, false, NULL, level, diagnostics);
}

vgdl_status vgdl_level_adopt(const vgdl_game *game, vgdl_grid grid, vgdl_mapping *mappings,
                             int32_t mapping_count, vgdl_level **level) {
    vgdl_level *made = new_level(game);
    if (!made) {
        vgdl_grid_clear(&grid);
        vgdl_free(mappings);
        return VGDL_ERROR_MEMORY;
    }
    made->parsed.grid = grid;
    made->own_mappings = mappings;
    return finish(made, mappings, mapping_count, false, NULL, level, NULL);
}

vgdl_status vgdl_level_create_plain(const vgdl_level *original, vgdl_level **level,
                                    vgdl_diagnostics *diagnostics) {
    *level = NULL;
    vgdl_level *made = new_level(original->game);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_grid_clone(&made->parsed.grid, &original->parsed.grid);
    const vgdl_program *program = original->program;
    return finish(made, program->mappings, program->stack_count - 1, true, NULL, level,
                  diagnostics);
}

void vgdl_level_free(vgdl_level *level) {
    if (!level) {
        return;
    }
    vgdl_state_free(level->start);
    vgdl_routes_free(level->routes);
    vgdl_free(level->fixed_boards);
    vgdl_free(level->stacks);
    vgdl_free(level->grounds);
    vgdl_free(level->band_of_x);
    vgdl_free(level->prototypes);
    vgdl_free(level->members);
    vgdl_free(level->kinds);
    vgdl_program_free(level->own_program);
    vgdl_free(level->own_mappings);
    vgdl_parsed_level_clear(&level->parsed);
    vgdl_free(level);
}

const vgdl_game *vgdl_level_game(const vgdl_level *level) {
    return level->game;
}

const vgdl_grid *vgdl_level_grid(const vgdl_level *level) {
    return &level->parsed.grid;
}

int32_t vgdl_level_block(const vgdl_level *level) {
    return level->block;
}

bool vgdl_level_type_is_fixed(const vgdl_level *level, int32_t type) {
    const vgdl_kind *kind = &level->kinds[type];
    return kind->storage == VGDL_STORAGE_FIXED ||
           (!kind->is_created && count_of(level->start, type) == 0) ||
           kind->storage == VGDL_STORAGE_ABSENT;
}
