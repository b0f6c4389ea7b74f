#include "generators/auto/sketch.h"

#include "support/memory.h"

enum {
    SMALL_POCKET = 3,
    LEAST_FRAMED_SIDE = 3
};

/* Clockwise from above; the even ones share a side with the middle. */
static const int32_t ring[8][2] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                   {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};

bool vgdl_sketch_start(vgdl_sketch *sketch, const vgdl_cast *cast,
                       const vgdl_blueprint *blueprint) {
    int32_t frame = cast->framed && blueprint->width >= LEAST_FRAMED_SIDE &&
                    blueprint->height >= LEAST_FRAMED_SIDE;
    *sketch = (vgdl_sketch){
        .area = blueprint->width * blueprint->height,
        .left = frame,
        .top = frame,
        .right = blueprint->width - 1 - frame,
        .bottom = blueprint->height - 1 - frame,
        .symmetry = blueprint->symmetry,
        .floor = cast->floor,
        .wall = cast->wall,
    };
    sketch->marks = vgdl_allocate((size_t)sketch->area, sizeof *sketch->marks);
    sketch->distances = vgdl_allocate((size_t)sketch->area, sizeof *sketch->distances);
    sketch->queue = vgdl_allocate((size_t)sketch->area, sizeof *sketch->queue);
    if (!sketch->marks || !sketch->distances || !sketch->queue ||
        vgdl_grid_create(&sketch->grid, blueprint->width, blueprint->height, cast->floor) !=
            VGDL_OK) {
        return false;
    }
    for (int32_t cell = 0; cell < sketch->area; ++cell) {
        if (vgdl_sketch_offset(sketch, cell, 0, 0) == NO_CELL) {
            vgdl_sketch_set(sketch, cell, cast->wall, MARK_WALL | MARK_TAKEN);
        }
    }
    return true;
}

void vgdl_sketch_clear(vgdl_sketch *sketch) {
    vgdl_grid_clear(&sketch->grid);
    vgdl_free(sketch->marks);
    vgdl_free(sketch->distances);
    vgdl_free(sketch->queue);
    *sketch = (vgdl_sketch){0};
}

void vgdl_sketch_set(vgdl_sketch *sketch, int32_t cell, uint32_t character, uint32_t marks) {
    if (vgdl_sketch_lacks(sketch, cell, MARK_KEPT)) {
        sketch->grid.cells[cell] = character;
        sketch->marks[cell] = (uint8_t)marks;
    }
}

