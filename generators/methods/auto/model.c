#include "generators/methods/auto/model.h"

#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <string.h>

enum {
    MAX_DISTINCT_SIBLINGS = 4, /* more types under one name are variations, not mechanics */
    REMOVED = VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED
};

int32_t vgdl_kind_of_character(const vgdl_game_model *model, uint32_t character) {
    if (character < sizeof model->kind_of_ascii) {
        return model->kind_of_ascii[character];
    }
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        if (model->kinds->pieces[kind].character == character) {
            return kind;
        }
    }
    return NO_PIECE;
}

bool vgdl_is_avatar_character(const vgdl_game_model *model, uint32_t character) {
    if (character == model->kinds->floor || character == model->kinds->wall ||
        vgdl_kind_of_character(model, character) != NO_PIECE) {
        return false;
    }
    const vgdl_symbol *symbol = vgdl_find_symbol(model->variants.analysis, character);
    return symbol && symbol->avatars > 0;
}

/* ---- Mechanics ---- */

static bool only_stops(const vgdl_rule *rule) {
    return rule->effect == VGDL_EFFECT_STEP_BACK || rule->effect == VGDL_EFFECT_UNDO_ALL ||
           rule->effect == VGDL_EFFECT_WALL_STOP || !rule->enabled;
}

/* Every type that a line names, as a party or in a key. */
static vgdl_type_set types_of_line(const vgdl_description *description, const vgdl_variant *line) {
    vgdl_type_set types = {0};
    for (int32_t i = 0; i < line->rule_count; i++) {
        const vgdl_rule *rule = &description->rules[line->first_rule + i];
        const int32_t named[] = {rule->first, rule->second, rule->stype_count};
        for (size_t k = 0; k < sizeof named / sizeof *named; k++) {
            vgdl_set_grow(&types, vgdl_set_of_family(description, named[k]));
        }
        vgdl_type_set_add(&types, rule->stype);
        vgdl_type_set_add(&types, rule->resource);
        vgdl_type_set_add(&types, rule->held_resource);
        vgdl_rule_products(description, rule, &types);
    }
    return types;
}

static void read_mechanics(vgdl_game_model *model) {
    const vgdl_variants *variants = &model->variants;
    const vgdl_search_rules *rules = &variants->whole.rules[0];
    const vgdl_type_set players =
        vgdl_set_either(vgdl_types_with_role(variants->analysis, VGDL_ROLE_AVATAR), rules->steered);
    for (int32_t i = 0; i < variants->line_count && model->mechanic_count < MAX_MECHANICS; i++) {
        const vgdl_variant *line = &variants->lines[i];
        const vgdl_rule *rule = &variants->description->rules[line->first_rule];
        const vgdl_relaxed_rule *relaxed = &rules->relaxation.rules[line->first_rule];
        bool tidies_up = line->rule_count == 1 && rule->trigger == VGDL_TRIGGER_EDGE &&
                         rule->effect == VGDL_EFFECT_KILL_SPRITE;
        if (only_stops(rule) || tidies_up) {
            continue;
        }
        vgdl_type_set types = types_of_line(variants->description, line);
        for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
            bool names = vgdl_sets_meet(types, model->kinds->pieces[kind].descendants);
            model->models[kind].mechanics |= (uint64_t)names << model->mechanic_count;
        }
        model->mechanics[model->mechanic_count++] = (vgdl_mechanic){
            .line = line,
            .by_player =
                vgdl_sets_meet(vgdl_set_either(relaxed->firsts, relaxed->seconds), players),
            .steers = rule->effect == VGDL_EFFECT_BOUNCE_FORWARD,
        };
    }
}

/* ---- Kinds ---- */

static bool is_removed_by_any_rule(const vgdl_game_model *model, int32_t type, bool from_afar) {
    const vgdl_relaxation *relaxation = &model->variants.whole.rules[0].relaxation;
    for (int32_t i = 0; i < relaxation->rule_count; i++) {
        const vgdl_relaxed_rule *rule = &relaxation->rules[i];
        bool takes_part =
            vgdl_type_set_has(&rule->firsts, type) || vgdl_type_set_has(&rule->seconds, type);
        if (vgdl_type_set_has(&rule->removes, type) && (!from_afar || !takes_part)) {
            return true;
        }
    }
    return false;
}

