/* GVGAI's action file, read and written. */
#include <vgdl/replay.h>

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/suggest.h"
#include "support/text.h"
#include "vgdl/dialects/dialects.h"

#include <inttypes.h>
#include <string.h>

enum {
    MAX_BYTES = 1 << 20,
    HEADER_FIELDS = 4
};

typedef struct token {
    size_t offset, length;
    char text[48]; /* cut short if need be, which no valid word is */
} token;

typedef struct reader {
    const char *name, *text;
    size_t at;
    vgdl_diagnostics *diagnostics;
    vgdl_replay *replay;
    bool from_gvgai;         /* the score was written as Java writes it: "3.0" */
    bool in_columns;         /* GVGAI's form for two players */
    vgdl_buffer *parameters; /* or NULL */
} reader;

#define REFUSE(in, word, ...)                                                                      \
    (vgdl_report((in)->diagnostics, VGDL_ERROR,                                                    \
                 (vgdl_place){(in)->name, (in)->text, (word)->offset, (word)->length},             \
                 __VA_ARGS__),                                                                     \
     false)

static token token_at(const reader *in, size_t offset, size_t length) {
    token word = {.offset = offset, .length = length};
    size_t kept = length < sizeof word.text ? length : sizeof word.text - 1;
    while (kept < length && kept > 0 && (in->text[offset + kept] & 0xC0) == 0x80) {
        kept--;
    }
    memcpy(word.text, in->text + offset, kept);
    return word;
}

/* The next word of the current line; empty at its end. */
static token next_word(reader *in) {
    in->at += strspn(in->text + in->at, " \t");
    token word = token_at(in, in->at, strcspn(in->text + in->at, " \t\n"));
    in->at += word.length;
    return word;
}

/* Moves to the next word on any line. False at the end of the text. */
static bool skip_blank_lines(reader *in) {
    in->at += strspn(in->text + in->at, " \t\n");
    return in->text[in->at] != '\0';
}

/* Splits a word into a part for each player. The first such word fixes how many players there are.
 */
static bool split_by_player(reader *in, const token *word, token parts[VGDL_MAX_PLAYERS]) {
    const char *start = in->text + word->offset;
    const char *comma = memchr(start, ',', word->length);
    size_t first = comma ? (size_t)(comma - start) : word->length;
    int32_t count = comma ? 2 : 1;
    if (in->replay->player_count != 0 && in->replay->player_count != count) {
        return REFUSE(in, word, "expected %s, as earlier in the replay",
                      comma ? "a value for one player" : "a pair such as A,B for two players");
    }
    in->replay->player_count = count;
    parts[0] = token_at(in, word->offset, first);
    parts[1] = comma ? token_at(in, word->offset + first + 1, word->length - first - 1) : parts[0];
    return true;
}

static bool read_score(reader *in, const token *word, int64_t *score) {
    if (vgdl_parse_integer(word->text, score)) {
        return true;
    }
    double real = 0;
    if (!vgdl_parse_real(word->text, &real) || real < -1e18 || real > 1e18 ||
        real != (double)(int64_t)real) {
        return REFUSE(in, word, "the score must be a whole number");
    }
    *score = (int64_t)real;
    in->from_gvgai = true;
    return true;
}

static bool read_verdict(reader *in, const token *word, bool *won) {
    *won = strcmp(word->text, "1") == 0;
    return *won || strcmp(word->text, "0") == 0 || REFUSE(in, word, "WON must be 1 or 0");
}

static bool read_ticks(reader *in, const token *ticks) {
    int64_t count = 0;
    if (!vgdl_parse_integer(ticks->text, &count) || count < 0 || count > VGDL_MAX_TICKS + 1) {
        return REFUSE(in, ticks, "the ticks must be a whole number from 0 to %d",
                      VGDL_MAX_TICKS + 1);
    }
    in->replay->outcome.ticks = (int32_t)count;
    in->replay->has_outcome = true;
    return true;
}

static bool read_outcome(reader *in, const token *won, const token *score, const token *ticks) {
    vgdl_outcome *outcome = &in->replay->outcome;
    token verdicts[VGDL_MAX_PLAYERS];
    token scores[VGDL_MAX_PLAYERS];
    if (!split_by_player(in, won, verdicts) || !split_by_player(in, score, scores)) {
        return false;
    }
    for (int32_t player = 0; player < in->replay->player_count; player++) {
        if (!read_verdict(in, &verdicts[player], &outcome->won[player]) ||
            !read_score(in, &scores[player], &outcome->scores[player])) {
            return false;
        }
    }
    return read_ticks(in, ticks);
}

