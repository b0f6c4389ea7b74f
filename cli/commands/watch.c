#include "cli/display.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/replays.h"
#include "cli/watch/agent_thread.h"
#include "cli/watch/explain_thread.h"
#include "cli/watch/files.h"
#include "cli/watch/sprites.h"

typedef struct watch_command {
    cli_inputs inputs;
    cli_agents agents;
    cli_agent_thread agent_thread;
    cli_explain_thread explain_thread;
    cli_files files;
    vgdl_session session;
    char *sprites;
    vgdl_replay replay; /* the one to show, and afterwards the one that was played */
} watch_command;

/* With --human, a person is player 1, and player 2 as well unless an agent is named. */
static uint32_t humans_asked_for(const cli_call *call, int32_t players) {
    if (!cli_has(call, "--human")) {
        return 0;
    }
    return players == 2 && !cli_has(call, "--agent") ? 3 : 1;
}

static cli_exit load(const cli_call *call, watch_command *self) {
    const char *level = call->operand_count > 1 ? call->operands[1] : "0";
    const char *recording = cli_text(call, "--replay", NULL);
    cli_exit result = recording ? cli_load_verified_replay(call, call->operands[0], level,
                                                           recording, &self->inputs, &self->replay)
                                : cli_load_inputs(call, call->operands[0], level, &self->inputs);
    if (result == CLI_EXIT_DONE) {
        result = cli_load_agents(call, self->inputs.game, &self->agents);
    }
    if (result != CLI_EXIT_DONE || recording) {
        return result;
    }
    return cli_seed(call, &self->replay.seed) ? CLI_EXIT_DONE : CLI_EXIT_BAD_USAGE;
}

static cli_exit start_session(const cli_call *call, watch_command *self) {
    int32_t players = vgdl_game_description(self->inputs.game)->player_count;
    self->sprites = cli_sprites_folder(call, self->inputs.game_path);
    self->agent_thread.agents = &self->agents;
    self->agent_thread.seed = self->replay.seed;
    vgdl_session *session = &self->session;
    *session = (vgdl_session){.agents = cli_agent_thread_interface(&self->agent_thread),
                              .explainer = cli_explain_thread_interface(&self->explain_thread),
                              .sprites = self->sprites,
                              .humans = humans_asked_for(call, players)};
    for (int32_t player = 0; player < players; player++) {
        snprintf(session->names[player], sizeof session->names[player], "%s",
                 vgdl_agent_spec(self->agents.players[player]));
    }
    self->files = (cli_files){call, &self->inputs, session, .seed = self->replay.seed};
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = cli_files_start(&self->files, &diagnostics);
    if (status == VGDL_OK && cli_has(call, "--replay")) {
        vgdl_session_set_replay(session, &self->replay);
        snprintf(session->caption, sizeof session->caption, "replay %s",
                 cli_text(call, "--replay", ""));
    }
    return cli_conclude(status, &diagnostics);
}

/* Prints how the timeline ends, and saves it if asked. */
static cli_exit conclude(const cli_call *call, watch_command *self) {
    const vgdl_timeline *timeline = &self->session.timeline;
    vgdl_state *state = vgdl_state_start(self->inputs.level, timeline->seed);
    if (!state) {
        return cli_out_of_memory();
    }
    vgdl_replay_start(&self->replay, self->inputs.level, timeline->seed);
    for (int32_t tick = 0; tick < timeline->length; tick++) {
        vgdl_replay_record(&self->replay, state, timeline->moves[tick].actions);
    }
    int32_t termination = vgdl_state_termination(state);
    vgdl_state_free(state);
    cli_print_outcome(timeline->seed, &self->replay.outcome, self->replay.player_count);
    cli_print_termination(self->inputs.game, termination, 0);
    const char *path = cli_text(call, "--record", NULL);
    return path ? cli_save_replay(&self->replay, self->inputs.game, path) : CLI_EXIT_DONE;
}

static cli_exit show(const cli_call *call, watch_command *self) {
    vgdl_source source = vgdl_session_source(&self->session);
    cli_exit result = cli_show(call, &source);
    if (result == CLI_EXIT_DONE || result == CLI_EXIT_INTERRUPTED) {
        cli_exit concluded = conclude(call, self);
        result = concluded != CLI_EXIT_DONE ? concluded : result;
    }
    return result;
}

static cli_exit run(const cli_call *call) {
    watch_command self = {0};
    if (cli_has(call, "--replay") && cli_has(call, "--human")) {
        return CLI_USAGE_ERROR(call,
                               "give --replay or --human, not both; T takes over from a replay");
    }
    if (!cli_budget(call, &self.agent_thread.budget)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = load(call, &self);
    if (result == CLI_EXIT_DONE) {
        result = start_session(call, &self);
    }
    if (result == CLI_EXIT_DONE) {
        result = show(call, &self);
    }
    vgdl_session_clear(&self.session);
    cli_files_clear(&self.files);
    cli_agents_clear(&self.agents);
    cli_inputs_clear(&self.inputs);
    vgdl_free(self.sprites);
    return result;
}

static const cli_flag flags[] = {
    CLI_FLAG_AGENT,
    CLI_FLAG_BUDGET,
    {"--human", NULL, "play yourself; with --agent in a two-player game, against it"},
    {"--replay", "FILE", "show a recorded play"},
    {"--record", "FILE", "on closing, save the play as a replay"},
    CLI_FLAGS_SPRITES,
    CLI_FLAGS_DISPLAY,
    CLI_FLAG_SEED,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_watch_command = {
    .name = "watch",
    .summary = "Watch an agent or a replay, or play yourself",
    .operands = "GAME [LEVEL]",
    .min_operands = 1,
    .max_operands = 2,
    .flags = flags,
    .details =
        "Opens a window, or plays in the terminal if there can be none. LEVEL is 0 unless given.\n"
        "The game and the level are loaded again whenever either file is saved.\n"
        "\n"
        "Keys: H lists them all. P pauses, comma and full stop step, - and + set the speed,\n"
        "R restarts, N is the next level, T takes over or hands back, I shows what the agent\n"
        "is considering, E explains the level, and Q quits. Play with the arrows and space, and\n"
        "undo with U; a second player has WASD and shift. While nothing moves by itself, or\n"
        "while paused, the game waits for your move.\n",
    .more_help = cli_agent_help,
    .examples = "vgdl watch zelda\n"
                "vgdl watch aliens 1 --agent mcts --budget 40ms\n"
                "vgdl watch sokoban 0 --human --record mine.replay\n"
                "vgdl watch sokoban 0 --replay mine.replay --terminal\n",
    .run = run,
};
