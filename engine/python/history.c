#include "engine/python/history.h"

#include "engine/population.h"
#include "engine/python/classes.h"
#include "support/memory.h"

void vgdl_history_add(vgdl_state *state, vgdl_happening what, vgdl_ref sprite, vgdl_ref other) {
    vgdl_history *history = &state->history;
    if (!VGDL_RESERVE(history->entries, history->capacity, (size_t)history->count + 1)) {
        vgdl_state_abandon(state, VGDL_ENDING_NO_MEMORY);
        return;
    }
    history->entries[history->count++] = (vgdl_entry){what, history->clock, sprite, other};
    history->happened |= 1U << what;
}

/* How many entries to search: none if there can be no such one. */
static int32_t entries_for(vgdl_state *state, vgdl_happening what) {
    int32_t count = has_happened(state, what) ? state->history.count : 0;
    state->work_left -= count / 64;
    return count;
}

int32_t vgdl_history_find(vgdl_state *state, vgdl_happening what, vgdl_ref sprite) {
    for (int32_t i = 0, count = entries_for(state, what); i < count; i++) {
        const vgdl_entry *entry = &state->history.entries[i];
        if (entry->what == what && is_same(entry->sprite, sprite)) {
            return entry->clock;
        }
    }
    return -1;
}

bool vgdl_history_once(vgdl_state *state, vgdl_happening what, const vgdl_body *sprite) {
    vgdl_ref ref = ref_to(state, sprite);
    bool is_first = vgdl_history_find(state, what, ref) < 0;
    if (is_first) {
        vgdl_history_add(state, what, ref, ref);
    }
    return is_first;
}

int32_t vgdl_history_count_before(vgdl_state *state, int32_t type, int32_t clock) {
    for (int32_t i = 0, count = entries_for(state, VGDL_BORN); i < count; i++) {
        const vgdl_entry *entry = &state->history.entries[i];
        if (entry->what == VGDL_BORN && entry->sprite.type == type && entry->clock >= clock) {
            return entry->sprite.index;
        }
    }
    return count_of(state, type);
}

int32_t vgdl_living_count(const vgdl_state *state, int32_t type) {
    int32_t living = 0;
    for (int32_t i = 0; type >= 0 && i < listed_count(state, type); i++) {
        living += !is_killed(record_of(state, (vgdl_ref){type, i}));
    }
    return living;
}

vgdl_body *vgdl_living_sprite(const vgdl_state *state, int32_t type, int32_t place) {
    vgdl_ref ref = {type, 0};
    while (is_killed(record_of(state, ref)) || place-- > 0) {
        ref.index++;
    }
    return record_of(state, ref);
}

static bool is_taken(const vgdl_state *state, const vgdl_type *type) {
    bool taken = false;
    for (int32_t i = 0; type->singleton && i < type->family.count; i++) {
        taken |= vgdl_living_count(state, type->family.items[i]) > 0;
    }
    return taken;
}

vgdl_body *vgdl_python_create(vgdl_state *state, int32_t type, int64_t x, int64_t y) {
    if (type < 0 || is_taken(state, state->kinds[type].type)) {
        return NULL;
    }
    vgdl_list ancestors = state->kinds[type].type->ancestors;
    for (int32_t i = 0; i < ancestors.count; i++) {
        if (is_taken(state, state->kinds[ancestors.items[i]].type)) {
            return NULL;
        }
    }
    bool founds = !state->data->lists[type].ever_made;
    vgdl_body *sprite = vgdl_create_forced(state, type, x, y);
    if (sprite) {
        vgdl_ref ref = ref_of(state, sprite);
        if (founds) {
            vgdl_history_add(state, VGDL_FOUNDED, ref, ref);
        }
        vgdl_history_add(state, VGDL_BORN, ref, ref);
        vgdl_python_begin_life(state, sprite);
    }
    return sprite;
}

void vgdl_python_kill(vgdl_state *state, vgdl_body *sprite) {
    if (!is_killed(sprite)) {
        vgdl_ref ref = ref_to(state, sprite);
        vgdl_history_add(state, VGDL_KILLED, ref, ref);
        vgdl_kill(state, sprite);
    }
}
