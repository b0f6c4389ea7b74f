#include "generators/methods/likeliness/placer.h"

#include "generators/methods/common/canvas.h"
#include "generators/methods/likeliness/convchain.h"
#include "generators/methods/likeliness/noise.h"
#include "support/memory.h"
#include "vgdl/analysis/sets.h"

#include <math.h>
#include <string.h>

static const float blocked_track = 0.1F;

/* A kind's matrices at one cell. The constraint is split by axis: a placement changes only the
 * first for its row and the second for its column. */
typedef struct entry {
    float cluster, pattern, noise;
    float constraint[2];
    bool placeable;
} entry;

typedef struct site {
    vgdl_type_set held; /* background aside */
    int32_t best_kind;  /* the likeliest kind that has some left, or -1 */
    float margin;
} site;

/* The types that spoil a place for a kind if they stand before or after it on an axis. */
typedef struct track {
    vgdl_type_set before, after;
} track;

struct vgdl_placer {
    const vgdl_species *species;
    int32_t kinds;
    track tracks[VGDL_MAX_KINDS][2];
    int32_t constrained[2][VGDL_MAX_KINDS]; /* the kinds with a heading or a track on each axis */
    int32_t constrained_count[2];
    vgdl_type_set background;

    double genes[VGDL_MAX_CHROMOSOME]; /* that the clusters and patterns are of */
    bool is_cached;

    vgdl_canvas canvas;
    int32_t left[VGDL_MAX_KINDS];
    entry *entries; /* by cell, then kind */
    site *sites;
    bool *texture;
    size_t entry_capacity, site_capacity, texture_capacity;
};

static entry *entry_at(const vgdl_placer *self, int32_t cell, int32_t kind) {
    return &self->entries[(size_t)cell * (size_t)self->kinds + (size_t)kind];
}

/* ---- Free tracks ---- */

/* It stays where it is for good, so a mover without a rule against it would pass through it. */
static bool is_fixture(const vgdl_analysis *analysis, int32_t type) {
    if (vgdl_has_role(analysis, type,
                      VGDL_ROLE_AVATAR | VGDL_ROLE_MOVER | VGDL_ROLE_PUSHABLE |
                          VGDL_ROLE_BACKGROUND)) {
        return false;
    }
    for (int32_t partner = 0; partner < analysis->type_count; ++partner) {
        if (vgdl_contact_of(analysis, type, partner)->may &
            (VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED)) {
            return false;
        }
    }
    return true;
}

static void find_tracks(vgdl_placer *self, int32_t mover) {
    const vgdl_species *species = self->species;
    const vgdl_analysis *analysis = species->analysis;
    int32_t type = species->types[mover];
    vgdl_direction direction = analysis->description->types[type].orientation;
    if (!vgdl_has_role(analysis, type, VGDL_ROLE_MISSILE) || direction >= VGDL_DIRECTION_NONE) {
        return;
    }
    int32_t axis = vgdl_direction_y(direction) != 0;
    bool forward = vgdl_direction_x(direction) + vgdl_direction_y(direction) > 0;
    for (int32_t kind = 0; kind < self->kinds; ++kind) {
        int32_t other = species->types[kind];
        if (is_fixture(analysis, other) && vgdl_contact_of(analysis, type, other)->may == 0) {
            track *mine = &self->tracks[mover][axis];
            track *its = &self->tracks[kind][axis];
            vgdl_type_set_add(forward ? &mine->after : &mine->before, other);
            vgdl_type_set_add(forward ? &its->before : &its->after, type);
        }
    }
}

static int32_t heading_of(const vgdl_placer *self, int32_t kind, int32_t axis) {
    const vgdl_type_facts *facts = &self->species->analysis->types[self->species->types[kind]];
    return axis ? facts->heading_y : facts->heading_x;
}

static void find_constrained(vgdl_placer *self, int32_t axis) {
    for (int32_t kind = 0; kind < self->kinds; ++kind) {
        const track *blockers = &self->tracks[kind][axis];
        if (heading_of(self, kind, axis) != 0 ||
            !vgdl_set_empty(vgdl_set_either(blockers->before, blockers->after))) {
            self->constrained[axis][self->constrained_count[axis]++] = kind;
        }
    }
}

