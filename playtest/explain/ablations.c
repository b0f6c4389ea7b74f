/* The level without each line of the InteractionSet, and without each type of piece.
 *
 * Each experiment has a bound on effort that is fixed beforehand, and memory of its own thread, so
 * no answer depends on which thread found it. */
#include "engine/experiments.h"
#include "playtest/experiments/baselines.h"
#include "playtest/explain/explainer.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <string.h>

/* Lengths that were not proved shortest must differ by this share to count. */
static const double noise = 0.15;

enum {
    CARELESS_PLAYS = 16,
    MIN_PLAYS = 4 /* the fewest whose outcomes can differ significantly */
};

typedef struct experiment {
    const vgdl_explainer *self;
    const vgdl_variant *variant;
    vgdl_search_memory *memory;
    const vgdl_level *level;
    vgdl_state *state;
    vgdl_ablation *result;
    vgdl_buffer reason;
    int64_t share, effort; /* an even part of the time, and the most that finding a win may take */
} experiment;

static vgdl_influence compare_lengths(double without, double with, double tolerance) {
    return without > with * (1 + tolerance)   ? VGDL_INFLUENCE_HELPS
           : without < with * (1 - tolerance) ? VGDL_INFLUENCE_HINDERS
                                              : VGDL_INFLUENCE_IDLE;
}

static const char *ticks_word(int32_t count) {
    return count == 1 ? "move" : "moves";
}

/* ---- By search ---- */

static bool acts_on_avatar(const experiment *work) {
    const vgdl_variants *variants = &work->self->variants;
    const vgdl_relaxed_rule *rules = variants->whole.rules[0].relaxation.rules;
    return work->variant->rule_count > 0 &&
           vgdl_sets_meet(rules[work->variant->first_rule].firsts,
                          vgdl_types_with_role(variants->analysis, VGDL_ROLE_AVATAR));
}

/* Gives the length of the player's shortest win found without the thing, or 0. */
static int32_t search_length(experiment *work, int32_t player, bool *exact) {
    const vgdl_explainer *self = work->self;
    const vgdl_win *whole = &self->wins[player];
    const vgdl_search_rules *rules = &work->variant->rules[player];
    const int64_t seed = self->result->replay.seed;
    vgdl_state_restart(work->state, seed);
    int32_t known = vgdl_is_won(whole)
                        ? vgdl_try_actions(work->memory, work->state, player,
                                           whole->solution.actions, whole->solution.length)
                        : 0;
    *exact = true;
    if (known == 1) {
        return known;
    }
    /* A known win that still works says much, except about a rule that it steered clear of. */
    const bool in_doubt = vgdl_is_won(whole) && (known == 0 || acts_on_avatar(work));
    const int64_t effort = whole->exact || in_doubt ? work->effort : work->share / 2;
    const vgdl_win_request request = {.exact_effort = whole->exact ? effort : effort / 16,
                                      .width_effort = whole->exact ? effort / 3 : effort,
                                      .max_length = vgdl_max(known - 1, 0),
                                      .stop = self->options.stop};
    vgdl_win win;
    vgdl_state_restart(work->state, seed);
    vgdl_find_win(work->memory, rules, work->state, &request, &win);
    *exact = win.exact && whole->exact;
    if (!vgdl_is_won(&win) || win.exact) {
        return vgdl_is_won(&win) ? win.solution.length : known;
    }
    vgdl_replay replay;
    vgdl_record_solution(work->state, seed, player, &win.solution, &replay);
    vgdl_shorten_win(work->memory, rules, work->level, vgdl_shortening_effort(effort / 4), &replay);
    return replay.length;
}

