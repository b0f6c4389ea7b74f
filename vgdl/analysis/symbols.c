/* The mapping's characters: what each places, and which are the floor, the wall and the avatar. */
#include "vgdl/analysis/passes.h"

#include <string.h>

static bool is_predefined(const vgdl_analyser *analyser, int32_t symbol) {
    return analyser->game->mappings[symbol].span.length == 0;
}

static int32_t count_avatars(const vgdl_description *game, vgdl_list types) {
    int32_t count = 0;
    for (int32_t i = 0; i < types.count; ++i) {
        count += (game->types[types.items[i]].traits & VGDL_TRAIT_AVATAR) != 0;
    }
    return count;
}

/* The predefined A places the type `avatar`. In a game that maps its own avatars and has that only
 * as their group, or not at all, no level is meant to use it. */
static bool is_stray_avatar(const vgdl_analyser *analyser, int32_t symbol) {
    const vgdl_type *avatar = &analyser->game->types[VGDL_TYPE_AVATAR];
    if (!is_predefined(analyser, symbol) || analyser->symbols[symbol].avatars == 0 ||
        (avatar->is_leaf && avatar->span.length > 0)) {
        return false;
    }
    for (int32_t i = 0; i < analyser->game->mapping_count; ++i) {
        if (i != symbol && analyser->symbols[i].avatars > 0) {
            return true;
        }
    }
    return false;
}

void vgdl_analyser_mapping(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    for (int32_t i = 0; i < game->mapping_count; ++i) {
        const vgdl_list *types = &game->mappings[i].types;
        vgdl_symbol *symbol = &analyser->symbols[i];
        symbol->character = game->mappings[i].character;
        symbol->avatars = count_avatars(game, *types);
        for (int32_t at = 0; at < types->count; ++at) {
            if (game->types[types->items[at]].sprite_class != VGDL_CLASS_NONE) {
                vgdl_type_set_add(&symbol->types, types->items[at]);
            }
        }
    }
    for (int32_t i = 0; i < game->mapping_count; ++i) {
        analyser->symbols[i].redundant = is_stray_avatar(analyser, i);
        if (!analyser->symbols[i].redundant) {
            vgdl_set_grow(&analyser->placeable, analyser->symbols[i].types);
        }
    }
}

/* ---- What a character stands for ---- */

static int32_t count_uses(const vgdl_analysis *analysis, int32_t type) {
    int32_t uses = 0;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        uses += vgdl_type_set_has(&analysis->symbols[i].types, type);
    }
    return uses;
}

static int32_t count_foreground(const vgdl_analysis *analysis, const vgdl_symbol *symbol) {
    int32_t count = 0;
    VGDL_EACH_TYPE(type, symbol->types) {
        count += !vgdl_has_role(analysis, type, VGDL_ROLE_BACKGROUND);
    }
    return count;
}

/* An avatar comes first and background last; among the rest, the one that fewest others place. */
static void summarise(const vgdl_analysis *analysis, vgdl_symbol *symbol) {
    int32_t best = INT32_MAX;
    symbol->main = VGDL_NO_TYPE;
    VGDL_EACH_TYPE(type, symbol->types) {
        uint32_t roles = analysis->types[type].roles;
        int32_t rank = roles & VGDL_ROLE_AVATAR ? 0 : count_uses(analysis, type);
        rank += roles & VGDL_ROLE_BACKGROUND ? VGDL_MAX_MAPPINGS : 0;
        if (rank < best) {
            best = rank;
            symbol->main = type;
        }
        symbol->roles |= roles;
    }
    if (count_foreground(analysis, symbol) > 0) {
        symbol->roles &= ~(uint32_t)VGDL_ROLE_BACKGROUND;
    }
}

/* A predefined character is needless if it does nothing, or if another does the same on a floor. */
static bool is_needless(const vgdl_analysis *analysis, const vgdl_symbol *symbol) {
    if (symbol->main < 0) {
        return true;
    }
    if (symbol->roles & VGDL_ROLE_BACKGROUND) {
        return count_uses(analysis, symbol->main) == 1;
    }
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *other = &analysis->symbols[i];
        if (other != symbol && other->main == symbol->main &&
            count_foreground(analysis, other) == 1) {
            return true;
        }
    }
    return false;
}

/* ---- The special characters ---- */

/* Of the characters that place only background, the one that lies under most others. Scenery that
 * lies under nothing is no floor, unless it has the customary '.'. */
static uint32_t find_floor(const vgdl_analysis *analysis) {
    uint32_t floor = ' ';
    int32_t best = 0;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (symbol->redundant || count_foreground(analysis, symbol) > 0) {
            continue;
        }
        int32_t under = symbol->main < 0 ? 0 : count_uses(analysis, symbol->main) - 1;
        int32_t merit = 2 * under + (symbol->character == '.' || symbol->main < 0);
        if (merit > best) {
            best = merit;
            floor = symbol->character;
        }
    }
    return floor;
}

