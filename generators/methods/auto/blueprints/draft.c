#include "generators/methods/auto/blueprints/draft.h"

#include "support/memory.h"

enum {
    SMALL_POCKET = 3,
    MIN_FRAMED_SIDE = 3
};

/* Clockwise from above; the even ones share a side with the middle. */
static const int32_t ring[8][2] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                   {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};

bool vgdl_level_draft_start(vgdl_level_draft *draft, const vgdl_piece_kinds *kinds,
                            const vgdl_blueprint *blueprint) {
    int32_t frame = kinds->framed && blueprint->width >= MIN_FRAMED_SIDE &&
                    blueprint->height >= MIN_FRAMED_SIDE;
    *draft = (vgdl_level_draft){
        .area = blueprint->width * blueprint->height,
        .left = frame,
        .top = frame,
        .right = blueprint->width - 1 - frame,
        .bottom = blueprint->height - 1 - frame,
        .symmetry = blueprint->symmetry,
        .floor = kinds->floor,
        .wall = kinds->wall,
    };
    draft->marks = vgdl_allocate((size_t)draft->area, sizeof *draft->marks);
    draft->distances = vgdl_allocate((size_t)draft->area, sizeof *draft->distances);
    draft->queue = vgdl_allocate((size_t)draft->area, sizeof *draft->queue);
    if (!draft->marks || !draft->distances || !draft->queue ||
        vgdl_grid_create(&draft->grid, blueprint->width, blueprint->height, kinds->floor) !=
            VGDL_OK) {
        return false;
    }
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (vgdl_level_draft_offset(draft, cell, 0, 0) == NO_CELL) {
            vgdl_level_draft_set(draft, cell, kinds->wall, MARK_WALL | MARK_TAKEN);
        }
    }
    return true;
}

void vgdl_level_draft_clear(vgdl_level_draft *draft) {
    vgdl_grid_clear(&draft->grid);
    vgdl_free(draft->marks);
    vgdl_free(draft->distances);
    vgdl_free(draft->queue);
    *draft = (vgdl_level_draft){0};
}

void vgdl_level_draft_set(vgdl_level_draft *draft, int32_t cell, uint32_t character,
                          uint32_t marks) {
    if (vgdl_level_draft_lacks(draft, cell, MARK_KEPT)) {
        draft->grid.cells[cell] = character;
        draft->marks[cell] = (uint8_t)marks;
    }
}

int32_t vgdl_level_draft_images(const vgdl_level_draft *draft, int32_t cell,
                                int32_t images[MAX_IMAGES]) {
    int32_t mirrored = cell + draft->grid.width - 1 - 2 * vgdl_level_draft_x(draft, cell);
    bool both = draft->symmetry == SYMMETRY_BOTH;
    const int32_t all[MAX_IMAGES] = {
        cell,
        both || draft->symmetry == SYMMETRY_MIRROR ? mirrored : cell,
        both || draft->symmetry == SYMMETRY_TURN ? draft->area - 1 - cell : cell,
        both ? draft->area - 1 - mirrored : cell,
    };
    int32_t count = 0;
    for (int32_t i = 0; i < MAX_IMAGES; ++i) {
        int32_t same = 0;
        while (same < count && images[same] != all[i]) {
            same += 1;
        }
        if (same == count) {
            images[count++] = all[i];
        }
    }
    return count;
}

void vgdl_level_draft_draw(vgdl_level_draft *draft, int32_t cell, bool wall) {
    if (cell == NO_CELL || (wall && !draft->wall)) {
        return;
    }
    int32_t images[MAX_IMAGES];
    for (int32_t i = vgdl_level_draft_images(draft, cell, images); i-- > 0;) {
        vgdl_level_draft_set(draft, images[i], wall ? draft->wall : draft->floor,
                             wall ? MARK_WALL : 0);
    }
}

int32_t vgdl_level_draft_flood(vgdl_level_draft *draft, int32_t from, uint32_t avoided) {
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        draft->distances[cell] = UNREACHED;
    }
    draft->distances[from] = 0;
    draft->queue[0] = from;
    int32_t reached = 1;
    for (int32_t at = 0; at < reached; ++at) {
        int32_t cell = draft->queue[at];
        for (int32_t direction = 0; direction < 4; ++direction) {
            int32_t next = vgdl_level_draft_step(draft, cell, direction);
            if (vgdl_level_draft_lacks(draft, next, avoided) &&
                draft->distances[next] == UNREACHED) {
                draft->distances[next] = draft->distances[cell] + 1;
                draft->queue[reached++] = next;
            }
        }
    }
    return reached;
}

