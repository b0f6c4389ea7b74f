/* Lays out a theater: a heading, the source's picture, the timeline, and cards over them. */
#include "viewer/watch/theater.h"

#include "support/file.h"
#include "support/numbers.h"
#include "viewer/scene.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    HEADING = 56,
    FOOTING = 44,
    MARGIN = 16,
    BUTTON = 48, /* the width of the play button's corner */
    STATUS = 230,
    LINE = 22
};

static vgdl_text_style plain(double size, uint32_t color) {
    return (vgdl_text_style){.size = size, .color = vgdl_rgb(color)};
}

static vgdl_box stage_of(int32_t width, int32_t height) {
    return (vgdl_box){MARGIN, HEADING + MARGIN, fmax(1, width - 2 * MARGIN),
                      fmax(1, height - HEADING - FOOTING - 2 * MARGIN)};
}

static vgdl_box track_of(const vgdl_view *view) {
    return (vgdl_box){BUTTON + 6, HEADING + view->height + 2 * MARGIN + FOOTING / 2.0 - 3,
                      fmax(1, view->width + 2 * MARGIN - BUTTON - 6 - STATUS), 6};
}

static void draw_heading(vgdl_image *screen, const vgdl_frame_info *scene) {
    vgdl_fill_box(screen, (vgdl_box){0, 0, screen->width, HEADING}, 0, vgdl_rgb(VGDL_INK_PANEL));
    double facts = fmin(vgdl_facts_width(scene), screen->width * 0.72);
    vgdl_draw_facts(screen, scene, (vgdl_xy){screen->width - MARGIN - facts, HEADING / 2.0},
                    facts + 1);
    vgdl_text_style title = plain(18, VGDL_INK_TEXT), subtitle = plain(13, VGDL_INK_FAINT);
    title.bold = true;
    title.max_width = subtitle.max_width = fmax(1, screen->width - 3 * MARGIN - facts);
    vgdl_draw_text(screen, (vgdl_xy){MARGIN, *scene->subtitle ? 18 : HEADING / 2.0}, title,
                   scene->title);
    vgdl_draw_text(screen, (vgdl_xy){MARGIN, 40}, subtitle, scene->subtitle);
}

static void draw_button(vgdl_image *screen, vgdl_xy at, bool running) {
    vgdl_color color = vgdl_rgb(VGDL_INK_TEXT);
    if (running) {
        vgdl_fill_box(screen, (vgdl_box){at.x - 7, at.y - 8, 5, 16}, 1, color);
        vgdl_fill_box(screen, (vgdl_box){at.x + 2, at.y - 8, 5, 16}, 1, color);
    } else {
        vgdl_xy corners[] = {{at.x - 5, at.y - 7}, {at.x + 7, at.y}, {at.x - 5, at.y + 7}};
        vgdl_fill_polygon(screen, corners, 3, 1, color);
    }
}

static void draw_footing(vgdl_image *screen, const vgdl_theater *theater) {
    vgdl_fill_box(screen, (vgdl_box){0, screen->height - FOOTING, screen->width, FOOTING}, 0,
                  vgdl_rgb(VGDL_INK_PANEL));
    const char *mode = vgdl_theater_mode(theater);
    vgdl_box track = track_of(&theater->view);
    double middle = track.y + track.height / 2, end = track.x + track.width;
    draw_button(screen, (vgdl_xy){BUTTON / 2.0 + 2, middle},
                !theater->options.paused && strcmp(mode, "ended") != 0);
    vgdl_fill_box(screen, track, 3, vgdl_rgb(VGDL_INK_RULE));
    track.width *= (double)theater->view.frame / vgdl_max(theater->scene.frame_count - 1, 1);
    vgdl_fill_box(screen, track, 3, vgdl_rgb(VGDL_INK_ACCENT));
    vgdl_fill_circle(screen, (vgdl_xy){track.x + track.width, middle}, 7, vgdl_rgb(VGDL_INK_TEXT));

    char text[48];
    snprintf(text, sizeof text, "%s  %.3gx", mode, theater->options.speed);
    vgdl_draw_text(screen, (vgdl_xy){end + 22, middle}, plain(14, VGDL_INK_TEXT), text);
    vgdl_text_style hint = plain(13, VGDL_INK_FAINT);
    hint.align = VGDL_ALIGN_RIGHT;
    vgdl_draw_text(screen, (vgdl_xy){screen->width - MARGIN, middle}, hint, "H for keys");
}

static vgdl_status draw_picture(vgdl_image *screen, const vgdl_theater *theater, vgdl_box stage) {
    vgdl_image picture = {0};
    vgdl_status status = theater->source->draw(theater->source->self, &theater->view, &picture);
    if (status == VGDL_OK) {
        double scale = fmin(stage.width / picture.width, stage.height / picture.height);
        scale = scale >= 1 && scale < 1.25 ? 1 : scale; /* not worth blurring */
        double width = ceil(picture.width * scale - 1e-6),
               height = ceil(picture.height * scale - 1e-6);
        vgdl_draw_image(screen, &picture,
                        (vgdl_box){stage.x + floor((stage.width - width) / 2),
                                   stage.y + floor((stage.height - height) / 2), width, height});
    }
    vgdl_image_clear(&picture);
    return status;
}

static void draw_card(vgdl_image *screen, vgdl_box card, uint32_t edge) {
    vgdl_fill_box(screen, card, 10, vgdl_fade(vgdl_rgb(VGDL_INK_PAGE), 0.96));
    vgdl_outline_box(screen, card, 10, 1.5, vgdl_rgb(edge));
}