static uint32_t find_wall(const vgdl_analysis *analysis) {
    const uint32_t unfit = VGDL_ROLE_GOAL | VGDL_ROLE_PROTECTED | VGDL_ROLE_SPAWNER |
                           VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE | VGDL_ROLE_AVATAR;
    const vgdl_symbol *wall = NULL;
    int32_t best = 0;
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        uint32_t roles = analysis->types[type].roles;
        uint32_t stopping = type == VGDL_TYPE_WALL
                                ? VGDL_ROLE_SOLID | VGDL_ROLE_HARMFUL | VGDL_ROLE_LOCK
                                : VGDL_ROLE_SOLID;
        const vgdl_symbol *symbol = roles & stopping ? vgdl_symbol_for_type(analysis, type) : NULL;
        if (!symbol || symbol->roles & unfit) {
            continue;
        }
        int32_t merit = 1 + (type == VGDL_TYPE_WALL) + (roles & VGDL_ROLE_SOLID ? 2 : 0) +
                        (roles & (VGDL_ROLE_DIGGABLE | VGDL_ROLE_TARGET) ? 0 : 4);
        if (merit > best) {
            best = merit;
            wall = symbol;
        }
    }
    return wall ? wall->character : 0;
}

/* The plainest character that places one avatar of a form outside `taken`. */
static const vgdl_symbol *find_start(const vgdl_analysis *analysis, vgdl_type_set taken,
                                     uint32_t customary) {
    const vgdl_symbol *start = NULL;
    int32_t best = INT32_MAX;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        int32_t rank = symbol->character == customary ? 0 : count_foreground(analysis, symbol);
        if (symbol->avatars == 1 && !symbol->redundant && rank < best &&
            !vgdl_type_set_has(&taken, symbol->main)) {
            best = rank;
            start = symbol;
        }
    }
    return start;
}

static int32_t place_in_order(const vgdl_description *game, int32_t type) {
    int32_t place = 0;
    while (place < game->order.count && game->order.items[place] != type) {
        place += 1;
    }
    return place;
}

static void find_starts(vgdl_analyser *analyser) {
    vgdl_analysis *analysis = &analyser->analysis;
    const vgdl_symbol *first = find_start(analysis, (vgdl_type_set){0}, 'A');
    if (!first) {
        return;
    }
    if (analyser->game->player_count > 1) {
        vgdl_type_set own = vgdl_set_of(first->main);
        const vgdl_symbol *second =
            find_start(analysis, vgdl_analyser_successors(analyser, own), 'B');
        second = second ? second : find_start(analysis, own, 'B');
        second = second ? second : first;
        if (place_in_order(analyser->game, second->main) <
            place_in_order(analyser->game, first->main)) {
            const vgdl_symbol *later = first;
            first = second;
            second = later;
        }
        analysis->avatar[1] = second->character;
    }
    analysis->avatar[0] = first->character;

    const vgdl_type *keys = &analyser->game->types[first->main];
    const char *actions = vgdl_class_entry(keys->sprite_class)->actions;
    bool moves_freely = !keys->stationary && keys->sprite_class != VGDL_CLASS_SHOOT_ONLY_AVATAR;
    bool flies = (keys->traits & (VGDL_TRAIT_STANDS | VGDL_TRAIT_ROTATES)) != 0;
    analysis->moves_x = moves_freely && (flies || strchr(actions, 'L') != NULL);
    analysis->moves_y = moves_freely && (flies || strchr(actions, 'D') != NULL);
    analysis->needs_border = analysis->border && vgdl_edge_contact(analysis, first->main)->may == 0;
}

void vgdl_analyser_symbols(vgdl_analyser *analyser) {
    vgdl_analysis *analysis = &analyser->analysis;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        summarise(analysis, &analyser->symbols[i]);
    }
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        vgdl_symbol *symbol = &analyser->symbols[i];
        symbol->redundant |= is_predefined(analyser, i) && is_needless(analysis, symbol);
    }
    analysis->background = find_floor(analysis);
    analysis->border = find_wall(analysis);
    find_starts(analyser);
}

const vgdl_symbol *vgdl_find_symbol(const vgdl_analysis *analysis, uint32_t character) {
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        if (analysis->symbols[i].character == character) {
            return &analysis->symbols[i];
        }
    }
    return NULL;
}

const vgdl_symbol *vgdl_symbol_for_type(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_symbol *plainest = NULL;
    int32_t best = INT32_MAX;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (!vgdl_type_set_has(&symbol->types, type)) {
            continue;
        }
        int32_t rank = 4 * (count_foreground(analysis, symbol) + VGDL_MAX_LIST * symbol->avatars) +
                       2 * symbol->redundant + (symbol->main != type);
        if (rank < best) {
            best = rank;
            plainest = symbol;
        }
    }
    return plainest;
}
