#include "engine/python/lists.h"

#include "engine/partners.h"
#include "engine/python/dictionary.h"
#include "support/memory.h"

/* ---- The order of a group's types ---- */

/* Types, each once, in the order in which an engine's dictionary of sprites comes by them. */
typedef struct key_list {
    vgdl_type_set members;
    int32_t types[VGDL_MAX_TYPES], count;
} key_list;

static void add_key(key_list *keys, int32_t type) {
    if (!vgdl_type_set_has(&keys->members, type)) {
        vgdl_type_set_add(&keys->members, type);
        keys->types[keys->count++] = type;
    }
}

/* EMPA begins with every type but the resources, as its dictionary of classes has them. */
static void add_classed(const vgdl_description *description, key_list *keys) {
    key_list classes = {0};
    for (int32_t type = 0; type < description->type_count; type++) {
        if (type <= VGDL_TYPE_AVATAR || description->types[type].sprite_class != VGDL_CLASS_NONE) {
            add_key(&classes, type);
        }
    }
    vgdl_sort_as_dictionary(description, classes.types, classes.count);
    for (int32_t i = 0; i < classes.count; i++) {
        if (!(description->types[classes.types[i]].traits & VGDL_TRAIT_RESOURCE)) {
            add_key(keys, classes.types[i]);
        }
    }
}

/* Python 3 keeps the order of first placing. Types that only play creates are taken as declared. */
static void rank_types(const vgdl_level *level, int32_t *ranks) {
    const vgdl_program *program = level->program;
    key_list keys = {0};
    if (program->dialect == VGDL_DIALECT_EMPA) {
        add_classed(program->description, &keys);
    }
    for (int32_t cell = 0; cell < level->columns * level->rows; cell++) {
        vgdl_list stack = stack_types(program, level->stacks[cell]);
        for (int32_t i = 0; i < stack.count; i++) {
            add_key(&keys, stack.items[i]);
        }
    }
    for (int32_t i = 0; i < program->update_count; i++) {
        if (program->kinds[program->updates[i]].is_created) {
            add_key(&keys, program->updates[i]);
        }
    }
    if (program->dialect != VGDL_DIALECT_PY_VGDL_2) {
        vgdl_sort_as_dictionary(program->description, keys.types, keys.count);
    }
    for (int32_t i = 0; i < keys.count; i++) {
        ranks[keys.types[i]] = i;
    }
}

bool vgdl_order_members(vgdl_level *level) {
    const vgdl_description *description = level->program->description;
    size_t types = (size_t)description->type_count;
    size_t total = 0;
    for (size_t name = 0; name < types; name++) {
        total += (size_t)description->types[name].family.count;
    }
    level->members = vgdl_allocate(1, types * sizeof(vgdl_list) + total * sizeof(int32_t));
    if (!level->members) {
        return false;
    }
    int32_t ranks[VGDL_MAX_TYPES] = {0};
    rank_types(level, ranks);
    int32_t *items = (int32_t *)(level->members + types);
    for (size_t name = 0; name < types; name++) {
        vgdl_list family = description->types[name].family;
        int32_t count = 0;
        for (int32_t i = 0; i < family.count; i++) {
            int32_t type = family.items[i];
            if (level->kinds[type].storage == VGDL_STORAGE_ABSENT) {
                continue;
            }
            int32_t at = count++;
            for (; at > 0 && ranks[items[at - 1]] > ranks[type]; at--) {
                items[at] = items[at - 1];
            }
            items[at] = type;
        }
        level->members[name] = (vgdl_list){items, count};
        items += count;
    }
    return true;
}

/* ---- When a list was copied ---- */

/* The clock of the first rule after `clock` that names it. Some rule does. */
static int32_t next_use(const vgdl_program *program, int32_t name, int32_t clock) {
    const vgdl_description *description = program->description;
    for (;; clock++) {
        const vgdl_rule *rule =
            &description->rules[program->turns[clock % description->rule_count]];
        if (rule->first == name || rule->second == name) {
            return clock + 1;
        }
    }
}

