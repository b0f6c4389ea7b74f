/* A state for a language model:
 *
 *     wwwww
 *     wA.kw
 *     wwwww
 *     Legend: w wall, k key, A seeker.
 *     You are seeker at column 1, row 1, facing right. Health 3. Holding 2 coin.
 *     Tick 0, score 0.
 *
 * Columns and rows count from 0 within the board that is shown. */
#include "environments/observer.h"

#include "support/buffer.h"
#include "support/memory.h"
#include "support/report.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

enum {
    EMPTY = '.',
    OUTSIDE = ' ',
    FIRST_SPARE_LETTER = 0x100, /* Latin Extended, for a game that uses up ASCII */
    BYTES_FOR_A_CELL = 4,
    BYTES_BESIDE_A_NAME = 32,
    BYTES_OF_FIXED_WORDS = 256
};

static bool is_free(const vgdl_observer *observer, uint32_t character) {
    bool free = character > ' ' && character != EMPTY && character != 0x7F;
    for (int32_t type = 0; free && type < observer->description->type_count; type++) {
        free = observer->characters[type] != character;
    }
    return free;
}

/* A letter of its name, else any other. */
static uint32_t spare_character(const vgdl_observer *observer, const char *name) {
    for (; *name; name++) {
        uint32_t lower = (uint8_t)*name | 0x20U;
        uint32_t upper = lower ^ 0x20U;
        if (lower >= 'a' && lower <= 'z' &&
            (is_free(observer, lower) || is_free(observer, upper))) {
            return is_free(observer, lower) ? lower : upper;
        }
    }
    uint32_t character = '!';
    while (!is_free(observer, character)) {
        character = character == '~' ? FIRST_SPARE_LETTER : character + 1;
    }
    return character;
}

/* The game's own characters come first, so that the board looks like a level file. */
static void choose_characters(vgdl_observer *observer, const vgdl_analysis *analysis) {
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; observer->planes[i].kind == VGDL_PLANE_TYPE; i++) {
            int32_t type = observer->planes[i].subject;
            const vgdl_symbol *symbol = vgdl_symbol_for_type(analysis, type);
            if (pass == 0 && symbol && symbol->main == type &&
                is_free(observer, symbol->character)) {
                observer->characters[type] = symbol->character;
            } else if (pass == 1 && observer->characters[type] == 0) {
                observer->characters[type] = spare_character(observer, observer->planes[i].name);
            }
        }
    }
}

bool vgdl_prepare_text(vgdl_observer *observer, const vgdl_analysis *analysis) {
    size_t height = (size_t)observer->options.height;
    size_t cells = (size_t)observer->options.width * height;
    choose_characters(observer, analysis);
    observer->size = cells * BYTES_FOR_A_CELL + height + BYTES_OF_FIXED_WORDS;
    /* A name may stand in the legend, as the avatar's and as a resource. */
    for (int32_t type = 0; type < observer->description->type_count; type++) {
        observer->size += 3 * strlen(observer->description->types[type].name) + BYTES_BESIDE_A_NAME;
    }
    observer->marks = vgdl_allocate(cells, sizeof *observer->marks);
    observer->tops = vgdl_allocate(cells, sizeof *observer->tops);
    return observer->marks && observer->tops;
}

/* Types are laid down in drawing order, and the player's avatar last. */
static void find_tops(vgdl_observer *observer, const vgdl_viewpoint *view) {
    const vgdl_description *game = observer->description;
    size_t cells = (size_t)view->window.width * (size_t)view->window.height;
    for (size_t cell = 0; cell < cells; cell++) {
        observer->tops[cell] = VGDL_NO_TYPE;
    }
    for (int32_t i = 0; i < game->order.count; i++) {
        int32_t type = game->order.items[i];
        if (observer->characters[type] == 0 || game->types[type].appearance.hidden[view->player]) {
            continue;
        }
        memset(observer->marks, 0, cells);
        vgdl_fill_plane(view->state, type, &view->window, observer->marks);
        for (size_t cell = 0; cell < cells; cell++) {
            observer->tops[cell] = observer->marks[cell] ? type : observer->tops[cell];
        }
    }
    if (view->alive && observer->characters[view->avatar.type] != 0 &&
        vgdl_window_contains(&view->seen, view->cell.x, view->cell.y)) {
        observer->tops[vgdl_window_index(&view->window, view->cell.x, view->cell.y)] =
            view->avatar.type;
    }
}

