/* Hierarchical clustering by average linkage. */
#ifndef VGDL_GENERATORS_TILES_PATTERNS_CLUSTER_H
#define VGDL_GENERATORS_TILES_PATTERNS_CLUSTER_H

#include <vgdl/patterns.h>

/* Writes count - 1 merges, the nearest first, from a symmetric matrix. False without memory. */
bool vgdl_cluster_items(const double *distances, int32_t count, vgdl_merge *merges);

/* Undoes the last merges until there are `groups`, and numbers each item's from 0 in order of
 * appearance. `labels` has room for 2 * count numbers; the items' come first. */
void vgdl_cut_clusters(const vgdl_merge *merges, int32_t count, int32_t groups, int32_t *labels);

#endif
