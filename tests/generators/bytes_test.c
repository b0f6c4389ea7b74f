#include "generators/candidate.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

Test(bytes, have_a_fixed_layout) {
    vgdl_buffer out = {0};
    vgdl_bytes bytes = vgdl_bytes_writer(&out);
    vgdl_bytes_word(&bytes, &(uint64_t){300});
    vgdl_bytes_long(&bytes, &(int64_t){-2});
    vgdl_bytes_bool(&bytes, &(bool){true});
    vgdl_bytes_real(&bytes, &(double){1.0}); /* 3FF0..., reversed: 0xF03F */
    const uint8_t expected[] = {0xAC, 0x02, 0x03, 0x02, 0xBF, 0xE0, 0x03};
    cr_assert_eq(out.length, sizeof expected);
    cr_expect_arr_eq(out.data, expected, sizeof expected);
    vgdl_buffer_clear(&out);
}

Test(bytes, carry_extreme_values) {
    int64_t longs[] = {INT64_MIN, INT64_MAX, -1, 0};
    double reals[] = {-0.0, INFINITY, 0.1, 5e-324};
    uint64_t word = UINT64_MAX;
    vgdl_buffer out = {0};
    vgdl_bytes writer = vgdl_bytes_writer(&out);
    for (int i = 0; i < 4; i++) {
        vgdl_bytes_long(&writer, &longs[i]);
    }
    vgdl_bytes_reals(&writer, reals, 4);
    vgdl_bytes_word(&writer, &word);

    int64_t read_longs[4];
    double read_reals[4];
    uint64_t read_word = 0;
    vgdl_bytes reader = vgdl_bytes_reader(out.data, out.length);
    for (int i = 0; i < 4; i++) {
        vgdl_bytes_long(&reader, &read_longs[i]);
    }
    vgdl_bytes_reals(&reader, read_reals, 4);
    vgdl_bytes_word(&reader, &read_word);
    cr_expect(vgdl_bytes_complete(&reader));
    cr_expect_arr_eq(read_longs, longs, sizeof longs);
    for (int i = 0; i < 4; i++) {
        cr_expect(read_reals[i] == reals[i] && signbit(read_reals[i]) == signbit(reals[i]));
    }
    cr_expect_eq(read_word, word);
    vgdl_buffer_clear(&out);
}

Test(bytes, refuse_a_count_out_of_range) {
    vgdl_bytes reader = vgdl_bytes_reader("\x14", 1);
    int32_t count = 7;
    vgdl_bytes_int(&reader, &count, 1, 9);
    cr_expect(reader.failed);
    cr_expect_eq(count, 1);
}

static vgdl_buffer sample_candidate(void) {
    vgdl_candidate candidate = {
        .number = 41, .seed = 99, .tag = -3, .merit = 0.25, .verdict = "won"};
    cr_assert_eq(vgdl_grid_create(&candidate.grid, 3, 2, 0x20AC), VGDL_OK);
    vgdl_buffer_append(&candidate.payload, "a\0b", 3);
    candidate.evaluation = (vgdl_evaluation){.factors = {0.5}, .measured = 1, .winnable = true};
    candidate.replay =
        (vgdl_replay){.seed = 7, .player_count = 1, .length = 2, .actions = {{1}, {5}}};
    vgdl_buffer out = {0};
    vgdl_bytes writer = vgdl_bytes_writer(&out);
    vgdl_bytes_candidate(&writer, &candidate);
    vgdl_candidate_clear(&candidate);
    return out;
}

Test(bytes, carry_a_candidate) {
    vgdl_buffer out = sample_candidate();
    vgdl_candidate candidate = {0};
    vgdl_bytes reader = vgdl_bytes_reader(out.data, out.length);
    vgdl_bytes_candidate(&reader, &candidate);
    cr_assert(vgdl_bytes_complete(&reader));
    cr_expect(candidate.number == 41 && candidate.seed == 99 && candidate.tag == -3 &&
              candidate.merit == 0.25);
    cr_expect(candidate.grid.width == 3 && candidate.grid.height == 2 &&
              candidate.grid.cells[5] == 0x20AC);
    cr_expect(candidate.payload.length == 3 && candidate.payload.data[2] == 'b');
    cr_expect(candidate.evaluation.winnable && candidate.evaluation.factors[0] == 0.5);
    cr_expect(candidate.replay.length == 2 && candidate.replay.actions[1][0] == VGDL_ACTION_USE);
    cr_expect_str_eq(candidate.verdict, "won");
    vgdl_candidate_clear(&candidate);
    vgdl_buffer_clear(&out);
}

Test(bytes, notice_a_candidate_cut_anywhere) {
    vgdl_buffer out = sample_candidate();
    vgdl_candidate candidate = {0};
    for (size_t length = 0; length < out.length; length++) {
        vgdl_bytes reader = vgdl_bytes_reader(out.data, length);
        vgdl_bytes_candidate(&reader, &candidate);
        cr_expect(reader.failed, "cut at %zu", length);
    }
    vgdl_candidate_clear(&candidate);
    vgdl_buffer_clear(&out);
}

Test(bytes, names_of_files_cannot_leave_the_folder) {
    vgdl_files files = {0};
    cr_assert_eq(vgdl_files_add_text(&files, "../a b/<c>.txt", "text"), VGDL_OK);
    cr_expect_str_eq(files.items[0].name, ".._a_b__c_.txt");
    vgdl_files_clear(&files);
}
