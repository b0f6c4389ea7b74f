#include "generators/methods/auto/plot.h"

#include "support/memory.h"

enum {
    SMALL_POCKET = 3,
    LEAST_FRAMED_SIDE = 3
};

/* Clockwise from above; the even ones share a side with the middle. */
static const int32_t ring[8][2] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                   {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};

bool vgdl_plot_start(vgdl_plot *plot, const vgdl_cast *cast, const vgdl_blueprint *blueprint) {
    int32_t frame = cast->framed && blueprint->width >= LEAST_FRAMED_SIDE &&
                    blueprint->height >= LEAST_FRAMED_SIDE;
    *plot = (vgdl_plot){
        .area = blueprint->width * blueprint->height,
        .left = frame,
        .top = frame,
        .right = blueprint->width - 1 - frame,
        .bottom = blueprint->height - 1 - frame,
        .symmetry = blueprint->symmetry,
        .floor = cast->floor,
        .wall = cast->wall,
    };
    plot->marks = vgdl_allocate((size_t)plot->area, sizeof *plot->marks);
    plot->distances = vgdl_allocate((size_t)plot->area, sizeof *plot->distances);
    plot->queue = vgdl_allocate((size_t)plot->area, sizeof *plot->queue);
    if (!plot->marks || !plot->distances || !plot->queue ||
        vgdl_grid_create(&plot->grid, blueprint->width, blueprint->height, cast->floor) !=
            VGDL_OK) {
        return false;
    }
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (vgdl_plot_offset(plot, cell, 0, 0) == NO_CELL) {
            vgdl_plot_set(plot, cell, cast->wall, MARK_WALL | MARK_TAKEN);
        }
    }
    return true;
}

void vgdl_plot_clear(vgdl_plot *plot) {
    vgdl_grid_clear(&plot->grid);
    vgdl_free(plot->marks);
    vgdl_free(plot->distances);
    vgdl_free(plot->queue);
    *plot = (vgdl_plot){0};
}

void vgdl_plot_set(vgdl_plot *plot, int32_t cell, uint32_t character, uint32_t marks) {
    if (vgdl_plot_lacks(plot, cell, MARK_KEPT)) {
        plot->grid.cells[cell] = character;
        plot->marks[cell] = (uint8_t)marks;
    }
}