/* Messages point at columns with carets, so lines are monospaced; long ones wrap. */
static int32_t draw_error_lines(vgdl_image *screen, const char *text, vgdl_box box) {
    vgdl_text_style style = plain(14, VGDL_INK_TEXT);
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

static void draw_error(vgdl_image *screen, const char *error, vgdl_box stage) {
    vgdl_box text = {stage.x + MARGIN, stage.y + MARGIN, stage.width - 2 * MARGIN,
                     stage.height - 2 * MARGIN};
    stage.height = draw_error_lines(NULL, error, text) * LINE + 2 * MARGIN;
    draw_card(screen, stage, VGDL_INK_BAD);
    draw_error_lines(screen, error, text);
}

static void draw_help(vgdl_image *screen, const vgdl_theater *theater) {
    int32_t count = 0;
    while (vgdl_theater_key(theater, count)) {
        count++;
    }
    vgdl_box card = {.width = 480, .height = count * LINE + 2 * MARGIN};
    card.x = round((screen->width - card.width) / 2);
    card.y = round((screen->height - card.height) / 2);
    draw_card(screen, card, VGDL_INK_RULE);
    vgdl_text_style keys = plain(14, VGDL_INK_ACCENT);
    keys.align = VGDL_ALIGN_RIGHT;
    for (int32_t i = 0; i < count; i++) {
        const vgdl_key_help *help = vgdl_theater_key(theater, i);
        double y = card.y + MARGIN + (i + 0.5) * LINE;
        vgdl_draw_text(screen, (vgdl_xy){card.x + 176, y}, keys, help->keys);
        vgdl_draw_text(screen, (vgdl_xy){card.x + 194, y}, plain(14, VGDL_INK_TEXT), help->meaning);
    }
}

static void draw_notice(vgdl_image *screen, const char *notice) {
    vgdl_text_style style = plain(14, VGDL_INK_TEXT);
    style.align = VGDL_ALIGN_CENTRE;
    style.max_width = fmax(1, screen->width - 4 * MARGIN);
    double width = vgdl_text_width(style, notice) + 2 * MARGIN;
    vgdl_box card = {round((screen->width - width) / 2), HEADING + 8, width, 32};
    draw_card(screen, card, VGDL_INK_ACCENT);
    vgdl_draw_text(screen, (vgdl_xy){screen->width / 2.0, card.y + card.height / 2}, style, notice);
}

vgdl_status vgdl_theater_draw(vgdl_theater *theater, vgdl_image *screen) {
    vgdl_box stage = stage_of(screen->width, screen->height);
    theater->view.width = (int32_t)stage.width;
    theater->view.height = (int32_t)stage.height;
    vgdl_fill_box(screen, (vgdl_box){0, 0, screen->width, screen->height}, 0,
                  vgdl_rgb(VGDL_INK_PAGE));
    vgdl_status status = draw_picture(screen, theater, stage);
    draw_heading(screen, &theater->scene);
    draw_footing(screen, theater);
    if (theater->view.progress >= 1) {
        vgdl_draw_banner(screen, &theater->scene, stage);
    }
    if (theater->scene.error) {
        draw_error(screen, theater->scene.error, stage);
    }
    if (theater->help) {
        draw_help(screen, theater);
    }
    if (*theater->notice) {
        draw_notice(screen, theater->notice);
    }
    return status;
}

bool vgdl_theater_click(vgdl_theater *theater, vgdl_xy at, bool dragging) {
    vgdl_box track = track_of(&theater->view);
    if (!dragging && (fabs(at.y - track.y) > FOOTING / 2.0 || at.x > track.x + track.width + 8)) {
        return false;
    }
    if (!dragging && at.x < BUTTON - 4) {
        vgdl_theater_press(theater, 'p', false);
        return false;
    }
    double share = vgdl_clamp_real((at.x - track.x) / track.width, 0, 1);
    vgdl_theater_seek(theater, (int32_t)lround(share * (theater->scene.frame_count - 1)));
    return true;
}

void vgdl_theater_screenshot(vgdl_theater *theater) {
    char name[32];
    int32_t number = 1;
    do {
        snprintf(name, sizeof name, "vgdl-%03d.png", number++);
    } while (vgdl_path_exists(name));

    bool drawn = theater->view.width > 0; /* a terminal has no size in pixels */
    vgdl_diagnostics diagnostics = {0};
    vgdl_image screen;
    *theater->notice = '\0';
    vgdl_status status = vgdl_image_create(
        &screen, drawn ? theater->view.width + 2 * MARGIN : VGDL_SCREEN_WIDTH,
        drawn ? theater->view.height + HEADING + FOOTING + 2 * MARGIN : VGDL_SCREEN_HEIGHT,
        (vgdl_color){0}, &diagnostics);
    status = status == VGDL_OK ? vgdl_theater_draw(theater, &screen) : status;
    status = status == VGDL_OK ? vgdl_png_write(&screen, name, &diagnostics) : status;
    if (status == VGDL_OK) {
        vgdl_theater_notify(theater, "Saved %s", name);
    } else {
        vgdl_theater_notify(theater, "Could not save %s: %s", name,
                            diagnostics.count > 0 ? diagnostics.items[0].message : "out of memory");
    }
    vgdl_diagnostics_clear(&diagnostics);
    vgdl_image_clear(&screen);
}
