/* Why a rule is dead, in words. */
#include "vgdl/analysis/liveness.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/reader.h"

static void describe_order(const vgdl_description *game, int32_t rule, vgdl_rule_fate fate,
                           vgdl_buffer *text) {
    const vgdl_rule *own = &game->rules[rule];
    if (own->effect == game->rules[fate.by].effect && own->stype == game->rules[fate.by].stype) {
        vgdl_buffer_format(text, "line %d has already done the same to '%s'",
                           vgdl_line_number(game, game->rules[fate.by].span),
                           game->types[fate.type].name);
        return;
    }
    int32_t lead = vgdl_leading_rule(game, fate.by);
    int32_t above = lead == vgdl_leading_rule(game, rule) ? fate.by : lead;
    vgdl_buffer_format(text, "line %d runs first, and %s '%s'%s; move this line above line %d",
                       vgdl_line_number(game, game->rules[fate.by].span),
                       fate.cause == VGDL_RULE_BLOCKED ? "puts" : "removes",
                       game->types[fate.type].name, fate.cause == VGDL_RULE_BLOCKED ? " back" : "",
                       vgdl_line_number(game, game->rules[above].span));
}

/* Several types may name one resource, and the line that sets its limit is the one to show. */
static int32_t line_of_limit(const vgdl_description *game, int32_t resource) {
    int32_t found = resource;
    for (int32_t type = 0; type < game->type_count; type++) {
        const vgdl_type *keys = &game->types[type];
        if ((keys->traits & VGDL_TRAIT_RESOURCE) && keys->resource == resource &&
            keys->limit == game->types[resource].resource_limit) {
            found = type;
        }
    }
    return vgdl_line_number(game, game->types[found].span);
}

static void describe_threshold(const vgdl_liveness *liveness, const vgdl_rule *rule, int32_t holder,
                               vgdl_buffer *text) {
    const vgdl_description *game = vgdl_liveness_game(liveness);
    vgdl_threshold test = vgdl_threshold_of(rule);
    const vgdl_type *resource = &game->types[test.resource];
    int32_t max = vgdl_max_holding(liveness, holder, test.resource);
    vgdl_buffer_format(text, "it asks for %s%d '%s', but ", test.at_most ? "at most " : "",
                       test.amount, resource->name);
    if (test.at_most) {
        int32_t min = vgdl_dialect_row_of(vgdl_dialect_of(game))->min_holding;
        vgdl_buffer_format(text, "no holding is below %d%s", min,
                           test.amount == -1 ? ", except with --dialect empa" : "");
    } else if (resource->resource_limit < 1) {
        vgdl_buffer_text(text, "no Resource gives it a limit above 0");
    } else if (max == 0) {
        vgdl_buffer_format(text, "no rule that can fire gives '%s' any", game->types[holder].name);
    } else {
        vgdl_buffer_format(text, "line %d lets only %d be held", line_of_limit(game, test.resource),
                           max);
    }
}

static void describe_lack_of_room(const vgdl_description *game, const vgdl_rule *rule,
                                  int32_t resource, vgdl_buffer *text) {
    const vgdl_type *keys = &game->types[resource];
    vgdl_buffer_format(text, "%s adds nothing: ", vgdl_effect_entry(rule->effect)->name);
    if (keys->resource_limit < 1) {
        vgdl_buffer_format(text, "no Resource gives '%s' a limit above 0", keys->name);
    } else {
        vgdl_buffer_format(text, "%d '%s' never fit, since line %d lets only %d be held",
                           rule->value, keys->name, line_of_limit(game, resource),
                           keys->resource_limit);
    }
}

void vgdl_describe_fate(const vgdl_liveness *liveness, int32_t rule, vgdl_rule_fate fate,
                        vgdl_buffer *text) {
    const vgdl_description *game = vgdl_liveness_game(liveness);
    const vgdl_rule *keys = &game->rules[rule];
    bool collides = keys->trigger == VGDL_TRIGGER_COLLISION;
    switch (fate.cause) {
    case VGDL_RULE_ABSENT:
        vgdl_buffer_format(text, "no '%s' is ever placed or created", game->types[fate.type].name);
        break;
    case VGDL_RULE_SWITCHED_OFF:
        vgdl_buffer_format(text, collides ? "it has repeat=%d" : "every game is over after tick %d",
                           collides ? keys->repeat : VGDL_MAX_TICKS);
        break;
    case VGDL_RULE_STILL:
        if (collides) {
            vgdl_buffer_format(text, "'%s' and '%s' never move, and no character places both",
                               game->types[keys->first].name, game->types[keys->second].name);
        } else {
            vgdl_buffer_format(text, "'%s' never moves off the screen",
                               game->types[keys->first].name);
        }
        break;
    case VGDL_RULE_OUT_OF_REACH:
        describe_threshold(liveness, keys, fate.type, text);
        break;
    case VGDL_RULE_NO_ROOM:
        describe_lack_of_room(game, keys, fate.type, text);
        break;
    default:
        describe_order(game, rule, fate, text);
        break;
    }
}
