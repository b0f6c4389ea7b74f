/* What keys mean in the Python dialects, put in the terms of the description. Each function takes a
 * record whose keys have just been stored. */
#ifndef VGDL_VGDL_PYTHON_VALUES_H
#define VGDL_VGDL_PYTHON_VALUES_H

#include "vgdl/records.h"
#include "vgdl/schema.h"

void vgdl_complete_python_header(const vgdl_key_schema *schema, vgdl_game_record *record);

/* `defaults` is the record as its class alone makes it. */
void vgdl_complete_python_type(const vgdl_key_schema *schema, const vgdl_type_record *defaults,
                               bool is_leaf, vgdl_type_record *record);

void vgdl_complete_python_rule(const vgdl_key_schema *schema, const vgdl_line *line,
                               vgdl_rule_record *record);
void vgdl_complete_python_termination(vgdl_reader *reader, const vgdl_line *line,
                                      vgdl_termination_record *record);

/* Into the order in which EMPA tries them. */
void vgdl_sort_empa_terminations(vgdl_termination_record *terminations, int32_t count);

#endif
