#include "viewer/hud.h"

#include "support/numbers.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* ---- Reading a state ---- */

static void add_gauge(vgdl_frame_info *info, const char *owner, const char *name, int32_t amount,
                      int32_t max) {
    if (info->hud_count == VGDL_MAX_HUD_ITEMS) {
        return;
    }
    vgdl_hud_item *item = &info->hud[info->hud_count++];
    *item = (vgdl_hud_item){.gauge = max > 0, .fill = (double)amount / vgdl_max(max, 1)};
    snprintf(item->name, sizeof item->name, "%s%s", owner, name);
    snprintf(item->value, sizeof item->value, "%d", amount);
}

static void add_health_and_resources(const vgdl_state *state, int32_t player,
                                     vgdl_frame_info *info) {
    const vgdl_description *description = vgdl_state_description(state);
    const char *owner = description->player_count == 1 ? "" : player == 0 ? "P1 " : "P2 ";
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, player, &avatar)) {
        return;
    }
    if (avatar.max_health > 0) {
        add_gauge(info, owner, "health", avatar.health, avatar.max_health);
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        int32_t held = vgdl_state_holding(state, &avatar, type);
        if (held != 0) {
            add_gauge(info, owner, description->types[type].name, held,
                      description->types[type].resource_limit);
        }
    }
}

/* The termination's own line, with single blanks. */
static void quote_termination(const vgdl_description *description, int32_t index, char *cause) {
    vgdl_span span = description->terminations[index].span;
    size_t length = 0;
    for (uint32_t i = 0; i < span.length && length + 1 < VGDL_LINE_SIZE; i++) {
        char letter = description->text[span.offset + i];
        if (!isspace((uint8_t)letter)) {
            cause[length++] = letter;
        } else if (length > 0 && cause[length - 1] != ' ') {
            cause[length++] = ' ';
        }
    }
    cause[length] = '\0';
}

static void describe_outcome(const vgdl_state *state, vgdl_frame_info *info) {
    static const char *const pairs[] = {"Both lost", "Player 1 won", "Player 2 won", "Both won"};
    const vgdl_description *description = vgdl_state_description(state);
    bool first = vgdl_state_won(state, 0), alone = description->player_count == 1;
    bool second = !alone && vgdl_state_won(state, 1);
    info->won = first || second;
    snprintf(info->outcome, sizeof info->outcome, "%s",
             alone ? (first ? "Won" : "Lost") : pairs[first + 2 * second]);
    if (vgdl_state_termination(state) >= 0) {
        quote_termination(description, vgdl_state_termination(state), info->cause);
    } else {
        snprintf(info->cause, sizeof info->cause, "%s", vgdl_ending_text(vgdl_state_ending(state)));
    }
}

void vgdl_describe_state(const vgdl_state *state, vgdl_frame_info *info) {
    int32_t players = vgdl_state_description(state)->player_count;
    vgdl_hud_add(info, "tick", "%d", vgdl_state_tick(state));
    for (int32_t player = 0; player < players; player++) {
        vgdl_hud_add(info,
                     players == 1  ? "score"
                     : player == 0 ? "P1 score"
                                   : "P2 score",
                     "%" PRId64, vgdl_state_score(state, player));
    }
    for (int32_t player = 0; player < players; player++) {
        add_health_and_resources(state, player, info);
    }
    if (vgdl_state_is_over(state)) {
        describe_outcome(state, info);
    }
}

double vgdl_default_tick_rate(const vgdl_state *state) {
    const double cells_per_second = 10, max_speed = 25;
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, 0, &avatar)) {
        return max_speed;
    }
    const vgdl_type *type = &vgdl_state_description(state)->types[avatar.type];
    if (type->physics == VGDL_PHYSICS_CONTINUOUS || !(type->speed > 0)) {
        return max_speed;
    }
    return vgdl_clamp_real(cells_per_second * type->cooldown / type->speed, cells_per_second,
                           max_speed);
}

/* ---- Drawing ---- */

enum {
    SPACE = 6,
    ITEM_GAP = 16,
    GAUGE = 40
};

static vgdl_text_style name_style(void) {
    return (vgdl_text_style){13, vgdl_rgb(VGDL_THEME_FAINT), .max_width = 120};
}

static vgdl_text_style value_style(void) {
    return (vgdl_text_style){16, vgdl_rgb(VGDL_THEME_TEXT), .bold = true};
}

/* Values get the room of three digits, so that the row does not jitter as they count up. */
static double item_width(const vgdl_hud_item *item) {
    return vgdl_text_width(name_style(), item->name) + SPACE + (item->gauge ? GAUGE + SPACE : 0) +
           fmax(vgdl_text_width(value_style(), item->value), vgdl_text_width(value_style(), "000"));
}

double vgdl_hud_width(const vgdl_frame_info *info) {
    double width = 0;
    for (int32_t i = 0; i < info->hud_count; i++) {
        width += item_width(&info->hud[i]) + (i > 0 ? ITEM_GAP : 0);
    }
    return width;
}

static void draw_item(vgdl_image *image, const vgdl_hud_item *item, vgdl_xy at) {
    at.x += vgdl_draw_text(image, (vgdl_xy){at.x, at.y + 1}, name_style(), item->name) + SPACE;
    if (item->gauge) {
        vgdl_box bar = {at.x, at.y - 3, GAUGE, 8};
        vgdl_fill_box(image, bar, 4, vgdl_rgb(VGDL_THEME_RULE));
        bar.width *= vgdl_clamp_real(item->fill, 0, 1);
        vgdl_fill_box(image, bar, 4,
                      vgdl_rgb(item->fill < 0.3 ? VGDL_THEME_WARN : VGDL_THEME_GOOD));
        at.x += GAUGE + SPACE;
    }
    vgdl_draw_text(image, at, value_style(), item->value);
}

void vgdl_draw_hud(vgdl_image *image, const vgdl_frame_info *info, vgdl_xy at, double width) {
    double end = at.x + width;
    for (int32_t i = 0; i < info->hud_count && at.x + item_width(&info->hud[i]) <= end; i++) {
        draw_item(image, &info->hud[i], at);
        at.x += item_width(&info->hud[i]) + ITEM_GAP;
    }
}

void vgdl_draw_banner(vgdl_image *image, const vgdl_frame_info *info, vgdl_box box) {
    if (!*info->outcome) {
        return;
    }
    vgdl_color color = vgdl_rgb(info->won ? VGDL_THEME_GOOD : VGDL_THEME_BAD);
    vgdl_text_style large = {26, color, VGDL_ALIGN_CENTRE, .bold = true,
                             .max_width = box.width - 40};
    vgdl_text_style small = {13, vgdl_rgb(VGDL_THEME_TEXT), VGDL_ALIGN_CENTRE,
                             .max_width = box.width - 40};
    double width =
        fmax(vgdl_text_width(large, info->outcome), vgdl_text_width(small, info->cause)) + 40;
    double height = *info->cause ? 72 : 52;
    vgdl_xy top = {round(box.x + box.width / 2), round(box.y + (box.height - height) / 2)};
    vgdl_box card = {round(top.x - width / 2), top.y, width, height};
    vgdl_fill_box(image, card, 12, vgdl_fade(vgdl_rgb(VGDL_THEME_PAGE), 0.9));
    vgdl_outline_box(image, card, 12, 2, color);
    vgdl_draw_text(image, (vgdl_xy){top.x, top.y + 26}, large, info->outcome);
    vgdl_draw_text(image, (vgdl_xy){top.x, top.y + 53}, small, info->cause);
}
