/* How plays ended, in words and as JSON. */
#ifndef VGDL_CLI_OUTCOMES_H
#define VGDL_CLI_OUTCOMES_H

#include <vgdl/playtest.h>

#include <jansson.h>

/* A line such as "seed 7: won, score 3, 120 ticks", which says why if the ending was unusual. */
void cli_print_outcome(int64_t seed, const vgdl_outcome *outcome, int32_t player_count);

/* An item of "runs". "win" and "score" are the first player's; two players add "wins", "scores". */
json_t *cli_outcome_json(int64_t seed, const vgdl_outcome *outcome, const vgdl_game *game,
                         int32_t termination);

/* Says on standard error which line ended a play, or how many plays if `plays` is above 0. Says
 * nothing for a termination of -1. */
void cli_print_termination(const vgdl_game *game, int32_t termination, int32_t plays);

json_t *cli_tally_json(const vgdl_tally *tally);

/* Each takes over `item`, and turns the container into NULL if either is NULL or memory runs out.
 */
void cli_json_append(json_t **array, json_t *item);
void cli_json_set(json_t **object, const char *key, json_t *item);

#endif
