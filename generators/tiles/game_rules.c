#include "generators/tiles/game_rules.h"

#include "support/numbers.h"
#include "support/random.h"

static void add_quota(vgdl_game_rules *rules, vgdl_tile_quota quota) {
    bool binds = quota.min > 0 || quota.max < INT32_MAX || quota.percent > 0;
    if (binds && quota.character != rules->background && rules->quota_count < VGDL_MAX_TILE_KINDS) {
        rules->quotas[rules->quota_count++] = quota;
    }
}

static bool is_start(const vgdl_analysis *analysis, uint32_t character) {
    return character == analysis->avatar[0] || character == analysis->avatar[1];
}

static vgdl_tile_quota avatar_quota(const vgdl_analysis *analysis, uint32_t character,
                                    int32_t count) {
    return (vgdl_tile_quota){character, count, count, analysis->moves_x && !analysis->moves_y, 0};
}

/* Novelty would fill every cell with something, so all but terrain is rationed. */
static vgdl_tile_quota ration(const vgdl_analysis *analysis, const vgdl_symbol *symbol) {
    const uint32_t terrain = VGDL_ROLE_SOLID | VGDL_ROLE_DIGGABLE | VGDL_ROLE_BACKGROUND;
    const vgdl_type_facts *facts = &analysis->types[symbol->main];
    bool plainest = vgdl_symbol_for_type(analysis, symbol->main) == symbol;
    bool landmark = facts->need == 1 || (facts->roles & (VGDL_ROLE_KEY | VGDL_ROLE_LOCK));
    return (vgdl_tile_quota){.character = symbol->character,
                             .min = plainest ? facts->min_count : 0,
                             .max = landmark ? vgdl_max(1, facts->min_count) : INT32_MAX,
                             .percent = landmark || (facts->roles & terrain) ? 0 : 3};
}

void vgdl_game_rules_derive(vgdl_game_rules *rules, vgdl_tileset *tileset,
                            const vgdl_analysis *analysis) {
    *rules = (vgdl_game_rules){.background = analysis->background,
                               .border = analysis->needs_border ? analysis->border : 0};
    *tileset = (vgdl_tileset){1, {analysis->background}};
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (is_start(analysis, symbol->character)) {
            add_quota(rules, avatar_quota(analysis, symbol->character, 1));
        }
        if (symbol->avatars > 0 || symbol->redundant || symbol->main == VGDL_NO_TYPE) {
            continue;
        }
        if (analysis->types[symbol->main].need > 0 || symbol->character == analysis->border) {
            vgdl_tileset_include(tileset, symbol->character);
        }
        if (analysis->types[symbol->main].need > 0 && symbol->character != analysis->border) {
            add_quota(rules, ration(analysis, symbol));
        }
    }
}

static int32_t count_of(const vgdl_grid *level, uint32_t character) {
    int32_t count = 0;
    for (size_t i = 0; i < vgdl_grid_area(level); i++) {
        count += level->cells[i] == character;
    }
    return count;
}

static bool on_edge(const vgdl_grid *level, int32_t cell) {
    int32_t x = cell % level->width;
    int32_t y = cell / level->width;
    return x == 0 || y == 0 || x == level->width - 1 || y == level->height - 1;
}

/* The character that fills the edge of every example, or 0. */
static uint32_t common_border(const vgdl_grid *examples, int32_t count) {
    for (const vgdl_grid *level = examples; level < examples + count; level++) {
        for (int32_t cell = 0; cell < level->width * level->height; cell++) {
            if (on_edge(level, cell) && level->cells[cell] != examples->cells[0]) {
                return 0;
            }
        }
    }
    return examples->cells[0];
}

