/* A blueprint says how to build one level: its size, layout and symmetry, and how many of each
 * piece go where. The search starts from the levels that they give. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_BLUEPRINT_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_BLUEPRINT_H

#include "generators/bytes.h"
#include "generators/methods/auto/blueprints/pieces.h"

#include <vgdl/generate.h>

typedef enum vgdl_layout {
    LAYOUT_OPEN,
    LAYOUT_OBSTACLES,
    LAYOUT_ROOMS,
    LAYOUT_MAZE,
    LAYOUT_SWITCHBACKS,
    LAYOUT_CAVE,
    LAYOUT_LANES,
    LAYOUT_LEDGES,
    LAYOUT_QUILT, /* patches of the user's examples */
    LAYOUT_COUNT
} vgdl_layout;

typedef enum vgdl_symmetry {
    SYMMETRY_NONE,
    SYMMETRY_MIRROR, /* left and right */
    SYMMETRY_TURN,   /* a half turn */
    SYMMETRY_BOTH,
    SYMMETRY_COUNT
} vgdl_symmetry;

typedef enum vgdl_arrangement {
    ARRANGE_FAR,      /* a long walk from the start and from other such places */
    ARRANGE_SPREAD,   /* evenly, in symmetric sets */
    ARRANGE_CLUSTER,  /* in short rows and blocks */
    ARRANGE_CENTRE,   /* together in the middle */
    ARRANGE_TRACK,    /* with a long free run ahead */
    ARRANGE_PUSH,     /* where it can be pushed home from */
    ARRANGE_EARLY,    /* a short walk from the start */
    ARRANGE_EDGE,     /* at even steps along its side */
    ARRANGE_BAND,     /* the whole length of its side */
    ARRANGE_ANYWHERE, /* this and the next two are for games that defeat the others */
    ARRANGE_BESIDE,   /* next to an earlier piece */
    ARRANGE_IN_LINE,  /* in the row or column of an earlier piece */
    ARRANGE_GATE,     /* across the way to the finish */
    ARRANGE_BUNKERS,
    ARRANGE_LANE,
    ARRANGE_FILL,
    ARRANGE_COUNT
} vgdl_arrangement;

typedef struct vgdl_group {
    int32_t count;
    vgdl_arrangement arrangement;
    vgdl_direction side;
    int32_t seed;
} vgdl_group;

typedef struct vgdl_blueprint {
    int32_t width, height;
    vgdl_layout layout;
    vgdl_symmetry symmetry;
    int32_t seed;              /* of the layout and the start */
    vgdl_direction start_side; /* NONE leaves it to the genre */
    bool aimed;      /* one threat heads straight for its target, so that waiting cannot win */
    bool improvised; /* drawn with no regard for the genre */
    vgdl_group groups[MAX_PIECES];
} vgdl_blueprint;

/* Pressure is 0 for the smallest and calmest of the usual levels, and 1 for the largest and
 * busiest. */
#define MAX_PRESSURE 1.8

/* What all blueprints of a run have in common. */
typedef struct vgdl_blueprint_request {
    vgdl_piece_kinds kinds;
    const vgdl_level_wishes *wishes;
} vgdl_blueprint_request;

/* A blueprint that suits the genre. Pressure above 1 adds to the counts only. */
void vgdl_blueprint_draw(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                         double pressure, vgdl_random *random);

/* Makes it smaller and emptier than is usual, for a game whose usual levels are not won. */
void vgdl_blueprint_ease(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                         vgdl_random *random);

/* A small blueprint that assumes nothing about how the game works. */
void vgdl_blueprint_improvise(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                              vgdl_random *random);

/* A usual blueprint with the size, symmetry and counts of a level that none is known for. */
void vgdl_blueprint_infer(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                          const vgdl_grid *level, vgdl_random *random);

/* A small change: towards an easier level if `direction` is below 0, and a harder one if above. */
void vgdl_blueprint_vary(vgdl_blueprint *blueprint, const vgdl_blueprint_request *request,
                         int32_t direction, vgdl_random *random);

/* From 0 to 1: how well its size, layout, counts and arrangements suit the genre. */
double vgdl_blueprint_typicality(const vgdl_blueprint *blueprint,
                                 const vgdl_blueprint_request *request);

void vgdl_bytes_blueprint(vgdl_bytes *bytes, vgdl_blueprint *blueprint);

#endif
