#include "generators/methods/auto/layouts.h"

#include "generators/methods/auto/customs.h"
#include "support/memory.h"
#include "support/numbers.h"

static int32_t inner_width(const vgdl_plot *plot) {
    return plot->right - plot->left + 1;
}

static int32_t inner_height(const vgdl_plot *plot) {
    return plot->bottom - plot->top + 1;
}

static void draw_at(vgdl_plot *plot, int32_t x, int32_t y, bool wall) {
    vgdl_plot_draw(plot, vgdl_plot_cell(plot, x, y), wall);
}

/* ---- Obstacles ---- */

/* Two arms from a corner, which make a bar if one has length 1; or a solid block. */
typedef struct motif {
    int32_t width, height;
    bool solid;
} motif;

typedef struct stamp {
    motif shape;
    int32_t x, y;               /* of the top left of its box */
    int32_t corner_x, corner_y; /* within the box */
} stamp;

static bool stamp_covers(const stamp *at, int32_t x, int32_t y) {
    return at->shape.solid || x == at->corner_x || y == at->corner_y;
}

/* It keeps `gap` cells from other walls. Only a bar may lean on the frame, and only by its end. */
static bool stamp_fits(const vgdl_plot *plot, const stamp *at, int32_t gap) {
    const motif *shape = &at->shape;
    bool along_side = at->x == plot->left || at->x + shape->width - 1 == plot->right;
    bool along_end = at->y == plot->top || at->y + shape->height - 1 == plot->bottom;
    if ((along_side && shape->height > 1) || (along_end && shape->width > 1)) {
        return false;
    }
    for (int32_t y = at->y - gap; y < at->y + shape->height + gap; ++y) {
        for (int32_t x = at->x - gap; x < at->x + shape->width + gap; ++x) {
            int32_t cell = vgdl_plot_cell(plot, x, y);
            if (cell != NO_CELL && plot->marks[cell] & MARK_WALL) {
                return false;
            }
        }
    }
    return true;
}

/* A few shapes, repeated, read as a design where many different ones read as rubble. */
static void draw_obstacles(vgdl_plot *plot, double least_share, vgdl_random *random) {
    static const motif motifs[] = {{3, 1, true},  {4, 1, true},  {5, 1, true}, {1, 3, true},
                                   {1, 3, true},  {2, 2, true},  {3, 2, true}, {3, 2, false},
                                   {3, 3, false}, {4, 2, false}, {2, 1, true}, {1, 2, true},
                                   {1, 1, true},  {2, 2, false}};
    const int32_t small_motifs = 4;
    int32_t area = inner_width(plot) * inner_height(plot);
    bool cramped = area < 90;
    int32_t first = cramped ? (int32_t)VGDL_COUNT_OF(motifs) - small_motifs : 0;
    int32_t last = (int32_t)VGDL_COUNT_OF(motifs) - 1 - (cramped ? 0 : small_motifs);
    motif palette[3];
    for (size_t i = 0; i < VGDL_COUNT_OF(palette); ++i) {
        palette[i] = motifs[vgdl_random_between(random, first, last)];
    }
    double wanted = least_share * (1 + 0.6 * vgdl_random_unit(random));
    for (int32_t tries = 0; tries < area; ++tries) {
        stamp at = {.shape = palette[vgdl_random_below(random, VGDL_COUNT_OF(palette))]};
        if (at.shape.width >= inner_width(plot) || at.shape.height >= inner_height(plot)) {
            continue;
        }
        at.x = vgdl_random_between(random, plot->left, plot->right + 1 - at.shape.width);
        at.y = vgdl_random_between(random, plot->top, plot->bottom + 1 - at.shape.height);
        at.corner_x = vgdl_random_below(random, 2) * (at.shape.width - 1);
        at.corner_y = vgdl_random_below(random, 2) * (at.shape.height - 1);
        if (!stamp_fits(plot, &at, cramped || 2 * tries > area ? 1 : 2)) {
            continue;
        }
        for (int32_t y = 0; y < at.shape.height; ++y) {
            for (int32_t x = 0; x < at.shape.width; ++x) {
                draw_at(plot, at.x + x, at.y + y, stamp_covers(&at, x, y));
            }
        }
        if (vgdl_plot_wall_share(plot) >= wanted) {
            return;
        }
    }
}

