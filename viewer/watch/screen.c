/* Lays out a playback: a heading, the source's picture, the timeline, and cards over them. */
#include "viewer/watch/playback.h"

#include "support/file.h"
#include "support/numbers.h"
#include "viewer/hud.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The sizes of the layout, in whole pixels at the view's scale. */
typedef struct layout {
    double scale;
    double heading, footer, margin, line;
    double button; /* the width of the play button's corner */
    double status; /* of the words at the timeline's end */
} layout;

static layout layout_of(const vgdl_playback *playback) {
    const double scale = playback->view.scale;
    return (layout){.scale = scale,
                    .heading = round(56 * scale),
                    .footer = round(44 * scale),
                    .margin = round(16 * scale),
                    .line = round(22 * scale),
                    .button = round(48 * scale),
                    .status = round(240 * scale)};
}

static vgdl_text_style plain(const layout *sizes, double size, uint32_t color) {
    return (vgdl_text_style){.size = size * sizes->scale, .color = vgdl_rgb(color)};
}

static vgdl_box viewport_of(const layout *sizes, vgdl_point screen) {
    return (vgdl_box){sizes->margin, sizes->heading + sizes->margin,
                      fmax(1, screen.x - 2 * sizes->margin),
                      fmax(1, screen.y - sizes->heading - sizes->footer - 2 * sizes->margin)};
}

static vgdl_box track_of(const layout *sizes, vgdl_point screen) {
    const double thickness = 6 * sizes->scale, left = sizes->button + thickness;
    return (vgdl_box){left, screen.y - (sizes->footer + thickness) / 2,
                      fmax(1, screen.x - left - sizes->status), thickness};
}

static void draw_heading(vgdl_image *screen, const layout *sizes, const vgdl_frame_info *info) {
    const double scale = sizes->scale, middle = sizes->heading / 2;
    vgdl_fill_box(screen, (vgdl_box){0, 0, screen->width, sizes->heading}, 0,
                  vgdl_rgb(VGDL_THEME_PANEL));
    double hud = fmin(vgdl_hud_width(info, scale), screen->width * 0.72);
    vgdl_draw_hud(screen, info, (vgdl_xy){screen->width - sizes->margin - hud, middle}, hud + 1,
                  scale);
    vgdl_text_style title = plain(sizes, 18, VGDL_THEME_TEXT);
    vgdl_text_style subtitle = plain(sizes, 13, VGDL_THEME_FAINT);
    title.bold = true;
    title.max_width = subtitle.max_width = fmax(1, screen->width - 3 * sizes->margin - hud);
    vgdl_draw_text(screen, (vgdl_xy){sizes->margin, *info->subtitle ? 18 * scale : middle}, title,
                   info->title);
    vgdl_draw_text(screen, (vgdl_xy){sizes->margin, 40 * scale}, subtitle, info->subtitle);
}

static void draw_button(vgdl_image *screen, vgdl_xy at, double unit, bool running) {
    vgdl_color color = vgdl_rgb(VGDL_THEME_TEXT);
    if (running) {
        vgdl_box bar = {at.x - 7 * unit, at.y - 8 * unit, 5 * unit, 16 * unit};
        vgdl_fill_box(screen, bar, unit, color);
        bar.x += 9 * unit;
        vgdl_fill_box(screen, bar, unit, color);
    } else {
        vgdl_xy corners[] = {{at.x - 5 * unit, at.y - 7 * unit},
                             {at.x + 7 * unit, at.y},
                             {at.x - 5 * unit, at.y + 7 * unit}};
        vgdl_fill_polygon(screen, corners, 3, unit, color);
    }
}

