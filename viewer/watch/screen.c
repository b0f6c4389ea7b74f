/* Lays out a playback: a heading, the source's picture, the timeline, and cards over them. */
#include "viewer/watch/playback.h"

#include "support/file.h"
#include "support/numbers.h"
#include "viewer/hud.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    HEADING = 56,
    FOOTER = 44,
    MARGIN = 16,
    BUTTON = 48, /* the width of the play button's corner */
    STATUS = 230,
    LINE = 22
};

static vgdl_text_style plain(double size, uint32_t color) {
    return (vgdl_text_style){.size = size, .color = vgdl_rgb(color)};
}

static vgdl_box viewport_of(int32_t width, int32_t height) {
    return (vgdl_box){MARGIN, HEADING + MARGIN, fmax(1, width - 2 * MARGIN),
                      fmax(1, height - HEADING - FOOTER - 2 * MARGIN)};
}

static vgdl_box track_of(const vgdl_view *view) {
    return (vgdl_box){BUTTON + 6, HEADING + view->height + 2 * MARGIN + FOOTER / 2.0 - 3,
                      fmax(1, view->width + 2 * MARGIN - BUTTON - 6 - STATUS), 6};
}

static void draw_heading(vgdl_image *screen, const vgdl_frame_info *info) {
    vgdl_fill_box(screen, (vgdl_box){0, 0, screen->width, HEADING}, 0, vgdl_rgb(VGDL_THEME_PANEL));
    double hud = fmin(vgdl_hud_width(info), screen->width * 0.72);
    vgdl_draw_hud(screen, info, (vgdl_xy){screen->width - MARGIN - hud, HEADING / 2.0}, hud + 1);
    vgdl_text_style title = plain(18, VGDL_THEME_TEXT), subtitle = plain(13, VGDL_THEME_FAINT);
    title.bold = true;
    title.max_width = subtitle.max_width = fmax(1, screen->width - 3 * MARGIN - hud);
    vgdl_draw_text(screen, (vgdl_xy){MARGIN, *info->subtitle ? 18 : HEADING / 2.0}, title,
                   info->title);
    vgdl_draw_text(screen, (vgdl_xy){MARGIN, 40}, subtitle, info->subtitle);
}

static void draw_button(vgdl_image *screen, vgdl_xy at, bool running) {
    vgdl_color color = vgdl_rgb(VGDL_THEME_TEXT);
    if (running) {
        vgdl_fill_box(screen, (vgdl_box){at.x - 7, at.y - 8, 5, 16}, 1, color);
        vgdl_fill_box(screen, (vgdl_box){at.x + 2, at.y - 8, 5, 16}, 1, color);
    } else {
        vgdl_xy corners[] = {{at.x - 5, at.y - 7}, {at.x + 7, at.y}, {at.x - 5, at.y + 7}};
        vgdl_fill_polygon(screen, corners, 3, 1, color);
    }
}

static void draw_footer(vgdl_image *screen, const vgdl_playback *playback) {
    vgdl_fill_box(screen, (vgdl_box){0, screen->height - FOOTER, screen->width, FOOTER}, 0,
                  vgdl_rgb(VGDL_THEME_PANEL));
    const char *mode = vgdl_playback_mode(playback);
    vgdl_box track = track_of(&playback->view);
    double middle = track.y + track.height / 2, end = track.x + track.width;
    draw_button(screen, (vgdl_xy){BUTTON / 2.0 + 2, middle},
                !playback->options.paused && strcmp(mode, "ended") != 0);
    vgdl_fill_box(screen, track, 3, vgdl_rgb(VGDL_THEME_RULE));
    track.width *= (double)playback->view.frame / vgdl_max(playback->info.frame_count - 1, 1);
    vgdl_fill_box(screen, track, 3, vgdl_rgb(VGDL_THEME_ACCENT));
    vgdl_fill_circle(screen, (vgdl_xy){track.x + track.width, middle}, 7,
                     vgdl_rgb(VGDL_THEME_TEXT));

    char text[48];
    snprintf(text, sizeof text, "%s  %.3gx", mode, playback->options.speed);
    vgdl_draw_text(screen, (vgdl_xy){end + 22, middle}, plain(14, VGDL_THEME_TEXT), text);
    vgdl_text_style hint = plain(13, VGDL_THEME_FAINT);
    hint.align = VGDL_ALIGN_RIGHT;
    vgdl_draw_text(screen, (vgdl_xy){screen->width - MARGIN, middle}, hint, "H for keys");
}