vgdl_placer *vgdl_placer_create(const vgdl_species *species) {
    vgdl_placer *self = vgdl_allocate(1, sizeof *self);
    if (self) {
        self->species = species;
        self->kinds = species->map.block_count;
        self->background = vgdl_types_with_role(species->analysis, VGDL_ROLE_BACKGROUND);
        for (int32_t kind = 0; kind < self->kinds; ++kind) {
            find_tracks(self, kind);
        }
        find_constrained(self, 0);
        find_constrained(self, 1);
    }
    return self;
}

void vgdl_placer_free(vgdl_placer *placer) {
    if (placer) {
        vgdl_free(placer->entries);
        vgdl_free(placer->sites);
        vgdl_free(placer->texture);
        vgdl_free(placer);
    }
}

/* ---- The cluster and pattern matrices ---- */

/* The noise and the texture's seed depend on nothing but the genes, so that a chromosome keeps its
 * look from level to level and in a file, and a small mutation moves it only a little. */
static vgdl_status shape_kind(vgdl_placer *self, int32_t kind, const double *genes,
                              vgdl_stop stop) {
    const vgdl_canvas *canvas = &self->canvas;
    int32_t sample = (int32_t)genes[VGDL_GENE_PATTERN];
    vgdl_random random = vgdl_random_seeded(vgdl_derive_seed((uint64_t)kind, (uint64_t)sample));
    vgdl_status status = vgdl_grow_texture(
        &vgdl_texture_samples[sample], (int32_t)genes[VGDL_GENE_RECEPTOR],
        genes[VGDL_GENE_TEMPERATURE], canvas->width, canvas->height, &random, stop, self->texture);
    double stretch = sqrt(genes[VGDL_GENE_CLUSTER]);
    double depth = 2 * genes[VGDL_GENE_SLICE] + 10.0 * kind;
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas) && status == VGDL_OK; ++cell) {
        int32_t x = cell % canvas->width;
        int32_t y = cell / canvas->width;
        double noise =
            vgdl_open_simplex(stretch * x / canvas->width, stretch * y / canvas->height, depth);
        entry *at = entry_at(self, cell, kind);
        at->cluster = (float)((1 + noise) / 2);
        at->pattern = self->texture[cell] ? 1 : (float)genes[VGDL_GENE_PATTERN_WEIGHT];
    }
    return status;
}

static vgdl_status shape(vgdl_placer *self, const double *genes, vgdl_stop stop) {
    const vgdl_gene_map *map = &self->species->map;
    size_t bytes = (size_t)vgdl_gene_count(map) * sizeof *genes;
    if (self->is_cached && memcmp(self->genes, genes, bytes) == 0) {
        return VGDL_OK;
    }
    self->is_cached = false;
    size_t area = (size_t)vgdl_canvas_area(&self->canvas);
    if (!VGDL_RESERVE(self->entries, self->entry_capacity, area * (size_t)self->kinds) ||
        !VGDL_RESERVE(self->sites, self->site_capacity, area) ||
        !VGDL_RESERVE(self->texture, self->texture_capacity, area)) {
        return VGDL_ERROR_MEMORY;
    }
    memset(self->entries, 0, area * (size_t)self->kinds * sizeof *self->entries);
    vgdl_status status = VGDL_OK;
    for (int32_t kind = 0; kind < self->kinds && status == VGDL_OK; ++kind) {
        const double *own = genes + vgdl_gene_block(map, kind);
        if (kind < self->species->avatar_kinds || own[VGDL_GENE_QUANTITY] > 0) {
            status = shape_kind(self, kind, own, stop);
        }
    }
    memcpy(self->genes, genes, bytes);
    self->is_cached = status == VGDL_OK;
    return status;
}

/* ---- The placeable and constraint matrices ---- */

