#include "generators/tiles/patterns/cluster.h"

#include "support/memory.h"

#include <string.h>

/* What a row of the matrix stands for; a size of 0 means that it has been merged away. */
typedef struct group {
    int32_t number, size;
} group;

static vgdl_merge nearest_rows(const double *matrix, const group *groups, int32_t count) {
    vgdl_merge nearest = {.left = -1};
    for (int32_t a = 0; a < count; a++) {
        for (int32_t b = a + 1; groups[a].size > 0 && b < count; b++) {
            if (groups[b].size > 0 &&
                (nearest.left < 0 || matrix[a * count + b] < nearest.height)) {
                nearest = (vgdl_merge){a, b, matrix[a * count + b]};
            }
        }
    }
    return nearest;
}

bool vgdl_cluster_items(const double *distances, int32_t count, vgdl_merge *merges) {
    size_t cells = (size_t)count * (size_t)count;
    double *matrix = vgdl_allocate(cells, sizeof *matrix);
    group *groups = vgdl_allocate((size_t)count, sizeof *groups);
    bool ok = matrix && groups;
    if (ok) {
        memcpy(matrix, distances, cells * sizeof *matrix);
    }
    for (int32_t i = 0; ok && i < count; i++) {
        groups[i] = (group){i, 1};
    }
    for (int32_t step = 0; ok && step < count - 1; step++) {
        vgdl_merge rows = nearest_rows(matrix, groups, count);
        group *kept = &groups[rows.left];
        group *gone = &groups[rows.right];
        merges[step] = (vgdl_merge){kept->number, gone->number, rows.height};
        for (int32_t i = 0; i < count; i++) {
            double sum = kept->size * matrix[rows.left * count + i] +
                         gone->size * matrix[rows.right * count + i];
            matrix[rows.left * count + i] = matrix[i * count + rows.left] =
                sum / (kept->size + gone->size);
        }
        *kept = (group){count + step, kept->size + gone->size};
        gone->size = 0;
    }
    vgdl_free(matrix);
    vgdl_free(groups);
    return ok;
}

void vgdl_cut_clusters(const vgdl_merge *merges, int32_t count, int32_t groups, int32_t *labels) {
    /* First each takes the complement of the number of the highest merge kept above it. */
    for (int32_t i = 0; i < 2 * count - 1; i++) {
        labels[i] = ~i;
    }
    for (int32_t step = count - groups - 1; step >= 0; step--) {
        labels[merges[step].left] = labels[merges[step].right] = labels[count + step];
    }
    int32_t next = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t top = labels[i];
        for (int32_t j = i; top < 0 && j < count; j++) {
            labels[j] = labels[j] == top ? next : labels[j];
        }
        next += top < 0;
    }
}
