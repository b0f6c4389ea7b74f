#include "viewer/watch/text_screen.h"

#include "support/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    LEGEND_ROWS = 2,
    ROWS_ROUND_BOARD = 4 + LEGEND_ROWS /* title, HUD, notice, timeline */
};

typedef struct text_screen {
    vgdl_terminal_format format;
    vgdl_buffer *text;
    int32_t column, row;
    vgdl_color foreground, background; /* in force; with an alpha of 0, the terminal's own */
} text_screen;

static const vgdl_color terminal_default = {0};

/* ---- Writing ---- */

/* The nearest of xterm's 6x6x6 colours, or of its 24 greys for dark or dull ones. */
static int32_t xterm_number(vgdl_color color) {
    int32_t high = vgdl_max(color.r, vgdl_max(color.g, color.b));
    int32_t low = vgdl_min(color.r, vgdl_min(color.g, color.b));
    if (high - low < 40) {
        /* Grey n, from 0 to 23, is colour 232 + n and has the level 8 + 10n. */
        return 232 + vgdl_clamp(((color.r + color.g + color.b) / 3 - 3) / 10, 0, 23);
    }
    /* The cube's levels are 0, 95, 135, 175, 215 and 255. */
    int32_t number = 0;
    const uint8_t channels[] = {color.r, color.g, color.b};
    for (int32_t i = 0; i < 3; i++) {
        number = 6 * number + (channels[i] < 56    ? 0
                               : channels[i] < 115 ? 1
                                                   : (channels[i] - 35) / 40);
    }
    return 16 + number;
}

/* `code` is 38 for the foreground and 48 for the background. */
static void set_color(text_screen *out, int32_t code, vgdl_color *current, vgdl_color color) {
    if (out->format.colors == VGDL_COLORS_NONE || memcmp(current, &color, sizeof color) == 0) {
        return;
    }
    *current = color;
    if (color.a == 0) {
        vgdl_buffer_format(out->text, "\033[%dm", code + 1);
    } else if (out->format.colors == VGDL_COLORS_256) {
        vgdl_buffer_format(out->text, "\033[%d;5;%dm", code, xterm_number(color));
    } else {
        vgdl_buffer_format(out->text, "\033[%d;2;%d;%d;%dm", code, color.r, color.g, color.b);
    }
}

static void put(text_screen *out, vgdl_color foreground, vgdl_color background, const char *words) {
    if (out->row >= out->format.rows) {
        return;
    }
    set_color(out, 38, &out->foreground, foreground);
    set_color(out, 48, &out->background, background);
    for (const uint8_t *at = (const uint8_t *)words; *at; at++) {
        out->column += (*at & 0xC0) != 0x80; /* not a UTF-8 continuation byte */
        /* U+0080 to U+009F, which a terminal obeys like escape sequences. */
        bool wide_control = at[0] == 0xC2 && at[1] >= 0x80 && at[1] < 0xA0;
        at += wide_control;
        if (out->column <= out->format.columns) {
            bool control = wide_control || *at < ' ' || *at == 0x7F;
            vgdl_buffer_append(out->text, control ? (const uint8_t *)" " : at, 1);
        }
    }
}

static void put_themed(text_screen *out, uint32_t foreground, const char *words) {
    put(out, vgdl_rgb(foreground), terminal_default, words);
}

static void end_line(text_screen *out) {
    put(out, terminal_default, terminal_default, "");
    if (out->row++ < out->format.rows) {
        bool scrolls = out->format.live && out->row == out->format.rows;
        bool erases = out->format.live && out->column < out->format.columns;
        vgdl_buffer_format(out->text, "%s%s", erases ? "\033[K" : "", scrolls ? "" : "\n");
    }
    out->column = 0;
}

/* ---- The board ---- */

static void put_cell(text_screen *out, const vgdl_text_cell *cell) {
    put(out, cell->foreground, cell->background, cell->text);
}

