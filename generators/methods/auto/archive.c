#include "generators/methods/auto/archive.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <string.h>

enum {
    SIZE_BANDS = 4,
    LENGTH_BANDS = 3,
    SPARE_ELITES = 200,
    MOST_ELITES = 2 * VGDL_MAX_GENERATED + SPARE_ELITES
};

static void free_elite(vgdl_elite *elite) {
    vgdl_candidate_clear(&elite->candidate);
    vgdl_free(elite);
}

void vgdl_archive_clear(vgdl_archive *archive) {
    for (int32_t i = 0; i < archive->count; ++i) {
        free_elite(archive->elites[i]);
    }
    vgdl_free((void *)archive->elites);
    *archive = (vgdl_archive){.brief = archive->brief};
}

static uint64_t fingerprint_of(const vgdl_grid *grid) {
    uint64_t hash = (uint64_t)grid->width;
    for (size_t cell = 0; cell < vgdl_grid_area(grid); ++cell) {
        hash = vgdl_derive_seed(hash, grid->cells[cell]);
    }
    return hash;
}

/* A niche has as many places as levels are wanted, since some games have very few kinds. */
static int32_t niche_of(const vgdl_elite *elite, const vgdl_brief *brief) {
    const vgdl_blueprint *blueprint = &elite->dossier.blueprint;
    int32_t ticks = elite->dossier.fastest;
    int32_t niche = (int32_t)(elite->fingerprint % (uint64_t)(2 * brief->wishes->count - 1));
    niche = niche * LAYOUT_COUNT + (int32_t)blueprint->layout;
    niche = niche * SYMMETRY_COUNT + (int32_t)blueprint->symmetry;
    niche =
        niche * SIZE_BANDS + vgdl_min(blueprint->width * blueprint->height / 80, SIZE_BANDS - 1);
    niche = niche * LENGTH_BANDS + (ticks > 70) + (ticks > 200);
    return 2 * niche + (elite->dossier.confirmations > 0);
}

static void judge(vgdl_elite *elite, const vgdl_brief *brief) {
    elite->fingerprint = fingerprint_of(&elite->candidate.grid);
    elite->merit = vgdl_dossier_merit(&elite->dossier, brief);
    elite->promise = vgdl_dossier_promise(&elite->dossier, brief);
    elite->niche = niche_of(elite, brief);
}

static vgdl_elite *take_out(vgdl_archive *archive, int32_t at) {
    vgdl_elite *elite = archive->elites[at];
    archive->count -= 1;
    for (; at < archive->count; ++at) {
        archive->elites[at] = archive->elites[at + 1];
    }
    return elite;
}

/* Takes the elite over. There is room for one more. */
static void admit(vgdl_archive *archive, vgdl_elite *elite) {
    judge(elite, archive->brief);
    for (int32_t i = 0; i < archive->count; ++i) {
        const vgdl_elite *holder = archive->elites[i];
        if (holder->fingerprint == elite->fingerprint ||
            (holder->niche == elite->niche && holder->merit >= elite->merit)) {
            free_elite(elite);
            return;
        }
    }
    for (int32_t i = 0; i < archive->count; ++i) {
        if (archive->elites[i]->niche == elite->niche) {
            free_elite(take_out(archive, i));
            break;
        }
    }
    int32_t at = archive->count++;
    for (; at > 0 && archive->elites[at - 1]->merit < elite->merit; --at) {
        archive->elites[at] = archive->elites[at - 1];
    }
    archive->elites[at] = elite;
    if (archive->count > 2 * archive->brief->wishes->count + SPARE_ELITES) {
        free_elite(take_out(archive, archive->count - 1));
    }
}

/* A blank elite, with room for it in the archive; NULL without memory. */
static vgdl_elite *new_elite(vgdl_archive *archive) {
    return VGDL_RESERVE(archive->elites, archive->capacity, (size_t)archive->count + 1)
               ? vgdl_allocate(1, sizeof(vgdl_elite))
               : NULL;
}

vgdl_status vgdl_archive_offer(vgdl_archive *archive, const vgdl_candidate *candidate,
                               const vgdl_dossier *dossier) {
    vgdl_elite *elite = new_elite(archive);
    if (!elite || vgdl_candidate_copy(&elite->candidate, candidate) != VGDL_OK) {
        vgdl_free(elite);
        return VGDL_ERROR_MEMORY;
    }
    vgdl_buffer_clear(&elite->candidate.payload);
    elite->dossier = *dossier;
    admit(archive, elite);
    return VGDL_OK;
}

void vgdl_archive_revise(vgdl_archive *archive, const vgdl_candidate *candidate,
                         const vgdl_dossier *dossier) {
    uint64_t fingerprint = fingerprint_of(&candidate->grid);
    for (int32_t i = 0; i < archive->count; ++i) {
        if (archive->elites[i]->fingerprint == fingerprint) {
            vgdl_elite *elite = take_out(archive, i);
            elite->dossier = *dossier;
            elite->candidate.evaluation = candidate->evaluation;
            elite->candidate.evaluation.winnable = true; /* its own replay stands */
            admit(archive, elite);
            return;
        }
    }
}

/* What it costs to pick both. The same seed means the same walls. */
static double likeness(const vgdl_blueprint *a, const vgdl_blueprint *b) {
    return (a->seed == b->seed ? 1.5 : 0) + (a->layout == b->layout ? 0.4 : 0) +
           (a->symmetry == b->symmetry ? 0.1 : 0) +
           (a->width == b->width && a->height == b->height ? 0.2 : 0);
}

int32_t vgdl_archive_pick(const vgdl_archive *archive, int32_t wanted, int32_t rounds,
                          const vgdl_elite **picked) {
    double costs[MOST_ELITES] = {0};
    int32_t count = 0;
    for (; count < wanted && count < archive->count; ++count) {
        int32_t best = 0;
        double highest = -INFINITY;
        for (int32_t i = 0; i < archive->count; ++i) {
            const vgdl_elite *elite = archive->elites[i];
            double worth =
                (elite->dossier.confirmations < rounds ? elite->promise : elite->merit) - costs[i];
            if (worth > highest) {
                highest = worth;
                best = i;
            }
        }
        picked[count] = archive->elites[best];
        costs[best] = INFINITY;
        for (int32_t i = 0; i < archive->count; ++i) {
            costs[i] = fmax(costs[i], likeness(&archive->elites[i]->dossier.blueprint,
                                               &picked[count]->dossier.blueprint));
        }
    }
    return count;
}

void vgdl_bytes_archive(vgdl_bytes *bytes, vgdl_archive *archive) {
    int32_t count = archive->count;
    vgdl_bytes_int(bytes, &count, 0, MOST_ELITES);
    for (int32_t i = 0; i < count && !bytes->failed; ++i) {
        vgdl_elite *elite = vgdl_bytes_reading(bytes) ? new_elite(archive) : archive->elites[i];
        if (!elite) {
            bytes->failed = true;
            return;
        }
        vgdl_bytes_candidate(bytes, &elite->candidate);
        vgdl_bytes_dossier(bytes, &elite->dossier);
        if (vgdl_bytes_reading(bytes)) {
            archive->elites[archive->count++] = elite;
            judge(elite, archive->brief);
        }
    }
}
