/* A quality-diversity archive (MAP-Elites; Mouret and Clune, 2015): the best winnable level of each
 * kind, where a kind is a layout, a symmetry, a size and a length of play. A level that has been
 * confirmed competes only with others that have, so one lucky play cannot displace it. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_ARCHIVE_H
#define VGDL_GENERATORS_METHODS_AUTO_ARCHIVE_H

#include "generators/method.h"
#include "generators/methods/auto/dossier.h"

typedef struct vgdl_elite {
    vgdl_candidate candidate;
    vgdl_dossier dossier;
    double merit, promise;
    uint64_t fingerprint; /* of the grid */
    int32_t niche;
} vgdl_elite;

/* Starts as {.brief = ...}. */
typedef struct vgdl_archive {
    const vgdl_brief *brief;
    vgdl_elite **elites; /* best first */
    size_t capacity;
    int32_t count;
} vgdl_archive;

void vgdl_archive_clear(vgdl_archive *archive);

/* Keeps a copy of a new winnable level if it is the best of its kind. Only memory can fail. */
vgdl_status vgdl_archive_offer(vgdl_archive *archive, const vgdl_candidate *candidate,
                               const vgdl_dossier *dossier);

/* Gives a level that is already there its longer dossier, and the candidate's measurements. */
void vgdl_archive_revise(vgdl_archive *archive, const vgdl_candidate *candidate,
                         const vgdl_dossier *dossier);

/* Up to `wanted` levels that are good and unlike each other, best first; gives how many. One
 * that has had fewer than `rounds` confirmations counts by its promise. */
int32_t vgdl_archive_pick(const vgdl_archive *archive, int32_t wanted, int32_t rounds,
                          const vgdl_elite **picked);

void vgdl_bytes_archive(vgdl_bytes *bytes, vgdl_archive *archive);

#endif
