#include "engine/population.h"

#include "engine/motion.h"

#include <string.h>

int32_t vgdl_family_total(const vgdl_state *state, int32_t type) {
    vgdl_list family = family_of(state->level->program->description, type);
    int32_t total = 0;
    for (int32_t i = 0; i < family.count; i++) {
        total += state->data->lists[family.items[i]].count;
    }
    return total;
}

int32_t vgdl_family_alive(const vgdl_state *state, int32_t type) {
    vgdl_list family = family_of(state->level->program->description, type);
    int32_t alive = 0;
    for (int32_t i = 0; i < family.count; i++) {
        const vgdl_sprite_list *list = &state->data->lists[family.items[i]];
        alive += list->count - (int32_t)list->dead;
    }
    return alive;
}

int32_t vgdl_family_kinds(const vgdl_state *state, int32_t type) {
    vgdl_list family = family_of(state->level->program->description, type);
    int32_t kinds = 0;
    for (int32_t i = 0; i < family.count; i++) {
        int32_t member = family.items[i];
        kinds += count_of(state, member) > 0 && vgdl_family_alive(state, member) > 0;
    }
    return kinds;
}

/* The offset that a record will have once a gap is open, or 0 if it is not in the block. */
static size_t offset_after_gap(const vgdl_state *state, const vgdl_body *sprite, size_t gap,
                               size_t bytes) {
    size_t offset = (uintptr_t)sprite - (uintptr_t)state->data;
    if (!sprite || offset >= state->data->size) {
        return 0;
    }
    return offset >= gap ? offset + bytes : offset;
}

bool vgdl_open_gap(vgdl_state *state, size_t offset, size_t bytes) {
    assert(offset <= state->data->size);
    size_t first = offset_after_gap(state, state->first, offset, bytes);
    size_t second = offset_after_gap(state, state->second, offset, bytes);
    if (!vgdl_state_reserve(state, state->data->size + bytes)) {
        return false;
    }
    char *block = (char *)state->data;
    memmove(block + offset + bytes, block + offset, state->data->size - offset);
    memset(block + offset, 0, bytes);
    state->data->size += (uint32_t)bytes;
    state->first = first ? (vgdl_body *)(block + first) : state->first;
    state->second = second ? (vgdl_body *)(block + second) : state->second;
    return true;
}

static bool widen_list(vgdl_state *state, const vgdl_kind *kind) {
    vgdl_sprite_list list = state->data->lists[kind->number];
    /* Growth is slow, since every copy of the state pays for spare capacity. */
    int32_t extra = 2 + list.capacity / 4;
    size_t bytes = (size_t)extra * kind->stride;
    if (!vgdl_open_gap(state, list.offset + (size_t)list.capacity * kind->stride, bytes)) {
        return false;
    }
    state->data->lists[kind->number].capacity += extra;
    int32_t type_count = state->level->program->description->type_count;
    for (int32_t later = kind->number + 1; later < type_count; later++) {
        state->data->lists[later].offset += (uint32_t)bytes;
    }
    return true;
}

static inline void note_recount(vgdl_state_data *data, const vgdl_kind *kind) {
    data->next_end_check = kind->is_counted ? 0 : data->next_end_check;
}

/* The first sprite ever made of a type differs from the rest in two odd ways. */
static void make_first(const vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (kind->at.size) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, sprite, kind->at.size);
        size->last_width = size->last_height = state->level->block;
    }
    if (kind->type->sprite_class == VGDL_CLASS_ONGOING_TURNING_AVATAR) {
        VGDL_FIELD(vgdl_avatar_field, sprite, kind->at.own)->first_made = true;
    }
}

vgdl_body *vgdl_create_forced(vgdl_state *state, int32_t type, int64_t x, int64_t y) {
    assert(type < 0 || !is_terrain(&state->kinds[type]));
    if (type < 0 || state->kinds[type].storage != VGDL_STORAGE_LISTED ||
        state->data->population > state->level->max_sprites) {
        return NULL;
    }
    const vgdl_kind *kind = &state->kinds[type];
    if (state->data->lists[type].count == state->data->lists[type].capacity &&
        !widen_list(state, kind)) {
        return NULL;
    }
    vgdl_state_data *data = state->data;
    vgdl_sprite_list *list = &data->lists[type];
    vgdl_body *sprite = record_at(state, kind, list->count++);
    *sprite = *kind->prototype;
    if (kind->stride > sizeof *sprite) {
        memcpy(sprite + 1, kind->prototype + 1, kind->stride - sizeof *sprite);
    }
    sprite->x = sprite->last_x = to_pixel(x);
    sprite->y = sprite->last_y = to_pixel(y);
    if (!list->ever_made) {
        list->ever_made = 1;
        make_first(state, kind, sprite);
    }
    data->population++;
    note_recount(data, kind);
    data->first_present |= kind->pairs_as_first;
    data->second_present |= kind->pairs_as_second;
    note_change(state, kind, sprite);
    return sprite;
}

static bool singleton_is_taken(const vgdl_state *state, const vgdl_kind *kind) {
    if (kind->type->singleton && vgdl_family_total(state, kind->number) > 0) {
        return true;
    }
    vgdl_list ancestors = kind->type->ancestors;
    for (int32_t i = 0; i < ancestors.count; i++) {
        int32_t ancestor = ancestors.items[i];
        if (state->kinds[ancestor].type->singleton && vgdl_family_total(state, ancestor) > 0) {
            return true;
        }
    }
    return false;
}

vgdl_body *vgdl_create(vgdl_state *state, int32_t type, int64_t x, int64_t y) {
    if (type >= 0 && state->kinds[type].has_singleton &&
        (count_of(state, type) > 0 || singleton_is_taken(state, &state->kinds[type]))) {
        return NULL;
    }
    return vgdl_create_forced(state, type, x, y);
}

