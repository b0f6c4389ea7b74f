#include "agents/champion/prices.h"

#include "support/numbers.h"

enum {
    MAX_PASSES = 32,
    FATAL_PRICE = 4
};

static const int32_t means_prices[VGDL_MEANS_COUNT] = {
    [VGDL_MEANS_FIRE] = 0, [VGDL_MEANS_TOUCH] = 1, [VGDL_MEANS_SHOOT] = 1,
    [VGDL_MEANS_PUSH] = 1, [VGDL_MEANS_WAIT] = 3,  [VGDL_MEANS_LUCK] = 6,
};

int32_t vgdl_price_to_have(const vgdl_prices *prices, int32_t type) {
    bool at_hand =
        type < 0 || (prices->situation->counts[type] > 0 && type != prices->situation->jammed);
    return at_hand ? 0 : prices->of[VGDL_CHANGE_MAKE][type];
}

int32_t vgdl_price_of_object(const vgdl_prices *prices, const vgdl_way *way) {
    return way->object == prices->situation->jammed ? 0 : vgdl_price_to_have(prices, way->object);
}

int32_t vgdl_shortfall(const vgdl_prices *prices, const vgdl_way *way) {
    return way->resource < 0 ? 0
                             : vgdl_clamp(way->amount - prices->situation->held[way->resource], 0,
                                          VGDL_MAX_TICKS);
}

int32_t vgdl_usurper_of(const vgdl_prices *prices, const vgdl_way *way) {
    if (way->change == VGDL_CHANGE_MAKE && way->subject == prices->situation->jammed) {
        return way->subject;
    }
    vgdl_list family = {0};
    if (way->singleton >= 0) {
        family = prices->lore->description->types[way->singleton].family;
    }
    for (int32_t i = 0; i < family.count; i++) {
        int32_t type = family.items[i];
        if (prices->situation->counts[type] > 0 && type != way->subject && type != way->actor &&
            type != way->object) {
            return type;
        }
    }
    return VGDL_NO_TYPE;
}

int32_t vgdl_price_of_needs(const vgdl_prices *prices, const vgdl_way *way) {
    int32_t missing = vgdl_shortfall(prices, way);
    int32_t usurper = vgdl_usurper_of(prices, way);
    return (usurper >= 0 ? prices->of[VGDL_CHANGE_REMOVE][usurper] : 0) +
           vgdl_price_to_have(prices, way->actor) + vgdl_price_of_object(prices, way) +
           (missing > 0 ? missing - 1 + prices->of[VGDL_CHANGE_GAIN][way->resource] : 0);
}

static int32_t price_of(const vgdl_prices *prices, const vgdl_way *way) {
    return vgdl_price_of_needs(prices, way) + means_prices[way->means] +
           (way->fatal ? FATAL_PRICE : 0);
}

int64_t vgdl_prices_find(vgdl_prices *prices, const vgdl_lore *lore,
                         const vgdl_situation *situation) {
    prices->lore = lore;
    prices->situation = situation;
    int64_t work = 0;
    for (int32_t change = 0; change < VGDL_CHANGE_COUNT; change++) {
        for (int32_t type = 0; type < lore->description->type_count; type++) {
            prices->of[change][type] = VGDL_NO_WAY;
        }
    }
    bool lowered = true;
    for (int32_t pass = 0; lowered && pass < MAX_PASSES; pass++) {
        lowered = false;
        for (size_t i = 0; i < lore->way_count; i++) {
            int32_t *known = &prices->of[lore->ways[i].change][lore->ways[i].subject];
            int32_t price = price_of(prices, &lore->ways[i]);
            lowered |= price < *known;
            *known = vgdl_min(*known, price);
        }
        work += (int64_t)lore->way_count;
    }
    return work;
}

bool vgdl_is_cheapest(const vgdl_prices *prices, const vgdl_way *way, vgdl_change change,
                      int32_t subject) {
    return way->change == change && way->subject == subject &&
           prices->of[change][subject] < VGDL_NO_WAY &&
           price_of(prices, way) == prices->of[change][subject];
}

bool vgdl_is_at_hand(const vgdl_prices *prices, const vgdl_way *way) {
    return (way->means == VGDL_MEANS_TOUCH || way->means == VGDL_MEANS_SHOOT) && !way->fatal &&
           vgdl_price_of_needs(prices, way) == 0;
}

int32_t vgdl_site_of(const vgdl_prices *prices, int32_t type) {
    const vgdl_lore *lore = prices->lore;
    for (int32_t hops = 0; type >= 0 && hops < MAX_PASSES; hops++) {
        if (prices->situation->counts[type] > 0) {
            return type;
        }
        size_t i = 0;
        while (i < lore->way_count &&
               !vgdl_is_cheapest(prices, &lore->ways[i], VGDL_CHANGE_MAKE, type)) {
            i++;
        }
        type = i < lore->way_count ? lore->ways[i].object : VGDL_NO_TYPE;
    }
    return VGDL_NO_TYPE;
}
