/* A stroke font. Capitals run from y = 0 to the baseline at 14, small letters start at 4, and tails
 * end at 18. Those lines and each letter's sides are moved onto whole pixels, to stay sharp. */
#include "viewer/draw.h"

#include "viewer/outline.h"

#include <math.h>

enum {
    SMALL_TOP = 4,
    BASELINE = 14,
    MONOSPACED_WIDTH = 8,
    MISSING = 127
};

typedef struct glyph {
    int32_t width;
    const char *strokes;
} glyph;

static const glyph glyphs[128] = {
    [' '] = {2, ""},
    ['!'] = {0, "M0 0 0 9 M0 13 0 14"},
    ['"'] = {4, "M0 0 0 4 M4 0 4 4"},
    ['#'] = {10, "M4 0 2 14 M8 0 6 14 M0 4 10 4 M0 10 10 10"},
    ['$'] = {8, "M8 3 Q7 1 4 1 H0 4 Q0 6 4 7 Q8 8 8 10 V4 13 Q1 13 0 11 M4 -1 4 15"},
    ['%'] = {12, "M10 0 2 14 M2 0 H4 3 V2 6 H0 3 V2 0 M10 8 H12 11 V10 14 H8 11 V10 8"},
    ['&'] = {10, "M10 14 3 5 Q0 0 4 0 Q9 1 4 6 Q0 8 0 11 V4 14 Q8 14 10 8"},
    ['\''] = {0, "M0 0 0 4"},
    ['('] = {3, "M3 -1 Q-3 8 3 17"},
    [')'] = {3, "M0 -1 Q6 8 0 17"},
    ['*'] = {6, "M3 0 3 8 M0 2 6 6 M6 2 0 6"},
    ['+'] = {8, "M0 8 8 8 M4 4 4 12"},
    [','] = {1, "M1 13 1 14 0 17"},
    ['-'] = {5, "M0 9 5 9"},
    ['.'] = {0, "M0 13 0 14"},
    ['/'] = {6, "M6 -1 0 15"},
    ['0'] = {8, "M4 0 H8 5 L8 9 V4 14 H0 9 L0 5 V4 0"},
    ['1'] = {8, "M1 3 5 0 5 14"},
    ['2'] = {8, "M0 3 Q1 0 4 0 H8 4 Q8 6 5 9 L0 14 8 14"},
    ['3'] = {8, "M0 2 Q1 0 4 0 H7 3 V3 7 H8 10 V4 14 Q1 14 0 12"},
    ['4'] = {8, "M6 14 6 0 0 10 8 10"},
    ['5'] = {8, "M7 0 1 0 0 7 Q2 5 4 5 H8 10 V4 14 Q1 14 0 12"},
    ['6'] = {8, "M7 1 Q6 0 5 0 H0 7 L0 10 V4 14 H8 10 V4 6 H0 10"},
    ['7'] = {8, "M0 0 8 0 3 14"},
    ['8'] = {8, "M4 0 H7 3 V4 6 H1 3 V4 0 M4 6 H8 10 V4 14 H0 10 V4 6"},
    ['9'] = {8, "M1 13 Q2 14 3 14 H8 7 L8 4 V4 0 H0 4 V4 8 H8 4"},
    [':'] = {0, "M0 5 0 6 M0 13 0 14"},
    [';'] = {1, "M1 5 1 6 M1 13 1 14 0 17"},
    ['<'] = {8, "M8 4 0 8 8 12"},
    ['='] = {8, "M0 5 8 5 M0 11 8 11"},
    ['>'] = {8, "M0 4 8 8 0 12"},
    ['?'] = {7, "M0 2 Q1 0 4 0 H7 3 Q7 5 5 6 Q3 7 3 9 M3 13 3 14"},
    ['@'] = {14, "M10 8 V7 4 H4 8 V7 12 H10 8 M10 4 10 10 V12 12 H14 8 V7 0 H0 8 V7 16 L10 16"},
    ['A'] = {10, "M0 14 5 0 10 14 M2 10 8 10"},
    ['B'] = {8, "M0 7 4 7 H8 10 V4 14 L0 14 0 0 4 0 H7 3 V4 7"},
    ['C'] = {10, "M10 2 Q8 0 6 0 H0 7 V6 14 Q8 14 10 12"},
    ['D'] = {10, "M0 0 4 0 H10 7 V4 14 L0 14 0 0"},
    ['E'] = {8, "M8 0 0 0 0 14 8 14 M0 7 7 7"},
    ['F'] = {8, "M8 0 0 0 0 14 M0 7 7 7"},
    ['G'] = {11, "M10 2 Q8 0 6 0 H0 7 V6 14 H11 8 L6 8"},
    ['H'] = {9, "M0 0 0 14 M9 0 9 14 M0 7 9 7"},
    ['I'] = {4, "M2 0 2 14 M0 0 4 0 M0 14 4 14"},
    ['J'] = {6, "M6 0 6 10 V3 14 Q1 14 0 12"},
    ['K'] = {9, "M0 0 0 14 M8 0 0 9 M3 6 9 14"},
    ['L'] = {7, "M0 0 0 14 7 14"},
    ['M'] = {12, "M0 14 0 0 6 12 12 0 12 14"},
    ['N'] = {9, "M0 14 0 0 9 14 9 0"},
    ['O'] = {12, "M6 0 H12 7 V6 14 H0 7 V6 0"},
    ['P'] = {8, "M0 14 0 0 4 0 H8 4 V4 8 L0 8"},
    ['Q'] = {12, "M6 0 H12 7 V6 14 H0 7 V6 0 M7 10 12 15"},
    ['R'] = {8, "M0 14 0 0 4 0 H8 4 V4 8 L0 8 M4 8 8 14"},
    ['S'] = {8, "M8 2 Q7 0 4 0 H0 3 Q0 6 4 7 Q8 8 8 11 V4 14 Q1 14 0 12"},
    ['T'] = {10, "M0 0 10 0 M5 0 5 14"},
    ['U'] = {10, "M0 0 0 9 V5 14 H10 9 L10 0"},
    ['V'] = {10, "M0 0 5 14 10 0"},
    ['W'] = {16, "M0 0 4 14 8 1 12 14 16 0"},
    ['X'] = {10, "M0 0 10 14 M10 0 0 14"},
    ['Y'] = {10, "M0 0 5 8 10 0 M5 8 5 14"},
    ['Z'] = {9, "M0 0 9 0 0 14 9 14"},
    ['['] = {3, "M3 -1 0 -1 0 17 3 17"},
    ['\\'] = {6, "M0 -1 6 15"},
    [']'] = {3, "M0 -1 3 -1 3 17 0 17"},
    ['^'] = {8, "M0 6 4 0 8 6"},
    ['_'] = {8, "M0 16 8 16"},
    ['`'] = {2, "M0 0 2 2"},
    ['a'] = {7, "M1 5 Q2 4 4 4 H7 7 L7 14 M7 8 4 9 H0 12 V3 14 H7 10"},
    ['b'] = {8, "M0 0 0 14 M0 9 V4 4 H8 9 V4 14 H0 9"},
    ['c'] = {7, "M7 5 Q6 4 4 4 H0 9 V4 14 Q6 14 7 13"},
    ['d'] = {8, "M8 0 8 14 M0 9 V4 4 H8 9 V4 14 H0 9"},
    ['e'] = {8, "M0 9 8 9 V4 4 H0 9 V4 14 Q6 14 7 13"},
    ['f'] = {5, "M5 0 H2 3 L2 14 M0 4 5 4"},
    ['g'] = {8, "M8 4 8 14 V4 18 Q2 18 1 17 M0 9 V4 4 H8 9 V4 14 H0 9"},
    ['h'] = {7, "M0 0 0 14 M0 8 V4 4 H7 7 L7 14"},
    ['i'] = {0, "M0 4 0 14 M0 -1 0 0"},
    ['j'] = {2, "M2 4 2 16 V0 18 M2 -1 2 0"},
    ['k'] = {7, "M0 0 0 14 M6 4 0 10 M3 8 7 14"},
    ['l'] = {2, "M0 0 0 12 V2 14"},
    ['m'] = {12, "M0 4 0 14 M0 8 V3 4 H6 7 L6 14 M6 8 V9 4 H12 7 L12 14"},
    ['n'] = {7, "M0 4 0 14 M0 8 V4 4 H7 7 L7 14"},
    ['o'] = {8, "M0 9 V4 4 H8 9 V4 14 H0 9"},
    ['p'] = {8, "M0 4 0 18 M0 9 V4 4 H8 9 V4 14 H0 9"},
    ['q'] = {8, "M8 4 8 18 M0 9 V4 4 H8 9 V4 14 H0 9"},
    ['r'] = {4, "M0 4 0 14 M0 9 V4 4"},
    ['s'] = {7, "M6 5 Q5 4 3 4 H0 6 Q0 8 3 9 Q7 9 7 12 V3 14 Q1 14 0 13"},
    ['t'] = {5, "M2 1 2 11 V5 14 M0 4 5 4"},
    ['u'] = {7, "M7 4 7 14 M7 10 V3 14 H0 11 L0 4"},
    ['v'] = {8, "M0 4 4 14 8 4"},
    ['w'] = {12, "M0 4 3 14 6 5 9 14 12 4"},
    ['x'] = {7, "M0 4 7 14 M7 4 0 14"},
    ['y'] = {8, "M0 4 4 14 M8 4 4 14 Q3 18 1 18"},
    ['z'] = {7, "M0 4 7 4 0 14 7 14"},
    ['{'] = {4, "M4 -1 H2 1 L2 6 V0 8 H2 10 L2 15 V4 17"},
    ['|'] = {0, "M0 -1 0 17"},
    ['}'] = {4, "M0 -1 H2 1 L2 6 V4 8 H2 10 L2 15 V0 17"},
    ['~'] = {8, "M0 9 Q2 5 4 8 Q6 11 8 7"},
    [MISSING] = {6, "M0 4 6 4 6 14 0 14 0 4"},
};