/* ---- Rooms and mazes ---- */

/* Lines that divide one axis into rooms, the frame being the first and the last. */
typedef struct division {
    int32_t lines[VGDL_MAX_LEVEL_SIDE / 2 + 2];
    int32_t rooms;
} division;

static division divide(int32_t low, int32_t high, int32_t pitch) {
    int32_t span = high - low + 2;
    division axis = {.rooms = vgdl_max((span + pitch / 3) / pitch, 1)};
    for (int32_t i = 0; i <= axis.rooms / 2; ++i) {
        int32_t offset = i * span / axis.rooms;
        axis.lines[axis.rooms - i] = high + 1 - offset;
        axis.lines[i] = low - 1 + offset;
    }
    return axis;
}

/* The wall between two rooms. */
typedef struct partition {
    int32_t x, y, length; /* from its top left cell */
    bool upright;
} partition;

/* Partitions are numbered two to a room: the one to its right, then the one below. */
static bool find_partition(const division *columns, const division *rows, int32_t number,
                           partition *wall) {
    int32_t column = number / 2 % columns->rooms;
    int32_t row = number / 2 / columns->rooms;
    if (number % 2 == 0) {
        *wall = (partition){columns->lines[column + 1], rows->lines[row] + 1,
                            rows->lines[row + 1] - rows->lines[row] - 1, true};
        return column + 1 < columns->rooms;
    }
    *wall = (partition){columns->lines[column] + 1, rows->lines[row + 1],
                        columns->lines[column + 1] - columns->lines[column] - 1, false};
    return row + 1 < rows->rooms;
}

static int32_t partition_cell(const vgdl_plot *plot, const partition *wall, int32_t along,
                              int32_t across) {
    return vgdl_plot_cell(plot, wall->x + (wall->upright ? across : along),
                          wall->y + (wall->upright ? along : across));
}

static int32_t find_root(int32_t *parents, int32_t cell) {
    while (parents[cell] != cell) {
        cell = parents[cell] = parents[parents[cell]];
    }
    return cell;
}

/* Joins a cell, if it is open, to the sets of its open neighbours. */
static void join_neighbours(const vgdl_plot *plot, int32_t *parents, int32_t cell) {
    for (int32_t direction = 0; direction < 4 && vgdl_plot_is_open(plot, cell); ++direction) {
        int32_t next = vgdl_plot_step(plot, cell, direction);
        if (vgdl_plot_is_open(plot, next)) {
            parents[find_root(parents, next)] = find_root(parents, cell);
        }
    }
}

static void open_door(vgdl_plot *plot, int32_t *parents, int32_t cell) {
    int32_t images[MOST_IMAGES];
    vgdl_plot_draw(plot, cell, false);
    for (int32_t i = vgdl_plot_images(plot, cell, images); i-- > 0;) {
        join_neighbours(plot, parents, images[i]);
    }
}

typedef struct floor_plan {
    int32_t pitch_x, pitch_y;
    double loops;  /* the chance of a door that is not needed */
    double merges; /* the chance that a door takes its whole partition */
} floor_plan;

static void draw_lines(vgdl_plot *plot, const division *columns, const division *rows) {
    for (int32_t i = 1; i < columns->rooms; ++i) {
        for (int32_t y = plot->top; y <= plot->bottom; ++y) {
            draw_at(plot, columns->lines[i], y, true);
        }
    }
    for (int32_t i = 1; i < rows->rooms; ++i) {
        for (int32_t x = plot->left; x <= plot->right; ++x) {
            draw_at(plot, x, rows->lines[i], true);
        }
    }
}

static bool is_whole(const vgdl_plot *plot, const partition *wall) {
    for (int32_t along = 0; along < wall->length; ++along) {
        if (vgdl_plot_is_open(plot, partition_cell(plot, wall, along, 0))) {
            return false;
        }
    }
    return true;
}