int32_t vgdl_sketch_images(const vgdl_sketch *sketch, int32_t cell, int32_t images[MOST_IMAGES]) {
    int32_t mirrored = cell + sketch->grid.width - 1 - 2 * vgdl_sketch_x(sketch, cell);
    bool both = sketch->symmetry == SYMMETRY_BOTH;
    const int32_t all[MOST_IMAGES] = {
        cell,
        both || sketch->symmetry == SYMMETRY_MIRROR ? mirrored : cell,
        both || sketch->symmetry == SYMMETRY_TURN ? sketch->area - 1 - cell : cell,
        both ? sketch->area - 1 - mirrored : cell,
    };
    int32_t count = 0;
    for (int32_t i = 0; i < MOST_IMAGES; ++i) {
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

void vgdl_sketch_draw(vgdl_sketch *sketch, int32_t cell, bool wall) {
    if (cell == NO_CELL || (wall && !sketch->wall)) {
        return;
    }
    int32_t images[MOST_IMAGES];
    for (int32_t i = vgdl_sketch_images(sketch, cell, images); i-- > 0;) {
        vgdl_sketch_set(sketch, images[i], wall ? sketch->wall : sketch->floor,
                        wall ? MARK_WALL : 0);
    }
}

int32_t vgdl_sketch_flood(vgdl_sketch *sketch, int32_t from, uint32_t avoided) {
    for (int32_t cell = 0; cell < sketch->area; ++cell) {
        sketch->distances[cell] = UNREACHED;
    }
    sketch->distances[from] = 0;
    sketch->queue[0] = from;
    int32_t reached = 1;
    for (int32_t at = 0; at < reached; ++at) {
        int32_t cell = sketch->queue[at];
        for (int32_t direction = 0; direction < 4; ++direction) {
            int32_t next = vgdl_sketch_step(sketch, cell, direction);
            if (vgdl_sketch_lacks(sketch, next, avoided) && sketch->distances[next] == UNREACHED) {
                sketch->distances[next] = sketch->distances[cell] + 1;
                sketch->queue[reached++] = next;
            }
        }
    }
    return reached;
}

int32_t vgdl_sketch_step_back(const vgdl_sketch *sketch, int32_t cell) {
    for (int32_t direction = 0; direction < 4; ++direction) {
        int32_t next = vgdl_sketch_step(sketch, cell, direction);
        if (next != NO_CELL && sketch->distances[next] == sketch->distances[cell] - 1) {
            return next;
        }
    }
    return NO_CELL;
}

static bool ring_is_open(const vgdl_sketch *sketch, int32_t cell, int32_t place) {
    return vgdl_sketch_is_open(
        sketch, vgdl_sketch_offset(sketch, cell, ring[place % 8][0], ring[place % 8][1]));
}

bool vgdl_sketch_can_block(const vgdl_sketch *sketch, int32_t cell) {
    int32_t groups = 0;
    for (int32_t place = 0; place < 8; place += 2) {
        bool joins_next =
            ring_is_open(sketch, cell, place + 1) && ring_is_open(sketch, cell, place + 2);
        groups += ring_is_open(sketch, cell, place) && !joins_next;
    }
    return groups <= 1;
}

int32_t vgdl_sketch_enclosure(const vgdl_sketch *sketch, int32_t cell) {
    int32_t blocked = 0;
    for (int32_t place = 0; place < 8; ++place) {
        blocked += !ring_is_open(sketch, cell, place);
    }
    return blocked;
}

/* Marks the region of a cell with MARK_SHUT, and gives its size. */
static int32_t claim_region(vgdl_sketch *sketch, int32_t cell) {
    int32_t size = vgdl_sketch_flood(sketch, cell, MARK_WALL);
    for (int32_t i = 0; i < size; ++i) {
        sketch->marks[sketch->queue[i]] |= MARK_SHUT;
    }
    return size;
}

/* Digs the shortest way from a cell to the claimed region. Kept walls may forbid it. */
static void dig_through(vgdl_sketch *sketch, int32_t from) {
    for (int32_t cell = 0; cell < sketch->area; ++cell) {
        if (sketch->marks[cell] & MARK_KEPT && sketch->marks[cell] & MARK_WALL) {
            sketch->marks[cell] |= MARK_OBSTACLE;
        }
    }
    int32_t reached = vgdl_sketch_flood(sketch, from, MARK_OBSTACLE);
    for (int32_t i = 0; i < reached; ++i) {
        if (sketch->marks[sketch->queue[i]] & MARK_SHUT) {
            for (int32_t cell = sketch->queue[i]; cell != NO_CELL;
                 cell = vgdl_sketch_step_back(sketch, cell)) {
                vgdl_sketch_draw(sketch, sketch->marks[cell] & MARK_WALL ? cell : NO_CELL, false);
            }
            return;
        }
    }
}

static void join_region(vgdl_sketch *sketch, int32_t cell) {
    int32_t size = vgdl_sketch_flood(sketch, cell, MARK_WALL);
    bool worthless = size <= SMALL_POCKET;
    for (int32_t i = 0; i < size; ++i) {
        uint32_t marks = sketch->marks[sketch->queue[i]];
        worthless &= !(marks & (MARK_KEPT | MARK_SHUT));
    }
    if (worthless) {
        for (int32_t i = 0; i < size; ++i) {
            vgdl_sketch_set(sketch, sketch->queue[i], sketch->wall, MARK_WALL);
        }
    } else {
        dig_through(sketch, cell);
        claim_region(sketch, cell);
    }
}

void vgdl_sketch_connect(vgdl_sketch *sketch) {
    bool claimed = false;
    for (int32_t cell = 0; cell < sketch->area; ++cell) {
        if (sketch->marks[cell] & (MARK_WALL | MARK_SHUT) ||
            vgdl_sketch_offset(sketch, cell, 0, 0) == NO_CELL) {
            continue;
        }
        if (claimed) {
            join_region(sketch, cell);
        } else {
            claimed = claim_region(sketch, cell) > 0;
        }
    }
    for (int32_t cell = 0; cell < sketch->area; ++cell) {
        sketch->marks[cell] &= (uint8_t)~MARK_SHUT;
    }
}
