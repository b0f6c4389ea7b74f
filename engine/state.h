/* A state is a block without pointers, which a copy moves with one memcpy, and a handle with the
 * scratch space of a tick.
 *
 * The block holds a vgdl_state_data, the removable bitboards, each listed type's records with spare
 * capacity, and last the timers. When a list outgrows its capacity, everything after it moves up.
 * So a pointer to a record does not survive a creation, except for `first` and `second` below.
 *
 * Between ticks: the parts lie end to end and fill `size`; each count agrees with its records or
 * its bitboard; no sprite is doomed, which means marked for removal at the end of the tick; each
 * record knows the terrain under it that it has rules for; and no mask lacks a bit that has work.
 * The property tests validate whole states against this. */
#ifndef VGDL_ENGINE_STATE_H
#define VGDL_ENGINE_STATE_H

#include "engine/body.h"
#include "engine/level.h"

#include <stdatomic.h>

/* The sprites of one type. Terrain has only a count. */
typedef struct vgdl_sprite_list {
    uint32_t offset; /* of the first record, in the block */
    int32_t count, capacity;
    uint32_t dead : 31;
    uint32_t ever_made : 1;
} vgdl_sprite_list;

/* A sprite that stays findable through a tick: its place in a list, or for terrain its cell. */
typedef struct vgdl_ref {
    int32_t type, index;
} vgdl_ref;

typedef struct vgdl_timer {
    int32_t due;
    int16_t rule;
    bool added; /* by addTimer, not by a TIME line */
} vgdl_timer;

typedef struct vgdl_state_data {
    uint32_t size; /* of the block in use */
    int32_t tick;
    uint64_t rng, aux_rng;

    /* See program.h for what a bit promises. */
    uint64_t awake;       /* types */
    uint64_t off_screen;  /* types, by edge bit */
    uint64_t moved_pairs; /* pairs with a sprite that has moved or come since their last test */
    uint64_t held_pairs;  /* pairs that may still touch without moving */
    uint64_t due_rules;   /* collision rules */
    uint64_t first_present, second_present; /* pairs whose first, or second, type has sprites */

    int32_t next_timer;     /* the earliest due tick */
    int32_t next_end_check; /* no termination can hold before this tick */
    int32_t population, timer_count;
    int64_t scores[VGDL_MAX_PLAYERS];
    vgdl_ref avatars[VGDL_MAX_PLAYERS]; /* the index is -1 once it has been removed */
    int32_t counters[VGDL_MAX_COUNTERS];
    int16_t termination;
    uint8_t ending; /* vgdl_ending */
    bool won[VGDL_MAX_PLAYERS];
    bool can_end; /* false while a StopCounter holds the counting terminations back */
    bool used_chance;
    vgdl_sprite_list lists[];
} vgdl_state_data;

/* See python/history.h. */
typedef struct vgdl_entry vgdl_entry;
typedef struct vgdl_history {
    vgdl_entry *entries;
    size_t capacity;
    int32_t count, clock;
    uint32_t happened;  /* a bit for each kind of entry that there is */
    int32_t novelty;    /* the first NoveltyTermination that holds, or INT32_MAX */
    vgdl_action action; /* the player's */
} vgdl_history;

struct vgdl_state {
    vgdl_state_data *data;
    const vgdl_level *level;
    const vgdl_kind *kinds;
    size_t capacity; /* of the block */

    /* The sprites that an update or an effect is about; either may be NULL in an effect. */
    vgdl_body *first, *second;
    vgdl_body proxies[2]; /* terrain as records, with the cell in `counter` */
    vgdl_ref *partners;
    size_t partner_capacity;
    int32_t partner_count;
    vgdl_ref *occupants; /* the sprites that stand on the terrain of a rule's first side */
    size_t occupant_capacity;
    uint64_t matched_rules; /* the collision rules that found a partner in this tick */
    int64_t work_left;
    uint32_t *rule_counts;
    int64_t *allowance;

    /* See work_counter.h. */
    vgdl_work_counter *counter;
    _Atomic int64_t steps;
    vgdl_state *next_counted, **link_to_self;

    /* Cleared again by the end of each tick. */
    bool needs_cleanup, any_shield, any_pull;
    int32_t doomed_type_count;
    uint8_t doomed_types[VGDL_MAX_TYPES];
    vgdl_type_set has_doomed;
    uint64_t *doomed_boards; /* like the removable bitboards */
    bool *shielded;          /* by collision rule */

    uint64_t *spatial_bits;
    size_t spatial_capacity;
    void *route_space;

    int32_t event_count;
    vgdl_event events[VGDL_MAX_EVENTS];

    vgdl_history history;
};

/* A state whose block has `size` zero bytes, or NULL. */
vgdl_state *vgdl_state_allocate(const vgdl_level *level, size_t size);

/* Makes the block able to hold `size` bytes. Without memory, ends the game and gives false. */
bool vgdl_state_reserve(vgdl_state *state, size_t size);

/* Ends the game with no winner. The rest of the tick only cleans up. */
void vgdl_state_abandon(vgdl_state *state, vgdl_ending ending);

static inline const vgdl_kind *kind_of(const vgdl_state *state, const vgdl_body *sprite) {
    return &state->kinds[sprite->type];
}

