/* The art: each shape is a few layers in a square from -50 to 50, facing right. */
#include "viewer/board/style.h"

#include "viewer/outline.h"

#include <math.h>
#include <stdio.h>

typedef enum tone {
    BODY,
    LIGHT,
    DARK,
    WHITE,
    BLACK,
    GLOW
} tone;

typedef enum trait {
    EDGED = 1,  /* has a dark edge, to stand out on anything */
    STROKE = 2, /* a line; else a filled shape */
    TURNS = 4,  /* with the heading */
    FLIPS = 8,  /* when heading left */
    PEERS = 16  /* shifts a little toward the heading */
} trait;

typedef struct layer {
    tone tone;
    uint32_t traits;
    double reach; /* of the paint beyond the outline */
    const char *outline;
} layer;

enum {
    MAX_LAYERS = 7
};

typedef struct art {
    const char *name, *letters;
    uint32_t color;
    layer layers[MAX_LAYERS];
} art;

// clang-format off
#define SCOWL                                                                                      \
    {WHITE, 0, 1, "M-24 -14 -4 -5 V-14 6 H-24 -6 M24 -14 4 -5 V14 6 H24 -6"},                      \
    {BLACK, PEERS, 0, "M-12 -2 O4 4 M12 -2 O4 4"}

static const art arts[VGDL_SHAPE_COUNT] = {
    [VGDL_SHAPE_FLOOR] = {"floor", "  ", 0x404040, {{0}}},
    [VGDL_SHAPE_WALL] = {"wall", "##", 0x606060, {{0}}},
    [VGDL_SHAPE_SOIL] = {"soil", "::", 0xA9794A, {{0}}},
    [VGDL_SHAPE_POOL] = {"pool", "~~", 0x3B82F6, {{0}}},
    [VGDL_SHAPE_AVATAR] = {"robot", "@@", 0x38B6FF, {
        {GLOW, 0, 0, "M0 0 O50 50"},
        {WHITE, EDGED, 0, "M0 0 O39 39"},
        {BODY, 0, 0, "M0 0 O32 32"},
        {BLACK, PEERS, 12, "M-12 -3 12 -3"},
        {WHITE, PEERS | STROKE, 4, "M-10 -6 -10 0 M10 -6 10 0"}}},
    [VGDL_SHAPE_IMP] = {"imp", "><", 0xF2555A, {
        {LIGHT, EDGED, 2, "M-30 -14 -34 -41 -10 -26 M30 -14 34 -41 10 -26"},
        {BODY, EDGED, 0, "M0 -30 H37 6 V0 39 H-37 6 V0 -30"},
        SCOWL,
        {BLACK, 0, 1, "M-17 17 17 17 V0 29 H-17 17"},
        {WHITE, 0, 0, "M-14 16 -4 16 -9 26 M14 16 4 16 9 26"}}},
    [VGDL_SHAPE_GHOST] = {"ghost", "MM", 0xD56BF0, {
        {BODY, EDGED, 2, "M-33 38 -33 -5 V0 -39 H33 -5 L33 38 22 28 11 38 0 28 -11 38 -22 28"},
        SCOWL}},
    [VGDL_SHAPE_BUG] = {"bug", "}{", 0xFB8A3C, {
        {BODY, EDGED | STROKE, 3, "M-20 -14 -36 -24 -40 -36 M20 -14 36 -24 40 -36 M-43 8 -28 2 M43 8 28 2 "
                                  "M-20 16 -34 24 -37 37 M20 16 34 24 37 37"},
        {BODY, EDGED, 0, "M0 0 O32 29"},
        SCOWL,
        {BLACK, STROKE, 2, "M-10 18 -5 14 0 18 5 14 10 18"}}},
    [VGDL_SHAPE_BAT] = {"bat", "^^", 0xF2557F, {
        {DARK, EDGED, 2, "M0 -6 -44 -26 -46 20 -34 11 -26 25 0 12 26 25 34 11 46 20 44 -26"},
        {BODY, EDGED, 2, "M-20 -36 -8 -23 8 -23 20 -36 26 0 V0 29 H-26 0"},
        SCOWL}},
    [VGDL_SHAPE_CRITTER] = {"critter", "oo", 0x7DE0B0, {
        {BODY, EDGED, 0, "M-22 -23 O12 12 M22 -23 O12 12"},
        {BODY, EDGED, 0, "M0 5 O33 30"},
        {BLACK, PEERS, 0, "M-12 0 O5 6 M12 0 O5 6"},
        {BLACK, PEERS | STROKE, 2, "M-8 15 Q0 23 8 15"}}},
    [VGDL_SHAPE_FLIER] = {"butterfly", ")(", 0xF9A8D4, {
        {DARK, EDGED, 0, "M-17 18 O15 16 M17 18 O15 16"},
        {BODY, EDGED, 0, "M-22 -12 O19 20 M22 -12 O19 20"},
        {WHITE, 0, 0, "M-24 -14 O7 7 M24 -14 O7 7"},
        {BLACK, STROKE, 5, "M0 -18 0 24"}}},
    [VGDL_SHAPE_FISH] = {"fish", "<>", 0xFB923C, {
        {DARK, EDGED | FLIPS, 2, "M-16 0 -42 -20 -42 20 M-6 -16 0 -33 18 -16"},
        {BODY, EDGED | FLIPS, 1, "M-24 0 Q16 -44 44 0 Q16 44 -24 0"},
        {WHITE, FLIPS, 0, "M22 -5 O7 7"},
        {BLACK, FLIPS, 0, "M23 -5 O4 4"}}},
    [VGDL_SHAPE_DART] = {"dart", "**", 0xFF6B4A, {
        {GLOW, TURNS | STROKE, 7, "M-38 0 0 0"},
        {BODY, EDGED | TURNS, 3, "M36 0 -22 -22 -10 0 -22 22"},
        {LIGHT, TURNS, 1, "M34 0 -20 -20 -9 0"}}},
    [VGDL_SHAPE_CAR] = {"car", "[]", 0xF2555A, {
        {BLACK, TURNS | STROKE, 5, "M-30 -26 -18 -26 M18 -26 30 -26 M-30 26 -18 26 M18 26 30 26"},
        {BODY, EDGED | TURNS, 10, "M-34 -14 34 -14 34 14 -34 14"},
        {BLACK, TURNS, 4, "M-24 -12 16 -14 16 14 -24 12"},
        {LIGHT, TURNS, 3, "M-18 -13 4 -13 4 13 -18 13"},
        {WHITE, TURNS, 0, "M38 -13 O4 5 M38 13 O4 5"}}},
    [VGDL_SHAPE_RAFT] = {"raft", "==", 0xB98552, {
        {BODY, EDGED, 8, "M-41 -24 41 -24 41 24 -41 24"},
        {DARK, STROKE, 2, "M-46 -11 46 -11 M-46 11 46 11"},
        {LIGHT, STROKE, 2, "M-32 -22 -6 -22 M4 0 30 0 M-24 22 2 22"}}},
    [VGDL_SHAPE_ROCK] = {"rock", "()", 0xA0A0A0, {
        {DARK, EDGED, 6, "M-14 -34 18 -31 36 -6 29 25 2 35 -28 27 -36 -8"},
        {BODY, 0, 6, "M-14 -34 18 -31 30 -10 16 14 -20 16 -36 -8"},
        {LIGHT, STROKE, 3, "M-25 -10 -12 -25 4 -24"}}},
    [VGDL_SHAPE_BALL] = {"ball", "()", 0xF5E6C8, {
        {DARK, EDGED, 0, "M0 0 O31 31"},
        {BODY, 0, 0, "M-3 -3 O27 27"},
        {WHITE, 0, 0, "M-11 -13 O7 6"}}},
    [VGDL_SHAPE_GEM] = {"gem", "<>", 0xFACC15, {
        {BODY, EDGED, 2, "M-17 -25 17 -25 31 -7 0 31 -31 -7"},
        {LIGHT, 0, 1, "M-17 -25 17 -25 31 -8 -31 -8"},
        {DARK, 0, 0, "M11 -6 32 -6 0 32"},
        {WHITE, 0, 0, "M-11 -7 0 -25 11 -7"}}},
    [VGDL_SHAPE_COIN] = {"coin", "$ ", 0xFACC15, {
        {LIGHT, EDGED, 0, "M0 0 O27 27"},
        {BODY, 0, 0, "M0 0 O20 20"},
        {DARK, STROKE, 3, "M0 -9 0 9"}}},
    [VGDL_SHAPE_KEY] = {"key", "o-", 0xFACC15, {
        {BODY, EDGED | STROKE, 5, "M-6 0 37 0 37 16 M22 0 22 13"},
        {BODY, EDGED, 0, "M-22 0 O20 20"},
        {BLACK, 0, 0, "M-22 0 O8 8"}}},
    [VGDL_SHAPE_HEART] = {"heart", "<3", 0xFF6F91, {
        {BODY, EDGED, 1, "M0 32 Q-32 8 -32 -10 V-16 -27 H0 -13 V16 -27 H32 -10 Q32 8 0 32"},
        {WHITE, 0, 0, "M-17 -13 O5 5"}}},
    [VGDL_SHAPE_FLAG] = {"flag", "|>", 0x4ADE80, {
        {GLOW, 0, 12, "M-36 -36 36 -36 36 36 -36 36"},
        {BODY, STROKE, 2, "M-34 -46 34 -46 H46 -34 L46 34 V34 46 L-34 46 H-46 34 L-46 -34 V-34 -46"},
        {BODY, EDGED, 3, "M-16 -30 30 -12 -16 6"},
        {WHITE, STROKE, 4, "M-18 -31 -18 32"}}},
    [VGDL_SHAPE_DOOR] = {"door", "[|", 0xD9A35B, {
        {DARK, EDGED, 2, "M-38 43 -38 -8 V0 -43 H38 -8 L38 43"},
        {BODY, 0, 0, "M-30 45 -30 -7 V0 -35 H30 -7 L30 45"},
        {BLACK, 0, 0, "M0 -2 O10 10"},
        {BLACK, 0, 1, "M0 -4 7 23 -7 23"}}},
    [VGDL_SHAPE_HOUSE] = {"house", "/\\", 0x6EE7B7, {
        {BODY, EDGED, 2, "M-28 -4 28 -4 28 36 -28 36"},
        {LIGHT, EDGED, 3, "M0 -37 38 -3 -38 -3"},
        {BLACK, 0, 2, "M-6 14 6 14 6 37 -6 37"}}},
    [VGDL_SHAPE_TREE] = {"tree", "/\\", 0x34A860, {
        {DARK, EDGED | STROKE, 6, "M0 20 0 39"},
        {DARK, EDGED, 3, "M0 -22 38 26 -38 26"},
        {BODY, EDGED, 3, "M0 -42 27 0 -27 0"}}},
    [VGDL_SHAPE_CRATE] = {"crate", "[]", 0xE0A055, {
        {BODY, EDGED, 6, "M-33 -33 33 -33 33 33 -33 33"},
        {DARK, 0, 1, "M-26 -26 26 -26 26 26 -26 26"},
        {BODY, STROKE, 5, "M-26 -26 26 26 M26 -26 -26 26"},
        {LIGHT, STROKE, 2, "M-32 -36 32 -36"}}},
    [VGDL_SHAPE_PIT] = {"pit", "( ", 0x7C9CF5, {
        {BODY, 0, 0, "M0 0 O40 40"},
        {DARK, 0, 0, "M0 0 O34 34"},
        {BLACK, 0, 0, "M0 4 O31 30"}}},
    [VGDL_SHAPE_PORTAL] = {"portal", "{}", 0xA78BFA, {
        {BLACK, 0, 0, "M0 0 O40 40"},
        {BODY, EDGED | STROKE, 4, "M0 0 O39 39"},
        {LIGHT, STROKE, 3, "M0 2 V7 -4 H14 4 V0 17 H-17 0 V4 -22 H28 2"}}},
    [VGDL_SHAPE_PAD] = {"pad", "..", 0xA78BFA, {
        {GLOW, 0, 0, "M0 0 O34 34"},
        {BODY, STROKE, 3, "M-34 -12 V-12 -34 M12 -34 H34 -12 M34 12 V12 34 M-12 34 H-34 12"},
        {BODY, 0, 0, "M0 0 O7 7"}}},
    [VGDL_SHAPE_NEST] = {"nest", "{)", 0xB07CF0, {
        {DARK, EDGED, 4, "M-20 -34 20 -34 40 0 20 34 -20 34 -40 0"},
        {BLACK, 0, 3, "M-13 -22 13 -22 26 0 13 22 -13 22 -26 0"},
        {BODY, 0, 0, "M0 -10 O8 8 M-11 9 O8 8 M11 9 O8 8"}}},
    [VGDL_SHAPE_SPIKES] = {"spikes", "xx", 0xF2555A, {
        {GLOW, 0, 8, "M-38 -38 38 -38 38 38 -38 38"},
        {BODY, EDGED, 1, "M-36 33 -24 -14 -12 20 0 -34 12 20 24 -14 36 33"},
        {LIGHT, 0, 0, "M-36 33 -24 -14 -24 33 M-13 33 0 -34 0 33 M12 33 24 -14 24 33"}}},
    [VGDL_SHAPE_FLAME] = {"flame", "&&", 0xFB7A2C, {
        {BODY, EDGED, 1, "M2 -41 Q30 -12 30 10 V0 39 H-30 10 Q-30 -6 -19 -20 L-11 -8 Q-10 -28 2 -41"},
        {LIGHT, 0, 0, "M1 -4 Q15 12 15 21 V0 35 H-15 21 Q-15 12 1 -4"}}},
    [VGDL_SHAPE_BURST] = {"burst", "><", 0xFDBA4A, {
        {BODY, 0, 1, "M0 -42 9 -18 30 -30 19 -8 42 0 19 8 30 30 9 18 0 42 -9 18 -30 30 -19 8 -42 0 "
                     "-19 -8 -30 -30 -9 -18"},
        {WHITE, 0, 0, "M0 0 O11 11"}}},
    [VGDL_SHAPE_SLASH] = {"slash", "//", 0xEEEEEE, {
        {GLOW, TURNS, 2, "M-30 -40 H28 0 V-30 40 Q-10 0 -30 -40"},
        {BODY, TURNS, 1, "M-30 -40 H28 0 V-30 40 H10 0 V-30 -40"}}},
    [VGDL_SHAPE_BELT] = {"belt", ">>", 0x8FA8D0, {
        {GLOW, 0, 6, "M-42 -42 42 -42 42 42 -42 42"},
        {BODY, TURNS | STROKE, 4, "M-24 -20 -6 0 -24 20 M6 -20 24 0 6 20"}}},
    [VGDL_SHAPE_LADDER] = {"ladder", "|-", 0xD9A35B, {
        {DARK, EDGED | STROKE, 4, "M-26 -33 26 -33 M-26 0 26 0 M-26 33 26 33"},
        {BODY, EDGED | STROKE, 5, "M-28 -56 -28 56 M28 -56 28 56"}}},
    [VGDL_SHAPE_GATE] = {"gate", "HH", 0xD9A35B, {
        {GLOW, 0, 2, "M-42 -42 42 -42 42 42 -42 42"},
        {DARK, EDGED | STROKE, 4, "M-40 -14 40 -14 M-40 16 40 16"},
        {BODY, EDGED | STROKE, 4, "M-20 -40 -20 40 M0 -40 0 40 M20 -40 20 40"},
        {BODY, EDGED | STROKE, 5, "M-41 41 -41 -41 41 -41 41 41 -41 41"}}},
    [VGDL_SHAPE_OPEN_GATE] = {"opengate", "''", 0xD9A35B, {
        {DARK, STROKE, 3, "M-20 -40 -20 -29 M0 -40 0 -29 M20 -40 20 -29"},
        {BODY, STROKE, 3, "M-42 43 -42 -42 42 -42 42 43"}}},
    [VGDL_SHAPE_SWITCH] = {"switch", "_/", 0x5EC9C0, {
        {WHITE, EDGED | STROKE, 4, "M0 22 17 -18"},
        {BODY, EDGED, 0, "M19 -23 O14 14"},
        {BODY, EDGED, 3, "M-30 33 V0 10 H30 33"}}},
    [VGDL_SHAPE_TOKEN] = {"token", "  ", 0x5EC9C0, {
        {DARK, EDGED, 10, "M-22 -22 22 -22 22 24 -22 24"},
        {BODY, 0, 10, "M-22 -22 22 -22 22 18 -22 18"}}},
};
// clang-format on