/* In pixels, all whole but the thickness and the unit. */
typedef struct metrics {
    double thickness, unit, capital_height, small_height, gap;
    double pitch; /* of monospaced text, else 0 */
} metrics;

static metrics metrics_of(vgdl_text_style style) {
    return (metrics){.thickness = fmax(1.1, style.size * (style.bold ? 0.125 : 0.085)),
                     .unit = style.size * 0.045,
                     .capital_height = round(style.size * 0.7),
                     .small_height = round(style.size * 0.53),
                     .gap = fmax(1, round(style.size * 0.115)),
                     .pitch = style.monospaced ? round(style.size * 0.6) : 0};
}

static const glyph *next_glyph(const char **cursor) {
    uint8_t byte = (uint8_t) * (*cursor)++;
    while (byte >= 0x80 && ((uint8_t) * *cursor & 0xC0) == 0x80) {
        ++*cursor;
    }
    return &glyphs[byte < ' ' ? ' ' : byte > MISSING ? MISSING : byte];
}

static double ink_width(const metrics *font, const glyph *letter) {
    int32_t units =
        font->pitch > 0 && letter->width > MONOSPACED_WIDTH ? MONOSPACED_WIDTH : letter->width;
    return round(units * font->unit + font->thickness);
}

static double advance(const metrics *font, const glyph *letter) {
    return font->pitch > 0 ? font->pitch : ink_width(font, letter) + font->gap;
}