static void write_legend(text_screen *out, const vgdl_text_board *board) {
    int32_t last_row = out->format.live ? out->row + LEGEND_ROWS - 1 : INT32_MAX;
    for (int32_t i = 0; i < board->legend_count; i++) {
        const vgdl_text_legend_item *key = &board->legend[i];
        if (out->column + 3 + (int32_t)strlen(key->name) > vgdl_min(out->format.columns, 100)) {
            if (out->row == last_row) {
                break;
            }
            end_line(out);
        }
        put_cell(out, &key->cell);
        put(out, terminal_default, terminal_default, " ");
        put(out, terminal_default, terminal_default, key->name);
        put(out, terminal_default, terminal_default, "  ");
    }
    if (board->legend_count > 0) {
        end_line(out);
    }
}

static void write_text_board(text_screen *out, const vgdl_text_board *board, int32_t room) {
    int32_t width = vgdl_min(board->width, out->format.columns / 2);
    int32_t height =
        vgdl_min(board->height, room - (board->overlay != NULL) - (board->remark != NULL));
    int32_t left = vgdl_clamp(board->focus.x - width / 2, 0, board->width - width);
    int32_t top = vgdl_clamp(board->focus.y - height / 2, 0, board->height - height);
    for (int32_t y = top; y < top + height; y++) {
        for (int32_t x = left; x < left + width; x++) {
            put_cell(out, &board->cells[y * board->width + x]);
        }
        end_line(out);
    }
    if (board->remark) {
        put(out, terminal_default, terminal_default, board->remark);
        end_line(out);
    }
    if (board->overlay) {
        put_themed(out, VGDL_THEME_WARN, board->overlay);
        end_line(out);
    }
    write_legend(out, board);
}

/* Two pixels to a character: half blocks in colour, or else one of a few shades. */
static void write_pixels(text_screen *out, const vgdl_image *image) {
    static const char shades[] = " .:+*#%@";
    for (int32_t y = 0; y + 1 < image->height; y += 2) {
        for (int32_t x = 0; x < image->width; x++) {
            vgdl_color upper = *vgdl_pixel(image, x, y), lower = *vgdl_pixel(image, x, y + 1);
            char shade[] = {
                shades[(upper.r + upper.g + upper.b + lower.r + lower.g + lower.b) / 192], '\0'};
            put(out, upper, lower, out->format.colors == VGDL_COLORS_NONE ? shade : "\u2580");
        }
        end_line(out);
    }
}

static vgdl_status write_picture(text_screen *out, const vgdl_source *source, vgdl_view view,
                                 int32_t room) {
    const int32_t detail = 4; /* pixels drawn for each one shown */
    int32_t columns = vgdl_min(out->format.columns, 160), rows = 2 * vgdl_min(room, 80);
    view.width = columns * detail;
    view.height = rows * detail;
    vgdl_image picture = {0}, small = {0};
    vgdl_status status = source->draw(source->self, &view, &picture);
    if (status == VGDL_OK) {
        double scale = fmin((double)columns / picture.width, (double)rows / picture.height);
        status = vgdl_image_create(&small, vgdl_max(1, (int32_t)(picture.width * scale)),
                                   vgdl_max(2, (int32_t)(picture.height * scale)),
                                   vgdl_rgb(VGDL_THEME_PAGE), NULL);
    }
    if (status == VGDL_OK) {
        vgdl_draw_image(&small, &picture, (vgdl_box){0, 0, small.width, small.height});
        write_pixels(out, &small);
    }
    vgdl_image_clear(&picture);
    vgdl_image_clear(&small);
    return status;
}

static vgdl_status write_board(text_screen *out, const vgdl_playback *playback) {
    const vgdl_source *source = playback->source;
    vgdl_view view = playback->view;
    view.progress = 1;
    int32_t room = vgdl_max(2, out->format.rows - ROWS_ROUND_BOARD);
    if (!source->draw_text) {
        return write_picture(out, source, view, room);
    }
    vgdl_text_board board = {0};
    vgdl_status status = source->draw_text(source->self, &view, &board);
    if (status == VGDL_OK) {
        write_text_board(out, &board, room);
    }
    return status;
}