static void judge_by_search(experiment *work) {
    const vgdl_explainer *self = work->self;
    const int32_t players = self->variants.description->player_count;
    vgdl_ablation *result = work->result;
    int32_t with = -1;
    for (int32_t player = 0; player < players; player++) {
        const vgdl_win *whole = &self->wins[player];
        if (!vgdl_is_won(whole) && self->result->verdict == VGDL_VERDICT_SOLVED) {
            continue;
        }
        bool exact = false;
        int32_t length = search_length(work, player, &exact);
        int32_t before = vgdl_is_won(whole) ? whole->solution.length : 0;
        vgdl_influence influence =
            before == 0   ? (length > 0 ? VGDL_INFLUENCE_HINDERS : VGDL_INFLUENCE_IDLE)
            : length == 0 ? VGDL_INFLUENCE_NEEDED
                          : compare_lengths(length, before,
                                            exact || (whole->exact && length < before) ? 0 : noise);
        /* With two players, the one to whom it matters more decides. */
        if (with < 0 || influence > result->influence) {
            result->influence = influence;
            result->length = length;
            /* Any shorter win proves that it hinders, though a still shorter may exist. */
            result->exact =
                players == 1 &&
                (exact || (whole->exact && length > 0 && influence == VGDL_INFLUENCE_HINDERS));
            with = before;
        }
    }
    if (result->length == 0) {
        vgdl_buffer_text(&work->reason, result->exact ? "no win" : "no win was found");
    } else if (with == 0 || result->length == with) {
        vgdl_buffer_format(&work->reason, "%s in %d %s", with == 0 ? "can be won," : "still won",
                           result->length, ticks_word(result->length));
    } else {
        vgdl_buffer_format(&work->reason, "won in %d %s, not %d", result->length,
                           ticks_word(result->length), with);
    }
}

/* ---- By agents ---- */

static vgdl_influence compare_plays(const int32_t *with, const int32_t *without, int32_t count) {
    vgdl_tally differences = {0};
    int32_t lost = 0;
    int32_t gained = 0;
    int32_t wins = 0;
    double with_total = 0;
    for (int32_t i = 0; i < count; i++) {
        wins += without[i] > 0;
        lost += with[i] > 0 && without[i] == 0;
        gained += with[i] == 0 && without[i] > 0;
        if (with[i] > 0 && without[i] > 0) {
            vgdl_tally_add(&differences, &(vgdl_outcome){.scores = {without[i] - with[i]}}, 0);
            with_total += with[i];
        }
    }
    /* McNemar's test at 95%, on the seeds whose outcome changed. */
    if ((lost - gained) * (lost - gained) > 3.84 * (lost + gained)) {
        return gained > lost ? VGDL_INFLUENCE_HINDERS
               : wins == 0   ? VGDL_INFLUENCE_NEEDED
                             : VGDL_INFLUENCE_HELPS;
    }
    if (wins == 0) {
        return VGDL_INFLUENCE_NEEDED;
    }
    vgdl_estimate change = vgdl_tally_score(&differences);
    if (differences.plays < 3 || (change.low <= 0 && change.high >= 0)) {
        return VGDL_INFLUENCE_IDLE;
    }
    double mean = with_total / (double)differences.plays;
    return compare_lengths(mean + change.value, mean, noise / 2);
}

/* The champion shrugs off a hazard that stops a careless player, so such players try it too. */
static int32_t count_careless_wins(const vgdl_explainer *self, vgdl_search_memory *memory,
                                   vgdl_state *state, const vgdl_search_rules *rules,
                                   int64_t effort) {
    const int64_t last_effort = memory->effort + effort;
    int32_t wins = 0;
    for (int32_t i = 0; i < CARELESS_PLAYS && memory->effort < last_effort; i++) {
        int64_t seed = vgdl_common_seed(self, i);
        vgdl_state_restart(state, seed);
        wins +=
            i % 2 ? vgdl_random_play_wins(memory, rules, state, (uint64_t)seed, VGDL_MAX_TICKS + 1)
                  : vgdl_greedy_walk_wins(memory, &self->variants, rules->player, state,
                                          VGDL_MAX_TICKS + 1);
    }
    return wins;
}

static void judge_by_careless_play(experiment *work) {
    const vgdl_explainer *self = work->self;
    const int32_t player = self->result->winner;
    const int32_t with = self->careless_wins;
    /* Plays that there is no time for count as lost, which can only hide a hazard. */
    int32_t without = count_careless_wins(self, work->memory, work->state,
                                          &work->variant->rules[player], work->share);
    /* Chi-squared at 95%, for two samples of one size. */
    double mean = (with + without) / (2.0 * CARELESS_PLAYS);
    if (without > with &&
        (without - with) * (without - with) > 3.84 * 2 * CARELESS_PLAYS * mean * (1 - mean)) {
        work->result->influence = VGDL_INFLUENCE_HINDERS;
        vgdl_buffer_format(&work->reason, "; careless play won %d times, against %d", without,
                           with);
    }
}

/* Of the plays that were won; 0 if none was. */
static int32_t mean_length(const int32_t *lengths, int32_t count) {
    int32_t total = 0;
    int32_t wins = 0;
    for (int32_t i = 0; i < count; i++) {
        total += lengths[i];
        wins += lengths[i] > 0;
    }
    return wins > 0 ? (total + wins / 2) / wins : 0;
}

