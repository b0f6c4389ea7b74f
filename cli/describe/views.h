/* A game's analysis, for a person and as JSON. */
#ifndef VGDL_CLI_DESCRIBE_VIEWS_H
#define VGDL_CLI_DESCRIBE_VIEWS_H

#include "support/buffer.h"

#include <vgdl/analysis.h>

#include <jansson.h>

void cli_write_analysis(const vgdl_analysis *analysis, const char *name, vgdl_buffer *text);

/* NULL without memory. */
json_t *cli_analysis_json(const vgdl_analysis *analysis, const char *path);

/* Groups and types that no level of this mapping can hold are left out of both. */
static inline vgdl_type_set cli_shown_types(const vgdl_analysis *analysis) {
    vgdl_type_set shown = vgdl_types_with_role(analysis, VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED);
    for (int32_t i = 0; i < analysis->symbol_count; i++) {
        if (vgdl_type_set_has(&analysis->symbols[i].types, VGDL_TYPE_WALL)) {
            vgdl_type_set_add(&shown, VGDL_TYPE_WALL);
        }
    }
    return shown;
}

/* The wall and the avatar exist without being declared. */
static inline bool cli_is_implicit(const vgdl_analysis *analysis, int32_t type) {
    return analysis->description->types[type].span.length == 0;
}

/* The first member from `type` on, or VGDL_NO_TYPE. */
static inline int32_t cli_next_type(const vgdl_type_set *set, int32_t type) {
    while (type < VGDL_MAX_TYPES && !vgdl_type_set_has(set, type)) {
        type++;
    }
    return type < VGDL_MAX_TYPES ? type : VGDL_NO_TYPE;
}

// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a name being declared
#define CLI_EACH_TYPE(type, set)                                                                   \
    for (int32_t type = cli_next_type(&(set), 0); type >= 0; type = cli_next_type(&(set), type + 1))
// NOLINTEND(bugprone-macro-parentheses)

#endif