static int32_t last_relisting(vgdl_state *state, vgdl_list types) {
    const vgdl_history *history = &state->history;
    state->work_left -= history->count / 64;
    for (int32_t i = history->count - 1; i >= 0; i--) {
        const vgdl_entry *entry = &history->entries[i];
        if (entry->what == VGDL_RELISTED && entry->clock < history->clock &&
            lists_type(types, entry->sprite.type)) {
            return entry->clock;
        }
    }
    return 0;
}

vgdl_name_list vgdl_list_of_name(vgdl_state *state, int32_t name) {
    const vgdl_program *program = state->level->program;
    vgdl_name_list list = {
        .types = state->level->members[name],
        .is_live = program->dialect != VGDL_DIALECT_EMPA && state->kinds[name].type->is_leaf,
        .copied_at = state->kinds[name].first_use,
    };
    int32_t relisted = has_happened(state, VGDL_BORN) && has_happened(state, VGDL_RELISTED)
                           ? last_relisting(state, list.types)
                           : 0;
    list.copied_at = relisted ? next_use(program, name, relisted) : list.copied_at;
    /* py-vgdl 1 has no list for a type until it has made one, and takes it for an empty group. */
    if (list.is_live && program->dialect == VGDL_DIALECT_PY_VGDL_1 &&
        !is_terrain(&state->kinds[name])) {
        list.is_live = state->data->lists[name].ever_made &&
                       vgdl_history_find(state, VGDL_FOUNDED, (vgdl_ref){name, 0}) < list.copied_at;
    }
    return list;
}

int32_t vgdl_list_length(vgdl_state *state, const vgdl_name_list *list) {
    int32_t length = 0;
    for (int32_t i = 0; i < list->types.count; i++) {
        length += vgdl_history_count_before(state, list->types.items[i], list->copied_at);
    }
    return length;
}

/* ---- Who is in it ---- */

bool vgdl_list_has(vgdl_state *state, const vgdl_name_list *list, vgdl_ref sprite) {
    vgdl_body proxy;
    if (!is_killed(sprite_of(state, sprite, &proxy))) {
        return true;
    }
    int32_t killed_at = vgdl_history_find(state, VGDL_KILLED, sprite);
    switch (dialect_of(state)) {
    case VGDL_DIALECT_PY_VGDL_2:
        return !list->is_live && killed_at >= list->copied_at;
    case VGDL_DIALECT_EMPA:
        return killed_at >= !list->for_edge;
    default:
        return killed_at >= 0;
    }
}

static void gather_terrain(vgdl_state *state, const vgdl_name_list *list, const vgdl_kind *terrain,
                           const vgdl_body *sprite) {
    const uint64_t *board = board_of(state, terrain);
    vgdl_cells cells = cells_under(state->level, rect_of(kind_of(state, sprite), sprite));
    for (int32_t row = cells.top; row <= cells.bottom; row++) {
        for (int32_t column = cells.left; column <= cells.right; column++) {
            vgdl_ref ref = {terrain->number, row * state->level->columns + column};
            if (board_has(board, ref.index) && vgdl_list_has(state, list, ref)) {
                add_partner(state, ref.type, ref.index);
            }
        }
    }
}

void vgdl_gather_from_list(vgdl_state *state, const vgdl_name_list *list, const vgdl_body *sprite) {
    const vgdl_kind *own = kind_of(state, sprite);
    state->partner_count = 0;
    for (int32_t i = 0; i < list->types.count; i++) {
        const vgdl_kind *kind = &state->kinds[list->types.items[i]];
        if (is_terrain(kind)) {
            /* A record's ground tells of the terrain that its type has rules for. */
            if (is_terrain(own) || !(own->ground & kind->ground) ||
                (sprite->ground & kind->ground)) {
                gather_terrain(state, list, kind, sprite);
            }
            continue;
        }
        int32_t count = reach_into(state, list, kind->number);
        const vgdl_body *other = record_at(state, kind, 0);
        for (int32_t index = 0; index < count; index++, other = next_record(kind, other)) {
            if (VGDL_RARELY(cells_overlap(sprite, other, state->level->block)) &&
                vgdl_list_has(state, list, (vgdl_ref){kind->number, index})) {
                add_partner(state, kind->number, index);
            }
        }
        state->work_left -= count / 64;
    }
}
