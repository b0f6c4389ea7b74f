#include "generators/methods/auto/blueprints/layouts.h"

#include "generators/methods/auto/blueprints/priors.h"
#include "support/memory.h"
#include "support/numbers.h"

static int32_t inner_width(const vgdl_level_draft *draft) {
    return draft->right - draft->left + 1;
}

static int32_t inner_height(const vgdl_level_draft *draft) {
    return draft->bottom - draft->top + 1;
}

static void draw_at(vgdl_level_draft *draft, int32_t x, int32_t y, bool wall) {
    vgdl_level_draft_draw(draft, vgdl_level_draft_cell(draft, x, y), wall);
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
static bool stamp_fits(const vgdl_level_draft *draft, const stamp *at, int32_t gap) {
    const motif *shape = &at->shape;
    bool along_side = at->x == draft->left || at->x + shape->width - 1 == draft->right;
    bool along_end = at->y == draft->top || at->y + shape->height - 1 == draft->bottom;
    if ((along_side && shape->height > 1) || (along_end && shape->width > 1)) {
        return false;
    }
    for (int32_t y = at->y - gap; y < at->y + shape->height + gap; ++y) {
        for (int32_t x = at->x - gap; x < at->x + shape->width + gap; ++x) {
            int32_t cell = vgdl_level_draft_cell(draft, x, y);
            if (cell != NO_CELL && draft->marks[cell] & MARK_WALL) {
                return false;
            }
        }
    }
    return true;
}

/* A few shapes, repeated, read as a design where many different ones read as rubble. */
static void draw_obstacles(vgdl_level_draft *draft, double min_share, vgdl_random *random) {
    static const motif motifs[] = {{3, 1, true},  {4, 1, true},  {5, 1, true}, {1, 3, true},
                                   {1, 3, true},  {2, 2, true},  {3, 2, true}, {3, 2, false},
                                   {3, 3, false}, {4, 2, false}, {2, 1, true}, {1, 2, true},
                                   {1, 1, true},  {2, 2, false}};
    const int32_t small_motifs = 4;
    int32_t area = inner_width(draft) * inner_height(draft);
    bool cramped = area < 90;
    int32_t first = cramped ? (int32_t)VGDL_COUNT_OF(motifs) - small_motifs : 0;
    int32_t last = (int32_t)VGDL_COUNT_OF(motifs) - 1 - (cramped ? 0 : small_motifs);
    motif palette[3];
    for (size_t i = 0; i < VGDL_COUNT_OF(palette); ++i) {
        palette[i] = motifs[vgdl_random_between(random, first, last)];
    }
    double wanted = min_share * (1 + 0.6 * vgdl_random_unit(random));
    for (int32_t tries = 0; tries < area; ++tries) {
        stamp at = {.shape = palette[vgdl_random_below(random, VGDL_COUNT_OF(palette))]};
        if (at.shape.width >= inner_width(draft) || at.shape.height >= inner_height(draft)) {
            continue;
        }
        at.x = vgdl_random_between(random, draft->left, draft->right + 1 - at.shape.width);
        at.y = vgdl_random_between(random, draft->top, draft->bottom + 1 - at.shape.height);
        at.corner_x = vgdl_random_below(random, 2) * (at.shape.width - 1);
        at.corner_y = vgdl_random_below(random, 2) * (at.shape.height - 1);
        if (!stamp_fits(draft, &at, cramped || 2 * tries > area ? 1 : 2)) {
            continue;
        }
        for (int32_t y = 0; y < at.shape.height; ++y) {
            for (int32_t x = 0; x < at.shape.width; ++x) {
                draw_at(draft, at.x + x, at.y + y, stamp_covers(&at, x, y));
            }
        }
        if (vgdl_level_draft_wall_share(draft) >= wanted) {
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

static int32_t partition_cell(const vgdl_level_draft *draft, const partition *wall, int32_t along,
                              int32_t across) {
    return vgdl_level_draft_cell(draft, wall->x + (wall->upright ? across : along),
                                 wall->y + (wall->upright ? along : across));
}

static int32_t find_root(int32_t *parents, int32_t cell) {
    while (parents[cell] != cell) {
        cell = parents[cell] = parents[parents[cell]];
    }
    return cell;
}

/* Joins a cell, if it is open, to the sets of its open neighbours. */
static void join_neighbours(const vgdl_level_draft *draft, int32_t *parents, int32_t cell) {
    for (int32_t direction = 0; direction < 4 && vgdl_level_draft_is_open(draft, cell);
         ++direction) {
        int32_t next = vgdl_level_draft_step(draft, cell, direction);
        if (vgdl_level_draft_is_open(draft, next)) {
            parents[find_root(parents, next)] = find_root(parents, cell);
        }
    }
}

static void open_door(vgdl_level_draft *draft, int32_t *parents, int32_t cell) {
    int32_t images[MAX_IMAGES];
    vgdl_level_draft_draw(draft, cell, false);
    for (int32_t i = vgdl_level_draft_images(draft, cell, images); i-- > 0;) {
        join_neighbours(draft, parents, images[i]);
    }
}

typedef struct floor_plan {
    int32_t pitch_x, pitch_y;
    double loops;  /* the chance of a door that is not needed */
    double merges; /* the chance that a door takes its whole partition */
} floor_plan;

static void draw_lines(vgdl_level_draft *draft, const division *columns, const division *rows) {
    for (int32_t i = 1; i < columns->rooms; ++i) {
        for (int32_t y = draft->top; y <= draft->bottom; ++y) {
            draw_at(draft, columns->lines[i], y, true);
        }
    }
    for (int32_t i = 1; i < rows->rooms; ++i) {
        for (int32_t x = draft->left; x <= draft->right; ++x) {
            draw_at(draft, x, rows->lines[i], true);
        }
    }
}

static bool is_whole(const vgdl_level_draft *draft, const partition *wall) {
    for (int32_t along = 0; along < wall->length; ++along) {
        if (vgdl_level_draft_is_open(draft, partition_cell(draft, wall, along, 0))) {
            return false;
        }
    }
    return true;
}

/* Kruskal's algorithm over a lattice of rooms. A door opens its images too. */
static void draw_rooms(vgdl_level_draft *draft, floor_plan plan, vgdl_random *random) {
    division columns = divide(draft->left, draft->right, plan.pitch_x);
    division rows = divide(draft->top, draft->bottom, plan.pitch_y);
    draw_lines(draft, &columns, &rows);

    int32_t *parents = draft->distances;
    int32_t *order = draft->queue;
    int32_t count = 0;
    partition wall;
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        parents[cell] = cell;
    }
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        join_neighbours(draft, parents, cell);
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
        int32_t near = partition_cell(draft, &wall, along, -1);
        int32_t far = partition_cell(draft, &wall, along, 1);
        if (near == NO_CELL || far == NO_CELL || !is_whole(draft, &wall) ||
            (find_root(parents, near) == find_root(parents, far) &&
             !vgdl_random_chance(random, plan.loops))) {
            continue;
        }
        bool merged = vgdl_random_chance(random, plan.merges);
        for (int32_t at = merged ? 0 : along; at <= (merged ? wall.length - 1 : along); ++at) {
            open_door(draft, parents, partition_cell(draft, &wall, at, 0));
        }
    }
}

/* Opens every dead end, so that a pursuer can be dodged. */
static void open_dead_ends(vgdl_level_draft *draft, vgdl_random *random) {
    for (int32_t cell = 0; cell < draft->area; ++cell) {
        if (!vgdl_level_draft_is_open(draft, cell) || vgdl_level_draft_enclosure(draft, cell) < 7) {
            continue;
        }
        int32_t turn = vgdl_random_below(random, 4);
        for (int32_t i = 0; i < 4; ++i) {
            int32_t next = vgdl_level_draft_step(draft, cell, (turn + i) % 4);
            if (next != NO_CELL && !vgdl_level_draft_is_open(draft, next) &&
                vgdl_level_draft_is_open(draft,
                                         vgdl_level_draft_step(draft, next, (turn + i) % 4))) {
                vgdl_level_draft_draw(draft, next, false);
                break;
            }
        }
    }
}

/* ---- The rest ---- */

/* Barriers need narrow doorways, and few ways round them. */
static bool is_gated(const vgdl_piece_kinds *kinds) {
    return kinds->counts[FUNCTION_GATE] + kinds->counts[FUNCTION_ENTRY] > 0;
}

/* Walls right across, each with a gap at the other end from the last. */
static void draw_switchbacks(vgdl_level_draft *draft, const vgdl_piece_kinds *kinds,
                             vgdl_random *random) {
    bool slalom = kinds->genre == GENRE_RACE;
    bool upright = slalom || vgdl_random_chance(random, 0.4);
    int32_t pitch = upright ? vgdl_random_between(random, 4, slalom ? 8 : 5) : 3;
    division axis = upright ? divide(draft->left, draft->right, pitch)
                            : divide(draft->top, draft->bottom, pitch);
    int32_t length = upright ? inner_height(draft) : inner_width(draft);
    int32_t gap = slalom            ? length / 2
                  : is_gated(kinds) ? 1
                                    : vgdl_random_between(random, 2, vgdl_max(length / 3, 2));
    int32_t phase = vgdl_random_below(random, 2);
    vgdl_symmetry symmetry = draft->symmetry;
    draft->symmetry = SYMMETRY_NONE;
    for (int32_t i = 1; i < axis.rooms; ++i) {
        for (int32_t along = 0; along < length - gap; ++along) {
            int32_t offset = along + ((i + phase) % 2 ? gap : 0);
            draw_at(draft, upright ? axis.lines[i] : draft->left + offset,
                    upright ? draft->top + offset : axis.lines[i], true);
        }
    }
    draft->symmetry = symmetry == SYMMETRY_NONE ? SYMMETRY_NONE : SYMMETRY_TURN;
}

/* Noise, smoothed by majority. */
static void draw_cave(vgdl_level_draft *draft, vgdl_random *random) {
    double rock = 0.28 + 0.08 * vgdl_random_unit(random);
    for (int32_t y = draft->top; y <= draft->bottom; ++y) {
        for (int32_t x = draft->left; x <= draft->right; ++x) {
            draw_at(draft, x, y, vgdl_random_chance(random, rock));
        }
    }
    for (int32_t round = 0; round < 3; ++round) {
        for (int32_t cell = 0; cell < draft->area; ++cell) {
            draft->distances[cell] = vgdl_level_draft_enclosure(draft, cell);
        }
        for (int32_t cell = 0; cell < draft->area; ++cell) {
            bool stays = draft->marks[cell] & MARK_WALL && draft->distances[cell] >= 3;
            vgdl_level_draft_draw(draft, vgdl_level_draft_offset(draft, cell, 0, 0),
                                  stays || draft->distances[cell] >= 6);
        }
    }
}

/* Shelves a jump apart, each row set against the gaps of the one below. */
static void draw_ledges(vgdl_level_draft *draft, vgdl_random *random) {
    int32_t rise = vgdl_random_between(random, 2, 3);
    for (int32_t y = draft->bottom + 1 - rise; y > draft->top + 1; y -= rise) {
        int32_t length = vgdl_random_between(random, 3, 5);
        int32_t period = length + vgdl_random_between(random, 3, 5);
        int32_t phase = vgdl_random_below(random, period);
        int32_t last = draft->symmetry == SYMMETRY_NONE ? draft->right : draft->grid.width / 2;
        for (int32_t x = draft->left; x <= last; ++x) {
            draw_at(draft, x, y, (x + phase) % period < length);
        }
    }
}

/* Where the avatar starts in the middle, there is room for it there. */
static void clear_middle(vgdl_level_draft *draft) {
    for (int32_t y = -1; y <= 1; ++y) {
        for (int32_t x = -1; x <= 1; ++x) {
            draw_at(draft, draft->grid.width / 2 + x, draft->grid.height / 2 + y, false);
        }
    }
}

void vgdl_lay_out(vgdl_level_draft *draft, const vgdl_blueprint_request *request,
                  const vgdl_blueprint *blueprint, vgdl_random *random) {
    const vgdl_piece_kinds *kinds = &request->kinds;
    bool gated = is_gated(kinds);
    floor_plan plan = {.pitch_x = 2, .pitch_y = 2, .loops = gated ? 0 : 0.15, .merges = 1};
    switch (blueprint->layout) {
    case LAYOUT_OBSTACLES:
        draw_obstacles(draft, vgdl_min_wall_share(kinds->genre), random);
        break;
    case LAYOUT_ROOMS:
        plan.pitch_x = vgdl_random_between(random, 4, 6);
        plan.pitch_y = vgdl_random_between(random, 4, 5);
        plan.merges = gated ? 0.1 : 0.2;
        plan.loops = kinds->genre == GENRE_ARENA || kinds->genre == GENRE_PUZZLE ? 0.8 : plan.loops;
        draw_rooms(draft, plan, random);
        break;
    case LAYOUT_MAZE:
        draw_rooms(draft, plan, random);
        if (kinds->genre == GENRE_HUNT) {
            open_dead_ends(draft, random);
        }
        break;
    case LAYOUT_SWITCHBACKS:
        draw_switchbacks(draft, kinds, random);
        break;
    case LAYOUT_CAVE:
        draw_cave(draft, random);
        break;
    case LAYOUT_LANES:
        vgdl_lay_lanes(draft, kinds, blueprint, random);
        break;
    case LAYOUT_LEDGES:
        draw_ledges(draft, random);
        break;
    case LAYOUT_QUILT:
        vgdl_lay_quilt(draft, request->wishes, random);
        break;
    default:
        break;
    }
    if ((kinds->genre == GENRE_ARENA || kinds->genre == GENRE_SIEGE) &&
        blueprint->layout != LAYOUT_QUILT) {
        clear_middle(draft);
    }
    vgdl_level_draft_connect(draft);
}
