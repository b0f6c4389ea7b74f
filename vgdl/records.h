/* Where the parser stores keys, and where a new key gets its field.
 *
 * Plug-ins index the description's arrays with the sizes that they were compiled with, so the
 * public structs never grow. Each is the `base` of a private record that may. Invariant: record i
 * of each array has as its base a copy of item i of the public array. */
#ifndef VGDL_VGDL_RECORDS_H
#define VGDL_VGDL_RECORDS_H

#include <vgdl/description.h>

typedef struct vgdl_type_record {
    vgdl_type base;
} vgdl_type_record;

typedef struct vgdl_rule_record {
    vgdl_rule base;
} vgdl_rule_record;

typedef struct vgdl_termination_record {
    vgdl_termination base;
} vgdl_termination_record;

typedef struct vgdl_game_record {
    vgdl_description base; /* the public description itself */
    const vgdl_type_record *types;
    const vgdl_rule_record *rules;
    const vgdl_termination_record *terminations;
    const bool *drawn;        /* by parameter: the seed chose its value */
    struct vgdl_arena *arena; /* which holds all of this */
} vgdl_game_record;

/* For a description that the parser made, not for a copy of one. */
static inline const vgdl_game_record *vgdl_records_of(const vgdl_description *description) {
    return (const vgdl_game_record *)description;
}

#endif
