/* Which planes a game has depends on its text alone, so that all its levels give the same. */
#include "environments/observer.h"

#include "support/buffer.h"
#include "support/memory.h"

#include <string.h>

enum {
    OTHER_PLANES = 3 + VGDL_FACINGS
};

static void add_plane(vgdl_observer *observer, vgdl_plane_kind kind, int32_t subject,
                      const char *prefix, const char *name) {
    observer->planes[observer->plane_count++] =
        (vgdl_plane){kind, subject, vgdl_format("%s%s", prefix, name)};
}

static bool has_plane(const vgdl_analysis *analysis, int32_t number) {
    const vgdl_description *game = analysis->description;
    const vgdl_type *type = &game->types[number];
    const bool *hidden = type->appearance.hidden;
    return type->sprite_class != VGDL_CLASS_NONE &&
           !(hidden[0] && hidden[game->player_count - 1]) &&
           (type->is_leaf ||
            vgdl_has_role(analysis, number, VGDL_ROLE_PLACEABLE | VGDL_ROLE_CREATED));
}

static void add_features(vgdl_observer *observer, const vgdl_game *game) {
    static const char *const directions[VGDL_FACINGS] = {"up", "left", "down", "right"};
    const vgdl_description *description = observer->description;
    bool facing = false;
    bool health = false;
    for (int32_t i = 0; i < description->type_count; i++) {
        const vgdl_type *type = &description->types[i];
        if (type->traits & VGDL_TRAIT_AVATAR) {
            facing |= type->is_oriented || (type->traits & VGDL_TRAIT_ROTATES);
            health |= type->health_points > 0;
        }
    }
    for (int32_t i = 0; i < description->rule_count; i++) {
        vgdl_effect effect = vgdl_rule_acting_effect(&description->rules[i]);
        health |= (vgdl_effect_entry(effect)->flags & VGDL_REACH_HEALTH_A) != 0;
    }
    add_plane(observer, VGDL_PLANE_SELF, 0, "", "self");
    add_plane(observer, VGDL_PLANE_OUTSIDE, 0, "", "outside");
    for (int32_t i = 0; facing && i < VGDL_FACINGS; i++) {
        add_plane(observer, VGDL_PLANE_FACING, i, "facing:", directions[i]);
    }
    if (health) {
        add_plane(observer, VGDL_PLANE_HEALTH, 0, "", "health");
    }
    for (int32_t i = 0; i < description->type_count; i++) {
        if (vgdl_game_can_hold(game, i)) {
            add_plane(observer, VGDL_PLANE_HOLDING, i, "holding:", description->types[i].name);
        }
    }
}

bool vgdl_list_planes(vgdl_observer *observer, const vgdl_game *game,
                      const vgdl_analysis *analysis) {
    const vgdl_description *description = observer->description;
    observer->planes =
        vgdl_allocate(2 * (size_t)description->type_count + OTHER_PLANES, sizeof *observer->planes);
    if (!observer->planes) {
        return false;
    }
    for (int32_t i = 0; i < description->type_count; i++) {
        if (has_plane(analysis, i)) {
            add_plane(observer, VGDL_PLANE_TYPE, i, "", description->types[i].name);
        }
    }
    if (observer->options.features) {
        add_features(observer, game);
    }
    bool named = true;
    for (int32_t i = 0; i < observer->plane_count; i++) {
        named &= observer->planes[i].name != NULL;
    }
    return named;
}

int32_t vgdl_plane_value(const vgdl_plane *plane, const vgdl_viewpoint *view) {
    if (!view->alive) {
        return 0;
    }
    return plane->kind == VGDL_PLANE_FACING ? view->faces[plane->subject]
           : plane->kind == VGDL_PLANE_HEALTH
               ? view->avatar.health
               : vgdl_state_holding(view->state, &view->avatar, plane->subject);
}

static void mark_outside(const vgdl_viewpoint *view, size_t cells, uint8_t *plane) {
    const vgdl_window *seen = &view->seen;
    if (seen->width == view->window.width && seen->height == view->window.height) {
        return;
    }
    memset(plane, 1, cells);
    for (int32_t y = seen->top; y < seen->top + seen->height; y++) {
        memset(plane + vgdl_window_index(&view->window, seen->left, y), 0, (size_t)seen->width);
    }
}

void vgdl_write_planes(const vgdl_observer *observer, const vgdl_viewpoint *view, uint8_t *planes) {
    const vgdl_window *window = &view->window;
    size_t cells = (size_t)window->width * (size_t)window->height;
    memset(planes, 0, observer->size);
    for (int32_t i = 0; i < observer->plane_count; i++, planes += cells) {
        const vgdl_plane *plane = &observer->planes[i];
        if (plane->kind == VGDL_PLANE_TYPE) {
            if (!observer->description->types[plane->subject].appearance.hidden[view->player]) {
                vgdl_fill_plane(view->state, plane->subject, window, planes);
            }
        } else if (plane->kind == VGDL_PLANE_SELF) {
            if (view->alive && vgdl_window_contains(window, view->cell.x, view->cell.y)) {
                planes[vgdl_window_index(window, view->cell.x, view->cell.y)] = 1;
            }
        } else if (plane->kind == VGDL_PLANE_OUTSIDE) {
            mark_outside(view, cells, planes);
        } else {
            int32_t value = vgdl_plane_value(plane, view);
            if (value > 0) {
                memset(planes, vgdl_min(value, UINT8_MAX), cells);
            }
        }
    }
}
