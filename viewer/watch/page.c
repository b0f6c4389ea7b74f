#include "viewer/watch/page.h"

#include "support/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LEGEND_ROWS = 2,
    ROWS_ROUND_BOARD = 4 + LEGEND_ROWS /* title, facts, a line of news, timeline */
};

typedef struct page {
    vgdl_paper paper;
    vgdl_buffer *text;
    int32_t column, row;
    vgdl_color ink, background; /* in force; with an alpha of 0, the terminal's own */
} page;

static const vgdl_color usual = {0};

/* ---- Writing ---- */

/* The nearest of xterm's 6x6x6 colours, or of its 24 greys for dark or dull ones. */
static int32_t xterm_number(vgdl_color color) {
    int32_t high = vgdl_max(color.r, vgdl_max(color.g, color.b));
    int32_t low = vgdl_min(color.r, vgdl_min(color.g, color.b));
    if (high - low < 40) {
        return 232 + vgdl_clamp(((color.r + color.g + color.b) / 3 - 3) / 10, 0, 23);
    }
    int32_t number = 0;
    const uint8_t channels[] = {color.r, color.g, color.b};
    for (int32_t i = 0; i < 3; i++) {
        number = 6 * number + (channels[i] < 56    ? 0
                               : channels[i] < 115 ? 1
                                                   : (channels[i] - 35) / 40);
    }
    return 16 + number;
}

/* `code` is 38 for ink and 48 for the background. */
static void set_color(page *out, int32_t code, vgdl_color *current, vgdl_color color) {
    if (out->paper.colors == VGDL_COLORS_NONE || memcmp(current, &color, sizeof color) == 0) {
        return;
    }
    *current = color;
    if (color.a == 0) {
        vgdl_buffer_format(out->text, "\033[%dm", code + 1);
    } else if (out->paper.colors == VGDL_COLORS_256) {
        vgdl_buffer_format(out->text, "\033[%d;5;%dm", code, xterm_number(color));
    } else {
        vgdl_buffer_format(out->text, "\033[%d;2;%d;%d;%dm", code, color.r, color.g, color.b);
    }
}

static void put(page *out, vgdl_color ink, vgdl_color background, const char *words) {
    if (out->row >= out->paper.rows) {
        return;
    }
    set_color(out, 38, &out->ink, ink);
    set_color(out, 48, &out->background, background);
    for (const uint8_t *at = (const uint8_t *)words; *at; at++) {
        out->column += (*at & 0xC0) != 0x80;
        bool wide_control = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
        at += wide_control;
        if (out->column <= out->paper.columns) {
            bool control = wide_control || *at < ' ' || *at == 0x7F;
            vgdl_buffer_append(out->text, control ? (const uint8_t *)" " : at, 1);
        }
    }
}

static void say(page *out, uint32_t ink, const char *words) {
    put(out, vgdl_rgb(ink), usual, words);
}

static void end_line(page *out) {
    put(out, usual, usual, "");
    if (out->row++ < out->paper.rows) {
        bool scrolls = out->paper.live && out->row == out->paper.rows;
        bool erases = out->paper.live && out->column < out->paper.columns;
        vgdl_buffer_format(out->text, "%s%s", erases ? "\033[K" : "", scrolls ? "" : "\n");
    }
    out->column = 0;
}

/* ---- The board ---- */

static void put_cell(page *out, const vgdl_letter_cell *cell) {
    put(out, cell->ink, cell->paper, cell->text);
}

static void write_legend(page *out, const vgdl_letters *letters) {
    int32_t last_row = out->paper.live ? out->row + LEGEND_ROWS - 1 : INT32_MAX;
    for (int32_t i = 0; i < letters->legend_count; i++) {
        const vgdl_letter_key *key = &letters->legend[i];
        if (out->column + 3 + (int32_t)strlen(key->name) > vgdl_min(out->paper.columns, 100)) {
            if (out->row == last_row) {
                break;
            }
            end_line(out);
        }
        put_cell(out, &key->cell);
        put(out, usual, usual, " ");
        put(out, usual, usual, key->name);
        put(out, usual, usual, "  ");
    }
    if (letters->legend_count > 0) {
        end_line(out);
    }
}

static void write_letters(page *out, const vgdl_letters *letters, int32_t room) {
    int32_t width = vgdl_min(letters->width, out->paper.columns / 2);
    int32_t height = vgdl_min(letters->height, room - (letters->insight != NULL));
    int32_t left = vgdl_clamp(letters->focus.x - width / 2, 0, letters->width - width);
    int32_t top = vgdl_clamp(letters->focus.y - height / 2, 0, letters->height - height);
    for (int32_t y = top; y < top + height; y++) {
        for (int32_t x = left; x < left + width; x++) {
            put_cell(out, &letters->cells[y * letters->width + x]);
        }
        end_line(out);
    }
    if (letters->insight) {
        say(out, VGDL_INK_WARN, letters->insight);
        end_line(out);
    }
    write_legend(out, letters);
}

/* Two pixels to a character: half blocks in colour, or else one of a few shades. */
static void write_pixels(page *out, const vgdl_image *image) {
    static const char shades[] = " .:+*#%@";
    for (int32_t y = 0; y + 1 < image->height; y += 2) {
        for (int32_t x = 0; x < image->width; x++) {
            vgdl_color upper = *vgdl_pixel(image, x, y), lower = *vgdl_pixel(image, x, y + 1);
            char shade[] = {
                shades[(upper.r + upper.g + upper.b + lower.r + lower.g + lower.b) / 192], '\0'};
            put(out, upper, lower, out->paper.colors == VGDL_COLORS_NONE ? shade : "\u2580");
        }
        end_line(out);
    }
}