/* Kruskal's algorithm over a lattice of rooms. A door opens its images too. */
static void draw_rooms(vgdl_plot *plot, floor_plan plan, vgdl_random *random) {
    division columns = divide(plot->left, plot->right, plan.pitch_x);
    division rows = divide(plot->top, plot->bottom, plan.pitch_y);
    draw_lines(plot, &columns, &rows);

    int32_t *parents = plot->distances;
    int32_t *order = plot->queue;
    int32_t count = 0;
    partition wall;
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        parents[cell] = cell;
    }
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        join_neighbours(plot, parents, cell);
    }
    for (int32_t number = 0; number < 2 * columns.rooms * rows.rooms; ++number) {
        if (find_partition(&columns, &rows, number, &wall)) {
            order[count++] = number;
        }
    }
    vgdl_random_shuffle(random, order, count, sizeof *order);
    for (int32_t i = 0; i < count; ++i) {
        find_partition(&columns, &rows, order[i], &wall);
        int32_t along = vgdl_random_chance(random, 0.6) ? wall.length / 2
                                                        : vgdl_random_below(random, wall.length);
        int32_t near = partition_cell(plot, &wall, along, -1);
        int32_t far = partition_cell(plot, &wall, along, 1);
        if (near == NO_CELL || far == NO_CELL || !is_whole(plot, &wall) ||
            (find_root(parents, near) == find_root(parents, far) &&
             !vgdl_random_chance(random, plan.loops))) {
            continue;
        }
        bool merged = vgdl_random_chance(random, plan.merges);
        for (int32_t at = merged ? 0 : along; at <= (merged ? wall.length - 1 : along); ++at) {
            open_door(plot, parents, partition_cell(plot, &wall, at, 0));
        }
    }
}

/* Knocks through the end of every blind alley, so that a pursuer can be dodged. */
static void open_dead_ends(vgdl_plot *plot, vgdl_random *random) {
    for (int32_t cell = 0; cell < plot->area; ++cell) {
        if (!vgdl_plot_is_open(plot, cell) || vgdl_plot_enclosure(plot, cell) < 7) {
            continue;
        }
        int32_t turn = vgdl_random_below(random, 4);
        for (int32_t i = 0; i < 4; ++i) {
            int32_t next = vgdl_plot_step(plot, cell, (turn + i) % 4);
            if (next != NO_CELL && !vgdl_plot_is_open(plot, next) &&
                vgdl_plot_is_open(plot, vgdl_plot_step(plot, next, (turn + i) % 4))) {
                vgdl_plot_draw(plot, next, false);
                break;
            }
        }
    }
}

/* ---- The rest ---- */

/* Barriers need narrow doorways, and few ways round them. */
static bool is_gated(const vgdl_cast *cast) {
    return cast->kinds[PART_GATE] + cast->kinds[PART_ENTRY] > 0;
}

/* Walls right across, each with a gap at the other end from the last. */
static void draw_switchbacks(vgdl_plot *plot, const vgdl_cast *cast, vgdl_random *random) {
    bool slalom = cast->scene == SCENE_RACE;
    bool upright = slalom || vgdl_random_chance(random, 0.4);
    int32_t pitch = upright ? vgdl_random_between(random, 4, slalom ? 8 : 5) : 3;
    division axis =
        upright ? divide(plot->left, plot->right, pitch) : divide(plot->top, plot->bottom, pitch);
    int32_t length = upright ? inner_height(plot) : inner_width(plot);
    int32_t gap = slalom           ? length / 2
                  : is_gated(cast) ? 1
                                   : vgdl_random_between(random, 2, vgdl_max(length / 3, 2));
    int32_t phase = vgdl_random_below(random, 2);
    vgdl_symmetry symmetry = plot->symmetry;
    plot->symmetry = SYMMETRY_NONE;
    for (int32_t i = 1; i < axis.rooms; ++i) {
        for (int32_t along = 0; along < length - gap; ++along) {
            int32_t offset = along + ((i + phase) % 2 ? gap : 0);
            draw_at(plot, upright ? axis.lines[i] : plot->left + offset,
                    upright ? plot->top + offset : axis.lines[i], true);
        }
    }
    plot->symmetry = symmetry == SYMMETRY_NONE ? SYMMETRY_NONE : SYMMETRY_TURN;
}

