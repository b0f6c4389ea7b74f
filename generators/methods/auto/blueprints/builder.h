/* A draft with its walls drawn, while the pieces are put on it. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_BUILDER_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_BUILDER_H

#include "agents/search/push_map.h"
#include "generators/methods/auto/blueprints/draft.h"

enum {
    SAFE_STEPS = 6, /* between the start and a threat */
    MAX_BARRIERS = 4,
    ANY_STAGE = MAX_BARRIERS
};

/* What is known of a cell. */
typedef struct vgdl_cell_info {
    int32_t from_start;    /* steps, or UNREACHED */
    int32_t from_landmark; /* steps from the start or from the nearest piece that was placed far */
    int32_t detour;        /* steps that a visit here adds to the way to the first such piece */
    int32_t spacing;       /* the square of the distance to the nearest piece */
    int32_t stage;         /* how many barriers lie between it and the start */
} vgdl_cell_info;

typedef struct vgdl_level_builder {
    vgdl_level_draft draft;
    const vgdl_piece_kinds *kinds;
    const vgdl_blueprint *blueprint;
    vgdl_cell_info *cells;
    vgdl_push_map push_map; /* this and `pushes` only if the game has crates */
    uint16_t *pushes;       /* by cell: that bring the crate in hand home, or VGDL_UNREACHABLE */
    int32_t start;
    int32_t finish;                 /* or where the longest walk ends */
    int32_t last;                   /* the cell of the latest piece */
    int32_t walk;                   /* steps that it takes to visit the landmarks, roughly */
    int32_t barriers[MAX_BARRIERS]; /* the piece of each, from the start outward */
    int32_t barrier_count;
    int32_t stranded;    /* cells that the portals did not lead to */
    int32_t extra_doors; /* that the barriers needed, beyond one each */
    int32_t placed[MAX_PIECES];
} vgdl_level_builder;

/* ---- Single pieces (placement.c) ---- */

void vgdl_builder_put(vgdl_level_builder *builder, int32_t index, int32_t cell);

/* The first cell that holds the piece; NO_CELL if none does, or for NO_PIECE. */
int32_t vgdl_builder_find(const vgdl_level_builder *builder, int32_t piece);

/* Notes that a cell holds something, for others to keep their distance. */
void vgdl_builder_note_occupied(vgdl_level_builder *builder, int32_t cell);

/* Whether the piece can go there, and leave the rest of the level within reach. */
bool vgdl_builder_admits(const vgdl_level_builder *builder, int32_t index, int32_t cell);

/* Cells with at least `first` barriers before them, and at most `last`. */
typedef struct vgdl_stages {
    int32_t first, last;
} vgdl_stages;

/* Places up to `count` more of a piece, each in the best free cell for the arrangement. */
void vgdl_builder_arrange(vgdl_level_builder *builder, int32_t piece, int32_t count,
                          vgdl_arrangement arrangement, vgdl_stages stages, vgdl_random *random);

/* ---- Along the sides, and filling (formations.c) ---- */

/* The cell `along` a side and `depth` in from it, or NO_CELL. */
int32_t vgdl_builder_side_cell(const vgdl_level_builder *builder, vgdl_direction side,
                               int32_t along, int32_t depth);
int32_t vgdl_builder_side_length(const vgdl_level_builder *builder, vgdl_direction side);

void vgdl_builder_lay_band(vgdl_level_builder *builder, int32_t piece);

/* All pieces that stand along this side, sharing its length. */
void vgdl_builder_line_side(vgdl_level_builder *builder, vgdl_direction side);

void vgdl_builder_raise_bunkers(vgdl_level_builder *builder, int32_t piece, vgdl_random *random);

/* Adds one threat that goes straight, lined up on the start or on what it endangers. */
void vgdl_builder_aim_threat(vgdl_level_builder *builder);

/* Covers the free floor, but for room round the start and round whatever moves. */
void vgdl_builder_fill(vgdl_level_builder *builder, int32_t index, vgdl_random *random);

/* ---- The ways of what goes straight (tracks.c) ---- */

/* Clears and paves the way of each piece that stands along a side, and turns it at each end where
 * the game has a piece for that. */
void vgdl_builder_lay_tracks(vgdl_level_builder *builder);

/* ---- Locks that matter (barriers.c) ---- */

/* Shuts the way from the start to the finish with each gate of the blueprint in turn. For a portal
 * it walls the way up, and leaves the entry before that wall and the exit behind it. */
void vgdl_builder_raise_barriers(vgdl_level_builder *builder, vgdl_random *random);

/* The stages from which copy number `copy` of a key or crate is in time for its gate. */
vgdl_stages vgdl_builder_stages_for(const vgdl_level_builder *builder, int32_t piece, int32_t copy);

#endif
