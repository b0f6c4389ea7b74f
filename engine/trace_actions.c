/* The file of actions that a trace plays. */
#include <vgdl/trace.h>

#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_ACTION_BYTES = 1 << 20
};

static const char blanks[] = " \t\n";

static vgdl_status check_words(const char *path, const char *text, int32_t players,
                               vgdl_diagnostics *diagnostics) {
    for (size_t at = strspn(text, blanks); text[at]; at += strspn(text + at, blanks)) {
        size_t length = strcspn(text + at, blanks);
        if (length != (size_t)players || strspn(text + at, "NULDRF") != length) {
            vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){path, text, at, length},
                        "a tick needs %s of N, U, L, D, R and F",
                        players == 1 ? "one letter" : "a letter for each player, out");
            return VGDL_ERROR_INPUT;
        }
        at += length;
    }
    return VGDL_OK;
}

/* A file without actions is allowed: its trace shows the start alone. */
static vgdl_status read_words(const char *path, int32_t players, vgdl_buffer *text,
                              vgdl_diagnostics *diagnostics) {
    vgdl_buffer bytes = {0};
    vgdl_status status = vgdl_read_file(path, MAX_ACTION_BYTES, &bytes, diagnostics);
    if (status == VGDL_OK && strspn(bytes.data, " \t\r\n") < bytes.length) {
        status = vgdl_decode_text(path, bytes.data, bytes.length, text, diagnostics);
    }
    vgdl_buffer_clear(&bytes);
    return status == VGDL_OK && text->data ? check_words(path, text->data, players, diagnostics)
                                           : status;
}

vgdl_status vgdl_trace_actions_load(const char *path, const vgdl_game *game, vgdl_action **actions,
                                    int32_t *ticks, vgdl_diagnostics *diagnostics) {
    int32_t players = vgdl_game_description(game)->player_count;
    vgdl_buffer text = {0};
    vgdl_status status = read_words(path, players, &text, diagnostics);
    *actions = status == VGDL_OK ? vgdl_allocate(text.length, sizeof **actions) : NULL;
    int32_t count = 0;
    for (size_t i = 0; *actions && i < text.length; i++) {
        if (!strchr(blanks, text.data[i])) {
            (*actions)[count++] = vgdl_action_of_letter(text.data[i]);
        }
    }
    *ticks = count / players;
    vgdl_buffer_clear(&text);
    return status == VGDL_OK && !*actions ? vgdl_out_of_memory(diagnostics) : status;
}
