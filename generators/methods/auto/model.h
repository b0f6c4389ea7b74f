/* What the search knows of a game before it plays: how each kind of piece is drawn and paid for,
 * which kinds belong together, and which lines of the rules are mechanics. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_MODEL_H
#define VGDL_GENERATORS_METHODS_AUTO_MODEL_H

#include "generators/method.h"
#include "generators/methods/auto/blueprints/blueprint.h"
#include "playtest/experiments/variants.h"

enum {
    MAX_MECHANICS = 64 /* further lines are not tested */
};

typedef enum vgdl_piece_style {
    STYLE_TERRAIN,  /* reads well in regions: water, pits, earth */
    STYLE_TRACK,    /* stays, and acts on what crosses it; reads well alone or in lines */
    STYLE_PUSHABLE, /* each one multiplies the states of a search */
    STYLE_FINISH,
    STYLE_BONUS, /* gives only score */
    STYLE_ITEM,
    STYLE_ACTOR /* moves, or makes what moves */
} vgdl_piece_style;

typedef struct vgdl_kind_model {
    vgdl_piece_style style;
    int32_t group;                       /* the first of the kinds that are one mechanic with it */
    vgdl_direction heading;              /* or NONE */
    int32_t turned[VGDL_DIRECTION_NONE]; /* its like with each heading, or NO_PIECE */
    uint64_t related;                    /* a bit for each kind that it has to do with */
    uint64_t mechanics;                  /* a bit for each that names it, or what comes of it */
    int32_t required;                    /* how many the rules ask for */
    int32_t traveller; /* the type, its own or its product's, that should keep moving; or none */
    bool is_removable;
    bool is_decoration; /* no rule names it, and nothing travels on it */
    bool is_optional;   /* a pickup that is worth a detour, though no shortest win may show it */
    bool wanders;       /* it moves by chance or pursuit, and no win needs it */
} vgdl_kind_model;

typedef struct vgdl_mechanic {
    const vgdl_variant *line;
    bool by_player; /* it names the avatar, or something that the player steers */
    bool steers;    /* its result depends on the direction of the move */
} vgdl_mechanic;

/* It points into itself, so it must not move. */
typedef struct vgdl_game_model {
    const vgdl_problem *problem;
    const struct vgdl_demands *demands; /* of the job in hand; NULL if nothing is asked */
    vgdl_variants variants;
    vgdl_blueprint_request request;
    const vgdl_piece_kinds *kinds;
    vgdl_kind_model models[MAX_PIECES];
    vgdl_mechanic mechanics[MAX_MECHANICS];
    int32_t mechanic_count;
    int8_t kind_of_ascii[128];
    uint64_t wandering; /* a bit for each kind that `wanders` */
    vgdl_type_set moving_threats;
    vgdl_type_set guarded; /* avatars, and what they must protect */

    bool has_actors;
    bool is_maze; /* the only decisions are which way to go */
    bool has_fixed_size;

    /* Whether the game is won by finding a way, so that taking a thing out shows what it does.
     * Otherwise it is won by reflexes or by lasting: levels are then judged by what meets what, and
     * stay near their blueprints, since play says little about their look. */
    bool is_route_game;
} vgdl_game_model;

/* Clear it whatever the result. */
vgdl_status vgdl_game_model_create(vgdl_game_model *model, const vgdl_problem *problem);
void vgdl_game_model_clear(vgdl_game_model *model);

/* NO_PIECE for the floor, the wall, an avatar and characters that go unused. */
int32_t vgdl_kind_of_character(const vgdl_game_model *model, uint32_t character);

bool vgdl_is_avatar_character(const vgdl_game_model *model, uint32_t character);

static inline const char *vgdl_kind_name(const vgdl_game_model *model, int32_t kind) {
    return model->variants.description->types[model->kinds->pieces[kind].type].name;
}

static inline bool vgdl_has_bit(uint64_t bits, int32_t index) {
    return ((bits >> index) & 1) != 0;
}

#endif