static vgdl_status draw_picture(vgdl_image *screen, const vgdl_playback *playback,
                                vgdl_box viewport) {
    vgdl_image picture = {0};
    vgdl_status status = playback->source->draw(playback->source->self, &playback->view, &picture);
    if (status == VGDL_OK) {
        double scale = fmin(viewport.width / picture.width, viewport.height / picture.height);
        scale = scale >= 1 && scale < 1.25 ? 1 : scale; /* not worth blurring */
        double width = ceil(picture.width * scale - 1e-6),
               height = ceil(picture.height * scale - 1e-6);
        vgdl_draw_image(screen, &picture,
                        (vgdl_box){viewport.x + floor((viewport.width - width) / 2),
                                   viewport.y + floor((viewport.height - height) / 2), width,
                                   height});
    }
    vgdl_image_clear(&picture);
    return status;
}

static void draw_card(vgdl_image *screen, vgdl_box card, uint32_t edge) {
    vgdl_fill_box(screen, card, 10, vgdl_fade(vgdl_rgb(VGDL_THEME_PAGE), 0.96));
    vgdl_outline_box(screen, card, 10, 1.5, vgdl_rgb(edge));
}

/* Messages point at columns with carets, so lines are monospaced; long ones wrap. */
static int32_t draw_error_lines(vgdl_image *screen, const char *text, vgdl_box box) {
    vgdl_text_style style = plain(14, VGDL_THEME_TEXT);
    style.monospaced = true;
    char line[256];
    size_t columns =
        (size_t)vgdl_clamp_real(box.width / vgdl_text_width(style, "m"), 1, sizeof line - 1);
    int32_t count = 0;
    for (; *text && (count + 1) * LINE <= box.height; count++) {
        size_t length = strcspn(text, "\n");
        length = length < columns ? length : columns;
        snprintf(line, sizeof line, "%.*s", (int)length, text);
        if (screen) {
            vgdl_draw_text(screen, (vgdl_xy){box.x, box.y + (count + 0.5) * LINE}, style, line);
        }
        text += length + (text[length] == '\n');
    }
    return count;
}

static void draw_error(vgdl_image *screen, const char *error, vgdl_box viewport) {
    vgdl_box text = {viewport.x + MARGIN, viewport.y + MARGIN, viewport.width - 2 * MARGIN,
                     viewport.height - 2 * MARGIN};
    viewport.height = draw_error_lines(NULL, error, text) * LINE + 2 * MARGIN;
    draw_card(screen, viewport, VGDL_THEME_BAD);
    draw_error_lines(screen, error, text);
}

static void draw_help(vgdl_image *screen, const vgdl_playback *playback) {
    int32_t count = 0;
    while (vgdl_playback_key(playback, count)) {
        count++;
    }
    vgdl_box card = {.width = 480, .height = count * LINE + 2 * MARGIN};
    card.x = round((screen->width - card.width) / 2);
    card.y = round((screen->height - card.height) / 2);
    draw_card(screen, card, VGDL_THEME_RULE);
    vgdl_text_style keys = plain(14, VGDL_THEME_ACCENT);
    keys.align = VGDL_ALIGN_RIGHT;
    for (int32_t i = 0; i < count; i++) {
        const vgdl_key_help *help = vgdl_playback_key(playback, i);
        double y = card.y + MARGIN + (i + 0.5) * LINE;
        vgdl_draw_text(screen, (vgdl_xy){card.x + 176, y}, keys, help->keys);
        vgdl_draw_text(screen, (vgdl_xy){card.x + 194, y}, plain(14, VGDL_THEME_TEXT),
                       help->meaning);
    }
}

