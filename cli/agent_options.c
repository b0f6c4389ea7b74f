#include "cli/agent_options.h"

#include "cli/output.h"
#include "support/numbers.h"
#include "support/settings.h"

#include <inttypes.h>
#include <string.h>

static bool parse_budget(const char *text, vgdl_budget *budget) {
    static const int64_t max_steps = INT64_C(1000000000000);
    static const double max_seconds = 86400;

    char number[24];
    size_t length = strspn(text, "0123456789.");
    snprintf(number, sizeof number, "%.*s", length < sizeof number ? (int)length : 0, text);
    const char *unit = text + length;

    *budget = (vgdl_budget){0};
    if (strcmp(unit, "steps") == 0 || strcmp(unit, "step") == 0) {
        return vgdl_parse_integer(number, &budget->steps) && budget->steps > 0 &&
               budget->steps <= max_steps;
    }
    double scale = strcmp(unit, "ms") == 0 ? 0.001 : strcmp(unit, "s") == 0 ? 1 : 0;
    double amount = 0;
    budget->seconds = vgdl_parse_real(number, &amount) ? amount * scale : 0;
    return budget->seconds > 0 && budget->seconds <= max_seconds;
}

bool cli_budget(const cli_call *call, vgdl_budget *budget) {
    const char *text = cli_text(call, "--budget", NULL);
    if (text && !parse_budget(text, budget)) {
        cli_complain(call, "--budget needs steps or CPU time, such as 5000steps or 40ms, not '%s'",
                     text);
        return false;
    }
    return true;
}

cli_budget_text cli_show_budget(vgdl_budget budget) {
    cli_budget_text shown;
    if (budget.seconds > 0) {
        snprintf(shown.text, sizeof shown.text, "%.10gms", budget.seconds * 1000);
    } else {
        snprintf(shown.text, sizeof shown.text, "%" PRId64 "steps",
                 budget.steps > 0 ? budget.steps : VGDL_DEFAULT_STEPS);
    }
    return shown;
}

cli_exit cli_load_agents(const cli_call *call, const vgdl_game *game, cli_agents *agents) {
    int32_t players = vgdl_game_description(game)->player_count;
    int32_t given = cli_count(call, "--agent");
    if (given > players) {
        return CLI_USAGE_ERROR(call,
                               "--agent is given %d times, but the game has %s; "
                               "'vgdl tournament' compares agents",
                               given, players == 1 ? "one player" : "two players");
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = VGDL_OK;
    for (int32_t player = 0; player < players && status == VGDL_OK; player++) {
        const char *spec = given == 0 ? vgdl_default_agent(game)
                                      : cli_nth(call, "--agent", vgdl_min(player, given - 1));
        status = vgdl_agent_load(spec, &agents->players[player], &diagnostics);
        if (status == VGDL_OK) {
            status = vgdl_agent_check(agents->players[player], game, &diagnostics);
        }
    }
    return cli_conclude(status, &diagnostics);
}

void cli_agents_clear(cli_agents *agents) {
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_agent_free(agents->players[player]);
    }
    *agents = (cli_agents){0};
}

static void list_agents(vgdl_buffer *text, bool with_options) {
    for (int32_t i = 0; vgdl_agent_type_at(i); i++) {
        const vgdl_agent_type *type = vgdl_agent_type_at(i);
        vgdl_buffer_format(text, "  %-14s %s%s\n", type->name, type->meaning,
                           with_options && !type->two_players ? " (one player only)" : "");
        if (with_options) {
            vgdl_describe_settings(type->options, "      ", text);
        }
    }
    vgdl_buffer_format(text, "  %-14s %s\n", "./FILE.so", "your own agent, as a plug-in");
}

void cli_agent_help(vgdl_buffer *text) {
    vgdl_buffer_text(text,
                     "Agents ('vgdl list agents' shows their options, as in mcts:depth=20):\n");
    list_agents(text, false);
}

void cli_agent_reference(vgdl_buffer *text) {
    list_agents(text, true);
}
