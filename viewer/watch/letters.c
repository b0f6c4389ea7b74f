/* A board for a terminal. Terrain colours a cell's paper, and the frontmost sprite writes on it. */
#include "viewer/watch/session.h"

#include <math.h>
#include <stdio.h>

static vgdl_letter_cell written_over(vgdl_letter_cell cell, const vgdl_look *look,
                                     int32_t heading) {
    static const char *const avatars[] = {"@>", "@v", "<@", "@^"};
    static const char *const darts[] = {"->", "\\/", "<-", "/\\"};
    int32_t side = (heading + VGDL_HEADINGS / 8) / (VGDL_HEADINGS / 4) % 4;
    bool aimed = heading >= 0 && (look->form == VGDL_FORM_DART || look->form == VGDL_FORM_BELT);
    const char *text = heading >= 0 && look->form == VGDL_FORM_AVATAR ? avatars[side]
                       : aimed                                        ? darts[side]
                               : vgdl_form_letters(look->form);
    snprintf(cell.text, sizeof cell.text, "%s", text);
    if (look->form == VGDL_FORM_TOKEN) {
        cell.text[0] = look->initial;
    }
    if (vgdl_form_is_terrain(look->form)) {
        cell.paper = look->color;
        cell.ink = vgdl_shade(look->color, look->form == VGDL_FORM_WALL ? -0.15 : 0.3);
    } else if (look->form == VGDL_FORM_AVATAR || look->form == VGDL_FORM_FLAG) {
        cell.paper = look->color;
        cell.ink = vgdl_rgb(VGDL_INK_PAGE);
    } else {
        cell.ink = look->color;
    }
    return cell;
}

static void spell_type(vgdl_session *session, const vgdl_state *state, int32_t type,
                       vgdl_letters *letters) {
    const vgdl_painter *painter = &session->painter;
    double block = vgdl_level_block(painter->level);
    vgdl_sprite sprite;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        vgdl_point place = {(int32_t)floor((sprite.x + sprite.width / 2.0) / block),
                            (int32_t)floor((sprite.y + sprite.height / 2.0) / block)};
        if (!vgdl_grid_contains(vgdl_level_grid(painter->level), place.x, place.y)) {
            continue;
        }
        vgdl_letter_cell *cell = &session->cells[place.y * letters->width + place.x];
        *cell = written_over(*cell, &painter->looks[type],
                             vgdl_sprite_heading(&painter->description->types[type], &sprite));
        if (sprite.dead) {
            *cell = (vgdl_letter_cell){"XX", vgdl_rgb(VGDL_INK_PAGE), vgdl_rgb(VGDL_INK_BAD)};
        }
        if (sprite.player == 0) {
            letters->focus = place;
        }
    }
}

vgdl_status vgdl_spell_session(void *session, const vgdl_view *view, vgdl_letters *letters) {
    vgdl_session *own = session;
    const vgdl_painter *painter = &own->painter;
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    const vgdl_letter_cell blank = {"  ", painter->backdrop, painter->backdrop};
    *letters = (vgdl_letters){grid->width, grid->height, own->cells, .legend = own->keys};
    for (size_t i = 0; i < vgdl_grid_area(grid); i++) {
        own->cells[i] = blank;
    }
    const vgdl_state *state = vgdl_tape_seek(&own->tape, view->frame);
    vgdl_list order = painter->description->order;
    for (int32_t i = 0; i < order.count; i++) {
        if (vgdl_type_is_visible(painter->description, order.items[i])) {
            spell_type(own, state, order.items[i], letters);
        }
    }
    for (int32_t i = 0; view->legend && i < painter->cast_count; i++) {
        int32_t type = painter->cast[i];
        own->keys[letters->legend_count++] = (vgdl_letter_key){
            written_over(blank, &painter->looks[type], -1), painter->description->types[type].name};
    }
    if (view->insight) {
        vgdl_word_insight(own, view->frame);
        letters->insight = own->insight;
    }
    return VGDL_OK;
}
