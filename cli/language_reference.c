#include "cli/language_reference.h"

#include <vgdl/description.h>

enum {
    NAME_WIDTH = 27
};

static void list_entry(vgdl_buffer *text, const vgdl_language_entry *entry) {
    vgdl_buffer_format(text, "%-*s %s\n", NAME_WIDTH, entry->name, entry->meaning);
    if (*entry->keys) {
        vgdl_buffer_format(text, "%*s   %s\n", NAME_WIDTH, "", entry->keys);
    }
}

void cli_list_classes(vgdl_buffer *text) {
    for (int32_t i = 0; i < VGDL_CLASS_COUNT; i++) {
        list_entry(text, vgdl_class_entry(vgdl_class_at(i)));
    }
}

void cli_list_effects(vgdl_buffer *text) {
    for (int32_t i = 0; i < VGDL_EFFECT_COUNT; i++) {
        list_entry(text, vgdl_effect_entry(vgdl_effect_at(i)));
    }
}

void cli_list_terminations(vgdl_buffer *text) {
    for (int32_t i = 0; i < VGDL_CONDITION_COUNT; i++) {
        list_entry(text, vgdl_condition_entry(vgdl_condition_at(i)));
    }
}