const char *vgdl_shape_name(vgdl_shape shape) {
    return arts[shape].name;
}

bool vgdl_shape_points(vgdl_shape shape) {
    return shape == VGDL_SHAPE_DART || shape == VGDL_SHAPE_SLASH || shape == VGDL_SHAPE_BELT;
}

const char *vgdl_shape_text(vgdl_shape shape) {
    return arts[shape].letters;
}

uint32_t vgdl_shape_color(vgdl_shape shape) {
    return arts[shape].color;
}

static vgdl_color color_of(tone wanted, vgdl_color body) {
    const vgdl_color colors[] = {[BODY] = body,
                                 [LIGHT] = vgdl_shade(body, 0.5),
                                 [DARK] = vgdl_shade(body, -0.3),
                                 [WHITE] = vgdl_rgb(0xFFFFFF),
                                 [BLACK] = vgdl_rgb(0x0E1118),
                                 [GLOW] = vgdl_fade(body, 0.24)};
    return colors[wanted];
}

static vgdl_xy place(vgdl_xy point, uint32_t traits, const vgdl_pose *pose) {
    if (pose->heading >= 0) {
        double angle = pose->heading * 2 * M_PI / VGDL_HEADINGS;
        double c = cos(angle), s = sin(angle);
        if (traits & TURNS) {
            point = (vgdl_xy){point.x * c - point.y * s, point.x * s + point.y * c};
        } else if (traits & PEERS) {
            point = (vgdl_xy){point.x + 5 * c, point.y + 5 * s};
        } else if ((traits & FLIPS) && c < -0.01) {
            point.x = -point.x;
        }
    }
    return (vgdl_xy){(point.x + 50) * pose->width / 100, (point.y + 50) * pose->height / 100};
}

