#include "support/buffer.h"
#include "support/random.h"
#include "tests/cli/generate/fixtures.h"

/* Noise has thousands of patterns, so one draw by WFC takes minutes. */
static void write_noise(void) {
    vgdl_buffer text = {0};
    vgdl_random random = vgdl_random_seeded(1);
    for (int32_t cell = 0; cell < 300 * 300; cell++) {
        vgdl_buffer_character(&text,
                              cell == 0 ? 'A' : (uint32_t) "w.g"[vgdl_random_below(&random, 3)]);
        vgdl_buffer_text(&text, cell % 300 == 299 ? "\n" : "");
    }
    scratch_file("noise.txt", text.data);
    vgdl_buffer_clear(&text);
}

TestSuite(generate_budget, .init = write_noise);

/* The limit on CPU time kills a run that overshoots by far, however busy the machine is. */
Test(generate_budget, holds_while_a_method_sets_up_or_proposes) {
    static const char *const methods[] = {"wfc --like noise.txt",
                                          "pcgnn:population=400 --size 512x512"};
    for (size_t i = 0; i < 2; i++) {
        shell_result result = shell(
            "ulimit -t 6; vgdl generate zelda --method %s --cpu-time 0.2s --threads 1 --seed 1",
            methods[i]);
        cr_expect_eq(result.status, 3, "%s: %s", methods[i], result.err);
    }
}