static void draw_footer(vgdl_image *screen, const layout *sizes, const vgdl_playback *playback) {
    const double scale = sizes->scale;
    vgdl_fill_box(screen,
                  (vgdl_box){0, screen->height - sizes->footer, screen->width, sizes->footer}, 0,
                  vgdl_rgb(VGDL_THEME_PANEL));
    const char *mode = vgdl_playback_mode(playback);
    vgdl_box track = track_of(sizes, playback->screen_size);
    double middle = track.y + track.height / 2, end = track.x + track.width;
    draw_button(screen, (vgdl_xy){sizes->button / 2 + 2 * scale, middle}, scale,
                !playback->options.paused && strcmp(mode, "ended") != 0);
    vgdl_fill_box(screen, track, track.height / 2, vgdl_rgb(VGDL_THEME_RULE));
    track.width *= (double)playback->view.frame / vgdl_max(playback->info.frame_count - 1, 1);
    vgdl_fill_box(screen, track, track.height / 2, vgdl_rgb(VGDL_THEME_ACCENT));
    vgdl_fill_circle(screen, (vgdl_xy){track.x + track.width, middle}, 7 * scale,
                     vgdl_rgb(VGDL_THEME_TEXT));

    char text[48];
    snprintf(text, sizeof text, "%s  %.3gx", mode, playback->options.speed);
    vgdl_draw_text(screen, (vgdl_xy){end + 22 * scale, middle}, plain(sizes, 14, VGDL_THEME_TEXT),
                   text);
    vgdl_text_style hint = plain(sizes, 13, VGDL_THEME_FAINT);
    hint.align = VGDL_ALIGN_RIGHT;
    vgdl_draw_text(screen, (vgdl_xy){screen->width - sizes->margin, middle}, hint, "H for keys");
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

static void draw_card(vgdl_image *screen, const layout *sizes, vgdl_box card, uint32_t edge) {
    const double radius = 10 * sizes->scale;
    vgdl_fill_box(screen, card, radius, vgdl_fade(vgdl_rgb(VGDL_THEME_PAGE), 0.96));
    vgdl_outline_box(screen, card, radius, 1.5 * sizes->scale, vgdl_rgb(edge));
}

/* Messages point at columns with carets, so lines are monospaced; long ones wrap. */
static int32_t draw_error_lines(vgdl_image *screen, const layout *sizes, const char *text,
                                vgdl_box box) {
    vgdl_text_style style = plain(sizes, 14, VGDL_THEME_TEXT);
    style.monospaced = true;
    char line[256];
    size_t columns =
        (size_t)vgdl_clamp_real(box.width / vgdl_text_width(style, "m"), 1, sizeof line - 1);
    int32_t count = 0;
    for (; *text && (count + 1) * sizes->line <= box.height; count++) {
        size_t length = strcspn(text, "\n");
        length = length < columns ? length : columns;
        snprintf(line, sizeof line, "%.*s", (int)length, text);
        if (screen) {
            vgdl_draw_text(screen, (vgdl_xy){box.x, box.y + (count + 0.5) * sizes->line}, style,
                           line);
        }
        text += length + (text[length] == '\n');
    }
    return count;
}

static void draw_error(vgdl_image *screen, const layout *sizes, const char *error,
                       vgdl_box viewport) {
    const double margin = sizes->margin;
    vgdl_box text = {viewport.x + margin, viewport.y + margin, viewport.width - 2 * margin,
                     viewport.height - 2 * margin};
    viewport.height = draw_error_lines(NULL, sizes, error, text) * sizes->line + 2 * margin;
    draw_card(screen, sizes, viewport, VGDL_THEME_BAD);
    draw_error_lines(screen, sizes, error, text);
}

static void draw_help(vgdl_image *screen, const layout *sizes, const vgdl_playback *playback) {
    int32_t count = 0;
    while (vgdl_playback_key(playback, count)) {
        count++;
    }
    const double scale = sizes->scale;
    vgdl_box card = {.width = 496 * scale, .height = count * sizes->line + 2 * sizes->margin};
    card.x = round((screen->width - card.width) / 2);
    card.y = round((screen->height - card.height) / 2);
    draw_card(screen, sizes, card, VGDL_THEME_RULE);
    vgdl_text_style keys = plain(sizes, 14, VGDL_THEME_ACCENT);
    keys.align = VGDL_ALIGN_RIGHT;
    for (int32_t i = 0; i < count; i++) {
        const vgdl_key_help *help = vgdl_playback_key(playback, i);
        double y = card.y + sizes->margin + (i + 0.5) * sizes->line;
        vgdl_draw_text(screen, (vgdl_xy){card.x + 176 * scale, y}, keys, help->keys);
        vgdl_draw_text(screen, (vgdl_xy){card.x + 194 * scale, y},
                       plain(sizes, 14, VGDL_THEME_TEXT), help->meaning);
    }
}

static void draw_notice(vgdl_image *screen, const layout *sizes, const char *notice) {
    vgdl_text_style style = plain(sizes, 14, VGDL_THEME_TEXT);
    style.align = VGDL_ALIGN_CENTRE;
    style.max_width = fmax(1, screen->width - 4 * sizes->margin);
    double width = vgdl_text_width(style, notice) + 2 * sizes->margin;
    vgdl_box card = {round((screen->width - width) / 2), sizes->heading + sizes->margin / 2, width,
                     2 * sizes->margin};
    draw_card(screen, sizes, card, VGDL_THEME_ACCENT);
    vgdl_draw_text(screen, (vgdl_xy){screen->width / 2.0, card.y + card.height / 2}, style, notice);
}

vgdl_status vgdl_playback_draw(vgdl_playback *playback, vgdl_image *screen) {
    const layout sizes = layout_of(playback);
    playback->screen_size = (vgdl_point){screen->width, screen->height};
    vgdl_box viewport = viewport_of(&sizes, playback->screen_size);
    playback->view.width = (int32_t)viewport.width;
    playback->view.height = (int32_t)viewport.height;
    vgdl_fill_box(screen, (vgdl_box){0, 0, screen->width, screen->height}, 0,
                  vgdl_rgb(VGDL_THEME_PAGE));
    vgdl_status status = draw_picture(screen, playback, viewport);
    draw_heading(screen, &sizes, &playback->info);
    draw_footer(screen, &sizes, playback);
    if (playback->view.progress >= 1) {
        vgdl_draw_banner(screen, &playback->info, viewport, sizes.scale);
    }
    if (playback->info.error) {
        draw_error(screen, &sizes, playback->info.error, viewport);
    }
    if (playback->help) {
        draw_help(screen, &sizes, playback);
    }
    if (*playback->notice) {
        draw_notice(screen, &sizes, playback->notice);
    }
    return status;
}

bool vgdl_playback_click(vgdl_playback *playback, vgdl_xy at, bool dragging) {
    const layout sizes = layout_of(playback);
    vgdl_box track = track_of(&sizes, playback->screen_size);
    if (!dragging && (fabs(at.y - track.y) > sizes.footer / 2 ||
                      at.x > track.x + track.width + 8 * sizes.scale)) {
        return false;
    }
    if (!dragging && at.x < sizes.button - 4 * sizes.scale) {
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

    vgdl_point size = playback->screen_size.x > 0
                          ? playback->screen_size
                          : (vgdl_point){VGDL_SCREEN_WIDTH, VGDL_SCREEN_HEIGHT};
    vgdl_diagnostics diagnostics = {0};
    vgdl_image screen;
    *playback->notice = '\0';
    vgdl_status status = vgdl_image_create(&screen, size.x, size.y, (vgdl_color){0}, &diagnostics);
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