static void update_placeable(vgdl_placer *self, int32_t cell) {
    const vgdl_species *species = self->species;
    uint32_t character = *vgdl_canvas_at(&self->canvas, cell);
    bool is_free = vgdl_canvas_is_free(&self->canvas, cell);
    for (int32_t kind = 0; kind < self->kinds; ++kind) {
        entry_at(self, cell, kind)->placeable =
            is_free || (kind >= species->avatar_kinds &&
                        vgdl_paint_stacked(species->analysis, character, species->types[kind]));
    }
}

/* Walks a row or column from one end, knowing at each cell what lies behind: that is what a sprite
 * heading against the walk has ahead of it. */
static void scan_line(vgdl_placer *self, int32_t axis, int32_t line, bool forward) {
    const vgdl_canvas *canvas = &self->canvas;
    int32_t length = axis ? canvas->height : canvas->width;
    vgdl_type_set behind = {0};
    int32_t run = 0;
    for (int32_t i = 0; i < length; ++i) {
        int32_t at = forward ? i : length - 1 - i;
        int32_t cell = axis ? at * canvas->width + line : line * canvas->width + at;
        for (int32_t k = 0; k < self->constrained_count[axis]; ++k) {
            int32_t kind = self->constrained[axis][k];
            const track *blockers = &self->tracks[kind][axis];
            float *factor = &entry_at(self, cell, kind)->constraint[axis];
            *factor = forward ? 1 : *factor;
            if (heading_of(self, kind, axis) == (forward ? -1 : 1)) {
                *factor *= (float)(run + 1) / (float)length;
            }
            if (vgdl_sets_meet(behind, forward ? blockers->before : blockers->after)) {
                *factor *= blocked_track;
            }
        }
        run = vgdl_set_empty(self->sites[cell].held) ? run + 1 : 0;
        behind = vgdl_set_either(behind, self->sites[cell].held);
    }
}

static void update_line(vgdl_placer *self, int32_t axis, int32_t line) {
    scan_line(self, axis, line, true);
    scan_line(self, axis, line, false);
}

/* ---- Placement ---- */

static float likeliness(const entry *at) {
    return at->placeable ? at->cluster * at->pattern * at->constraint[0] * at->constraint[1] : 0;
}

static void update_margin(vgdl_placer *self, int32_t cell) {
    site *here = &self->sites[cell];
    float best = 0;
    float second = 0;
    here->best_kind = -1;
    for (int32_t kind = 0; kind < self->kinds; ++kind) {
        const entry *at = entry_at(self, cell, kind);
        float value = self->left[kind] > 0 ? likeliness(at) * at->noise : 0;
        if (value > best) {
            second = best;
            best = value;
            here->best_kind = kind;
        } else if (value > second) {
            second = value;
        }
    }
    here->margin = here->best_kind < 0 ? -1 : best - second;
}

static void update_margins(vgdl_placer *self, int32_t first, int32_t stride, int32_t count) {
    for (int32_t i = 0; i < count; ++i) {
        update_margin(self, first + i * stride);
    }
}

static void put(vgdl_placer *self, int32_t cell, uint32_t character) {
    const vgdl_canvas *canvas = &self->canvas;
    int32_t x = cell % canvas->width;
    int32_t y = cell / canvas->width;
    *vgdl_canvas_at(canvas, cell) = character;
    self->sites[cell].held =
        vgdl_set_without(vgdl_find_symbol(canvas->analysis, character)->types, self->background);
    update_placeable(self, cell);
    update_margin(self, cell);
    if (self->constrained_count[0] > 0) {
        update_line(self, 0, y);
        update_margins(self, y * canvas->width, 1, canvas->width);
    }
    if (self->constrained_count[1] > 0) {
        update_line(self, 1, x);
        update_margins(self, x, canvas->width, canvas->height);
    }
}

/* Avatars go first, to their likeliest cells, so that none is ever left without a place. */
static void place_avatar(vgdl_placer *self, int32_t player) {
    int32_t kind = player < self->species->avatar_kinds ? player : 0;
    int32_t chosen = -1;
    float best = -1;
    for (int32_t cell = 0; cell < vgdl_canvas_area(&self->canvas); ++cell) {
        const entry *at = entry_at(self, cell, kind);
        if (at->placeable && likeliness(at) * at->noise > best) {
            best = likeliness(at) * at->noise;
            chosen = cell;
        }
    }
    if (chosen >= 0) {
        put(self, chosen, self->species->analysis->avatar[player]);
    }
}

