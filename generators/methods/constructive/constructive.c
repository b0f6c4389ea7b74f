#include "generators/methods/constructive/constructive.h"

#include "generators/methods/common/sampler.h"
#include "support/memory.h"
#include "vgdl/analysis/sets.h"

#include <math.h>

typedef struct builder {
    const vgdl_canvas *canvas;
    const vgdl_analysis *analysis;
    vgdl_random *random;
    vgdl_stop stop;
    vgdl_type_set usable;
    int32_t counts[VGDL_MAX_TYPES]; /* placed so far */
    int32_t avatar;                 /* player 0's cell */

    /* An item for each cell. */
    bool *unreached;
    int32_t *region;
    double *weights;
} builder;

/* ---- The budget ---- */

static vgdl_type_set usable_types(const vgdl_analysis *analysis) {
    vgdl_type_set usable = {0};
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        if (analysis->types[type].need > 0 && vgdl_paint_for_type(analysis, type)) {
            vgdl_type_set_add(&usable, type);
        }
    }
    return usable;
}

static vgdl_type_set group_of(const vgdl_analysis *analysis, vgdl_sprite_group group) {
    static const uint32_t roles[] = {VGDL_ROLE_SOLID, VGDL_ROLE_HARMFUL, VGDL_ROLE_COLLECTABLE};
    vgdl_type_set usable = usable_types(analysis);
    if (group != VGDL_GROUP_OTHER) {
        return vgdl_set_both(usable, vgdl_types_with_role(analysis, roles[group]));
    }
    uint32_t grouped = roles[0] | roles[1] | roles[2] | VGDL_ROLE_GOAL | VGDL_ROLE_PROTECTED;
    return vgdl_set_without(usable, vgdl_types_with_role(analysis, grouped));
}

static double weight_of(const vgdl_analysis *analysis, vgdl_type_set types) {
    double weight = 0;
    VGDL_EACH_TYPE(type, types) {
        weight += analysis->types[type].need * (analysis->types[type].priority + 1.0);
    }
    return weight;
}

static double jitter(double value, vgdl_random *random) {
    return (value + 0.05) * (1 + 0.05 * (vgdl_random_unit(random) - 0.5));
}

void vgdl_constructive_shares(const vgdl_analysis *analysis, double cover, vgdl_random *random,
                              double shares[VGDL_GROUP_COUNT]) {
    int32_t needless = 0;
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        needless += analysis->types[type].roles != 0 && analysis->types[type].need == 0;
    }
    double all = weight_of(analysis, vgdl_types_with_role(analysis, VGDL_ROLE_PLACEABLE));
    double weights[VGDL_GROUP_COUNT];
    double sum = 0;
    for (vgdl_sprite_group group = 0; group < VGDL_GROUP_COUNT; ++group) {
        weights[group] = weight_of(analysis, group_of(analysis, group));
        shares[group] = weights[group] > 0 ? jitter(weights[group] / all, random) : 0;
        sum += shares[group];
    }
    double harmless_share = (weights[VGDL_GROUP_COLLECTABLE] + 1) /
                            (weights[VGDL_GROUP_HARMFUL] + weights[VGDL_GROUP_COLLECTABLE] + 1);
    double total = jitter(cover * (0.8 + 0.2 / (needless + 1)) * harmless_share, random);
    for (vgdl_sprite_group group = 0; group < VGDL_GROUP_COUNT && sum > 0; ++group) {
        shares[group] *= total / sum;
    }
}

/* ---- Placing ---- */

static int32_t pick(builder *self, vgdl_type_set types) {
    int32_t type = vgdl_set_next(types, 0);
    for (int32_t skip = vgdl_random_below(self->random, vgdl_set_size(types)); skip > 0; --skip) {
        type = vgdl_set_next(types, type + 1);
    }
    return type;
}

static int32_t any_free_cell(builder *self) {
    return vgdl_canvas_random_free(self->canvas, 0, vgdl_canvas_area(self->canvas), self->random);
}

static bool put(builder *self, int32_t cell, uint32_t character) {
    if (cell < 0) {
        return false;
    }
    *vgdl_canvas_at(self->canvas, cell) = character;
    VGDL_EACH_TYPE(type, vgdl_find_symbol(self->analysis, character)->types) {
        self->counts[type] += 1;
    }
    return !vgdl_stop_wanted(self->stop);
}

