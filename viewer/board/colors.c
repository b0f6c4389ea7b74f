/* Colours for sprite styles. A type keeps the hue that its game gives it, but lightness is ours:
 * floors are dark, walls middling and everything that matters bright, so that any game can be read.
 */
#include "viewer/board/style.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "viewer/board/words.h"

#include <math.h>
#include <stdlib.h>

/* The hue in turns; all from 0 to 1. */
typedef struct hsl {
    double hue, saturation, lightness;
} hsl;

/* Pure green and pure blue are harsh on a dark page: each is drawn toward a neighbouring hue. */
static double soften(double hue) {
    double green = fmax(0, 1 - fabs(hue - 1 / 3.0) * 12),
           blue = fmax(0, 1 - fabs(hue - 2 / 3.0) * 12);
    return hue + 0.05 * green - 0.06 * blue;
}

static hsl hsl_of(uint32_t rgb) {
    vgdl_color color = vgdl_rgb(rgb);
    double r = color.r / 255.0, g = color.g / 255.0, b = color.b / 255.0;
    double high = fmax(r, fmax(g, b)), low = fmin(r, fmin(g, b)), chroma = high - low;
    if (chroma < 0.11) {
        return (hsl){0.61, 0.16, (high + low) / 2}; /* greys lean to the blue of the theme */
    }
    double sixths = high == r   ? (g - b) / chroma
                    : high == g ? (b - r) / chroma + 2
                                : (r - g) / chroma + 4;
    bool pink = high == r && g == b && low > 0.6; /* else it would pass for a faded red */
    return (hsl){pink ? 0.92 : soften(fmod(sixths / 6 + 1, 1)),
                 fmax(0.42, chroma / (1 - fabs(high + low - 1))), (high + low) / 2};
}

static uint8_t channel(hsl color, double offset) {
    double k = fmod(offset + color.hue * 12, 12);
    double swing = color.saturation * fmin(color.lightness, 1 - color.lightness);
    return (uint8_t)lround(255 *
                           (color.lightness - swing * vgdl_clamp_real(fmin(k - 3, 9 - k), -1, 1)));
}

static vgdl_color color_of(hsl color) {
    return (vgdl_color){channel(color, 0), channel(color, 8), channel(color, 4), 255};
}

static hsl tone_for(vgdl_shape shape, hsl color) {
    /* The eye finds blue darker, and yellow and green lighter, than their numbers say. */
    double blueness = cos((color.hue - 0.69) * 2 * M_PI) * fmin(color.saturation, 0.8);
    double shade = color.lightness;
    switch (shape) {
    case VGDL_SHAPE_FLOOR:
        return (hsl){color.hue, fmin(color.saturation, 0.3), 0.13 + 0.11 * shade + 0.02 * blueness};
    case VGDL_SHAPE_WALL:
        return (hsl){color.hue, fmin(color.saturation, 0.36),
                     0.34 + 0.26 * shade + 0.05 * blueness};
    case VGDL_SHAPE_SOIL:
        return (hsl){color.hue, fmin(color.saturation, 0.36), 0.22 + 0.2 * shade};
    case VGDL_SHAPE_POOL:
        return (hsl){color.hue, fmin(color.saturation, 0.58),
                     0.24 + 0.22 * shade + 0.04 * blueness};
    default:
        return (hsl){
            color.hue, fmin(color.saturation, color.hue > 0.25 && color.hue < 0.5 ? 0.66 : 0.88),
            vgdl_clamp_real(shade, 0.61 + 0.07 * blueness, color.saturation > 0.3 ? 0.76 : 0.92)};
    }
}

static uint32_t base_color(const vgdl_analysis *analysis, int32_t type,
                           const vgdl_sprite_style *style) {
    static const struct {
        uint32_t color;
        const char *words;
    } hints[] = {
        {0xF75F5F, "red*"},        {0x4ADE80, "green grass"}, {0xFACC15, "yellow gold sand"},
        {0xFB7A2C, "orange lava"}, {0xF472B6, "pink*"},       {0x3B82F6, "blue* water sea sky"},
        {0xA5E3FA, "ice"},         {0xEEEEEE, "white"},       {0xA9794A, "brown dirt* mud"}};
    int32_t given = analysis->description->types[type].appearance.color;
    if (given >= 0 && style->shape != VGDL_SHAPE_TREE) { /* a grey tree is not seen as one */
        return (uint32_t)given;
    }
    bool harmless_dart =
        style->shape == VGDL_SHAPE_DART && !vgdl_has_role(analysis, type, VGDL_ROLE_HARMFUL);
    uint32_t color = harmless_dart ? 0xBDEBFF : vgdl_shape_color(style->shape);
    /* Walls stay grey unless they are named otherwise, to differ from soil. */
    vgdl_mention best = style->shape == VGDL_SHAPE_WALL ? VGDL_MENTION_PICTURE : VGDL_MENTION_NONE;
    for (size_t i = 0; i < VGDL_COUNT_OF(hints); i++) {
        vgdl_mention mention = vgdl_find_mention(analysis->description, type, hints[i].words);
        if (mention > best) {
            best = mention;
            color = hints[i].color;
        }
    }
    return color;
}

/* Types that would be twins move apart: a little if the game chose their colour, else more. */
static hsl set_apart(hsl color, int32_t twins, bool given, vgdl_shape shape) {
    int32_t step = (twins + 1) / 2 * (twins % 2 ? 1 : -1);
    if (given && shape != VGDL_SHAPE_PORTAL) {
        color.lightness = vgdl_clamp_real(color.lightness + 0.2 * (step % 3), 0, 1);
    } else if (twins > 0) {
        bool hostile = shape >= VGDL_SHAPE_IMP && shape <= VGDL_SHAPE_BAT;
        color.hue = fmod(color.hue + (hostile ? 0.08 * (step % 4) + 1 : 0.382 * twins), 1);
        color.saturation = fmax(color.saturation, shape == VGDL_SHAPE_WALL ? 0.25 : 0.55);
    }
    return color;
}

static bool hard_to_tell(vgdl_shape shape, vgdl_color a, vgdl_color b) {
    int32_t difference = abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b);
    return difference < (vgdl_shape_is_terrain(shape) ? 6 : 60);
}

void vgdl_choose_colors(const vgdl_analysis *analysis, vgdl_sprite_style *styles) {
    vgdl_color wanted[VGDL_MAX_TYPES]; /* before twins are set apart */
    const vgdl_type *types = analysis->description->types;
    for (int32_t type = 0; type < analysis->type_count; type++) {
        vgdl_sprite_style *style = &styles[type];
        hsl color = hsl_of(base_color(analysis, type, style));
        wanted[type] = color_of(tone_for(style->shape, color));
        int32_t twins = 0;
        for (int32_t other = 0; other < type; other++) {
            twins += styles[other].shape == style->shape &&
                     hard_to_tell(style->shape, wanted[other], wanted[type]) &&
                     !types[other].appearance.invisible[0] &&
                     vgdl_has_role(analysis, other, VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED);
        }
        color = set_apart(color, twins, types[type].appearance.color >= 0, style->shape);
        style->color = color_of(tone_for(style->shape, color));
    }
    /* An exit shows whose it is. */
    for (int32_t type = 0; type < analysis->type_count; type++) {
        int32_t exit = analysis->types[type].exit;
        if (exit >= 0 && styles[exit].shape == VGDL_SHAPE_PAD &&
            styles[type].shape == VGDL_SHAPE_PORTAL) {
            styles[exit].color = styles[type].color;
        }
    }
}