static void draw_layer(vgdl_image *bitmap, const layer *part, const vgdl_pose *pose, double extra,
                       vgdl_color color) {
    vgdl_outline outline;
    vgdl_trace_outline(part->outline, &outline);
    for (int32_t i = 0; i < outline.count; i++) {
        outline.points[i] = place(outline.points[i], part->traits, pose);
    }
    double reach = (part->reach + extra) * fmin(pose->width, pose->height) / 100;
    if (part->traits & STROKE) {
        vgdl_draw_path(bitmap, outline.points, outline.count, 2 * reach, color);
    } else {
        vgdl_fill_polygon(bitmap, outline.points, outline.count, reach, color);
    }
}

static void draw_layers(vgdl_image *bitmap, const layer *layers, int32_t count, vgdl_color body,
                        const vgdl_pose *pose) {
    for (int32_t i = 0; i < count && layers[i].outline; i++) {
        if (layers[i].traits & EDGED) {
            draw_layer(bitmap, &layers[i], pose, 4, vgdl_fade(color_of(BLACK, body), 0.75));
        }
    }
    for (int32_t i = 0; i < count && layers[i].outline; i++) {
        draw_layer(bitmap, &layers[i], pose, 0, color_of(layers[i].tone, body));
    }
}

static void draw_place(vgdl_image *bitmap, int32_t number, const vgdl_pose *pose) {
    double radius = fmin(pose->width, pose->height) * 0.27;
    vgdl_xy at = {radius, pose->height - radius};
    char digits[12];
    snprintf(digits, sizeof digits, "%d", number);
    vgdl_fill_circle(bitmap, at, radius, vgdl_rgb(VGDL_THEME_TEXT));
    vgdl_text_style font = {radius * (number < 10 ? 1.7 : 1.25), vgdl_rgb(VGDL_THEME_PAGE),
                            VGDL_ALIGN_CENTRE, .bold = true};
    vgdl_draw_text(bitmap, (vgdl_xy){at.x + font.size * 0.06, at.y}, font, digits);
}

