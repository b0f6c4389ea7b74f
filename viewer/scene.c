#include "viewer/scene.h"

#include "support/numbers.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

void vgdl_scene_add(vgdl_frame_info *scene, const char *name, const char *format, ...) {
    if (scene->fact_count == VGDL_SCENE_FACTS) {
        return;
    }
    vgdl_fact *fact = &scene->facts[scene->fact_count++];
    snprintf(fact->name, sizeof fact->name, "%s", name);
    va_list values;
    va_start(values, format);
    vsnprintf(fact->value, sizeof fact->value, format, values);
    va_end(values);
}

/* ---- Reading a state ---- */

static const vgdl_description *description_of(const vgdl_state *state) {
    return vgdl_game_description(vgdl_level_game(vgdl_state_level(state)));
}

static void add_gauge(vgdl_frame_info *scene, const char *owner, const char *name, int32_t amount,
                      int32_t max) {
    if (scene->fact_count == VGDL_SCENE_FACTS) {
        return;
    }
    vgdl_fact *fact = &scene->facts[scene->fact_count++];
    *fact = (vgdl_fact){.gauge = max > 0, .fill = (double)amount / vgdl_max(max, 1)};
    snprintf(fact->name, sizeof fact->name, "%s%s", owner, name);
    snprintf(fact->value, sizeof fact->value, "%d", amount);
}

static void add_belongings(const vgdl_state *state, int32_t player, vgdl_frame_info *scene) {
    const vgdl_description *description = description_of(state);
    const char *owner = description->player_count == 1 ? "" : player == 0 ? "P1 " : "P2 ";
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, player, &avatar)) {
        return;
    }
    if (avatar.max_health > 0) {
        add_gauge(scene, owner, "health", avatar.health, avatar.max_health);
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        int32_t held = vgdl_state_holding(state, &avatar, type);
        if (held != 0) {
            add_gauge(scene, owner, description->types[type].name, held,
                      description->types[type].resource_limit);
        }
    }
}

/* The termination's own line, with single blanks. */
static void quote_termination(const vgdl_description *description, int32_t index, char *cause) {
    vgdl_span span = description->terminations[index].span;
    size_t length = 0;
    for (uint32_t i = 0; i < span.length && length + 1 < VGDL_SCENE_LINE; i++) {
        char letter = description->text[span.offset + i];
        if (!isspace((uint8_t)letter)) {
            cause[length++] = letter;
        } else if (length > 0 && cause[length - 1] != ' ') {
            cause[length++] = ' ';
        }
    }
    cause[length] = '\0';
}

static void describe_outcome(const vgdl_state *state, vgdl_frame_info *scene) {
    static const char *const pairs[] = {"Both lost", "Player 1 won", "Player 2 won", "Both won"};
    const vgdl_description *description = description_of(state);
    bool first = vgdl_state_won(state, 0), alone = description->player_count == 1;
    bool second = !alone && vgdl_state_won(state, 1);
    scene->won = first || second;
    snprintf(scene->outcome, sizeof scene->outcome, "%s",
             alone ? (first ? "Won" : "Lost") : pairs[first + 2 * second]);
    if (vgdl_state_termination(state) >= 0) {
        quote_termination(description, vgdl_state_termination(state), scene->cause);
    } else {
        snprintf(scene->cause, sizeof scene->cause, "%s",
                 vgdl_ending_text(vgdl_state_ending(state)));
    }
}

void vgdl_describe_state(const vgdl_state *state, vgdl_frame_info *scene) {
    int32_t players = description_of(state)->player_count;
    vgdl_scene_add(scene, "tick", "%d", vgdl_state_tick(state));
    for (int32_t player = 0; player < players; player++) {
        vgdl_scene_add(scene,
                       players == 1  ? "score"
                       : player == 0 ? "P1 score"
                                     : "P2 score",
                       "%" PRId64, vgdl_state_score(state, player));
    }
    for (int32_t player = 0; player < players; player++) {
        add_belongings(state, player, scene);
    }
    if (vgdl_state_is_over(state)) {
        describe_outcome(state, scene);
    }
}