static vgdl_piece_style style_of(const vgdl_game_model *model, const vgdl_piece_kind *piece) {
    const vgdl_analysis *analysis = model->variants.analysis;
    const vgdl_type_set avatars = vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR);
    uint32_t fate = vgdl_touches(analysis, vgdl_set_of(piece->type), avatars);
    uint32_t felt = vgdl_touches(analysis, avatars, vgdl_set_of(piece->type));
    if (piece->roles & VGDL_ROLE_PUSHABLE) {
        return STYLE_PUSHABLE;
    }
    if (piece->roles & (VGDL_ROLE_MOVER | VGDL_ROLE_SPAWNER)) {
        return STYLE_ACTOR;
    }
    if (piece->function == FUNCTION_FINISH ||
        (piece->roles & VGDL_ROLE_GOAL && piece->function == FUNCTION_SOCKET && piece->reusable)) {
        return STYLE_FINISH;
    }
    if (piece->function == FUNCTION_PICKUP && felt == 0 && !(fate & VGDL_TOUCH_TRIGGERS) &&
        __builtin_popcountll(model->models[piece - model->kinds->pieces].mechanics) <= 1) {
        return STYLE_BONUS;
    }
    if (piece->function == FUNCTION_EARTH || piece->function == FUNCTION_COVER ||
        piece->function == FUNCTION_ZONE || piece->function == FUNCTION_SCENERY) {
        return STYLE_TERRAIN;
    }
    if ((fate & REMOVED) || (piece->roles & (VGDL_ROLE_GOAL | VGDL_ROLE_PROTECTED)) ||
        (piece->roles & (VGDL_ROLE_ENTRY | VGDL_ROLE_EXIT)) || piece->function == FUNCTION_KEY ||
        piece->function == FUNCTION_SOCKET || is_removed_by_any_rule(model, piece->type, true)) {
        return STYLE_ITEM;
    }
    if (analysis->description->types[piece->type].orientation < VGDL_DIRECTION_NONE) {
        return STYLE_TRACK;
    }
    return piece->obstructs                                    ? STYLE_TERRAIN
           : is_removed_by_any_rule(model, piece->type, false) ? STYLE_ITEM
                                                               : STYLE_TRACK;
}

static bool wanders(const vgdl_game_model *model, const vgdl_piece_kind *piece) {
    const vgdl_analysis *analysis = model->variants.analysis;
    bool erratic = false;
    VGDL_EACH_TYPE(number, piece->descendants) {
        const vgdl_type *type = &analysis->description->types[number];
        erratic |= (type->traits & (VGDL_TRAIT_RANDOM | VGDL_TRAIT_CHASER)) ||
                   ((type->traits & VGDL_TRAIT_SPAWNER) && type->prob < 1);
        if (vgdl_has_role(analysis, number, VGDL_ROLE_GOAL | VGDL_ROLE_KEY | VGDL_ROLE_PROTECTED)) {
            return false;
        }
    }
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        erratic &= !(analysis->goals[i].wins &&
                     vgdl_sets_meet(analysis->goals[i].causes, piece->descendants));
    }
    return erratic && piece->min == 0;
}

/* Rocks lie in wait, and what flees is meant to be cornered. */
static int32_t traveller_of(const vgdl_game_model *model, const vgdl_piece_kind *piece) {
    const vgdl_type *types = model->variants.description->types;
    const vgdl_list products = types[piece->type].products;
    const int32_t type =
        piece->roles & VGDL_ROLE_MOVER || products.count == 0 ? piece->type : products.items[0];
    const bool travels = vgdl_has_role(model->variants.analysis, type, VGDL_ROLE_MISSILE)
                             ? piece->roles & VGDL_ROLE_MOVER
                             : types[type].traits & VGDL_TRAIT_CHASER && !types[type].fleeing;
    return travels && piece->function != FUNCTION_ROCK && model->kinds->genre != GENRE_MINE
               ? type
               : VGDL_NO_TYPE;
}

static bool is_decoration(const vgdl_game_model *model, int32_t kind) {
    const vgdl_piece_kinds *kinds = model->kinds;
    const vgdl_piece_kind *piece = &kinds->pieces[kind];
    bool is_plain = piece->function == FUNCTION_SCENERY && !model->models[kind].mechanics;
    for (int32_t other = 0; other < kinds->piece_count; other++) {
        is_plain &= kinds->pieces[other].track != piece->character;
    }
    /* Ground without the floor under it is spared whatever the floor does. */
    const vgdl_symbol *floor = vgdl_find_symbol(kinds->analysis, kinds->floor);
    return is_plain &&
           (piece->type == VGDL_TYPE_WALL || !floor || floor->roles & VGDL_ROLE_BACKGROUND);
}

