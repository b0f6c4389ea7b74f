#include "generators/methods/auto/blueprints/build.h"

#include "generators/methods/auto/blueprints/builder.h"
#include "generators/methods/auto/blueprints/layouts.h"
#include "generators/methods/auto/blueprints/priors.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    MIN_WALK = 32 /* steps to a finish */
};

/* ---- What the user has drawn ---- */

static bool is_left_open(const vgdl_piece_kinds *kinds, uint32_t character) {
    return character == VGDL_OPEN_CELL && !vgdl_find_symbol(kinds->analysis, character);
}

static void keep_cells(vgdl_level_builder *builder, const vgdl_grid *keep) {
    const vgdl_piece_kinds *kinds = builder->kinds;
    for (int32_t cell = 0; cell < builder->draft.area; ++cell) {
        uint32_t character = keep->cells[cell];
        if (is_left_open(kinds, character)) {
            continue;
        }
        bool solid = character == kinds->wall;
        for (int32_t i = 0; i < kinds->piece_count; ++i) {
            if (kinds->pieces[i].character == character) {
                builder->placed[i] += 1;
                solid |= kinds->pieces[i].function == FUNCTION_BLOCK;
                builder->finish =
                    kinds->pieces[i].function == FUNCTION_FINISH ? cell : builder->finish;
                vgdl_builder_note_occupied(builder, cell);
            }
        }
        vgdl_level_draft_set(&builder->draft, cell, character,
                             MARK_KEPT | MARK_TAKEN | (solid ? MARK_WALL : 0U));
    }
}

/* Makes the first avatar that the user has drawn the start, and counts them. */
static int32_t find_kept_avatars(vgdl_level_builder *builder) {
    int32_t avatars = 0;
    for (int32_t cell = builder->draft.area; cell-- > 0;) {
        const vgdl_symbol *symbol =
            builder->draft.marks[cell] & MARK_KEPT
                ? vgdl_find_symbol(builder->kinds->analysis, builder->draft.grid.cells[cell])
                : NULL;
        if (symbol && symbol->avatars > 0) {
            avatars += symbol->avatars;
            builder->start = cell;
        }
    }
    return avatars;
}

/* ---- The start ---- */

/* The free cell nearest to a point, or NO_CELL. Staying in the row counts for most. */
static int32_t free_cell_near(const vgdl_level_draft *draft, int32_t x, int32_t y) {
    int32_t best = NO_CELL;
    int32_t min = INT32_MAX;
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        int32_t miss = 2 * abs(vgdl_level_draft_x(draft, cell) - x) +
                       3 * abs(vgdl_level_draft_y(draft, cell) - y);
        if (vgdl_level_draft_is_free(draft, cell) && miss < min) {
            min = miss;
            best = cell;
        }
    }
    return best;
}

static int32_t farthest_free_cell(vgdl_level_draft *draft, int32_t from) {
    for (int32_t i = vgdl_level_draft_flood(draft, from, MARK_BLOCKED); i-- > 0;) {
        if (vgdl_level_draft_is_free(draft, draft->queue[i])) {
            return draft->queue[i];
        }
    }
    return NO_CELL;
}

static bool has_route(const vgdl_piece_kinds *kinds) {
    const bool has_locks = kinds->counts[FUNCTION_GATE] > 0 &&
                           kinds->counts[FUNCTION_KEY] + kinds->counts[FUNCTION_CRATE] > 0;
    const bool has_finish = kinds->genre == GENRE_SIEGE ? vgdl_has_finish_to_reach(kinds)
                                                        : kinds->counts[FUNCTION_FINISH] > 0;
    return (has_finish || has_locks) && kinds->genre != GENRE_RACE && kinds->genre != GENRE_GALLERY;
}

static int32_t choose_start(vgdl_level_builder *builder, vgdl_random *random) {
    vgdl_level_draft *draft = &builder->draft;
    vgdl_direction side = builder->blueprint->start_side;
    bool two_players = builder->kinds->analysis->description->player_count > 1;
    int32_t x = vgdl_random_between(random, draft->left, draft->right);
    int32_t y = vgdl_random_between(random, draft->top, draft->bottom);
    if (side != VGDL_DIRECTION_NONE) {
        int32_t length = vgdl_builder_side_length(builder, side);
        bool aside = builder->kinds->counts[FUNCTION_FINISH] > 0 && has_route(builder->kinds);
        int32_t cell = vgdl_builder_side_cell(builder, side,
                                              two_players ? length / 4
                                              : aside     ? 1 % length
                                                          : length / 2,
                                              0);
        return free_cell_near(draft, vgdl_level_draft_x(draft, cell),
                              vgdl_level_draft_y(draft, cell));
    }
    if (builder->blueprint->improvised) {
        return free_cell_near(draft, x, y);
    }
    if (two_players) {
        return free_cell_near(draft, draft->left + vgdl_random_below(random, 2), y);
    }
    if (has_route(builder->kinds)) {
        int32_t from = builder->finish != NO_CELL ? builder->finish : free_cell_near(draft, x, y);
        return from == NO_CELL ? NO_CELL : farthest_free_cell(draft, from);
    }
    return free_cell_near(draft, draft->grid.width / 2, draft->grid.height / 2);
}