static inline int32_t count_of(const vgdl_state *state, int32_t type) {
    return type >= 0 ? state->data->lists[type].count : 0;
}

/* 0 for terrain, which has no capacity. */
static inline int32_t listed_count(const vgdl_state *state, int32_t type) {
    const vgdl_sprite_list *list = &state->data->lists[type];
    return list->count < list->capacity ? list->count : list->capacity;
}

static inline vgdl_body *record_at(const vgdl_state *state, const vgdl_kind *kind, int32_t index) {
    assert(index >= 0 && index <= state->data->lists[kind->number].capacity); /* or the end */
    uint32_t offset = state->data->lists[kind->number].offset + (uint32_t)index * kind->stride;
    return VGDL_FIELD(vgdl_body, state->data, offset);
}

static inline vgdl_body *next_record(const vgdl_kind *kind, const vgdl_body *sprite) {
    return VGDL_FIELD(vgdl_body, sprite, kind->stride);
}

static inline vgdl_body *record_of(const vgdl_state *state, vgdl_ref ref) {
    return record_at(state, &state->kinds[ref.type], ref.index);
}

static inline vgdl_ref ref_of(const vgdl_state *state, const vgdl_body *sprite) {
    const vgdl_kind *kind = kind_of(state, sprite);
    uint32_t bytes = (uint32_t)((const char *)sprite - (const char *)record_at(state, kind, 0));
    return (vgdl_ref){kind->number, (int32_t)(bytes / kind->stride)};
}

static inline uint64_t *removable_boards(const vgdl_state *state) {
    return (uint64_t *)&state->data->lists[state->level->program->description->type_count];
}

static inline uint64_t *board_of(const vgdl_state *state, const vgdl_kind *kind) {
    assert(is_terrain(kind));
    const vgdl_level *level = state->level;
    uint64_t *boards =
        kind->storage == VGDL_STORAGE_FIXED ? level->fixed_boards : removable_boards(state);
    return boards + (size_t)kind->board * (size_t)level->board_words;
}

/* The first cell from `cell` on that has the terrain, or -1. */
static inline int32_t next_cell(const vgdl_state *state, const vgdl_kind *kind, int32_t cell) {
    const uint64_t *board = board_of(state, kind);
    uint64_t ahead = ~UINT64_C(0) << (cell & 63);
    for (int32_t word = cell >> 6; word < state->level->board_words; word++) {
        if (board[word] & ahead) {
            return word * 64 + __builtin_ctzll(board[word] & ahead);
        }
        ahead = ~UINT64_C(0);
    }
    return -1;
}

static inline uint64_t *doomed_board_of(const vgdl_state *state, const vgdl_kind *kind) {
    return state->doomed_boards + (size_t)kind->board * (size_t)state->level->board_words;
}

static inline vgdl_timer *timers_of(const vgdl_state *state) {
    return VGDL_FIELD(vgdl_timer, state->data, state->data->size) - state->data->timer_count;
}

/* Any sprite as a record. Terrain is written into `proxy`. */
static inline vgdl_body *sprite_of(const vgdl_state *state, vgdl_ref ref, vgdl_body *proxy) {
    const vgdl_kind *kind = &state->kinds[ref.type];
    if (kind->storage == VGDL_STORAGE_LISTED) {
        return record_at(state, kind, ref.index);
    }
    const vgdl_level *level = state->level;
    *proxy = *kind->prototype;
    proxy->x = proxy->last_x = ref.index % level->columns * level->block;
    proxy->y = proxy->last_y = ref.index / level->columns * level->block;
    proxy->counter = ref.index;
    if (kind->storage == VGDL_STORAGE_REMOVABLE &&
        board_has(doomed_board_of(state, kind), ref.index)) {
        set_flag(proxy, VGDL_BODY_DOOMED, true);
    }
    return proxy;
}

/* The player whose avatar this is now, or -1. */
static inline int32_t player_of(const vgdl_state *state, const vgdl_body *sprite) {
    if (!has_flag(sprite, VGDL_BODY_AVATAR)) {
        return -1;
    }
    int32_t player =
        VGDL_FIELD(const vgdl_avatar_field, sprite, kind_of(state, sprite)->at.own)->player;
    vgdl_ref avatar = state->data->avatars[player];
    return avatar.index >= 0 && record_of(state, avatar) == sprite ? player : -1;
}

/* Where a sprite keeps its amount of a resource, or NULL if that is always 0. */
static inline int32_t *holding_place(const vgdl_state *state, const vgdl_body *sprite,
                                     int32_t resource) {
    uint16_t at = kind_of(state, sprite)->at.holdings;
    int32_t slot = resource >= 0 && at ? state->level->program->holding_slot[resource] : -1;
    return slot >= 0 ? VGDL_FIELD(int32_t, sprite, at) + slot : NULL;
}

static inline int32_t holding_of(const vgdl_state *state, const vgdl_body *sprite,
                                 int32_t resource) {
    const int32_t *place = holding_place(state, sprite, resource);
    return place ? *place : 0;
}

bool vgdl_grow_partners(vgdl_state *state);

static inline void add_partner(vgdl_state *state, int32_t type, int32_t index) {
    if ((size_t)state->partner_count < state->partner_capacity || vgdl_grow_partners(state)) {
        state->partners[state->partner_count++] = (vgdl_ref){type, index};
    }
}

#endif
