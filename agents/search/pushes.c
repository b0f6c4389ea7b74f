#include "agents/search/pushes.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <vgdl/description.h>

#include <string.h>

static size_t area_of(const vgdl_yard *yard) {
    return (size_t)yard->width * (size_t)yard->height;
}

bool vgdl_yard_create(vgdl_yard *yard, int32_t width, int32_t height) {
    *yard = (vgdl_yard){.width = width, .height = height};
    yard->marks = vgdl_allocate(area_of(yard), sizeof(*yard->marks));
    yard->waiting = vgdl_allocate(area_of(yard), sizeof(*yard->waiting));
    return yard->marks && yard->waiting;
}

void vgdl_yard_clear(vgdl_yard *yard) {
    vgdl_free(yard->marks);
    vgdl_free(yard->waiting);
    *yard = (vgdl_yard){0};
}

void vgdl_yard_reset(vgdl_yard *yard) {
    memset(yard->marks, 0, area_of(yard));
}

/* The next cell in a direction, or -1 beyond an edge that does not wrap. */
static int32_t cell_beside(const vgdl_yard *yard, int32_t cell, vgdl_direction direction) {
    int32_t x = cell % yard->width + vgdl_direction_x(direction);
    int32_t y = cell / yard->width + vgdl_direction_y(direction);
    if (!yard->wraps && (x < 0 || y < 0 || x >= yard->width || y >= yard->height)) {
        return -1;
    }
    return (y + yard->height) % yard->height * yard->width + (x + yard->width) % yard->width;
}

/* Breadth first, pulling the box away from its places. */
void vgdl_pushes_to_places(vgdl_yard *yard, uint16_t *pushes) {
    int32_t count = 0;
    for (int32_t cell = 0; cell < yard->width * yard->height; cell++) {
        pushes[cell] = yard->marks[cell] & VGDL_YARD_PLACE ? 0 : VGDL_UNREACHABLE;
        if (pushes[cell] == 0) {
            yard->waiting[count++] = cell;
        }
    }
    for (int32_t at = 0; at < count; at++) {
        int32_t cell = yard->waiting[at];
        for (vgdl_direction pull = VGDL_DIRECTION_UP; pull < VGDL_DIRECTION_NONE; pull++) {
            int32_t from = cell_beside(yard, cell, pull);
            int32_t stand = from < 0 ? -1 : cell_beside(yard, from, pull);
            if (stand >= 0 && pushes[from] == VGDL_UNREACHABLE &&
                !(yard->marks[from] & VGDL_YARD_STOPS_CARGO) &&
                !(yard->marks[stand] & VGDL_YARD_STOPS_PUSHER)) {
                pushes[from] = (uint16_t)vgdl_min(pushes[cell] + 1, VGDL_UNREACHABLE - 1);
                yard->waiting[count++] = from;
            }
        }
    }
}