/* The second player starts in the image of the first one's cell. */
static bool place_avatars(vgdl_level_builder *builder, vgdl_random *random) {
    vgdl_level_draft *draft = &builder->draft;
    const vgdl_analysis *analysis = builder->kinds->analysis;
    for (int32_t player = find_kept_avatars(builder); player < analysis->description->player_count;
         ++player) {
        int32_t cell = player == 0 ? choose_start(builder, random) : builder->start;
        if (player > 0) {
            int32_t images[MAX_IMAGES];
            int32_t count = vgdl_level_draft_images(draft, cell, images);
            cell = images[vgdl_min(count - 1, 1)];
            cell = free_cell_near(draft, vgdl_level_draft_x(draft, cell),
                                  vgdl_level_draft_y(draft, cell));
        }
        if (cell == NO_CELL) {
            return false;
        }
        vgdl_level_draft_set(draft, cell, analysis->avatar[player], MARK_TAKEN);
        vgdl_builder_note_occupied(builder, cell);
        builder->start = player == 0 ? cell : builder->start;
    }
    vgdl_builder_note_occupied(builder, builder->start);
    vgdl_level_draft_flood(draft, builder->start, MARK_BLOCKED);
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        builder->cells[cell].from_start = builder->cells[cell].from_landmark =
            draft->distances[cell];
    }
    return true;
}

/* ---- The pieces ---- */

static void place_piece(vgdl_level_builder *builder, int32_t index) {
    const vgdl_piece_kind *piece = &builder->kinds->pieces[index];
    const vgdl_group *group = &builder->blueprint->groups[index];
    vgdl_random random = vgdl_random_seeded((uint64_t)group->seed);
    const vgdl_stages anywhere = {0, ANY_STAGE};
    if (group->count <= 0) {
        return;
    }
    switch (group->arrangement) {
    case ARRANGE_BAND:
        vgdl_builder_lay_band(builder, index);
        break;
    case ARRANGE_BUNKERS:
        vgdl_builder_raise_bunkers(builder, index, &random);
        break;
    case ARRANGE_GATE:
        /* A gate that needs no key of its own is a material, and also lies about. */
        if (piece->function == FUNCTION_GATE &&
            !(piece->roles & VGDL_ROLE_LOCK && !piece->threat)) {
            vgdl_builder_arrange(builder, index,
                                 builder->draft.area / 14 / builder->kinds->counts[FUNCTION_GATE],
                                 ARRANGE_CLUSTER, anywhere, &random);
        }
        break;
    case ARRANGE_EDGE:
    case ARRANGE_LANE:
    case ARRANGE_FILL:
        break;
    default:
        for (int32_t copy = builder->placed[index]; copy < group->count;) {
            vgdl_stages stages = vgdl_builder_stages_for(builder, index, copy);
            int32_t count = stages.last == ANY_STAGE ? group->count - copy : piece->price;
            vgdl_builder_arrange(builder, index, count, group->arrangement, stages, &random);
            copy += count;
        }
    }
}

static void place_functions(vgdl_level_builder *builder, vgdl_piece_function first,
                            vgdl_piece_function last) {
    for (int32_t i = 0; i < builder->kinds->piece_count; ++i) {
        if (builder->kinds->pieces[i].function >= first &&
            builder->kinds->pieces[i].function <= last) {
            place_piece(builder, i);
        }
    }
}

static void line_sides(vgdl_level_builder *builder) {
    for (int32_t side = 0; side < 4; ++side) {
        vgdl_builder_line_side(builder, (vgdl_direction)side);
    }
    vgdl_builder_lay_tracks(builder);
}