void vgdl_drop(vgdl_state *state, vgdl_body *sprite) {
    if (!sprite) {
        return;
    }
    const vgdl_kind *kind = kind_of(state, sprite);
    assert(kind->storage != VGDL_STORAGE_FIXED);
    set_flag(sprite, VGDL_BODY_DOOMED, true);
    if (kind->storage == VGDL_STORAGE_REMOVABLE) {
        board_add(doomed_board_of(state, kind), sprite->counter);
    }
    if (!vgdl_type_set_has(&state->has_doomed, sprite->type)) {
        vgdl_type_set_add(&state->has_doomed, sprite->type);
        state->doomed_types[state->doomed_type_count++] = sprite->type;
        state->needs_cleanup = true;
    }
}

void vgdl_kill(vgdl_state *state, vgdl_body *sprite) {
    if (!has_flag(sprite, VGDL_BODY_AVATAR)) {
        vgdl_drop(state, sprite);
    } else if (!has_flag(sprite, VGDL_BODY_DEAD)) {
        set_flag(sprite, VGDL_BODY_DEAD, true);
        state->data->lists[sprite->type].dead++;
        state->data->next_end_check = 0;
    }
}

/* Where a sprite will stand in its list once the doomed are gone; -1 if it is one of them. */
static int32_t index_after_removal(const vgdl_state *state, const vgdl_kind *kind, int32_t index) {
    if (has_flag(record_at(state, kind, index), VGDL_BODY_DOOMED)) {
        return -1;
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < index; i++) {
        kept += !has_flag(record_at(state, kind, i), VGDL_BODY_DOOMED);
    }
    return kept;
}

static void redirect_pursuit(const vgdl_state *state, vgdl_pursuit *pursuit,
                             const vgdl_kind *target) {
    if (!pursuit->has_target || pursuit->type != target->number || pursuit->index < 0) {
        return;
    }
    vgdl_rect rect = rect_of(target, record_at(state, target, pursuit->index));
    pursuit->index = index_after_removal(state, target, pursuit->index);
    if (pursuit->index < 0) {
        pursuit->x = (int32_t)rect.x;
        pursuit->y = (int32_t)rect.y;
        pursuit->width = (int32_t)rect.width;
        pursuit->height = (int32_t)rect.height;
    }
}

/* Players and path chasers hold on to particular sprites by their places in a list. */
static void redirect_holders(vgdl_state *state, const vgdl_kind *kind) {
    const vgdl_description *description = state->level->program->description;
    for (int32_t player = 0; is_avatar(kind) && player < description->player_count; player++) {
        vgdl_ref *avatar = &state->data->avatars[player];
        if (avatar->type == kind->number && avatar->index >= 0) {
            avatar->index = index_after_removal(state, kind, avatar->index);
        }
    }
    for (int32_t type = 0; kind->is_target && type < description->type_count; type++) {
        const vgdl_kind *chaser = &state->kinds[type];
        bool pursues = (chaser->type->traits & VGDL_TRAIT_ROUTES) && chaser->at.own;
        for (int32_t i = 0; pursues && i < count_of(state, type); i++) {
            redirect_pursuit(
                state, VGDL_FIELD(vgdl_pursuit, record_at(state, chaser, i), chaser->at.own), kind);
        }
    }
}

static int32_t compact_list(vgdl_state *state, const vgdl_kind *kind) {
    if (is_avatar(kind) || kind->is_target) {
        redirect_holders(state, kind);
    }
    vgdl_sprite_list *list = &state->data->lists[kind->number];
    int32_t removed = 0;
    vgdl_body *end = record_at(state, kind, list->count);
    vgdl_body *sprite = record_at(state, kind, 0);
    while (sprite < end) {
        vgdl_body *run = sprite;
        while (sprite < end && !has_flag(sprite, VGDL_BODY_DOOMED)) {
            sprite = next_record(kind, sprite);
        }
        if (removed > 0 && sprite > run) {
            memmove((char *)run - (size_t)removed * kind->stride, run,
                    (size_t)((char *)sprite - (char *)run));
        }
        if (sprite < end) {
            if (has_flag(sprite, VGDL_BODY_DEAD)) {
                list->dead--;
            }
            removed++;
            sprite = next_record(kind, sprite);
        }
    }
    if (removed == list->count) {
        uint64_t shared = bit_of(VGDL_SHARED_BIT);
        state->data->first_present &= ~kind->pairs_as_first | shared;
        state->data->second_present &= ~kind->pairs_as_second | shared;
    }
    return removed;
}

static int32_t clear_doomed_cells(vgdl_state *state, const vgdl_kind *kind) {
    uint64_t *board = board_of(state, kind);
    uint64_t *doomed = doomed_board_of(state, kind);
    int32_t removed = 0;
    for (int32_t word = 0; word < state->level->board_words; word++) {
        if (doomed[word]) {
            removed += __builtin_popcountll(doomed[word]);
            board[word] &= ~doomed[word];
            doomed[word] = 0;
        }
    }
    return removed;
}

void vgdl_remove_doomed(vgdl_state *state) {
    for (int32_t i = 0; i < state->doomed_type_count; i++) {
        const vgdl_kind *kind = &state->kinds[state->doomed_types[i]];
        int32_t removed = kind->storage == VGDL_STORAGE_LISTED ? compact_list(state, kind)
                                                               : clear_doomed_cells(state, kind);
        state->data->lists[kind->number].count -= removed;
        state->data->population -= removed;
        note_recount(state->data, kind);
    }
    state->doomed_type_count = 0;
    state->has_doomed = (vgdl_type_set){0};
}
