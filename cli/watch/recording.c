#include "cli/watch/recording.h"

#include "cli/output.h"

cli_exit cli_load_recording(const char *path, const vgdl_level *level, vgdl_replay *replay) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_replay_load(path, replay, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_replay_verify(replay, path, level, NULL, &diagnostics);
    }
    return cli_conclude(status, &diagnostics);
}
