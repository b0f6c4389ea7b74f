/* Fills a settings struct from "key=value,key=value" by its vgdl_option table. */
#ifndef VGDL_SUPPORT_SETTINGS_H
#define VGDL_SUPPORT_SETTINGS_H

#include "support/buffer.h"

#include <vgdl/diagnostics.h>
#include <vgdl/options.h>

/* Whether a specification such as "mcts:depth=10" starts with this name, letter case aside. */
bool vgdl_spec_names(const char *spec, const char *name);

/* What follows the colon; "" if there is none. */
const char *vgdl_spec_settings(const char *spec);

/* Stores every default, then each value in `text`. `table` may be NULL for no options; `owner`
 * names the agent or method in messages. */
vgdl_status vgdl_read_settings(const vgdl_option *table, const char *owner, const char *text,
                               void *settings, vgdl_diagnostics *diagnostics);

/* Appends a line for each option, for --help. */
void vgdl_describe_settings(const vgdl_option *table, const char *indent, vgdl_buffer *out);

/* Where the path of a plug-in lies in an agent's specification, with its length; or NULL. */
const char *vgdl_spec_file(const char *spec, size_t *length);

#endif