/* Puts a wall on a free cell, unless that would cut the `open` cells in two. */
static bool try_wall(builder *self, int32_t cell, uint32_t wall, int32_t *open) {
    const vgdl_canvas *canvas = self->canvas;
    if (cell < 0 || !vgdl_canvas_is_free(canvas, cell)) {
        return false;
    }
    *vgdl_canvas_at(canvas, cell) = wall;
    int32_t rest = any_free_cell(self);
    if (rest < 0 ||
        vgdl_canvas_flood(canvas, rest, wall, self->unreached, self->region) < *open - 1) {
        *vgdl_canvas_at(canvas, cell) = self->analysis->background;
        return false;
    }
    *open -= 1;
    return put(self, cell, wall);
}

static void build_walls(builder *self, vgdl_type_set solids, int32_t count) {
    vgdl_direction directions[] = {VGDL_DIRECTION_UP, VGDL_DIRECTION_LEFT, VGDL_DIRECTION_DOWN,
                                   VGDL_DIRECTION_RIGHT};
    uint32_t wall = vgdl_paint_for_type(self->analysis, pick(self, solids));
    int32_t open = vgdl_canvas_area(self->canvas);
    while (count > 0 && !vgdl_stop_wanted(self->stop)) {
        int32_t cell = any_free_cell(self);
        count -= 1;
        bool walking = try_wall(self, cell, wall, &open);
        vgdl_random_shuffle(self->random, directions, 4, sizeof directions[0]);
        for (int32_t left = vgdl_random_between(self->random, 2, 4); walking && left > 0; --left) {
            if (vgdl_random_chance(self->random, 0.2)) {
                vgdl_random_shuffle(self->random, directions, 4, sizeof directions[0]);
            }
            int32_t from = cell;
            walking = false;
            for (int32_t i = 0; i < 4 && !walking && count > 0; ++i) {
                cell = vgdl_canvas_step(self->canvas, from, directions[i]);
                walking = try_wall(self, cell, wall, &open);
            }
            count -= walking;
        }
    }
}

/* An avatar that only slides sideways goes in the top or the bottom row: if it fires one way, in
 * the row that leaves room for that. */
static void place_avatars(builder *self) {
    const vgdl_analysis *analysis = self->analysis;
    const vgdl_canvas *canvas = self->canvas;
    for (int32_t player = analysis->description->player_count - 1; player >= 0; --player) {
        self->avatar = -1;
        if (analysis->moves_x && !analysis->moves_y) {
            int32_t type = vgdl_find_symbol(analysis, analysis->avatar[player])->main;
            int32_t heading = analysis->types[type].heading_y;
            bool on_top = heading == 0 ? vgdl_random_chance(self->random, 0.5) : heading > 0;
            int32_t row = on_top ? 0 : canvas->height - 1;
            self->avatar = vgdl_canvas_random_free(canvas, row * canvas->width,
                                                   (row + 1) * canvas->width, self->random);
        }
        self->avatar = self->avatar < 0 ? any_free_cell(self) : self->avatar;
        put(self, self->avatar, analysis->avatar[player]);
    }
}

/* A free cell, in proportion to its distance from the avatar. */
static int32_t distant_free_cell(builder *self) {
    const vgdl_canvas *canvas = self->canvas;
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        int32_t across = cell % canvas->width - self->avatar % canvas->width;
        int32_t down = cell / canvas->width - self->avatar / canvas->width;
        self->weights[cell] =
            vgdl_canvas_is_free(canvas, cell) ? sqrt(across * across + down * down) : 0;
    }
    int32_t cell = vgdl_random_weighted(self->random, self->weights, vgdl_canvas_area(canvas));
    return vgdl_canvas_is_free(canvas, cell) ? cell : -1;
}

static bool place_one(builder *self, vgdl_type_set types) {
    if (vgdl_set_empty(types)) {
        return false;
    }
    int32_t type = pick(self, types);
    bool keeps_away = vgdl_has_role(self->analysis, type, VGDL_ROLE_HARMFUL) &&
                      self->analysis->types[type].category == VGDL_CATEGORY_MOVABLE;
    return put(self, keeps_away ? distant_free_cell(self) : any_free_cell(self),
               vgdl_paint_for_type(self->analysis, type));
}

