/* The first byte picks a bundled level; the rest is a replay. If it loads it is played there, and
 * must survive being written and read again. */
#include "tests/fuzz/fuzz.h"

#include <vgdl/replay.h>

#include <string.h>

static void expect_round_trip(const vgdl_replay *replay) {
    char *text = vgdl_replay_text(replay);
    vgdl_replay again;
    FUZZ_EXPECT(text && vgdl_replay_parse("again", text, strlen(text), &again, NULL) == VGDL_OK);
    char *text_again = vgdl_replay_text(&again);
    FUZZ_EXPECT(text_again && strcmp(text, text_again) == 0);
    FUZZ_EXPECT(again.seed == replay->seed && again.length == replay->length);
    vgdl_free(text_again);
    vgdl_free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_replay replay;
    vgdl_status status =
        vgdl_replay_parse("replay", (const char *)data + 1, size - 1, &replay, &diagnostics);
    fuzz_expect_explained(status, &diagnostics);
    if (status == VGDL_OK) {
        expect_round_trip(&replay);
        status =
            vgdl_replay_verify(&replay, "replay", fuzz_bundled_level(data[0]), NULL, &diagnostics);
        fuzz_expect_explained(status, &diagnostics);
    }
    return 0;
}