static void judge_by_agents(experiment *work) {
    const vgdl_explainer *self = work->self;
    vgdl_ablation *result = work->result;
    int32_t lengths[VGDL_MAX_COMMON_SEEDS];
    int32_t longest = 0;
    for (int32_t i = 0; i < self->seed_count; i++) {
        longest = vgdl_max(longest, self->play_lengths[i]);
    }
    const int64_t last_effort = work->memory->effort + work->share;
    bool comparable = false; /* the whole level was won on one of the seeds so far */
    bool unchanged = true;
    int32_t plays = 0;
    for (int32_t i = 0; i < self->seed_count && !vgdl_stop_wanted(self->options.stop);
         i++, plays++) {
        /* Once its time is up, it goes on only while the answer is open. */
        if (i >= MIN_PLAYS && comparable && work->memory->effort > last_effort &&
            (unchanged || result->tally.wins == 0)) {
            break;
        }
        vgdl_play_result play;
        lengths[i] =
            vgdl_champion_play(self, work->memory, work->level, i, 2 * longest + 50, &play, NULL);
        play.replay.outcome.won[0] = lengths[i] > 0;
        vgdl_tally_add(&result->tally, &play.replay.outcome, 0);
        comparable |= self->play_lengths[i] > 0;
        unchanged &= lengths[i] == self->play_lengths[i];
    }
    result->influence = compare_plays(self->play_lengths, lengths, plays);
    result->length = mean_length(lengths, plays);
    vgdl_estimate rate = vgdl_tally_win_rate(&result->tally);
    vgdl_buffer_format(&work->reason, "won %d of %d (%.0f%% to %.0f%%)",
                       (int32_t)result->tally.wins, plays, 100 * rate.low, 100 * rate.high);
    if (result->tally.wins > 0) {
        vgdl_buffer_format(&work->reason, ", in a mean of %d %s, against %d", result->length,
                           ticks_word(result->length), mean_length(self->play_lengths, plays));
    }
    if (result->influence == VGDL_INFLUENCE_IDLE) {
        judge_by_careless_play(work);
    }
    /* An agent can be baffled by what does no harm. */
    bool exact = false;
    if (result->influence == VGDL_INFLUENCE_NEEDED &&
        search_length(work, self->result->winner, &exact) > 0) {
        result->influence = VGDL_INFLUENCE_HELPS;
        vgdl_buffer_text(&work->reason, ", but a search found a win");
    }
}

/* ---- Without playing ---- */

static bool is_over_at_once(vgdl_state *state) {
    vgdl_state_restart(state, 0);
    return !vgdl_step(state, VGDL_ACTION_NIL);
}

static bool rules_allow_a_win(const experiment *work) {
    bool any = false;
    vgdl_state_restart(work->state, 0);
    for (int32_t player = 0; player < work->self->variants.description->player_count; player++) {
        const vgdl_relaxation *relaxation = &work->variant->rules[player].relaxation;
        vgdl_closure closure = vgdl_relaxed_closure(relaxation, vgdl_present_types(work->state));
        any |= vgdl_relaxation_can_win(relaxation, &closure, work->state);
    }
    return any;
}

static void judge(experiment *work) {
    const vgdl_explainer *self = work->self;
    vgdl_ablation *result = work->result;
    bool has_win = self->result->verdict == VGDL_VERDICT_SOLVED;
    if (self->result->length != 1 && result->type != VGDL_NO_TYPE && is_over_at_once(work->state) &&
        (has_win || vgdl_state_won(work->state, 0))) {
        result->influence = VGDL_INFLUENCE_NEEDED;
        result->exact = true;
        vgdl_buffer_text(&work->reason, "the game is over at once");
    } else if (has_win && !rules_allow_a_win(work)) {
        result->influence = VGDL_INFLUENCE_NEEDED;
        result->exact = true;
        vgdl_buffer_text(&work->reason, "no win");
    } else if (!self->result->by_agents) {
        judge_by_search(work);
    } else if (result->line > 0 && vgdl_line_count(work->variant, self->play_counts) == 0 &&
               result->count == 0) {
        vgdl_buffer_text(&work->reason, "it fired in no agent's play");
    } else {
        judge_by_agents(work);
    }
}

