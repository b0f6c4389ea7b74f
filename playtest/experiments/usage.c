#include "playtest/experiments/usage.h"

#include "vgdl/analysis/sets.h"

static int32_t cell_of_pixel(const vgdl_level *level, int64_t x, int64_t y) {
    const vgdl_grid *grid = vgdl_level_grid(level);
    int64_t block = vgdl_level_block(level);
    bool inside = x >= 0 && y >= 0 && x < grid->width * block && y < grid->height * block;
    return inside ? (int32_t)(y / block * grid->width + x / block) : -1;
}

int32_t vgdl_centre_cell(const vgdl_level *level, const vgdl_sprite *sprite) {
    return cell_of_pixel(level, (int64_t)sprite->x + sprite->width / 2,
                         (int64_t)sprite->y + sprite->height / 2);
}

static void mark(uint8_t *cells, int32_t cell, vgdl_cell_use use) {
    if (cell >= 0) {
        cells[cell] |= (uint8_t)use;
    }
}

void vgdl_note_cell_use(const vgdl_search_rules *rules, const vgdl_state *state, uint8_t *cells) {
    const vgdl_description *description = rules->description;
    const vgdl_level *level = vgdl_state_level(state);
    const int32_t half = vgdl_level_block(level) / 2;
    for (int32_t number = 0; number < description->type_count; number++) {
        const vgdl_type *type = &description->types[number];
        bool is_avatar = type->traits & VGDL_TRAIT_AVATAR;
        bool steered = vgdl_type_set_has(&rules->steered, number);
        vgdl_cell_use use = is_avatar ? VGDL_USED_BY_AVATAR
                            : steered ? VGDL_USED_BY_STEERED
                                      : VGDL_USED_BY_MOVER;
        vgdl_sprite sprite;
        for (int32_t at = 0; (is_avatar || steered || type->speed != 0 || type->gravity != 0) &&
                             vgdl_state_next_sprite(state, number, &at, &sprite);) {
            if (is_avatar || sprite.x != sprite.last_x || sprite.y != sprite.last_y) {
                mark(cells, vgdl_centre_cell(level, &sprite), use);
                mark(cells,
                     cell_of_pixel(level, (int64_t)sprite.last_x + half,
                                   (int64_t)sprite.last_y + half),
                     use);
            }
        }
    }
    int32_t count = 0;
    const vgdl_event *events = vgdl_state_events(state, &count);
    for (int32_t i = 0; i < count; i++) {
        if (!(vgdl_effect_entry(description->rules[events[i].rule].effect)->flags &
              VGDL_REACH_BLOCKS_A)) {
            mark(cells,
                 cell_of_pixel(level, (int64_t)events[i].x + half, (int64_t)events[i].y + half),
                 VGDL_USED_BY_EVENT);
        }
    }
}

/* The first of the types that a rule names, or that its event had, which the loss counts. */
static void blame(const vgdl_search_rules *rules, const vgdl_state *state, vgdl_type_set counted,
                  vgdl_loss *loss) {
    const vgdl_rule *rule = &rules->description->rules[loss->rule];
    const vgdl_relaxed_rule *relaxed = &rules->relaxation.rules[loss->rule];
    bool first_is_victim = vgdl_sets_meet(relaxed->firsts, counted);
    loss->victim = first_is_victim ? rule->first : rule->second;
    loss->killer = first_is_victim ? rule->second : rule->first;
    int32_t count = 0;
    const vgdl_event *events = vgdl_state_events(state, &count);
    for (int32_t i = 0; i < count; i++) {
        if (events[i].rule == loss->rule) {
            loss->victim = first_is_victim ? events[i].first : events[i].second;
            loss->killer = first_is_victim ? events[i].second : events[i].first;
        }
    }
}

vgdl_loss vgdl_loss_of(const vgdl_search_rules *rules, const vgdl_state *state,
                       const uint32_t *rule_counts) {
    const vgdl_description *description = rules->description;
    vgdl_loss loss = {vgdl_state_termination(state), -1, VGDL_NO_TYPE, VGDL_NO_TYPE};
    if (loss.termination < 0) {
        return loss;
    }
    vgdl_type_set counted = {0};
    for (int32_t i = 0; i < 3; i++) {
        vgdl_set_grow(
            &counted,
            vgdl_set_of_family(description, description->terminations[loss.termination].stypes[i]));
    }
    for (int32_t i = 0; i < description->rule_count && loss.rule < 0; i++) {
        const vgdl_relaxed_rule *relaxed = &rules->relaxation.rules[i];
        if (rule_counts[i] > 0 && vgdl_sets_meet(relaxed->removes, counted) &&
            !vgdl_sets_meet(relaxed->creates, counted)) {
            loss.rule = i;
            blame(rules, state, counted, &loss);
        }
    }
    return loss;
}
