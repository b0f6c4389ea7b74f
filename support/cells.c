#include "support/cells.h"

#include <assert.h>

int32_t vgdl_flood_fill(int32_t width, int32_t height, int32_t start, bool *open, int32_t *region) {
    assert(start >= 0 && start < width * height);
    int32_t count = 0;
    region[count++] = start;
    open[start] = false;
    for (int32_t taken = 0; taken < count; taken++) {
        int32_t next[4];
        vgdl_cell_neighbours(width, height, region[taken], next);
        for (int32_t i = 0; i < 4; i++) {
            if (next[i] >= 0 && open[next[i]]) {
                open[next[i]] = false;
                region[count++] = next[i];
            }
        }
    }
    return count;
}