static void top_up(builder *self, vgdl_type_set types, int64_t min) {
    for (;;) {
        int32_t count = 0;
        VGDL_EACH_TYPE(type, types) {
            count += self->counts[type];
        }
        if (count >= min || !place_one(self, vgdl_set_both(types, self->usable))) {
            return;
        }
    }
}

/* No termination may hold at the start, and whatever a win needs must be there. */
static void place_goals(builder *self) {
    const vgdl_analysis *analysis = self->analysis;
    for (int32_t i = 0; i < analysis->goal_count; ++i) {
        const vgdl_goal *goal = &analysis->goals[i];
        if (goal->kind == VGDL_GOAL_VANISH) {
            top_up(self, goal->counted, (int64_t)goal->limit + 1);
        }
    }
    VGDL_EACH_TYPE(type, self->usable) {
        top_up(self, vgdl_set_of(type), analysis->types[type].min_count);
    }
}

static void fill(builder *self, double cover) {
    double shares[VGDL_GROUP_COUNT];
    vgdl_constructive_shares(self->analysis, cover, self->random, shares);
    for (vgdl_sprite_group group = 0; group < VGDL_GROUP_COUNT; ++group) {
        vgdl_type_set types = group_of(self->analysis, group);
        int32_t count = (int32_t)ceil(shares[group] * vgdl_canvas_area(self->canvas));
        if (group == VGDL_GROUP_SOLID) {
            if (count > 0) {
                build_walls(self, types, count);
            }
            place_avatars(self);
            continue;
        }
        while (count > 0 && place_one(self, types)) {
            count -= 1;
        }
    }
    place_goals(self);
}

vgdl_status vgdl_construct(const vgdl_canvas *canvas, double cover, vgdl_random *random,
                           vgdl_stop stop) {
    size_t area = (size_t)vgdl_canvas_area(canvas);
    builder self = {.canvas = canvas,
                    .analysis = canvas->analysis,
                    .random = random,
                    .stop = stop,
                    .usable = usable_types(canvas->analysis),
                    .unreached = vgdl_allocate(area, sizeof *self.unreached),
                    .region = vgdl_allocate(area, sizeof *self.region),
                    .weights = vgdl_allocate(area, sizeof *self.weights)};
    vgdl_status status = VGDL_ERROR_MEMORY;
    if (self.unreached && self.region && self.weights) {
        fill(&self, cover);
        status = vgdl_stop_wanted(stop) ? VGDL_INTERRUPTED : VGDL_OK;
    }
    vgdl_free(self.unreached);
    vgdl_free(self.region);
    vgdl_free(self.weights);
    return status;
}

/* ---- The method ---- */

typedef struct constructive_settings {
    vgdl_sampling mode; /* first, for vgdl_sampler_start */
    double cover;
} constructive_settings;

static const vgdl_option options[] = {
    VGDL_SAMPLING_OPTION(offsetof(constructive_settings, mode)),
    {"cover", VGDL_OPTION_REAL, offsetof(constructive_settings, cover), "0.1", 0, 1, NULL,
     "share of the level to fill, before the game's harm lowers it"},
    {0},
};

static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    const vgdl_problem *problem = ((const vgdl_sampler *)worker)->problem;
    const vgdl_analysis *analysis = problem->analysis;
    const constructive_settings *settings = problem->settings;
    vgdl_random random = vgdl_candidate_random(candidate);
    int32_t frame = analysis->border ? 2 : 0;
    int32_t width = vgdl_draw_side(analysis, 0.75, 1.5, frame, problem->wishes.width, &random);
    int32_t height = vgdl_draw_side(analysis, 0.75, 1.5, frame, problem->wishes.height, &random);
    vgdl_canvas canvas;
    vgdl_status status =
        vgdl_canvas_create(&canvas, analysis, &candidate->grid, width, height, true);
    return status == VGDL_OK ? vgdl_construct(&canvas, settings->cover, &random, stop) : status;
}

const vgdl_method vgdl_method_constructive = {
    .entry = {.name = "constructive",
              .meaning = "GVGAI's constructive generator, inside the Population Generator",
              .options = options,
              .honours = VGDL_WISH_SIZE},
    .settings_size = sizeof(constructive_settings),
    .version = 1,
    .start = vgdl_sampler_start,
    .finish = vgdl_sampler_finish,
    .build = build,
    VGDL_SAMPLER_FUNCTIONS,
};