static void write_board(const vgdl_observer *observer, const vgdl_viewpoint *view,
                        vgdl_buffer *text) {
    const vgdl_window *window = &view->window;
    vgdl_type_set shown = {0};
    for (int32_t y = window->top; y < window->top + window->height; y++) {
        for (int32_t x = window->left; x < window->left + window->width; x++) {
            int32_t type = observer->tops[vgdl_window_index(window, x, y)];
            uint32_t ground = vgdl_window_contains(&view->seen, x, y) ? EMPTY : OUTSIDE;
            vgdl_buffer_character(text, type >= 0 ? observer->characters[type] : ground);
            vgdl_type_set_add(&shown, type);
        }
        vgdl_buffer_text(text, "\n");
    }
    vgdl_buffer_format(text, "Legend: %c empty", EMPTY);
    for (int32_t type = 0; type < observer->description->type_count; type++) {
        if (vgdl_type_set_has(&shown, type)) {
            vgdl_buffer_text(text, ", ");
            vgdl_buffer_character(text, observer->characters[type]);
            vgdl_buffer_format(text, " %s", observer->description->types[type].name);
        }
    }
    vgdl_buffer_text(text, ".\n");
}

static void write_avatar(const vgdl_observer *observer, const vgdl_viewpoint *view,
                         vgdl_buffer *text) {
    const vgdl_type *types = observer->description->types;
    vgdl_buffer_format(text, "You are %s at column %d, row %d", types[view->avatar.type].name,
                       view->cell.x - view->window.left, view->cell.y - view->window.top);
    const char *before_direction = ", facing ";
    for (int32_t i = 0; i < observer->plane_count; i++) {
        const vgdl_plane *plane = &observer->planes[i];
        int32_t value = plane->kind >= VGDL_PLANE_FACING ? vgdl_plane_value(plane, view) : 0;
        if (plane->kind == VGDL_PLANE_FACING && value) {
            vgdl_buffer_format(text, "%s%s", before_direction, plane->name + strlen("facing:"));
            before_direction = " and ";
        } else if (plane->kind == VGDL_PLANE_HEALTH && value) {
            vgdl_buffer_format(text, ". Health %d", value);
        } else if (plane->kind == VGDL_PLANE_HOLDING && value) {
            vgdl_buffer_format(text, ". Holding %d %s", value, types[plane->subject].name);
        }
    }
    vgdl_buffer_text(text, ".\n");
}

vgdl_status vgdl_write_text(vgdl_observer *observer, const vgdl_viewpoint *view, uint8_t *bytes,
                            vgdl_diagnostics *diagnostics) {
    const vgdl_state *state = view->state;
    vgdl_buffer text = {0};
    find_tops(observer, view);
    write_board(observer, view, &text);
    if (view->alive) {
        write_avatar(observer, view, &text);
    }
    vgdl_buffer_format(&text, "Tick %d, score %" PRId64 ".%s\n", vgdl_state_tick(state),
                       vgdl_state_score(state, view->player),
                       !vgdl_state_is_over(state)            ? ""
                       : vgdl_state_won(state, view->player) ? " You have won."
                                                             : " You have lost.");
    bool failed = text.failed;
    if (!failed) {
        assert(text.length < observer->size);
        memcpy(bytes, text.data, text.length + 1);
    }
    vgdl_buffer_clear(&text);
    return failed ? vgdl_out_of_memory(diagnostics) : VGDL_OK;
}