static bool read_pair(reader *in, token pair[VGDL_MAX_PLAYERS], const char *what) {
    skip_blank_lines(in);
    pair[0] = next_word(in);
    pair[1] = next_word(in);
    return (pair[1].length > 0 && next_word(in).length == 0) ||
           REFUSE(in, &pair[0], "after a line SEED TICKS, expected the two players' %s", what);
}

static bool read_outcome_in_columns(reader *in, const token *ticks) {
    vgdl_outcome *outcome = &in->replay->outcome;
    token scores[VGDL_MAX_PLAYERS];
    token verdicts[VGDL_MAX_PLAYERS];
    in->replay->player_count = 2;
    in->in_columns = in->from_gvgai = true;
    bool good =
        read_ticks(in, ticks) && read_pair(in, scores, "scores") && read_pair(in, verdicts, "wins");
    for (int32_t player = 0; good && player < VGDL_MAX_PLAYERS; player++) {
        good = read_score(in, &scores[player], &outcome->scores[player]) &&
               read_verdict(in, &verdicts[player], &outcome->won[player]);
    }
    return good;
}

static bool read_header(reader *in) {
    skip_blank_lines(in);
    token line = token_at(in, in->at, strcspn(in->text + in->at, "\n"));
    token fields[HEADER_FIELDS] = {{0}};
    size_t count = 0;
    for (token word = next_word(in); word.length > 0; word = next_word(in)) {
        const char *start = in->text + word.offset;
        if (!memchr(start, '=', word.length)) {
            fields[count < HEADER_FIELDS ? count : HEADER_FIELDS - 1] = word;
            count++;
        } else if (in->parameters) {
            vgdl_buffer_format(in->parameters, "%.*s\n", (int)word.length, start);
        }
    }
    if (!vgdl_parse_integer(fields[0].text, &in->replay->seed) || count == 3 ||
        count > HEADER_FIELDS) {
        return REFUSE(in, &line,
                      "a replay starts with a line SEED WON SCORE TICKS, as in 7 1 3.0 120, or "
                      "for two players SEED TICKS");
    }
    return count == 1 || (count == 2 ? read_outcome_in_columns(in, &fields[1])
                                     : read_outcome(in, &fields[1], &fields[2], &fields[3]));
}

static bool read_action(reader *in, const token *word, uint8_t *action) {
    for (vgdl_action known = VGDL_ACTION_NIL; known < VGDL_ACTION_COUNT; known++) {
        if (strcmp(word->text, vgdl_action_name(known)) == 0) {
            *action = (uint8_t)known;
            return true;
        }
    }
    vgdl_suggestion nearest = {.wanted = word->text};
    for (vgdl_action known = VGDL_ACTION_NIL; known < VGDL_ACTION_COUNT; known++) {
        vgdl_suggest(&nearest, vgdl_action_name(known));
    }
    return REFUSE(in, word, "unknown action '%s'%s", word->text,
                  nearest.best ? nearest.hint : "; expected a word such as ACTION_LEFT");
}

static bool read_tick(reader *in) {
    vgdl_replay *replay = in->replay;
    token word = next_word(in);
    if ((size_t)replay->length == VGDL_COUNT_OF(replay->actions)) {
        return REFUSE(in, &word, "no game lasts more than %d ticks", replay->length);
    }
    token parts[VGDL_MAX_PLAYERS];
    int32_t count = 0;
    if (in->in_columns) {
        /* As in GVGAI, a second player without an action waits. */
        parts[0] = word;
        parts[1] = next_word(in);
        count = parts[1].length > 0 ? 2 : 1;
    } else if (split_by_player(in, &word, parts)) {
        count = replay->player_count;
    } else {
        return false;
    }
    for (int32_t player = 0; player < count; player++) {
        if (!read_action(in, &parts[player], &replay->actions[replay->length][player])) {
            return false;
        }
    }
    replay->length++;
    token extra = next_word(in);
    return extra.length == 0 ||
           REFUSE(in, &extra, "expected %s on a line", in->in_columns ? "two words" : "one word");
}

static vgdl_status read_replay(const char *name, vgdl_buffer *text, vgdl_replay *replay,
                               vgdl_buffer *parameters, vgdl_diagnostics *diagnostics) {
    reader in = {.name = name,
                 .parameters = parameters,
                 .text = text->data,
                 .diagnostics = diagnostics,
                 .replay = replay};
    bool good = read_header(&in);
    while (good && skip_blank_lines(&in)) {
        good = read_tick(&in);
    }
    vgdl_buffer_clear(text);
    replay->player_count = vgdl_max(replay->player_count, 1);
    /* GVGAI states the number of the last tick, and numbers them from 0. */
    if (in.from_gvgai && replay->outcome.ticks == replay->length - 1) {
        replay->outcome.ticks = replay->length;
    }
    return good ? VGDL_OK : VGDL_ERROR_INPUT;
}

