#include "viewer/hud.h"

#include "support/numbers.h"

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

static void describe_outcome(const vgdl_state *state, vgdl_frame_info *info) {
    static const char *const pairs[] = {"Both lost", "Player 1 won", "Player 2 won", "Both won"};
    const vgdl_description *description = vgdl_state_description(state);
    bool first = vgdl_state_won(state, 0), alone = description->player_count == 1;
    bool second = !alone && vgdl_state_won(state, 1);
    info->won = first || second;
    snprintf(info->outcome, sizeof info->outcome, "%s",
             alone ? (first ? "Won" : "Lost") : pairs[first + 2 * second]);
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

static vgdl_text_style name_style(double scale) {
    return (vgdl_text_style){13 * scale, vgdl_rgb(VGDL_THEME_FAINT), .max_width = 120 * scale};
}

static vgdl_text_style value_style(double scale) {
    return (vgdl_text_style){16 * scale, vgdl_rgb(VGDL_THEME_TEXT), .bold = true};
}

/* Values get the room of three digits, so that the row does not jitter as they count up. */
static double item_width(const vgdl_hud_item *item, double scale) {
    return vgdl_text_width(name_style(scale), item->name) +
           (SPACE + (item->gauge ? GAUGE + SPACE : 0)) * scale +
           fmax(vgdl_text_width(value_style(scale), item->value),
                vgdl_text_width(value_style(scale), "000"));
}

double vgdl_hud_width(const vgdl_frame_info *info, double scale) {
    double width = 0;
    for (int32_t i = 0; i < info->hud_count; i++) {
        width += item_width(&info->hud[i], scale) + (i > 0 ? ITEM_GAP * scale : 0);
    }
    return width;
}

static void draw_item(vgdl_image *image, const vgdl_hud_item *item, vgdl_xy at, double scale) {
    at.x += vgdl_draw_text(image, (vgdl_xy){at.x, at.y + scale}, name_style(scale), item->name) +
            SPACE * scale;
    if (item->gauge) {
        vgdl_box bar = {at.x, at.y - 3 * scale, GAUGE * scale, 8 * scale};
        vgdl_fill_box(image, bar, 4 * scale, vgdl_rgb(VGDL_THEME_RULE));
        bar.width *= vgdl_clamp_real(item->fill, 0, 1);
        vgdl_fill_box(image, bar, 4 * scale,
                      vgdl_rgb(item->fill < 0.3 ? VGDL_THEME_WARN : VGDL_THEME_GOOD));
        at.x += (GAUGE + SPACE) * scale;
    }
    vgdl_draw_text(image, at, value_style(scale), item->value);
}

void vgdl_draw_hud(vgdl_image *image, const vgdl_frame_info *info, vgdl_xy at, double width,
                   double scale) {
    double end = at.x + width;
    for (int32_t i = 0; i < info->hud_count && at.x + item_width(&info->hud[i], scale) <= end;
         i++) {
        draw_item(image, &info->hud[i], at, scale);
        at.x += item_width(&info->hud[i], scale) + ITEM_GAP * scale;
    }
}

void vgdl_draw_banner(vgdl_image *image, const vgdl_frame_info *info, vgdl_box box, double scale) {
    if (!*info->outcome) {
        return;
    }
    const double padding = 40 * scale;
    vgdl_color color = vgdl_rgb(info->won ? VGDL_THEME_GOOD : VGDL_THEME_BAD);
    vgdl_text_style large = {26 * scale, color, VGDL_ALIGN_CENTRE, .bold = true,
                             .max_width = box.width - padding};
    vgdl_text_style small = {15 * scale, vgdl_rgb(VGDL_THEME_TEXT), VGDL_ALIGN_CENTRE,
                             .max_width = box.width - padding};
    double width =
        fmax(vgdl_text_width(large, info->outcome), vgdl_text_width(small, info->cause)) + padding;
    double height = round((*info->cause ? 74 : 52) * scale);
    vgdl_xy top = {round(box.x + box.width / 2), round(box.y + (box.height - height) / 2)};
    vgdl_box card = {round(top.x - width / 2), top.y, width, height};
    vgdl_fill_box(image, card, 12 * scale, vgdl_fade(vgdl_rgb(VGDL_THEME_PAGE), 0.9));
    vgdl_outline_box(image, card, 12 * scale, 2 * scale, color);
    vgdl_draw_text(image, (vgdl_xy){top.x, top.y + 26 * scale}, large, info->outcome);
    vgdl_draw_text(image, (vgdl_xy){top.x, top.y + 53 * scale}, small, info->cause);
}
