#include "support/cells.h"
#include "support/hash_table.h"
#include "support/heap.h"
#include "support/random.h"

#include <criterion/criterion.h>

Test(hash_table, keeps_every_value_while_it_grows) {
    vgdl_hash_table table = {0};
    for (int32_t round = 0; round < 2; round++) {
        for (int32_t i = 0; i < 5000; i++) {
            int32_t *value = vgdl_hash_table_at(&table, vgdl_mix((uint64_t)i));
            cr_assert_eq(*value, round * i);
            *value = i;
        }
    }
    cr_expect_eq(table.count, 5000);
    vgdl_hash_table_reset(&table);
    cr_expect_eq(*vgdl_hash_table_at(&table, vgdl_mix(7)), 0);
    vgdl_hash_table_clear(&table);
}

static bool is_less(const void *a, const void *b) {
    return *(const int16_t *)a < *(const int16_t *)b;
}

Test(heap, gives_back_every_item_in_order) {
    enum {
        VALUES = 50,
        COPIES = 3
    };
    int16_t heap[VALUES * COPIES];
    size_t count = 0;
    for (; count < VALUES * COPIES; count++) {
        int16_t item = (int16_t)(count * 37 % VALUES);
        vgdl_heap_insert(heap, count, &item, sizeof item, is_less);
    }
    for (int32_t i = 0; i < VALUES * COPIES; i++) {
        cr_assert_eq(heap[0], i / COPIES);
        vgdl_heap_remove_first(heap, count--, sizeof *heap, is_less);
    }
}

Test(cells, neighbours_end_at_the_edges) {
    const int32_t expected[6][4] = {{1, -1, 3, -1}, {2, 0, 4, -1}, {-1, 1, 5, -1},
                                    {4, -1, -1, 0}, {5, 3, -1, 1}, {-1, 4, -1, 2}};
    for (int32_t cell = 0; cell < 6; cell++) {
        int32_t listed[4];
        vgdl_cell_neighbours(3, 2, cell, listed);
        const int32_t offset[4] = {
            vgdl_cell_offset(3, 2, cell, 1, 0), vgdl_cell_offset(3, 2, cell, -1, 0),
            vgdl_cell_offset(3, 2, cell, 0, 1), vgdl_cell_offset(3, 2, cell, 0, -1)};
        cr_expect_arr_eq(listed, expected[cell], sizeof listed);
        cr_expect_arr_eq(offset, expected[cell], sizeof offset);
    }
}

Test(cells, a_flood_fill_takes_one_region_at_a_time) {
    bool open[] = {1, 1, 0, 1, /* The first row's end does not touch the second's start. */
                   1, 0, 1, 1};
    int32_t region[8];
    cr_expect_eq(vgdl_flood_fill(4, 2, 0, open, region), 3);
    cr_expect(!open[4] && open[3]);
    cr_assert_eq(vgdl_flood_fill(4, 2, 3, open, region), 3);
    cr_expect(region[0] == 3 && region[1] == 7 && region[2] == 6);
}