/* How far above the baseline the middle of a stroke lies. */
static double elevation(const metrics *font, double y) {
    double small = font->small_height - font->thickness;
    double rise = y < SMALL_TOP ? small + (font->capital_height - font->small_height) *
                                              (SMALL_TOP - y) / SMALL_TOP
                                : small * (BASELINE - y) / (BASELINE - SMALL_TOP);
    return rise + font->thickness / 2;
}

static double draw_glyph(vgdl_image *image, const metrics *font, const glyph *letter,
                         vgdl_xy origin, vgdl_color color) {
    double ink = ink_width(font, letter);
    double left = origin.x + font->thickness / 2 + floor(fmax(0, font->pitch - ink) / 2);
    double scale = letter->width > 0 ? (ink - font->thickness) / letter->width : 0;
    vgdl_outline outline;
    vgdl_trace_outline(letter->strokes, &outline);
    for (int32_t i = 0; i < outline.count; i++) {
        vgdl_xy *point = &outline.points[i];
        *point = (vgdl_xy){left + point->x * scale, origin.y - elevation(font, point->y)};
    }
    vgdl_draw_path(image, outline.points, outline.count, font->thickness, color);
    return advance(font, letter);
}

/* The part of a text that is drawn. */
typedef struct fitted {
    const char *end;
    int32_t dots;
    double width;
} fitted;

static fitted fit(const metrics *font, const char *text, double max_width) {
    double dots = 3 * advance(font, &glyphs['.']), width = 0;
    fitted cut = {text, 0, 0};
    while (*text) {
        width += advance(font, next_glyph(&text));
        if (max_width > 0 && width > max_width) {
            return cut;
        }
        if (width + dots <= max_width) {
            cut = (fitted){text, 3, width + dots};
        }
    }
    return (fitted){text, 0, width};
}

double vgdl_text_width(vgdl_text_style style, const char *text) {
    metrics font = metrics_of(style);
    return fit(&font, text, style.max_width).width;
}

double vgdl_draw_text(vgdl_image *image, vgdl_xy at, vgdl_text_style style, const char *text) {
    metrics font = metrics_of(style);
    fitted part = fit(&font, text, style.max_width);
    vgdl_xy pen = {round(at.x - part.width * (int32_t)style.align / 2),
                   round(at.y + font.capital_height / 2)};
    while (text < part.end) {
        pen.x += draw_glyph(image, &font, next_glyph(&text), pen, style.color);
    }
    for (int32_t i = 0; i < part.dots; i++) {
        pen.x += draw_glyph(image, &font, &glyphs['.'], pen, style.color);
    }
    return part.width;
}