static bool is_optional(const vgdl_game_model *model, const vgdl_piece_kind *piece) {
    const vgdl_analysis *analysis = model->variants.analysis;
    bool rewards = false;
    VGDL_EACH_TYPE(avatar, vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR)) {
        const vgdl_contact *contact = vgdl_contact_of(analysis, avatar, piece->type);
        rewards |= contact->score > 0 || contact->may & VGDL_TOUCH_HEALED;
    }
    return piece->function == FUNCTION_PICKUP && rewards;
}

static int32_t parent_of(const vgdl_type *type) {
    return type->ancestors.count > 0 ? type->ancestors.items[type->ancestors.count - 1]
                                     : VGDL_NO_TYPE;
}

static bool are_siblings(const vgdl_game_model *model, int32_t a, int32_t b) {
    const vgdl_type *types = model->variants.description->types;
    const vgdl_type *first = &types[model->kinds->pieces[a].type];
    const vgdl_type *second = &types[model->kinds->pieces[b].type];
    return a == b || first == second ||
           (parent_of(first) != VGDL_NO_TYPE && parent_of(first) == parent_of(second) &&
            first->sprite_class == second->sprite_class &&
            model->models[a].style == model->models[b].style);
}

static void find_group(vgdl_game_model *model, int32_t kind) {
    const vgdl_piece_kinds *kinds = model->kinds;
    const vgdl_type *types = model->variants.description->types;
    const vgdl_type *own = &types[kinds->pieces[kind].type];
    vgdl_kind_model *self = &model->models[kind];
    int32_t siblings = 0;
    int32_t first_sibling = kind;
    self->group = kind;
    memset(self->turned, NO_PIECE, sizeof self->turned);
    for (int32_t other = kinds->piece_count - 1; other >= 0; other--) {
        const vgdl_type *type = &types[kinds->pieces[other].type];
        vgdl_direction heading = model->models[other].heading;
        if (!are_siblings(model, kind, other)) {
            continue;
        }
        siblings++;
        first_sibling = other;
        bool is_turned = self->heading != VGDL_DIRECTION_NONE && heading != VGDL_DIRECTION_NONE &&
                         (other == kind || heading != self->heading) && type->speed == own->speed &&
                         type->cooldown == own->cooldown;
        if (is_turned) {
            self->turned[heading] = other;
        }
        self->group = is_turned || type == own ? other : self->group;
    }
    if (siblings > MAX_DISTINCT_SIBLINGS && self->style != STYLE_ACTOR) {
        self->group = first_sibling;
    }
    self->group = self->group < kind ? model->models[self->group].group : kind;
}

/* Two kinds are related if a line names both, or if each shares a line with a type that no piece
 * places: a form of the avatar, a resource, a product. */
static void find_relations(vgdl_game_model *model) {
    const vgdl_variants *variants = &model->variants;
    const vgdl_piece_kinds *kinds = model->kinds;
    const vgdl_type_set avatars = vgdl_types_with_role(variants->analysis, VGDL_ROLE_AVATAR);
    const vgdl_type_set placeable = vgdl_types_with_role(variants->analysis, VGDL_ROLE_PLACEABLE);
    vgdl_type_set named_with[MAX_PIECES] = {0};
    for (int32_t i = 0; i < variants->line_count; i++) {
        const vgdl_variant *line = &variants->lines[i];
        vgdl_type_set types = types_of_line(variants->description, line);
        if (vgdl_set_empty(vgdl_set_without(avatars, types))) {
            types = vgdl_set_without(types, avatars);
            vgdl_type_set_add(&types, variants->description->rules[line->first_rule].stype);
        }
        bool is_list_of_walls = only_stops(&variants->description->rules[line->first_rule]) &&
                                !vgdl_sets_meet(types, avatars);
        for (int32_t kind = 0; kind < kinds->piece_count && !is_list_of_walls; kind++) {
            if (vgdl_sets_meet(types, kinds->pieces[kind].descendants)) {
                vgdl_set_grow(&named_with[kind], types);
            }
        }
    }
    vgdl_type_set links =
        vgdl_set_either(avatars, vgdl_types_with_role(variants->analysis, VGDL_ROLE_CREATED));
    links = vgdl_set_without(links, vgdl_set_without(placeable, avatars));
    for (int32_t a = 0; a < kinds->piece_count; a++) {
        for (int32_t b = 0; b < kinds->piece_count; b++) {
            bool related = vgdl_sets_meet(named_with[a], kinds->pieces[b].descendants) ||
                           vgdl_sets_meet(vgdl_set_both(named_with[a], named_with[b]), links) ||
                           kinds->pieces[a].partner == b || kinds->pieces[b].partner == a;
            related &= model->models[a].group != model->models[b].group;
            model->models[a].related |= (uint64_t)related << b;
            model->models[b].related |= (uint64_t)related << a;
        }
    }
}