/* Noise, smoothed by majority. */
static void draw_cave(vgdl_plot *plot, vgdl_random *random) {
    double rock = 0.28 + 0.08 * vgdl_random_unit(random);
    for (int32_t y = plot->top; y <= plot->bottom; ++y) {
        for (int32_t x = plot->left; x <= plot->right; ++x) {
            draw_at(plot, x, y, vgdl_random_chance(random, rock));
        }
    }
    for (int32_t round = 0; round < 3; ++round) {
        for (int32_t cell = 0; cell < plot->area; ++cell) {
            plot->distances[cell] = vgdl_plot_enclosure(plot, cell);
        }
        for (int32_t cell = 0; cell < plot->area; ++cell) {
            bool stays = plot->marks[cell] & MARK_WALL && plot->distances[cell] >= 3;
            vgdl_plot_draw(plot, vgdl_plot_offset(plot, cell, 0, 0),
                           stays || plot->distances[cell] >= 6);
        }
    }
}

/* Shelves a jump apart, each row set against the gaps of the one below. */
static void draw_ledges(vgdl_plot *plot, vgdl_random *random) {
    int32_t rise = vgdl_random_between(random, 2, 3);
    for (int32_t y = plot->bottom + 1 - rise; y > plot->top + 1; y -= rise) {
        int32_t length = vgdl_random_between(random, 3, 5);
        int32_t period = length + vgdl_random_between(random, 3, 5);
        int32_t phase = vgdl_random_below(random, period);
        int32_t last = plot->symmetry == SYMMETRY_NONE ? plot->right : plot->grid.width / 2;
        for (int32_t x = plot->left; x <= last; ++x) {
            draw_at(plot, x, y, (x + phase) % period < length);
        }
    }
}

/* Where the avatar starts in the middle, there is room for it there. */
static void clear_middle(vgdl_plot *plot) {
    for (int32_t y = -1; y <= 1; ++y) {
        for (int32_t x = -1; x <= 1; ++x) {
            draw_at(plot, plot->grid.width / 2 + x, plot->grid.height / 2 + y, false);
        }
    }
}

void vgdl_lay_out(vgdl_plot *plot, const vgdl_brief *brief, const vgdl_blueprint *blueprint,
                  vgdl_random *random) {
    const vgdl_cast *cast = &brief->cast;
    bool gated = is_gated(cast);
    floor_plan plan = {.pitch_x = 2, .pitch_y = 2, .loops = gated ? 0 : 0.15, .merges = 1};
    switch (blueprint->layout) {
    case LAYOUT_OBSTACLES:
        draw_obstacles(plot, vgdl_least_wall_share(cast->scene), random);
        break;
    case LAYOUT_ROOMS:
        plan.pitch_x = vgdl_random_between(random, 4, 6);
        plan.pitch_y = vgdl_random_between(random, 4, 5);
        plan.merges = gated ? 0.1 : 0.2;
        plan.loops = cast->scene == SCENE_ARENA || cast->scene == SCENE_PUZZLE ? 0.8 : plan.loops;
        draw_rooms(plot, plan, random);
        break;
    case LAYOUT_MAZE:
        draw_rooms(plot, plan, random);
        if (cast->scene == SCENE_HUNT) {
            open_dead_ends(plot, random);
        }
        break;
    case LAYOUT_SWITCHBACKS:
        draw_switchbacks(plot, cast, random);
        break;
    case LAYOUT_CAVE:
        draw_cave(plot, random);
        break;
    case LAYOUT_LANES:
        vgdl_lay_lanes(plot, cast, blueprint, random);
        break;
    case LAYOUT_LEDGES:
        draw_ledges(plot, random);
        break;
    case LAYOUT_COLLAGE:
        vgdl_lay_collage(plot, brief->wishes, random);
        break;
    default:
        break;
    }
    if ((cast->scene == SCENE_ARENA || cast->scene == SCENE_SIEGE) &&
        blueprint->layout != LAYOUT_COLLAGE) {
        clear_middle(plot);
    }
    vgdl_plot_connect(plot);
}