static void place_pieces(vgdl_level_builder *builder, vgdl_random *random) {
    /* Nothing else belongs on a racetrack. */
    const bool races = builder->kinds->genre == GENRE_RACE;
    if (races) {
        place_piece(builder, builder->kinds->line);
        line_sides(builder);
    }
    place_functions(builder, FUNCTION_ZONE, FUNCTION_FINISH);
    if (builder->finish == NO_CELL) {
        builder->finish =
            builder->walk > 0 ? builder->last : farthest_free_cell(&builder->draft, builder->start);
    }
    if (builder->finish != NO_CELL) {
        vgdl_builder_raise_barriers(builder, random);
    }
    if (!races) {
        line_sides(builder);
    }
    place_functions(builder, FUNCTION_ENTRY, FUNCTION_CRATE);
    place_functions(builder, FUNCTION_GATE, FUNCTION_GATE);
    place_functions(builder, FUNCTION_PATROL, FUNCTION_EARTH);
    if (builder->blueprint->aimed) {
        vgdl_builder_aim_threat(builder);
    }
    for (int32_t i = 0; i < builder->kinds->piece_count; ++i) {
        const vgdl_group *group = &builder->blueprint->groups[i];
        if (group->arrangement == ARRANGE_FILL && group->count > 0) {
            vgdl_builder_fill(builder, i, random);
        }
    }
}

/* A layout that has ended up with hardly any walls looks unfinished. */
static double lack_of_walls(const vgdl_level_builder *builder) {
    vgdl_layout layout = builder->blueprint->layout;
    if (layout == LAYOUT_OPEN || layout == LAYOUT_LANES || layout == LAYOUT_QUILT) {
        return 0;
    }
    double min = vgdl_min_wall_share(builder->kinds->genre);
    return 40 * fmax(min - vgdl_level_draft_wall_share(&builder->draft), 0);
}

static double shortfall_of(const vgdl_level_builder *builder) {
    const vgdl_piece_kinds *kinds = builder->kinds;
    double shortfall = 0;
    int32_t barriers = 0;
    for (int32_t i = 0; i < kinds->piece_count; ++i) {
        const vgdl_group *group = &builder->blueprint->groups[i];
        if (group->arrangement < ARRANGE_BAND) {
            shortfall += vgdl_max(group->count - builder->placed[i], 0);
        } else if (group->arrangement == ARRANGE_GATE) {
            barriers += group->count;
        }
        int32_t exit =
            kinds->pieces[i].function == FUNCTION_ENTRY ? kinds->pieces[i].partner : NO_PIECE;
        if (exit != NO_PIECE && group->count > 0) {
            shortfall += 4 * (builder->placed[i] == 0 || builder->placed[exit] == 0);
        }
    }
    shortfall += 2 * vgdl_max(vgdl_min(barriers, MAX_BARRIERS) - builder->barrier_count, 0);
    shortfall += lack_of_walls(builder) + builder->extra_doors + builder->stranded;
    if (kinds->counts[FUNCTION_FINISH] > 0 && has_route(kinds) && !builder->blueprint->improvised) {
        shortfall += vgdl_max(MIN_WALK - builder->walk, 0);
    }
    return shortfall;
}

/* False without memory; clear it either way. */
static bool start_builder(vgdl_level_builder *builder) {
    const vgdl_blueprint *blueprint = builder->blueprint;
    if (!vgdl_level_draft_start(&builder->draft, builder->kinds, blueprint)) {
        return false;
    }
    builder->cells = vgdl_allocate((size_t)builder->draft.area, sizeof *builder->cells);
    if (builder->kinds->counts[FUNCTION_CRATE] == 0) {
        return builder->cells != NULL;
    }
    builder->pushes = vgdl_allocate((size_t)builder->draft.area, sizeof *builder->pushes);
    return builder->cells && builder->pushes &&
           vgdl_push_map_create(&builder->push_map, blueprint->width, blueprint->height);
}

static void clear_builder(vgdl_level_builder *builder) {
    vgdl_push_map_clear(&builder->push_map);
    vgdl_free(builder->pushes);
    vgdl_free(builder->cells);
    vgdl_level_draft_clear(&builder->draft);
}

vgdl_status vgdl_build_level(const vgdl_blueprint_request *request, const vgdl_blueprint *blueprint,
                             vgdl_grid *grid, double *shortfall) {
    vgdl_level_builder builder = {
        .kinds = &request->kinds, .blueprint = blueprint, .start = NO_CELL, .finish = NO_CELL};
    vgdl_random random = vgdl_random_seeded((uint64_t)blueprint->seed);
    *grid = (vgdl_grid){0};
    *shortfall = INFINITY;
    if (!start_builder(&builder)) {
        clear_builder(&builder);
        return VGDL_ERROR_MEMORY;
    }
    for (int32_t cell = 0; cell < builder.draft.area; ++cell) {
        builder.cells[cell].spacing = UNREACHED;
    }
    if (request->wishes->keep) {
        keep_cells(&builder, request->wishes->keep);
    }
    vgdl_lay_out(&builder.draft, request, blueprint, &random);
    if (place_avatars(&builder, &random)) {
        place_pieces(&builder, &random);
        *shortfall = shortfall_of(&builder);
        *grid = builder.draft.grid;
        builder.draft.grid = (vgdl_grid){0};
    }
    clear_builder(&builder);
    return VGDL_OK;
}
