#include "engine/trace.h"
#include "support/report.h"

#include <vgdl/trace.h>

#include <inttypes.h>
#include <string.h>

static void write_sprites(vgdl_buffer *line, const vgdl_state *state, int32_t type) {
    const vgdl_description *description = vgdl_state_description(state);
    vgdl_sprite sprite;
    line->length = 0;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        vgdl_buffer_format(line, " %d,%d%s", sprite.x, sprite.y, sprite.dead ? ",dead" : "");
        if (sprite.health != 0) {
            vgdl_buffer_format(line, ",hp=%d", sprite.health);
        }
        for (int32_t resource = 0; resource < description->type_count; resource++) {
            int32_t held = vgdl_state_holding(state, &sprite, resource);
            if (held != 0) {
                vgdl_buffer_format(line, ",%s:%d", description->types[resource].name, held);
            }
        }
    }
}

static void write_changes(vgdl_tracer *tracer, const vgdl_state *state) {
    const vgdl_description *description = vgdl_state_description(state);
    vgdl_buffer *line = &tracer->line;
    vgdl_buffer_text(&tracer->text, " score");
    for (int32_t player = 0; player < description->player_count; player++) {
        vgdl_buffer_format(&tracer->text, " %" PRId64, vgdl_state_score(state, player));
    }
    vgdl_buffer_format(&tracer->text, " rng %012" PRIx64 "\n", vgdl_state_rng(state));
    for (int32_t type = 0; type < description->type_count; type++) {
        if (vgdl_state_tick(state) > 0 && vgdl_level_type_is_fixed(vgdl_state_level(state), type)) {
            continue;
        }
        vgdl_buffer *shown = &tracer->shown[type];
        write_sprites(line, state, type);
        tracer->text.failed |= line->failed;
        if (line->length == shown->length &&
            (line->length == 0 || memcmp(line->data, shown->data, line->length) == 0)) {
            continue;
        }
        vgdl_buffer_format(&tracer->text, "  %s", description->types[type].name);
        vgdl_buffer_append(&tracer->text, line->data, line->length);
        vgdl_buffer_text(&tracer->text, "\n");
        vgdl_buffer outdated = *shown;
        *shown = *line;
        *line = outdated;
    }
}

void vgdl_trace_start(vgdl_tracer *tracer, const vgdl_state *state) {
    vgdl_buffer_format(&tracer->text, "start block %d", vgdl_level_block(vgdl_state_level(state)));
    write_changes(tracer, state);
}

void vgdl_trace_step(vgdl_tracer *tracer, vgdl_state *state, const vgdl_action *actions) {
    vgdl_buffer_format(&tracer->text, "tick %d ", vgdl_state_tick(state));
    for (int32_t player = 0; player < vgdl_state_description(state)->player_count; player++) {
        vgdl_buffer_character(&tracer->text, (uint32_t)vgdl_action_letter(actions[player]));
    }
    vgdl_step_players(state, actions);
    write_changes(tracer, state);
}

void vgdl_trace_end(vgdl_tracer *tracer, const vgdl_state *state) {
    vgdl_buffer_text(&tracer->text, vgdl_state_is_over(state) ? "end" : "end running");
    for (int32_t player = 0;
         vgdl_state_is_over(state) && player < vgdl_state_description(state)->player_count;
         player++) {
        vgdl_buffer_text(&tracer->text, vgdl_state_won(state, player) ? " win" : " lose");
    }
    vgdl_buffer_text(&tracer->text, "\n");
}

void vgdl_tracer_clear(vgdl_tracer *tracer) {
    vgdl_buffer_clear(&tracer->text);
    vgdl_buffer_clear(&tracer->line);
    for (int32_t type = 0; type < VGDL_MAX_TYPES; type++) {
        vgdl_buffer_clear(&tracer->shown[type]);
    }
}

static vgdl_status flush(vgdl_buffer *text, vgdl_write_function *write, void *context) {
    vgdl_status status = text->failed                               ? VGDL_ERROR_MEMORY
                         : write(context, text->data, text->length) ? VGDL_OK
                                                                    : VGDL_INTERRUPTED;
    text->length = 0;
    return status;
}

vgdl_status vgdl_trace(vgdl_state *state, const vgdl_action *actions, int32_t ticks,
                       vgdl_write_function *write, void *context, vgdl_diagnostics *diagnostics) {
    int32_t players = vgdl_game_description(vgdl_level_game(vgdl_state_level(state)))->player_count;
    if (vgdl_state_tick(state) != 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "a trace starts at tick 0, not %d",
                         vgdl_state_tick(state));
    }
    vgdl_tracer tracer = {0};
    vgdl_trace_start(&tracer, state);
    vgdl_status status = flush(&tracer.text, write, context);
    for (int32_t tick = 0; status == VGDL_OK && tick < ticks && !vgdl_state_is_over(state);
         tick++) {
        vgdl_action move[VGDL_MAX_PLAYERS] = {0};
        memcpy(move, &actions[tick * players], (size_t)players * sizeof *move);
        vgdl_trace_step(&tracer, state, move);
        status = flush(&tracer.text, write, context);
    }
    if (status == VGDL_OK) {
        vgdl_trace_end(&tracer, state);
        status = flush(&tracer.text, write, context);
    }
    vgdl_tracer_clear(&tracer);
    return status == VGDL_ERROR_MEMORY ? vgdl_out_of_memory(diagnostics) : status;
}
