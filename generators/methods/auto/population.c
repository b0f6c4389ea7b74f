#include "generators/methods/auto/population.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    SPARE_MEMBERS = 22,
    MAX_MEMBERS = 2 * VGDL_MAX_GENERATED + SPARE_MEMBERS
};

/* In points of merit. */
static const double youth_bonus = 10;     /* what a lineage may yet gain after its first job */
static const double staleness_cost = 0.5; /* for each job in a row that did not improve it */
static const double likeness_cost = 60;   /* for being played just as a chosen level is */

static void free_member(vgdl_member *member) {
    vgdl_lineage_clear(&member->lineage);
    vgdl_candidate_clear(&member->candidate);
    vgdl_free(member);
}

void vgdl_population_clear(vgdl_population *population) {
    for (int32_t i = 0; i < population->count; i++) {
        free_member(population->members[i]);
    }
    vgdl_free(population->members);
    *population = (vgdl_population){.wanted = population->wanted};
}

static vgdl_member *add_member(vgdl_population *population) {
    vgdl_member *member = vgdl_allocate(1, sizeof *member);
    if (!member ||
        !VGDL_RESERVE(population->members, population->capacity, (size_t)population->count + 1)) {
        vgdl_free(member);
        return NULL;
    }
    return population->members[population->count++] = member;
}

void vgdl_bytes_population(vgdl_bytes *bytes, vgdl_population *population) {
    int32_t count = population->count;
    vgdl_bytes_int(bytes, &count, 0, MAX_MEMBERS);
    for (int32_t i = 0; i < count && !bytes->failed; i++) {
        vgdl_member *member =
            vgdl_bytes_reading(bytes) ? add_member(population) : population->members[i];
        if (!member) {
            bytes->failed = true;
            return;
        }
        vgdl_bytes_lineage(bytes, &member->lineage);
        vgdl_bytes_candidate(bytes, &member->candidate);
    }
}

/* On a large level, the costs of a win can exceed that of having none. */
static bool outranks(const vgdl_member *a, const vgdl_member *b) {
    return a->lineage.won != b->lineage.won ? a->lineage.won : a->lineage.merit > b->lineage.merit;
}

static void restore_order(vgdl_population *population, int32_t at) {
    vgdl_member **members = population->members;
    vgdl_member *moved = members[at];
    for (; at > 0 && outranks(moved, members[at - 1]); at--) {
        members[at] = members[at - 1];
    }
    for (; at + 1 < population->count && outranks(members[at + 1], moved); at++) {
        members[at] = members[at + 1];
    }
    members[at] = moved;
}

/* Whether member `at` would give up a win, or become the same level as another winnable one. */
static bool loses_a_level(const vgdl_population *population, int32_t at,
                          const vgdl_candidate *candidate) {
    for (int32_t i = 0; i < population->count; i++) {
        const vgdl_candidate *held = &population->members[i]->candidate;
        if (held->evaluation.winnable &&
            (i == at ? !candidate->evaluation.winnable
                     : vgdl_grid_equals(&held->grid, &candidate->grid))) {
            return true;
        }
    }
    return false;
}

vgdl_status vgdl_population_receive(vgdl_population *population, vgdl_lineage *lineage,
                                    const vgdl_candidate *candidate) {
    int32_t at = 0;
    while (at < population->count && population->members[at]->lineage.number != lineage->number) {
        at++;
    }
    const bool is_new = at == population->count;
    /* A lineage that was dropped while its job ran has lost its level. */
    if (!lineage->design.grid.cells || (is_new && lineage->fruitless_jobs > 0)) {
        vgdl_lineage_clear(lineage);
        return VGDL_OK;
    }
    if (lineage->fruitless_jobs == 0 && loses_a_level(population, at, candidate)) {
        vgdl_lineage_clear(lineage);
        if (!is_new) {
            vgdl_lineage *kept = &population->members[at]->lineage;
            kept->fruitless_jobs += kept->fruitless_jobs < INT16_MAX;
            vgdl_end_rating(kept);
            restore_order(population, at);
        }
        return VGDL_OK;
    }
    vgdl_member *member = is_new ? add_member(population) : population->members[at];
    if (!member) {
        vgdl_lineage_clear(lineage);
        return VGDL_ERROR_MEMORY;
    }
    vgdl_status status = VGDL_OK;
    if (lineage->fruitless_jobs == 0) {
        status = vgdl_candidate_copy(&member->candidate, candidate);
        vgdl_buffer_clear(&member->candidate.payload);
    }
    vgdl_lineage_clear(&member->lineage);
    member->lineage = *lineage;
    *lineage = (vgdl_lineage){0};
    restore_order(population, at);
    if (population->count > 2 * population->wanted + SPARE_MEMBERS) {
        free_member(population->members[--population->count]);
    }
    return status;
}

