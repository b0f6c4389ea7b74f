#include "playtest/experiments/variants.h"

#include "support/buffer.h"
#include "support/memory.h"
#include "vgdl/analysis/sets.h"
#include "vgdl/dialects/dialects.h"

#include <assert.h>
#include <string.h>

int32_t vgdl_file_line(const vgdl_description *description, vgdl_span span) {
    int32_t line = 1;
    for (uint32_t i = 0; i < span.offset; i++) {
        line += description->text[i] == '\n';
    }
    return line;
}

uint32_t vgdl_line_count(const vgdl_variant *line, const uint32_t *rule_counts) {
    uint32_t sum = 0;
    for (int32_t i = 0; i < line->rule_count; i++) {
        sum += rule_counts[line->first_rule + i];
    }
    return sum;
}

static vgdl_status read_rules(vgdl_variant *variant) {
    const vgdl_description *description = vgdl_game_description(variant->game);
    for (int32_t player = 0; player < description->player_count; player++) {
        if (!vgdl_search_rules_read(&variant->rules[player], description, player)) {
            return VGDL_ERROR_MEMORY;
        }
    }
    return VGDL_OK;
}

/* The text is read again without the line, since taking out a line can change the order in
 * which the others run. */
static vgdl_status leave_out(const vgdl_description *description, const vgdl_load_options *options,
                             vgdl_variant *variant) {
    vgdl_span span = description->rules[variant->first_rule].span;
    char *text = vgdl_copy_text(description->text);
    if (!text) {
        return VGDL_ERROR_MEMORY;
    }
    /* A rule with one name is ignored, but its keys still declare the resources of a Python game.
     */
    char *names = text + span.offset + strcspn(text + span.offset, " \t>");
    memset(names, ' ', strcspn(names, ">"));
    vgdl_status status =
        vgdl_game_parse(description->file, text, strlen(text), options, &variant->own_game, NULL);
    vgdl_free(text);
    variant->game = variant->own_game;
    variant->file_line = vgdl_file_line(description, span);
    assert(status != VGDL_OK ||
           vgdl_game_description(variant->game)->type_count == description->type_count);
    return status == VGDL_OK ? read_rules(variant) : status;
}

static vgdl_status make_lines(vgdl_variants *variants, const char **settings) {
    const vgdl_description *description = variants->description;
    settings[description->parameter_count] = vgdl_own_dialect_setting(description);
    const vgdl_load_options options = {
        .lenient = true, .settings = settings, .setting_count = description->parameter_count + 1};
    vgdl_status status = VGDL_OK;
    for (int32_t first = 0; first < description->rule_count && status == VGDL_OK;) {
        vgdl_variant *line = &variants->lines[variants->line_count++];
        line->first_rule = first;
        for (; first < description->rule_count &&
               description->rules[first].line == description->rules[line->first_rule].line;
             first++) {
            line->rule_count++;
        }
        status = leave_out(description, &options, line);
    }
    return status;
}

static uint32_t find_ground(const vgdl_analysis *analysis) {
    const vgdl_symbol *start = vgdl_find_symbol(analysis, analysis->avatar[0]);
    if (!start) {
        return analysis->background;
    }
    vgdl_type_set under =
        vgdl_set_without(start->types, vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR));
    for (int32_t i = 0; i < analysis->symbol_count && !vgdl_set_empty(under); i++) {
        if (memcmp(&analysis->symbols[i].types, &under, sizeof under) == 0) {
            return analysis->symbols[i].character;
        }
    }
    return analysis->background;
}

vgdl_status vgdl_variants_create(vgdl_variants *variants, const vgdl_game *game) {
    const vgdl_description *description = vgdl_game_description(game);
    *variants = (vgdl_variants){
        .description = description,
        .analysis = vgdl_analyse(description),
        .whole.game = game,
        .lines = vgdl_allocate((size_t)description->rule_count, sizeof *variants->lines),
    };
    char **settings = vgdl_allocate((size_t)description->parameter_count + 1, sizeof *settings);
    vgdl_status status = variants->analysis && variants->lines && settings
                             ? read_rules(&variants->whole)
                             : VGDL_ERROR_MEMORY;
    for (int32_t i = 0; status == VGDL_OK && i < description->parameter_count; i++) {
        const vgdl_parameter *parameter = &description->parameters[i];
        settings[i] = vgdl_format("%s=%s", parameter->name, parameter->value);
        status = settings[i] ? VGDL_OK : VGDL_ERROR_MEMORY;
    }
    if (status == VGDL_OK) {
        variants->ground = find_ground(variants->analysis);
        status = make_lines(variants, (const char **)settings);
    }
    for (int32_t i = 0; settings && i < description->parameter_count; i++) {
        vgdl_free(settings[i]);
    }
    vgdl_free(settings);
    return status;
}

static void clear_variant(vgdl_variant *variant) {
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_search_rules_clear(&variant->rules[player]);
    }
    vgdl_game_free(variant->own_game);
}

void vgdl_variants_clear(vgdl_variants *variants) {
    for (int32_t i = 0; i < variants->line_count; i++) {
        clear_variant(&variants->lines[i]);
    }
    clear_variant(&variants->whole);
    vgdl_free(variants->lines);
    vgdl_analysis_free(variants->analysis);
    *variants = (vgdl_variants){0};
}