static vgdl_status write_picture(page *out, const vgdl_source *source, vgdl_view view,
                                 int32_t room) {
    const int32_t detail = 4; /* pixels drawn for each one shown */
    int32_t columns = vgdl_min(out->paper.columns, 160), rows = 2 * vgdl_min(room, 80);
    view.width = columns * detail;
    view.height = rows * detail;
    vgdl_image picture = {0}, small = {0};
    vgdl_status status = source->draw(source->self, &view, &picture);
    if (status == VGDL_OK) {
        double scale = fmin((double)columns / picture.width, (double)rows / picture.height);
        status = vgdl_image_create(&small, vgdl_max(1, (int32_t)(picture.width * scale)),
                                   vgdl_max(2, (int32_t)(picture.height * scale)),
                                   vgdl_rgb(VGDL_INK_PAGE), NULL);
    }
    if (status == VGDL_OK) {
        vgdl_draw_image(&small, &picture, (vgdl_box){0, 0, small.width, small.height});
        write_pixels(out, &small);
    }
    vgdl_image_clear(&picture);
    vgdl_image_clear(&small);
    return status;
}

static vgdl_status write_board(page *out, const vgdl_theater *theater) {
    const vgdl_source *source = theater->source;
    vgdl_view view = theater->view;
    view.progress = 1;
    int32_t room = vgdl_max(2, out->paper.rows - ROWS_ROUND_BOARD);
    if (!source->spell) {
        return write_picture(out, source, view, room);
    }
    vgdl_letters letters = {0};
    vgdl_status status = source->spell(source->self, &view, &letters);
    if (status == VGDL_OK) {
        write_letters(out, &letters, room);
    }
    return status;
}

/* ---- Round the board ---- */

static void write_heading(page *out, const vgdl_frame_info *scene) {
    put(out, usual, usual, scene->title);
    say(out, VGDL_INK_FAINT, "  ");
    say(out, VGDL_INK_FAINT, scene->subtitle);
    end_line(out);
    for (int32_t i = 0; i < scene->fact_count; i++) {
        say(out, VGDL_INK_FAINT, i > 0 ? "  " : "");
        say(out, VGDL_INK_FAINT, scene->facts[i].name);
        put(out, usual, usual, " ");
        put(out, usual, usual, scene->facts[i].value);
    }
    end_line(out);
}

static void write_help(page *out, const vgdl_theater *theater) {
    const vgdl_key_help *help;
    for (int32_t i = 0; (help = vgdl_theater_key(theater, i)); i++) {
        char keys[32];
        snprintf(keys, sizeof keys, "%22s  ", help->keys);
        say(out, VGDL_INK_ACCENT, keys);
        put(out, usual, usual, help->meaning);
        end_line(out);
    }
}

static void write_error(page *out, const char *error) {
    char line[512];
    size_t columns = (size_t)vgdl_clamp(out->paper.columns, 1, sizeof line - 1);
    while (*error) {
        size_t length = strcspn(error, "\n");
        length = length < columns ? length : columns;
        snprintf(line, sizeof line, "%.*s", (int)length, error);
        say(out, VGDL_INK_BAD, line);
        end_line(out);
        error += length + (error[length] == '\n');
    }
}

static void write_news(page *out, const vgdl_theater *theater) {
    const vgdl_frame_info *scene = &theater->scene;
    if (*theater->notice && out->paper.live) {
        say(out, VGDL_INK_ACCENT, theater->notice);
    } else if (*scene->outcome) {
        say(out, scene->won ? VGDL_INK_GOOD : VGDL_INK_BAD, scene->outcome);
        put(out, usual, usual, *scene->cause ? ": " : "");
        put(out, usual, usual, scene->cause);
    }
    end_line(out);
}

static void write_timeline(page *out, const vgdl_theater *theater) {
    int32_t width = vgdl_clamp(out->paper.columns - 36, 4, 44);
    int32_t knob = (int32_t)((int64_t)(width - 1) * theater->view.frame /
                             vgdl_max(theater->scene.frame_count - 1, 1));
    for (int32_t i = 0; i < width; i++) {
        say(out, i <= knob ? VGDL_INK_ACCENT : VGDL_INK_FAINT,
            i < knob    ? "="
            : i == knob ? "O"
                        : "-");
    }
    char status[48];
    snprintf(status, sizeof status, "  %s  %.3gx  ", vgdl_theater_mode(theater),
             theater->options.speed);
    put(out, usual, usual, status);
    say(out, VGDL_INK_FAINT, "H for keys");
    end_line(out);
}

vgdl_status vgdl_write_page(const vgdl_theater *theater, vgdl_paper paper, vgdl_buffer *text) {
    page out = {.paper = paper, .text = text};
    vgdl_status status = VGDL_OK;
    write_heading(&out, &theater->scene);
    if (theater->help) {
        write_help(&out, theater);
    } else {
        if (theater->scene.error) {
            write_error(&out, theater->scene.error);
        }
        status = write_board(&out, theater);
    }
    write_news(&out, theater);
    if (paper.live) {
        write_timeline(&out, theater);
    }
    return text->failed ? VGDL_ERROR_MEMORY : status;
}
