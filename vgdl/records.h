/* Where the parser stores keys, and where a new key gets its field.
 *
 * Plug-ins index the description's arrays with the sizes that they were compiled with, so the
 * public structs never grow. Each is the `base` of a private record that may. Invariant: record i
 * of each array has as its base a copy of item i of the public array. */
#ifndef VGDL_VGDL_RECORDS_H
#define VGDL_VGDL_RECORDS_H

#include <vgdl/dialect.h>

typedef struct vgdl_type_record {
    vgdl_type base;

    /* The rest of each record is for the Python dialects. */
    double pace; /* the speed at which it is pushed: base.speed, or 1 for a type that has none */
    double first_pace; /* a rotating avatar keeps a stated speed for its first update */
    double strength, noise_level;
    int32_t pause;        /* cooldown as written, which may be 0 */
    int32_t spawn_period; /* ticks */
    bool oriented_class;  /* not merely given an orientation */
    bool alternate_keys, states_limit;
} vgdl_type_record;

typedef struct vgdl_rule_record {
    vgdl_rule base;

    double friction;
    int32_t target, amount; /* as written; `base` has what they mean */
    bool states_gain;       /* it is written with a value above 0 */
    bool has_keys;
} vgdl_rule_record;

typedef struct vgdl_termination_record {
    vgdl_termination base;

    vgdl_list more_stypes; /* those past the three of `base` */
    int32_t resource;      /* of a ResourceCounter */
    int32_t meeting[2];    /* of a NoveltyTermination */
    int32_t score_change;  /* when it ends the game */
    double bonus;          /* as written; of a Timeout, for each tick that it does not */
} vgdl_termination_record;

typedef struct vgdl_game_record {
    vgdl_description base; /* the public description itself */
    const vgdl_type_record *types;
    const vgdl_rule_record *rules;
    const vgdl_termination_record *terminations;
    vgdl_dialect dialect;
    bool seems_python;        /* whatever its dialect was stated to be */
    const char *evidence;     /* see vgdl_dialect_evidence */
    const bool *drawn;        /* by parameter: the seed chose its value */
    struct vgdl_arena *arena; /* which holds all of this */
} vgdl_game_record;

/* For a description that the parser made, not for a copy of one. */
static inline const vgdl_game_record *vgdl_records_of(const vgdl_description *description) {
    return (const vgdl_game_record *)description;
}

/* For a termination of that description. */
static inline const vgdl_termination_record *
vgdl_termination_record_of(const vgdl_description *description, const vgdl_termination *end) {
    return &vgdl_records_of(description)->terminations[end - description->terminations];
}

#endif