static void draw_notice(vgdl_image *screen, const char *notice) {
    vgdl_text_style style = plain(14, VGDL_THEME_TEXT);
    style.align = VGDL_ALIGN_CENTRE;
    style.max_width = fmax(1, screen->width - 4 * MARGIN);
    double width = vgdl_text_width(style, notice) + 2 * MARGIN;
    vgdl_box card = {round((screen->width - width) / 2), HEADING + 8, width, 32};
    draw_card(screen, card, VGDL_THEME_ACCENT);
    vgdl_draw_text(screen, (vgdl_xy){screen->width / 2.0, card.y + card.height / 2}, style, notice);
}

vgdl_status vgdl_playback_draw(vgdl_playback *playback, vgdl_image *screen) {
    vgdl_box viewport = viewport_of(screen->width, screen->height);
    playback->view.width = (int32_t)viewport.width;
    playback->view.height = (int32_t)viewport.height;
    vgdl_fill_box(screen, (vgdl_box){0, 0, screen->width, screen->height}, 0,
                  vgdl_rgb(VGDL_THEME_PAGE));
    vgdl_status status = draw_picture(screen, playback, viewport);
    draw_heading(screen, &playback->info);
    draw_footer(screen, playback);
    if (playback->view.progress >= 1) {
        vgdl_draw_banner(screen, &playback->info, viewport);
    }
    if (playback->info.error) {
        draw_error(screen, playback->info.error, viewport);
    }
    if (playback->help) {
        draw_help(screen, playback);
    }
    if (*playback->notice) {
        draw_notice(screen, playback->notice);
    }
    return status;
}

bool vgdl_playback_click(vgdl_playback *playback, vgdl_xy at, bool dragging) {
    vgdl_box track = track_of(&playback->view);
    if (!dragging && (fabs(at.y - track.y) > FOOTER / 2.0 || at.x > track.x + track.width + 8)) {
        return false;
    }
    if (!dragging && at.x < BUTTON - 4) {
        vgdl_playback_press(playback, 'p', false);
        return false;
    }
    double share = vgdl_clamp_real((at.x - track.x) / track.width, 0, 1);
    vgdl_playback_seek(playback, (int32_t)lround(share * (playback->info.frame_count - 1)));
    return true;
}

void vgdl_playback_screenshot(vgdl_playback *playback) {
    char name[32];
    int32_t number = 1;
    do {
        snprintf(name, sizeof name, "vgdl-%03d.png", number++);
    } while (vgdl_path_exists(name));

    bool drawn = playback->view.width > 0; /* a terminal has no size in pixels */
    vgdl_diagnostics diagnostics = {0};
    vgdl_image screen;
    *playback->notice = '\0';
    vgdl_status status = vgdl_image_create(
        &screen, drawn ? playback->view.width + 2 * MARGIN : VGDL_SCREEN_WIDTH,
        drawn ? playback->view.height + HEADING + FOOTER + 2 * MARGIN : VGDL_SCREEN_HEIGHT,
        (vgdl_color){0}, &diagnostics);
    status = status == VGDL_OK ? vgdl_playback_draw(playback, &screen) : status;
    status = status == VGDL_OK ? vgdl_png_write(&screen, name, &diagnostics) : status;
    if (status == VGDL_OK) {
        vgdl_playback_notify(playback, "Saved %s", name);
    } else {
        vgdl_playback_notify(playback, "Could not save %s: %s", name,
                             diagnostics.count > 0 ? diagnostics.items[0].message
                                                   : "out of memory");
    }
    vgdl_diagnostics_clear(&diagnostics);
    vgdl_image_clear(&screen);
}
