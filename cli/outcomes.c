#include "cli/outcomes.h"

#include "cli/output.h"
#include "support/text.h"

#include <inttypes.h>
#include <stdio.h>

void cli_print_outcome(int64_t seed, const vgdl_outcome *outcome, int32_t player_count) {
    printf("seed %" PRId64 ": ", seed);
    for (int32_t player = 0; player < player_count; player++) {
        if (player_count > 1) {
            printf("player %d ", player + 1);
        }
        const char *otherwise = outcome->ending == VGDL_ENDING_NONE ? "unfinished" : "lost";
        printf("%s, score %" PRId64 "%s ", outcome->won[player] ? "won" : otherwise,
               outcome->scores[player], player_count > 1 ? ";" : ",");
    }
    printf("%d tick%s", outcome->ticks, outcome->ticks == 1 ? "" : "s");
    if (outcome->ending != VGDL_ENDING_NONE && outcome->ending != VGDL_ENDING_TERMINATION) {
        printf(" (%s)", vgdl_ending_text(outcome->ending));
    }
    putchar('\n');
}

/* Gives the line's number. */
static int32_t read_termination(const vgdl_game *game, int32_t termination, vgdl_buffer *text) {
    const vgdl_description *description = vgdl_game_description(game);
    vgdl_span span = description->terminations[termination].span;
    vgdl_append_printable(text, description->text + span.offset, span.length);
    int32_t line = 1;
    for (uint32_t i = 0; i < span.offset; i++) {
        line += description->text[i] == '\n';
    }
    return line;
}

void cli_print_termination(const vgdl_game *game, int32_t termination, int32_t plays) {
    if (termination < 0) {
        return;
    }
    vgdl_buffer text = {0};
    int32_t line = read_termination(game, termination, &text);
    fflush(stdout);
    if (plays > 0) {
        fprintf(stderr, "%d ", plays);
    }
    fprintf(stderr, "ended by line %d: %s\n", line, text.failed ? "" : text.data);
    vgdl_buffer_clear(&text);
}

static json_t *termination_json(const vgdl_game *game, int32_t termination) {
    vgdl_buffer text = {0};
    int32_t line = read_termination(game, termination, &text);
    json_t *json =
        text.failed ? NULL : json_pack("{si so}", "line", line, "text", cli_json_text(text.data));
    vgdl_buffer_clear(&text);
    return json;
}

void cli_json_append(json_t **array, json_t *item) {
    if (json_array_append_new(*array, item) != 0) {
        json_decref(*array);
        *array = NULL;
    }
}

void cli_json_set(json_t **object, const char *key, json_t *item) {
    if (json_object_set_new(*object, key, item) != 0) {
        json_decref(*object);
        *object = NULL;
    }
}

json_t *cli_outcome_json(int64_t seed, const vgdl_outcome *outcome, const vgdl_game *game,
                         int32_t termination) {
    static const char *const endings[] = {[VGDL_ENDING_NONE] = "unfinished",
                                          [VGDL_ENDING_TERMINATION] = "termination",
                                          [VGDL_ENDING_TICK_LIMIT] = "tick_limit",
                                          [VGDL_ENDING_RUNAWAY] = "runaway",
                                          [VGDL_ENDING_NO_MEMORY] = "no_memory"};
    json_int_t scores[] = {outcome->scores[0], outcome->scores[1]};
    json_t *run =
        json_pack("{sI sb sI si ss}", "seed", (json_int_t)seed, "win", outcome->won[0], "score",
                  scores[0], "ticks", outcome->ticks, "ending", endings[outcome->ending]);
    if (outcome->ending == VGDL_ENDING_RUNAWAY) {
        cli_json_set(&run, "reason", json_string(vgdl_ending_text(outcome->ending)));
    }
    if (termination >= 0) {
        cli_json_set(&run, "termination", termination_json(game, termination));
    }
    if (vgdl_game_description(game)->player_count > 1) {
        cli_json_set(&run, "wins", json_pack("[bb]", outcome->won[0], outcome->won[1]));
        cli_json_set(&run, "scores", json_pack("[II]", scores[0], scores[1]));
    }
    return run;
}

json_t *cli_tally_json(const vgdl_tally *tally) {
    vgdl_estimate rate = vgdl_tally_win_rate(tally);
    vgdl_estimate score = vgdl_tally_score(tally);
    return json_pack("{sI sI sf s[ff] sf s[ff] sf}", "plays", (json_int_t)tally->plays, "wins",
                     (json_int_t)tally->wins, "win_rate", rate.value, "win_rate_interval", rate.low,
                     rate.high, "mean_score", score.value, "mean_score_interval", score.low,
                     score.high, "mean_ticks",
                     tally->plays > 0 ? tally->ticks / (double)tally->plays : 0.0);
}