/* ---- Round the board ---- */

static void write_heading(text_screen *out, const vgdl_frame_info *info) {
    put(out, terminal_default, terminal_default, info->title);
    put_themed(out, VGDL_THEME_FAINT, "  ");
    put_themed(out, VGDL_THEME_FAINT, info->subtitle);
    end_line(out);
    for (int32_t i = 0; i < info->hud_count; i++) {
        put_themed(out, VGDL_THEME_FAINT, i > 0 ? "  " : "");
        put_themed(out, VGDL_THEME_FAINT, info->hud[i].name);
        put(out, terminal_default, terminal_default, " ");
        put(out, terminal_default, terminal_default, info->hud[i].value);
    }
    end_line(out);
}

static void write_help(text_screen *out, const vgdl_playback *playback) {
    const vgdl_key_help *help;
    for (int32_t i = 0; (help = vgdl_playback_key(playback, i)); i++) {
        char keys[32];
        snprintf(keys, sizeof keys, "%22s  ", help->keys);
        put_themed(out, VGDL_THEME_ACCENT, keys);
        put(out, terminal_default, terminal_default, help->meaning);
        end_line(out);
    }
}

static void write_error(text_screen *out, const char *error) {
    char line[512];
    size_t columns = (size_t)vgdl_clamp(out->format.columns, 1, sizeof line - 1);
    while (*error) {
        size_t length = strcspn(error, "\n");
        length = length < columns ? length : columns;
        snprintf(line, sizeof line, "%.*s", (int)length, error);
        put_themed(out, VGDL_THEME_BAD, line);
        end_line(out);
        error += length + (error[length] == '\n');
    }
}

static void write_notice(text_screen *out, const vgdl_playback *playback) {
    const vgdl_frame_info *info = &playback->info;
    if (*playback->notice && out->format.live) {
        put_themed(out, VGDL_THEME_ACCENT, playback->notice);
    } else if (*info->outcome) {
        put_themed(out, info->won ? VGDL_THEME_GOOD : VGDL_THEME_BAD, info->outcome);
        put(out, terminal_default, terminal_default, *info->cause ? ": " : "");
        put(out, terminal_default, terminal_default, info->cause);
    }
    end_line(out);
}

static void write_timeline(text_screen *out, const vgdl_playback *playback) {
    int32_t width = vgdl_clamp(out->format.columns - 36, 4, 44);
    int32_t knob = (int32_t)((int64_t)(width - 1) * playback->view.frame /
                             vgdl_max(playback->info.frame_count - 1, 1));
    for (int32_t i = 0; i < width; i++) {
        put_themed(out, i <= knob ? VGDL_THEME_ACCENT : VGDL_THEME_FAINT,
                   i < knob    ? "="
                   : i == knob ? "O"
                               : "-");
    }
    char status[48];
    snprintf(status, sizeof status, "  %s  %.3gx  ", vgdl_playback_mode(playback),
             playback->options.speed);
    put(out, terminal_default, terminal_default, status);
    put_themed(out, VGDL_THEME_FAINT, "H for keys");
    end_line(out);
}

vgdl_status vgdl_write_text_screen(const vgdl_playback *playback, vgdl_terminal_format format,
                                   vgdl_buffer *text) {
    text_screen out = {.format = format, .text = text};
    vgdl_status status = VGDL_OK;
    write_heading(&out, &playback->info);
    if (playback->help) {
        write_help(&out, playback);
    } else {
        if (playback->info.error) {
            write_error(&out, playback->info.error);
        }
        status = write_board(&out, playback);
    }
    write_notice(&out, playback);
    if (format.live) {
        write_timeline(&out, playback);
    }
    return text->failed ? VGDL_ERROR_MEMORY : status;
}