void vgdl_game_rules_follow(vgdl_game_rules *rules, const vgdl_analysis *analysis,
                            const vgdl_grid *examples, int32_t count) {
    *rules = (vgdl_game_rules){.background = analysis->background};
    int32_t avatars = 0;
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        int32_t uses = count_of(examples, symbol->character);
        avatars += uses * symbol->avatars;
        if ((symbol->roles & VGDL_ROLE_BACKGROUND) &&
            uses > count_of(examples, rules->background)) {
            rules->background = symbol->character;
        }
    }
    uint32_t border = common_border(examples, count);
    rules->border = border == rules->background ? 0 : border;
    bool as_shown = avatars == 1 + (analysis->avatar[1] != 0);
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        uint32_t character = analysis->symbols[i].character;
        int32_t min = INT32_MAX;
        int32_t max = 0;
        for (int32_t k = 0; k < count; k++) {
            min = vgdl_min(min, count_of(&examples[k], character));
            max = vgdl_max(max, count_of(&examples[k], character));
        }
        if (analysis->symbols[i].avatars > 0) {
            add_quota(rules, avatar_quota(analysis, character,
                                          as_shown ? count_of(examples, character)
                                                   : is_start(analysis, character)));
        } else if (min > 0) {
            add_quota(rules, (vgdl_tile_quota){character, 1, max == 1 ? 1 : INT32_MAX, false, 0});
        }
    }
}

/* The characters of which the level has no more than it needs. */
static vgdl_tileset scarce_in(const vgdl_game_rules *rules, const vgdl_grid *level) {
    vgdl_tileset scarce = {0};
    for (int32_t i = 0; i < rules->quota_count; i++) {
        if (count_of(level, rules->quotas[i].character) <= rules->quotas[i].min) {
            vgdl_tileset_include(&scarce, rules->quotas[i].character);
        }
    }
    return scarce;
}

/* A random background cell inside the border, else any that can be spared, else -1. */
static int32_t find_room(const vgdl_game_rules *rules, const vgdl_tile_quota *quota,
                         const vgdl_grid *level, vgdl_random *random) {
    vgdl_tileset scarce = scarce_in(rules, level);
    int32_t chosen = -1;
    int32_t seen = 0;
    for (int32_t pass = 0; pass < 2 && chosen < 0; pass++) {
        for (int32_t cell = level->width * level->height - 1; cell >= 0; cell--) {
            uint32_t character = level->cells[cell];
            if (quota->low && chosen >= 0 && cell / level->width < chosen / level->width) {
                break;
            }
            bool fits = !(rules->border && on_edge(level, cell)) &&
                        (pass == 0 ? character == rules->background
                                   : vgdl_tileset_find(&scarce, character) < 0);
            chosen = fits && vgdl_random_below(random, ++seen) == 0 ? cell : chosen;
        }
    }
    return chosen;
}

static void remove_excess(const vgdl_game_rules *rules, const vgdl_tile_quota *quota,
                          vgdl_grid *level, vgdl_random *random) {
    int32_t left = count_of(level, quota->character);
    int32_t places = quota->low ? 0 : quota->max;
    if (quota->percent > 0) {
        int32_t share = (int32_t)(vgdl_grid_area(level) * (size_t)quota->percent / 100);
        places = vgdl_min(places, vgdl_max(share, vgdl_max(1, quota->min)));
    }
    for (size_t i = 0; left > 0; i++) {
        if (level->cells[i] == quota->character) {
            bool kept = vgdl_random_below(random, left--) < places;
            places -= kept;
            level->cells[i] = kept ? quota->character : rules->background;
        }
    }
}

void vgdl_game_rules_apply(const vgdl_game_rules *rules, uint64_t seed, vgdl_grid *level) {
    vgdl_random random = vgdl_random_seeded(seed);
    for (int32_t cell = 0; rules->border && cell < level->width * level->height; cell++) {
        level->cells[cell] = on_edge(level, cell) ? rules->border : level->cells[cell];
    }
    const vgdl_tile_quota *end = rules->quotas + rules->quota_count;
    for (const vgdl_tile_quota *quota = rules->quotas; quota < end; quota++) {
        remove_excess(rules, quota, level, &random);
    }
    for (const vgdl_tile_quota *quota = rules->quotas; quota < end; quota++) {
        for (int32_t count = count_of(level, quota->character); count < quota->min; count++) {
            int32_t cell = find_room(rules, quota, level, &random);
            if (cell < 0) {
                break;
            }
            level->cells[cell] = quota->character;
        }
    }
}
