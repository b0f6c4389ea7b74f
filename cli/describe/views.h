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
    return vgdl_types_with_role(analysis, VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED);
}

#endif