double vgdl_natural_pace(const vgdl_state *state) {
    const double cells_per_second = 10, fastest = 25;
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, 0, &avatar)) {
        return fastest;
    }
    const vgdl_type *type = &description_of(state)->types[avatar.type];
    if (type->physics == VGDL_PHYSICS_CONTINUOUS || !(type->speed > 0)) {
        return fastest;
    }
    return vgdl_clamp_real(cells_per_second * type->cooldown / type->speed, cells_per_second,
                           fastest);
}

/* ---- Drawing ---- */

enum {
    SPACE = 6,
    FACT_GAP = 16,
    GAUGE = 40
};

static vgdl_text_style name_style(void) {
    return (vgdl_text_style){13, vgdl_rgb(VGDL_INK_FAINT), .max_width = 120};
}

static vgdl_text_style value_style(void) {
    return (vgdl_text_style){16, vgdl_rgb(VGDL_INK_TEXT), .bold = true};
}

/* Values get the room of three digits, so that the row does not jitter as they count up. */
static double fact_width(const vgdl_fact *fact) {
    return vgdl_text_width(name_style(), fact->name) + SPACE + (fact->gauge ? GAUGE + SPACE : 0) +
           fmax(vgdl_text_width(value_style(), fact->value), vgdl_text_width(value_style(), "000"));
}

double vgdl_facts_width(const vgdl_frame_info *scene) {
    double width = 0;
    for (int32_t i = 0; i < scene->fact_count; i++) {
        width += fact_width(&scene->facts[i]) + (i > 0 ? FACT_GAP : 0);
    }
    return width;
}

static void draw_fact(vgdl_image *image, const vgdl_fact *fact, vgdl_xy at) {
    at.x += vgdl_draw_text(image, (vgdl_xy){at.x, at.y + 1}, name_style(), fact->name) + SPACE;
    if (fact->gauge) {
        vgdl_box bar = {at.x, at.y - 3, GAUGE, 8};
        vgdl_fill_box(image, bar, 4, vgdl_rgb(VGDL_INK_RULE));
        bar.width *= vgdl_clamp_real(fact->fill, 0, 1);
        vgdl_fill_box(image, bar, 4, vgdl_rgb(fact->fill < 0.3 ? VGDL_INK_WARN : VGDL_INK_GOOD));
        at.x += GAUGE + SPACE;
    }
    vgdl_draw_text(image, at, value_style(), fact->value);
}

void vgdl_draw_facts(vgdl_image *image, const vgdl_frame_info *scene, vgdl_xy at, double width) {
    double end = at.x + width;
    for (int32_t i = 0; i < scene->fact_count && at.x + fact_width(&scene->facts[i]) <= end; i++) {
        draw_fact(image, &scene->facts[i], at);
        at.x += fact_width(&scene->facts[i]) + FACT_GAP;
    }
}

void vgdl_draw_banner(vgdl_image *image, const vgdl_frame_info *scene, vgdl_box box) {
    if (!*scene->outcome) {
        return;
    }
    vgdl_color color = vgdl_rgb(scene->won ? VGDL_INK_GOOD : VGDL_INK_BAD);
    vgdl_text_style large = {26, color, VGDL_ALIGN_CENTRE, .bold = true,
                             .max_width = box.width - 40};
    vgdl_text_style small = {13, vgdl_rgb(VGDL_INK_TEXT), VGDL_ALIGN_CENTRE,
                             .max_width = box.width - 40};
    double width =
        fmax(vgdl_text_width(large, scene->outcome), vgdl_text_width(small, scene->cause)) + 40;
    double height = *scene->cause ? 72 : 52;
    vgdl_xy top = {round(box.x + box.width / 2), round(box.y + (box.height - height) / 2)};
    vgdl_box card = {round(top.x - width / 2), top.y, width, height};
    vgdl_fill_box(image, card, 12, vgdl_fade(vgdl_rgb(VGDL_INK_PAGE), 0.9));
    vgdl_outline_box(image, card, 12, 2, color);
    vgdl_draw_text(image, (vgdl_xy){top.x, top.y + 26}, large, scene->outcome);
    vgdl_draw_text(image, (vgdl_xy){top.x, top.y + 53}, small, scene->cause);
}