/* Badges keep to the lower left corner, which a route drawn over the board does not cross. */
void vgdl_draw_marks(vgdl_image *bitmap, const vgdl_sprite_style *style, const vgdl_pose *pose) {
    static const layer pointer = {WHITE, EDGED | TURNS, 1, "M49 0 32 -15 32 15"};
    /* Terrain comes in masses, over which white pointers would glare. */
    static const layer chevron = {LIGHT, TURNS | STROKE, 3, "M-6 -15 8 0 -6 15"};
    static const layer padlock[] = {
        {WHITE, EDGED | STROKE, 3, "M-36 18 -36 12 V-26 1 H-16 12 L-16 18"},
        {WHITE, EDGED, 3, "M-41 21 -11 21 -11 42 -41 42"},
        {BLACK, STROKE, 3, "M-26 28 -26 35"}};
    if (pose->pointer) {
        draw_layers(bitmap, vgdl_shape_is_terrain(style->shape) ? &chevron : &pointer, 1,
                    style->color, pose);
    }
    if (pose->shut) {
        draw_layers(bitmap, padlock, sizeof padlock / sizeof *padlock, style->color, pose);
    }
    if (style->place > 0) {
        draw_place(bitmap, style->place, pose);
    }
}

void vgdl_draw_shape(vgdl_image *bitmap, const vgdl_sprite_style *style, const vgdl_pose *pose) {
    draw_layers(bitmap, arts[style->shape].layers, MAX_LAYERS, style->color, pose);
    if (style->shape == VGDL_SHAPE_TOKEN) {
        vgdl_text_style font = {fmin(pose->width, pose->height) * 0.5,
                                color_of(BLACK, style->color), VGDL_ALIGN_CENTRE, .bold = true};
        vgdl_draw_text(bitmap, (vgdl_xy){pose->width * 0.52, pose->height * 0.48}, font,
                       (char[]){style->initial, '\0'});
    }
}