static void run(experiment *work) {
    const vgdl_explainer *self = work->self;
    const vgdl_removal removal = {work->result->type, VGDL_EVERY_CELL, self->variants.ground};
    vgdl_level *level = NULL;
    vgdl_level_vary(self->level, work->variant->game, NULL, removal, &level);
    work->level = level;
    work->state = level ? vgdl_state_start(level, 0) : NULL;
    if (work->state) {
        judge(work);
    } else {
        work->reason.failed = true;
    }
    work->reason.failed |= work->memory->failed;
    vgdl_state_free(work->state);
    vgdl_level_free(level);
}

/* The line's words with single blanks between them, and without its comment. */
static const char *line_text(vgdl_explainer *self, const vgdl_variant *line) {
    const vgdl_description *description = self->variants.description;
    vgdl_span span = description->rules[line->first_rule].span;
    const char *text = description->text + span.offset;
    vgdl_buffer words = {0};
    for (uint32_t i = 0; i < span.length && text[i] != '#'; i++) {
        bool blank = (unsigned char)text[i] <= ' ';
        if (!blank && words.length > 0 && (unsigned char)text[i - 1] <= ' ') {
            vgdl_buffer_text(&words, " ");
        }
        vgdl_buffer_append(&words, text + i, !blank);
    }
    return vgdl_explainer_keep(self, &words);
}

static int32_t list_ablations(vgdl_explainer *self, vgdl_ablation *all) {
    const vgdl_variants *variants = &self->variants;
    int32_t count = 0;
    for (; count < variants->line_count; count++) {
        const vgdl_variant *line = &variants->lines[count];
        all[count] = (vgdl_ablation){.name = line_text(self, line),
                                     .line = line->file_line,
                                     .type = VGDL_NO_TYPE,
                                     .count = (int32_t)vgdl_line_count(line, self->win_counts)};
    }
    vgdl_state_restart(self->state, 0);
    for (int32_t type = 0; type < variants->description->type_count; type++) {
        if (vgdl_state_count(self->state, type) > 0 && vgdl_is_piece_type(self, type)) {
            vgdl_buffer name = {0};
            vgdl_buffer_text(&name, variants->description->types[type].name);
            all[count++] = (vgdl_ablation){.name = vgdl_explainer_keep(self, &name),
                                           .type = type,
                                           .count = vgdl_state_count(self->state, type)};
        }
    }
    return count;
}

/* A variant may be a few times harder to search than the whole level, but all share the time. */
static int64_t effort_for_each(const vgdl_explainer *self, int64_t share) {
    int64_t wanted = 2 * self->win_effort;
    return wanted < share ? share : wanted < 6 * share ? wanted : 6 * share;
}

void vgdl_explain_ablations(vgdl_explainer *self) {
    const vgdl_variants *variants = &self->variants;
    size_t room = (size_t)variants->line_count + (size_t)variants->description->type_count;
    vgdl_ablation *all = vgdl_explainer_allocate(self, room, sizeof *all);
    experiment *works = vgdl_allocate(room, sizeof *works);
    self->status = works ? self->status : VGDL_ERROR_MEMORY;
    const int32_t count = all && works ? list_ablations(self, all) : 0;
    const int64_t share = vgdl_explainer_effort(self, 0.8) / vgdl_max(count, 1) + 16;
    const int64_t effort = effort_for_each(self, share);
    if (self->result->by_agents) {
        self->careless_wins =
            count_careless_wins(self, &self->memory, self->state,
                                &variants->whole.rules[self->result->winner], INT64_MAX / 2);
    }
#pragma omp parallel num_threads(self->options.threads)
    {
        vgdl_search_memory memory = {0};
#pragma omp for schedule(dynamic)
        for (int32_t i = 0; i < count; i++) {
            works[i] = (experiment){
                .self = self,
                .variant = i < variants->line_count ? &variants->lines[i] : &variants->whole,
                .memory = &memory,
                .result = &all[i],
                .share = share,
                .effort = effort,
            };
            if (!vgdl_stop_wanted(self->options.stop)) {
                run(&works[i]);
            }
        }
        vgdl_search_memory_clear(&memory);
    }
    for (int32_t i = 0; i < count; i++) {
        all[i].reason = vgdl_explainer_keep(self, &works[i].reason);
    }
    vgdl_free(works);
    if (self->status == VGDL_OK) {
        self->result->rules = all;
        self->result->rule_count = variants->line_count;
        self->result->pieces = all + variants->line_count;
        self->result->piece_count = count - variants->line_count;
    }
}