vgdl_status vgdl_replay_parse(const char *name, const char *text, size_t length,
                              vgdl_replay *replay, vgdl_diagnostics *diagnostics) {
    *replay = (vgdl_replay){0};
    vgdl_buffer decoded = {0};
    vgdl_status status = vgdl_decode_text(name, text, length, &decoded, diagnostics);
    return status == VGDL_OK ? read_replay(name, &decoded, replay, NULL, diagnostics) : status;
}

static vgdl_status load(const char *path, vgdl_replay *replay, vgdl_buffer *parameters,
                        vgdl_diagnostics *diagnostics) {
    *replay = (vgdl_replay){0};
    vgdl_buffer decoded = {0};
    vgdl_status status = vgdl_read_text(path, MAX_BYTES, &decoded, diagnostics);
    return status == VGDL_OK ? read_replay(path, &decoded, replay, parameters, diagnostics)
                             : status;
}

vgdl_status vgdl_replay_load(const char *path, vgdl_replay *replay, vgdl_diagnostics *diagnostics) {
    return load(path, replay, NULL, diagnostics);
}

vgdl_status vgdl_replay_load_with_parameters(const char *path, vgdl_replay *replay,
                                             char **parameters, vgdl_diagnostics *diagnostics) {
    vgdl_buffer lines = {0};
    vgdl_buffer_text(&lines, "");
    vgdl_status status = load(path, replay, &lines, diagnostics);
    *parameters = status == VGDL_OK ? vgdl_buffer_take(&lines) : NULL;
    vgdl_buffer_clear(&lines);
    return status == VGDL_OK && !*parameters ? vgdl_out_of_memory(diagnostics) : status;
}

/* GVGAI ignores further words on the first line, so the parameters stand there. */
static void write_header(const vgdl_replay *replay, const vgdl_description *game,
                         vgdl_buffer *text) {
    const vgdl_outcome *outcome = &replay->outcome;
    bool two = replay->player_count > 1;
    vgdl_buffer_format(text, "%" PRId64, replay->seed);
    if (replay->has_outcome && !two) {
        vgdl_buffer_format(text, " %d %" PRId64 ".0", outcome->won[0], outcome->scores[0]);
    }
    if (replay->has_outcome) {
        bool is_whole = outcome->ticks == replay->length && replay->length > 0;
        vgdl_buffer_format(text, " %d", outcome->ticks - is_whole);
    }
    for (int32_t i = 0; game && i < game->parameter_count; i++) {
        vgdl_buffer_format(text, " %s=%s", game->parameters[i].name, game->parameters[i].value);
    }
    if (game && (vgdl_is_python(game) || vgdl_records_of(game)->seems_python)) {
        vgdl_buffer_format(text, " %s", vgdl_own_dialect_setting(game));
    }
    if (replay->has_outcome && two) {
        vgdl_buffer_format(text, "\n%" PRId64 ".0 %" PRId64 ".0\n%d %d", outcome->scores[0],
                           outcome->scores[1], outcome->won[0], outcome->won[1]);
    }
}

static void write_replay(const vgdl_replay *replay, const vgdl_description *game,
                         vgdl_buffer *text) {
    write_header(replay, game, text);
    /* GVGAI has no form without an outcome, so there the comma tells of two players. */
    const char *between = replay->has_outcome ? " " : ",";
    for (int32_t tick = 0; tick < replay->length; tick++) {
        for (int32_t player = 0; player < replay->player_count; player++) {
            vgdl_buffer_text(text, player > 0 ? between : "\n");
            vgdl_buffer_text(text, vgdl_action_name((vgdl_action)replay->actions[tick][player]));
        }
    }
    vgdl_buffer_text(text, "\n");
}

char *vgdl_replay_text_for(const vgdl_replay *replay, const vgdl_game *game) {
    vgdl_buffer text = {0};
    write_replay(replay, game ? vgdl_game_description(game) : NULL, &text);
    return vgdl_buffer_take(&text);
}

char *vgdl_replay_text(const vgdl_replay *replay) {
    return vgdl_replay_text_for(replay, NULL);
}

vgdl_status vgdl_replay_save(const vgdl_replay *replay, const char *path,
                             vgdl_diagnostics *diagnostics) {
    vgdl_buffer text = {0};
    write_replay(replay, NULL, &text);
    return vgdl_write_buffer(path, &text, diagnostics);
}
