/* How many meetings each change is away, as in the additive heuristic of classical planning: a
 * change costs its cheapest way, a way the sum of what it needs, and nothing is ever used up. */
#ifndef VGDL_AGENTS_CHAMPION_PRICES_H
#define VGDL_AGENTS_CHAMPION_PRICES_H

#include "agents/champion/lore.h"

/* Prices and agendas depend on whether counts are 0, and on holdings up to what is wanted. */
typedef struct vgdl_situation {
    int32_t form;
    int32_t counts[VGDL_MAX_TYPES], held[VGDL_MAX_TYPES];
    bool wounded;
    int32_t jammed; /* a weapon that is stuck, so that no other can be made; or VGDL_NO_TYPE */
    int32_t whim;   /* a type to visit whatever the rules say, or VGDL_NO_TYPE */
} vgdl_situation;

enum {
    VGDL_NO_WAY = 1 << 20
};

typedef struct vgdl_prices {
    const vgdl_lore *lore;
    const vgdl_situation *situation;
    int32_t of[VGDL_CHANGE_COUNT][VGDL_MAX_TYPES]; /* at most VGDL_NO_WAY */
} vgdl_prices;

/* Gives the work done, in ways examined. */
int64_t vgdl_prices_find(vgdl_prices *prices, const vgdl_lore *lore,
                         const vgdl_situation *situation);

/* What a way needs first: its actor, its object, more of a resource, and room for a singleton. */
int32_t vgdl_price_of_needs(const vgdl_prices *prices, const vgdl_way *way);
int32_t vgdl_price_to_have(const vgdl_prices *prices, int32_t type);
int32_t vgdl_price_of_object(const vgdl_prices *prices, const vgdl_way *way);
int32_t vgdl_shortfall(const vgdl_prices *prices, const vgdl_way *way);

/* The relative that must go before a singleton can be made, or VGDL_NO_TYPE. */
int32_t vgdl_usurper_of(const vgdl_prices *prices, const vgdl_way *way);

bool vgdl_is_cheapest(const vgdl_prices *prices, const vgdl_way *way, vgdl_change change,
                      int32_t subject);

/* Whether the avatar can bring the meeting about now, with its own body or weapons. */
bool vgdl_is_at_hand(const vgdl_prices *prices, const vgdl_way *way);

/* The existing type on which `type` will be made, or VGDL_NO_TYPE. */
int32_t vgdl_site_of(const vgdl_prices *prices, int32_t type);

#endif