double vgdl_population_bar(const vgdl_population *population) {
    const int32_t last = population->wanted - 1;
    return last < population->count && population->members[last]->lineage.won
               ? population->members[last]->lineage.merit
               : -INFINITY;
}

/* An upper confidence bound. Of a set, each level that would be chosen is as urgent as the last. */
static double promise_of(const vgdl_lineage *lineage, double bar) {
    double merit = isfinite(bar) ? fmin(lineage->merit, bar + 1) : lineage->merit;
    return merit + youth_bonus / sqrt(fmax(lineage->jobs, 1)) -
           staleness_cost * lineage->fruitless_jobs;
}

int32_t vgdl_population_select(const vgdl_population *population, const int32_t *taken,
                               int32_t taken_count) {
    const double bar = vgdl_population_bar(population);
    int32_t best = -1;
    double best_promise = -INFINITY;
    for (int32_t i = 0; i < population->count; i++) {
        double promise = promise_of(&population->members[i]->lineage, bar);
        for (int32_t k = 0; k < taken_count && promise > best_promise; k++) {
            promise = taken[k] == i ? -INFINITY : promise;
        }
        if (promise > best_promise) {
            best = i;
            best_promise = promise;
        }
    }
    return best;
}

static double overlap(uint64_t a, uint64_t b) {
    return (a | b) ? (double)__builtin_popcountll(a & b) / __builtin_popcountll(a | b) : 1;
}

/* Each byte is a row. */
static uint64_t mirror_rows(uint64_t board) {
    board = (board >> 1 & UINT64_C(0x5555555555555555)) | (board & UINT64_C(0x5555555555555555))
                                                              << 1;
    board = (board >> 2 & UINT64_C(0x3333333333333333)) | (board & UINT64_C(0x3333333333333333))
                                                              << 2;
    return (board >> 4 & UINT64_C(0x0F0F0F0F0F0F0F0F)) | (board & UINT64_C(0x0F0F0F0F0F0F0F0F))
                                                             << 4;
}

/* From 0 to 1: the same way, flipped or not, and the same mechanics in the same order. */
static double likeness(const vgdl_lineage *a, const vgdl_lineage *b) {
    const uint64_t route = b->route_signature;
    const uint64_t images[] = {route, mirror_rows(route), __builtin_bswap64(route),
                               __builtin_bswap64(mirror_rows(route))};
    double way = 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(images); i++) {
        way = fmax(way, overlap(a->route_signature, images[i]));
    }
    int32_t distance = 0;
    for (int32_t shift = 0; shift < 64; shift += 4) {
        distance +=
            abs((int32_t)(a->waypoints >> shift & 15) - (int32_t)(b->waypoints >> shift & 15));
    }
    /* Unrelated ways are some 70 apart; 0 stands for a way that is not known. */
    double course =
        a->waypoints && b->waypoints ? vgdl_clamp_real((60 - distance) / 45.0, 0, 1) : 0;
    return fmax(way * way, course) * (0.5 + 0.5 * overlap(a->order_signature, b->order_signature));
}

int32_t vgdl_population_choose(const vgdl_population *population, const vgdl_member **chosen) {
    double penalties[MAX_MEMBERS];
    for (int32_t i = 0; i < population->count; i++) {
        penalties[i] = population->members[i]->candidate.evaluation.winnable ? 0 : INFINITY;
    }
    int32_t count = 0;
    for (; count < population->wanted; count++) {
        const vgdl_member *best = NULL;
        double best_value = -INFINITY;
        for (int32_t i = 0; i < population->count; i++) {
            if (population->members[i]->lineage.merit - penalties[i] > best_value) {
                best = population->members[i];
                best_value = best->lineage.merit - penalties[i];
            }
        }
        if (!best) {
            break;
        }
        chosen[count] = best;
        for (int32_t i = 0; i < population->count; i++) {
            const vgdl_lineage *other = &population->members[i]->lineage;
            penalties[i] =
                vgdl_grid_equals(&best->lineage.design.grid, &other->design.grid)
                    ? INFINITY
                    : fmax(penalties[i], likeness_cost * likeness(&best->lineage, other));
        }
    }
    return count;
}