int32_t vgdl_level_draft_step_back(const vgdl_level_draft *draft, int32_t cell) {
    for (int32_t direction = 0; direction < 4; ++direction) {
        int32_t next = vgdl_level_draft_step(draft, cell, direction);
        if (next != NO_CELL && draft->distances[next] == draft->distances[cell] - 1) {
            return next;
        }
    }
    return NO_CELL;
}

static bool ring_is_open(const vgdl_level_draft *draft, int32_t cell, int32_t place) {
    return vgdl_level_draft_is_open(
        draft, vgdl_level_draft_offset(draft, cell, ring[place % 8][0], ring[place % 8][1]));
}

bool vgdl_level_draft_can_block(const vgdl_level_draft *draft, int32_t cell) {
    int32_t groups = 0;
    for (int32_t place = 0; place < 8; place += 2) {
        bool joins_next =
            ring_is_open(draft, cell, place + 1) && ring_is_open(draft, cell, place + 2);
        groups += ring_is_open(draft, cell, place) && !joins_next;
    }
    return groups <= 1;
}

int32_t vgdl_level_draft_enclosure(const vgdl_level_draft *draft, int32_t cell) {
    int32_t blocked = 0;
    for (int32_t place = 0; place < 8; ++place) {
        blocked += !ring_is_open(draft, cell, place);
    }
    return blocked;
}

double vgdl_level_draft_wall_share(const vgdl_level_draft *draft) {
    int32_t walls = 0;
    for (int32_t y = draft->top; y <= draft->bottom; ++y) {
        for (int32_t x = draft->left; x <= draft->right; ++x) {
            walls += (draft->marks[y * draft->grid.width + x] & MARK_WALL) != 0;
        }
    }
    return walls / ((draft->right - draft->left + 1.0) * (draft->bottom - draft->top + 1.0));
}

void vgdl_level_draft_claim_region(vgdl_level_draft *draft, int32_t cell) {
    int32_t size = vgdl_level_draft_flood(draft, cell, MARK_WALL);
    for (int32_t i = 0; i < size; ++i) {
        draft->marks[draft->queue[i]] |= MARK_SHUT;
    }
}

/* Digs the shortest way from a cell to the claimed region. Kept walls may forbid it. */
static void dig_through(vgdl_level_draft *draft, int32_t from) {
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (draft->marks[cell] & MARK_KEPT && draft->marks[cell] & MARK_WALL) {
            draft->marks[cell] |= MARK_OBSTACLE;
        }
    }
    int32_t reached = vgdl_level_draft_flood(draft, from, MARK_OBSTACLE);
    for (int32_t i = 0; i < reached; ++i) {
        if (draft->marks[draft->queue[i]] & MARK_SHUT) {
            for (int32_t cell = draft->queue[i]; cell != NO_CELL;
                 cell = vgdl_level_draft_step_back(draft, cell)) {
                vgdl_level_draft_draw(draft, draft->marks[cell] & MARK_WALL ? cell : NO_CELL,
                                      false);
            }
            return;
        }
    }
}

static void join_region(vgdl_level_draft *draft, int32_t cell) {
    int32_t size = vgdl_level_draft_flood(draft, cell, MARK_WALL);
    bool worthless = size <= SMALL_POCKET;
    for (int32_t i = 0; i < size; ++i) {
        uint32_t marks = draft->marks[draft->queue[i]];
        worthless &= !(marks & (MARK_KEPT | MARK_SHUT));
    }
    if (worthless) {
        for (int32_t i = 0; i < size; ++i) {
            vgdl_level_draft_set(draft, draft->queue[i], draft->wall, MARK_WALL);
        }
    } else {
        dig_through(draft, cell);
        vgdl_level_draft_claim_region(draft, cell);
    }
}

void vgdl_level_draft_connect(vgdl_level_draft *draft) {
    bool claimed = false;
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (draft->marks[cell] & (MARK_WALL | MARK_SHUT) ||
            vgdl_level_draft_offset(draft, cell, 0, 0) == NO_CELL) {
            continue;
        }
        if (claimed) {
            join_region(draft, cell);
        } else {
            vgdl_level_draft_claim_region(draft, cell);
            claimed = true;
        }
    }
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        draft->marks[cell] &= (uint8_t)~MARK_SHUT;
    }
}