static void reset(vgdl_placer *self, const double *genes, double noise, vgdl_random *random) {
    const vgdl_canvas *canvas = &self->canvas;
    for (int32_t kind = 0; kind < self->kinds; ++kind) {
        double quantity = genes[vgdl_gene_block(&self->species->map, kind) + VGDL_GENE_QUANTITY];
        self->left[kind] = kind < self->species->avatar_kinds ? 0 : (int32_t)quantity;
    }
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        self->sites[cell] = (site){0};
        update_placeable(self, cell);
        for (int32_t kind = 0; kind < self->kinds; ++kind) {
            entry *at = entry_at(self, cell, kind);
            at->noise = (float)(1 - noise * vgdl_random_unit(random));
            at->constraint[0] = at->constraint[1] = 1;
        }
    }
    for (int32_t y = 0; y < canvas->height; ++y) {
        update_line(self, 0, y);
    }
    for (int32_t x = 0; x < canvas->width; ++x) {
        update_line(self, 1, x);
    }
    update_margins(self, 0, 1, vgdl_canvas_area(canvas));
}

vgdl_status vgdl_placer_begin(vgdl_placer *placer, const double *genes, double noise,
                              vgdl_random *random, vgdl_stop stop, vgdl_grid *grid) {
    const vgdl_analysis *analysis = placer->species->analysis;
    vgdl_status status =
        vgdl_canvas_create(&placer->canvas, analysis, grid, (int32_t)genes[VGDL_GENE_WIDTH],
                           (int32_t)genes[VGDL_GENE_HEIGHT], analysis->needs_border);
    status = status == VGDL_OK ? shape(placer, genes, stop) : status;
    if (status == VGDL_OK) {
        reset(placer, genes, noise, random);
        for (int32_t player = 0; player < analysis->description->player_count; ++player) {
            place_avatar(placer, player);
        }
    }
    return status;
}

/* False once nothing that is left can go anywhere; it is dropped. */
static bool place_next(vgdl_placer *self) {
    const vgdl_canvas *canvas = &self->canvas;
    int32_t widest = 0;
    float margin = -1;
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        if (self->sites[cell].margin > margin) {
            margin = self->sites[cell].margin;
            widest = cell;
        }
    }
    int32_t kind = self->sites[widest].best_kind;
    if (kind < 0) {
        return false;
    }
    self->left[kind] -= 1;
    put(self, widest,
        vgdl_paint_stacked(canvas->analysis, *vgdl_canvas_at(canvas, widest),
                           self->species->types[kind]));
    if (self->left[kind] == 0) {
        update_margins(self, 0, 1, vgdl_canvas_area(canvas));
    }
    return true;
}

vgdl_status vgdl_placer_build(vgdl_placer *placer, const double *genes, double noise,
                              vgdl_random *random, vgdl_stop stop, vgdl_grid *grid) {
    vgdl_status status = vgdl_placer_begin(placer, genes, noise, random, stop, grid);
    while (status == VGDL_OK && place_next(placer)) {
        status = vgdl_stop_wanted(stop) ? VGDL_INTERRUPTED : VGDL_OK;
    }
    return status;
}

double vgdl_placer_matrix(const vgdl_placer *placer, vgdl_matrix matrix, int32_t kind, int32_t x,
                          int32_t y) {
    const vgdl_canvas *canvas = &placer->canvas;
    x -= canvas->frame;
    y -= canvas->frame;
    if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height) {
        return 0;
    }
    const entry *at = entry_at(placer, y * canvas->width + x, kind);
    switch (matrix) {
    case VGDL_MATRIX_PLACEABLE:
        return at->placeable;
    case VGDL_MATRIX_CLUSTER:
        return at->cluster;
    case VGDL_MATRIX_PATTERN:
        return at->pattern;
    case VGDL_MATRIX_CONSTRAINT:
        return at->constraint[0] * at->constraint[1];
    default:
        return likeliness(at);
    }
}
