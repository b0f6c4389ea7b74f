/* Set arithmetic on types, for the analysis and those who read it. */
#ifndef VGDL_VGDL_ANALYSIS_SETS_H
#define VGDL_VGDL_ANALYSIS_SETS_H

#include "vgdl/records.h"

enum {
    VGDL_SET_WORDS = VGDL_MAX_TYPES / 64
};

static inline vgdl_type_set vgdl_set_of(int32_t type) {
    vgdl_type_set set = {0};
    vgdl_type_set_add(&set, type);
    return set;
}

static inline vgdl_type_set vgdl_set_of_list(vgdl_list types) {
    vgdl_type_set set = {0};
    for (int32_t i = 0; i < types.count; ++i) {
        vgdl_type_set_add(&set, types.items[i]);
    }
    return set;
}

/* Empty for what is not a type. */
static inline vgdl_type_set vgdl_set_of_family(const vgdl_description *description, int32_t type) {
    return vgdl_set_of_list(type >= 0 ? description->types[type].family : (vgdl_list){0});
}

static inline vgdl_type_set vgdl_set_either(vgdl_type_set a, vgdl_type_set b) {
    for (int32_t i = 0; i < VGDL_SET_WORDS; ++i) {
        a.words[i] |= b.words[i];
    }
    return a;
}

/* The types that a termination of the description counts. */
static inline vgdl_type_set vgdl_set_counted_by(const vgdl_description *description,
                                                const vgdl_termination *end) {
    vgdl_list more = vgdl_termination_record_of(description, end)->more_stypes;
    vgdl_type_set set = {0};
    for (int32_t i = -3; i < more.count; ++i) {
        int32_t type = i < 0 ? end->stypes[i + 3] : more.items[i];
        set = vgdl_set_either(set, vgdl_set_of_family(description, type));
    }
    return set;
}

static inline vgdl_type_set vgdl_set_both(vgdl_type_set a, vgdl_type_set b) {
    for (int32_t i = 0; i < VGDL_SET_WORDS; ++i) {
        a.words[i] &= b.words[i];
    }
    return a;
}

static inline vgdl_type_set vgdl_set_without(vgdl_type_set a, vgdl_type_set b) {
    for (int32_t i = 0; i < VGDL_SET_WORDS; ++i) {
        a.words[i] &= ~b.words[i];
    }
    return a;
}

static inline int32_t vgdl_set_size(vgdl_type_set set) {
    int32_t size = 0;
    for (int32_t i = 0; i < VGDL_SET_WORDS; ++i) {
        size += __builtin_popcountll(set.words[i]);
    }
    return size;
}

static inline bool vgdl_set_empty(vgdl_type_set set) {
    uint64_t any = 0;
    for (int32_t i = 0; i < VGDL_SET_WORDS; ++i) {
        any |= set.words[i];
    }
    return any == 0;
}

static inline bool vgdl_sets_meet(vgdl_type_set a, vgdl_type_set b) {
    return !vgdl_set_empty(vgdl_set_both(a, b));
}

/* Adds `more`, and says whether the set grew. */
static inline bool vgdl_set_grow(vgdl_type_set *set, vgdl_type_set more) {
    bool grows = !vgdl_set_empty(vgdl_set_without(more, *set));
    *set = vgdl_set_either(*set, more);
    return grows;
}

/* The lowest member from `type` on, or VGDL_NO_TYPE. */
static inline int32_t vgdl_set_next(vgdl_type_set set, int32_t type) {
    for (; type < VGDL_MAX_TYPES; type = (type | 63) + 1) {
        uint64_t rest = set.words[type >> 6] >> (type & 63);
        if (rest != 0) {
            return type + __builtin_ctzll(rest);
        }
    }
    return VGDL_NO_TYPE;
}

/* The set is evaluated again for each member. */
// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a name being declared
#define VGDL_EACH_TYPE(type, set)                                                                  \
    for (int32_t type = vgdl_set_next((set), 0); type >= 0; type = vgdl_set_next((set), type + 1))
// NOLINTEND(bugprone-macro-parentheses)

#endif
