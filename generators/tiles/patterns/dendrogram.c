#include "generators/tiles/patterns/cluster.h"
#include "support/memory.h"
#include "support/report.h"

#include <math.h>

struct vgdl_dendrogram {
    int32_t count;
    double *distances; /* count x count */
    vgdl_merge *merges;
    int32_t *labels;
};

static bool build(vgdl_dendrogram *tree, const vgdl_patterns *const *tables, int32_t groups,
                  double epsilon) {
    size_t count = (size_t)tree->count;
    tree->distances = vgdl_allocate(count * count, sizeof *tree->distances);
    tree->merges = vgdl_allocate(count, sizeof *tree->merges);
    tree->labels = vgdl_allocate(2 * count, sizeof *tree->labels);
    if (!tree->distances || !tree->merges || !tree->labels) {
        return false;
    }
    /* A distance must be the same both ways, so the two directions always weigh alike here. */
    for (size_t a = 0; a < count; a++) {
        for (size_t b = 0; b < a; b++) {
            tree->distances[a * count + b] = tree->distances[b * count + a] =
                vgdl_patterns_divergence(tables[a], tables[b], 0.5, epsilon);
        }
    }
    if (!vgdl_cluster_items(tree->distances, tree->count, tree->merges)) {
        return false;
    }
    vgdl_cut_clusters(tree->merges, tree->count, groups, tree->labels);
    return true;
}

vgdl_status vgdl_cluster_patterns(const vgdl_patterns *const *tables, int32_t count, int32_t groups,
                                  double epsilon, vgdl_dendrogram **dendrogram,
                                  vgdl_diagnostics *diagnostics) {
    *dendrogram = NULL;
    if (count < 2 || count > VGDL_MAX_DENDROGRAM_LEAVES || groups < 1 || groups > count) {
        return VGDL_FAIL(
            diagnostics, VGDL_ERROR_OPTION, NULL,
            "cannot put %d levels in %d clusters; from 2 to %d levels can be clustered", count,
            groups, VGDL_MAX_DENDROGRAM_LEAVES);
    }
    if (!(epsilon > 0 && epsilon <= 1)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "epsilon must be above 0 and at most 1, not %g", epsilon);
    }
    vgdl_dendrogram *tree = vgdl_allocate(1, sizeof *tree);
    if (tree) {
        tree->count = count;
    }
    if (!tree || !build(tree, tables, groups, epsilon)) {
        vgdl_dendrogram_free(tree);
        return vgdl_out_of_memory(diagnostics);
    }
    *dendrogram = tree;
    return VGDL_OK;
}

void vgdl_dendrogram_free(vgdl_dendrogram *dendrogram) {
    if (dendrogram) {
        vgdl_free(dendrogram->distances);
        vgdl_free(dendrogram->merges);
        vgdl_free(dendrogram->labels);
        vgdl_free(dendrogram);
    }
}

static bool is_leaf(const vgdl_dendrogram *dendrogram, int32_t index) {
    return index >= 0 && index < dendrogram->count;
}

int32_t vgdl_dendrogram_leaf_count(const vgdl_dendrogram *dendrogram) {
    return dendrogram->count;
}

int32_t vgdl_dendrogram_group(const vgdl_dendrogram *dendrogram, int32_t leaf) {
    return is_leaf(dendrogram, leaf) ? dendrogram->labels[leaf] : -1;
}

double vgdl_dendrogram_distance(const vgdl_dendrogram *dendrogram, int32_t a, int32_t b) {
    return is_leaf(dendrogram, a) && is_leaf(dendrogram, b)
               ? dendrogram->distances[a * dendrogram->count + b]
               : NAN;
}

const vgdl_merge *vgdl_dendrogram_merge_at(const vgdl_dendrogram *dendrogram, int32_t index) {
    return index >= 0 && index < dendrogram->count - 1 ? &dendrogram->merges[index] : NULL;
}