int32_t vgdl_plot_images(const vgdl_plot *plot, int32_t cell, int32_t images[MOST_IMAGES]) {
    int32_t mirrored = cell + plot->grid.width - 1 - 2 * vgdl_plot_x(plot, cell);
    bool both = plot->symmetry == SYMMETRY_BOTH;
    const int32_t all[MOST_IMAGES] = {
        cell,
        both || plot->symmetry == SYMMETRY_MIRROR ? mirrored : cell,
        both || plot->symmetry == SYMMETRY_TURN ? plot->area - 1 - cell : cell,
        both ? plot->area - 1 - mirrored : cell,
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

void vgdl_plot_draw(vgdl_plot *plot, int32_t cell, bool wall) {
    if (cell == NO_CELL || (wall && !plot->wall)) {
        return;
    }
    int32_t images[MOST_IMAGES];
    for (int32_t i = vgdl_plot_images(plot, cell, images); i-- > 0;) {
        vgdl_plot_set(plot, images[i], wall ? plot->wall : plot->floor, wall ? MARK_WALL : 0);
    }
}

int32_t vgdl_plot_flood(vgdl_plot *plot, int32_t from, uint32_t avoided) {
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        plot->distances[cell] = UNREACHED;
    }
    plot->distances[from] = 0;
    plot->queue[0] = from;
    int32_t reached = 1;
    for (int32_t at = 0; at < reached; ++at) {
        int32_t cell = plot->queue[at];
        for (int32_t direction = 0; direction < 4; ++direction) {
            int32_t next = vgdl_plot_step(plot, cell, direction);
            if (vgdl_plot_lacks(plot, next, avoided) && plot->distances[next] == UNREACHED) {
                plot->distances[next] = plot->distances[cell] + 1;
                plot->queue[reached++] = next;
            }
        }
    }
    return reached;
}

int32_t vgdl_plot_step_back(const vgdl_plot *plot, int32_t cell) {
    for (int32_t direction = 0; direction < 4; ++direction) {
        int32_t next = vgdl_plot_step(plot, cell, direction);
        if (next != NO_CELL && plot->distances[next] == plot->distances[cell] - 1) {
            return next;
        }
    }
    return NO_CELL;
}

static bool ring_is_open(const vgdl_plot *plot, int32_t cell, int32_t place) {
    return vgdl_plot_is_open(plot,
                             vgdl_plot_offset(plot, cell, ring[place % 8][0], ring[place % 8][1]));
}

bool vgdl_plot_can_block(const vgdl_plot *plot, int32_t cell) {
    int32_t groups = 0;
    for (int32_t place = 0; place < 8; place += 2) {
        bool joins_next =
            ring_is_open(plot, cell, place + 1) && ring_is_open(plot, cell, place + 2);
        groups += ring_is_open(plot, cell, place) && !joins_next;
    }
    return groups <= 1;
}

int32_t vgdl_plot_enclosure(const vgdl_plot *plot, int32_t cell) {
    int32_t blocked = 0;
    for (int32_t place = 0; place < 8; ++place) {
        blocked += !ring_is_open(plot, cell, place);
    }
    return blocked;
}

double vgdl_plot_wall_share(const vgdl_plot *plot) {
    int32_t walls = 0;
    for (int32_t y = plot->top; y <= plot->bottom; ++y) {
        for (int32_t x = plot->left; x <= plot->right; ++x) {
            walls += (plot->marks[y * plot->grid.width + x] & MARK_WALL) != 0;
        }
    }
    return walls / ((plot->right - plot->left + 1.0) * (plot->bottom - plot->top + 1.0));
}

void vgdl_plot_claim_region(vgdl_plot *plot, int32_t cell) {
    int32_t size = vgdl_plot_flood(plot, cell, MARK_WALL);
    for (int32_t i = 0; i < size; ++i) {
        plot->marks[plot->queue[i]] |= MARK_SHUT;
    }
}

/* Digs the shortest way from a cell to the claimed region. Kept walls may forbid it. */
static void dig_through(vgdl_plot *plot, int32_t from) {
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (plot->marks[cell] & MARK_KEPT && plot->marks[cell] & MARK_WALL) {
            plot->marks[cell] |= MARK_OBSTACLE;
        }
    }
    int32_t reached = vgdl_plot_flood(plot, from, MARK_OBSTACLE);
    for (int32_t i = 0; i < reached; ++i) {
        if (plot->marks[plot->queue[i]] & MARK_SHUT) {
            for (int32_t cell = plot->queue[i]; cell != NO_CELL;
                 cell = vgdl_plot_step_back(plot, cell)) {
                vgdl_plot_draw(plot, plot->marks[cell] & MARK_WALL ? cell : NO_CELL, false);
            }
            return;
        }
    }
}

static void join_region(vgdl_plot *plot, int32_t cell) {
    int32_t size = vgdl_plot_flood(plot, cell, MARK_WALL);
    bool worthless = size <= SMALL_POCKET;
    for (int32_t i = 0; i < size; ++i) {
        uint32_t marks = plot->marks[plot->queue[i]];
        worthless &= !(marks & (MARK_KEPT | MARK_SHUT));
    }
    if (worthless) {
        for (int32_t i = 0; i < size; ++i) {
            vgdl_plot_set(plot, plot->queue[i], plot->wall, MARK_WALL);
        }
    } else {
        dig_through(plot, cell);
        vgdl_plot_claim_region(plot, cell);
    }
}

void vgdl_plot_connect(vgdl_plot *plot) {
    bool claimed = false;
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (plot->marks[cell] & (MARK_WALL | MARK_SHUT) ||
            vgdl_plot_offset(plot, cell, 0, 0) == NO_CELL) {
            continue;
        }
        if (claimed) {
            join_region(plot, cell);
        } else {
            vgdl_plot_claim_region(plot, cell);
            claimed = true;
        }
    }
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        plot->marks[cell] &= (uint8_t)~MARK_SHUT;
    }
}