static void read_kinds(vgdl_game_model *model) {
    const vgdl_piece_kinds *kinds = model->kinds;
    memset(model->kind_of_ascii, NO_PIECE, sizeof model->kind_of_ascii);
    for (int32_t kind = 0; kind < kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &kinds->pieces[kind];
        vgdl_direction orientation = model->variants.description->types[piece->type].orientation;
        vgdl_kind_model *self = &model->models[kind];
        self->style = style_of(model, piece);
        self->heading = orientation < VGDL_DIRECTION_NONE ? orientation : piece->heading;
        self->is_removable =
            is_removed_by_any_rule(model, piece->type, false) && piece->function != FUNCTION_EARTH;
        self->traveller = traveller_of(model, piece);
        self->is_decoration = is_decoration(model, kind);
        self->is_optional = is_optional(model, piece);
        self->wanders = self->style == STYLE_ACTOR && wanders(model, piece);
        model->wandering |= (uint64_t)self->wanders << kind;
        self->required = vgdl_max(piece->min, piece->function == FUNCTION_KEY ? piece->price : 0);
        if (self->style == STYLE_ACTOR && piece->threat) {
            vgdl_set_grow(&model->moving_threats,
                          vgdl_set_both(piece->descendants,
                                        vgdl_types_with_role(kinds->analysis, VGDL_ROLE_MOVER)));
        }
        model->has_actors |= self->style == STYLE_ACTOR;
        if (piece->character < sizeof model->kind_of_ascii) {
            model->kind_of_ascii[piece->character] = (int8_t)kind;
        }
    }
    for (int32_t kind = 0; kind < kinds->piece_count; kind++) {
        find_group(model, kind);
    }
    find_relations(model);
}

static bool has_movers(const vgdl_game_model *model) {
    const vgdl_type_set movers = vgdl_types_with_role(model->variants.analysis, VGDL_ROLE_MOVER);
    bool any = false;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
        any |= model->models[kind].style == STYLE_ACTOR &&
               (piece->threat || vgdl_sets_meet(piece->descendants, movers));
    }
    return any;
}

static bool is_maze(const vgdl_game_model *model) {
    bool only_walks = model->kinds->genre == GENRE_QUEST && model->kinds->wall != 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const vgdl_piece_function function = model->kinds->pieces[kind].function;
        only_walks &= function == FUNCTION_FINISH || model->models[kind].is_optional ||
                      function == FUNCTION_HAZARD;
    }
    return only_walks && model->mechanic_count <= model->kinds->piece_count + 2;
}

vgdl_status vgdl_game_model_create(vgdl_game_model *model, const vgdl_problem *problem) {
    const vgdl_level_wishes *wishes = &problem->wishes;
    model->problem = problem;
    model->request.wishes = wishes;
    model->kinds = &model->request.kinds;
    vgdl_status status = vgdl_variants_create(&model->variants, problem->game);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_kinds_read(&model->request.kinds, problem->analysis);
    read_mechanics(model);
    read_kinds(model);
    vgdl_genre genre = model->kinds->genre;
    model->guarded =
        vgdl_types_with_role(problem->analysis, VGDL_ROLE_AVATAR | VGDL_ROLE_PROTECTED);
    model->has_fixed_size = wishes->keep || wishes->width > 0 || wishes->like_count > 0;
    model->is_route_game = !model->variants.whole.rules[0].time_wins &&
                           (!has_movers(model) || genre == GENRE_DUNGEON || genre == GENRE_QUEST ||
                            genre == GENRE_PUZZLE || genre == GENRE_PLATFORMS ||
                            (genre >= GENRE_SIEGE && vgdl_has_finish_to_reach(model->kinds)));
    model->is_maze = model->is_route_game && is_maze(model);
    return VGDL_OK;
}

void vgdl_game_model_clear(vgdl_game_model *model) {
    vgdl_variants_clear(&model->variants);
}
