/* Each sentence of a level's reasons is checked by `solve` or `explain`. */
#include "support/memory.h"
#include "tests/cli/generate/fixtures.h"

#include <criterion/parameterized.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LEVELS = 3,
    NO_WIN = -1,
    UNKNOWN = -2
};

static const char *const games[] = {"belts", "ladders", "raft", "switches"};

/* What follows the opening, or NULL if the sentence has another. */
static const char *after(const char *sentence, const char *opening) {
    return strncmp(sentence, opening, strlen(opening)) == 0 ? sentence + strlen(opening) : NULL;
}

/* Of the level with floor in place of the types, whose names are parted by '/'. */
static int32_t shortest_win(const char *types, int length) {
    shell_result solved =
        shell("cp level.txt without.txt; for type in $(echo '%.*s' | tr / ' '); do "
              "mark=$(sed -n \"/LevelMapping/,/Set/s/^ *\\(.\\) >.* $type$/\\1/p\" game.txt); "
              "test -n \"$mark\" && sed -i \"s/$mark/./g\" without.txt || exit; done; "
              "vgdl solve game.txt without.txt --steps 1000000 --json",
              length, types);
    cr_assert_eq(solved.status, 0, "%s: %s", types, solved.err);
    if (strstr(solved.out, "\"unsolvable\"")) {
        return NO_WIN;
    }
    if (!strstr(solved.out, "\"solved\"")) {
        return UNKNOWN;
    }
    return (int32_t)strtol(strstr(solved.out, "\"length\":") + strlen("\"length\":"), NULL, 10);
}

static const char *next_item(const char *list) {
    list += strcspn(list, ",");
    return list + strspn(list, ", ");
}

/* "key, box." */
static void check_needed(const char *list, bool proved) {
    for (; *list; list = next_item(list)) {
        const int32_t found = shortest_win(list, (int)strcspn(list, ",."));
        cr_expect(found == NO_WIN || (!proved && found == UNKNOWN), "%s: %d", list, found);
    }
}

/* "gate (30), red/blue (42).", with the sign of each length less the level's own. */
static void check_lengths(const char *list, int32_t sign) {
    const int32_t own = shortest_win("", 0);
    for (; *list; list = next_item(list)) {
        const int length = (int)strcspn(list, " ");
        const int32_t stated = (int32_t)strtol(list + length + 2, NULL, 10);
        cr_expect_eq(shortest_win(list, length), stated, "%s", list);
        cr_expect_gt((stated - own) * sign, 0, "%s", list);
    }
}

/* Every win fires a line that is needed, unless all that it does is to stop a move. */
static void check_lines(const char *list) {
    const char *needed =
        shell("tr -d '\\n ' <explained.json | sed 's/{/\\n/g' | grep '\"verdict\":\"needed\"' | "
              "grep -vE '\"fired\":0|stepBack|undoAll|wallStop' | "
              "sed -n 's/^\"line\":\\([0-9]*\\).*/\\1/p'")
            .out;
    cr_assert_str_neq(needed, "");
    for (char *end = NULL; *needed; needed = end + 1) {
        const long line = strtol(needed, &end, 10);
        bool listed = false;
        for (const char *at = list; *at; at = next_item(at)) {
            listed |= strtol(at, NULL, 10) == line;
        }
        cr_expect(listed, "line %ld is not in %s", line, list);
    }
}

static void check_baselines(const char *sentence) {
    const char *winners =
        shell("tr -d '\\n' <explained.json | sed 's/.*\"baselines\"//; s/\"ladder\":.*//; "
              "s/{/\\n/g' | sed -n 's/.*\"name\": \"\\([^\"]*\\)\".*\"wins\": [1-9].*/\\1/p'")
            .out;
    int32_t stated = after(sentence, "It is won by ") != NULL;
    for (const char *at = sentence; *at; at++) {
        stated += *at == ';';
    }
    for (size_t length = 0; *winners; winners += length + 1, stated--) {
        char name[40];
        length = strcspn(winners, "\n");
        snprintf(name, sizeof name, "%.*s", (int)length, winners);
        cr_expect(after(sentence, "It is won by ") && strstr(sentence, name), "%s wins", name);
    }
    cr_expect_eq(stated, 0, "%s", sentence);
}

static void check_sentence(const char *sentence) {
    const char *rest = NULL;
    if ((rest = after(sentence, "The shortest win takes "))) {
        cr_expect_eq(shortest_win("", 0), strtol(rest, NULL, 10), "%s", sentence);
    } else if ((rest = after(sentence, "The win that it was judged by uses line"))) {
        check_lines(rest + strcspn(rest, " "));
    } else if ((rest = after(sentence, "There is no win without: "))) {
        check_needed(rest, true);
    } else if ((rest = after(sentence, "A search found no win without: "))) {
        check_needed(rest, false);
    } else if ((rest = after(sentence, "The win is longer without: "))) {
        check_lengths(rest, 1);
    } else if ((rest = after(sentence, "The win is shorter without: "))) {
        check_lengths(rest, -1);
    } else if (after(sentence, "It is won by ") || after(sentence, "It was not won by ")) {
        check_baselines(sentence);
    } else if (after(sentence, "A search won it")) {
        cr_expect_neq(shortest_win("", 0), NO_WIN);
    } else {
        /* This one tells of plays on seeds that it does not name. */
        cr_expect(after(sentence, "On fresh seeds, "), "nothing checks: %s", sentence);
    }
}

ParameterizedTestParameters(auto_reasons, are_true) {
    static size_t rows[] = {0, 1, 2, 3};
    return cr_make_param_array(size_t, rows, VGDL_COUNT_OF(games));
}

ParameterizedTest(const size_t *row, auto_reasons, are_true) {
    shell_result made = shell("cp '%s/tests/cli/auto/%s.txt' game.txt && vgdl generate game.txt "
                              "--seed 1 --threads 1 --evaluations 40 --count %d --out run",
                              VGDL_SOURCE_DIR, games[*row], LEVELS);
    cr_assert_eq(made.status, 0, "%s", made.err);
    for (int32_t rank = 0; rank < LEVELS; rank++) {
        char text[512];
        cr_assert_eq(shell("cp run/game_lvl%d.txt level.txt && "
                           "vgdl explain game.txt level.txt --threads 1 --json >explained.json",
                           rank)
                         .status,
                     0);
        snprintf(text, sizeof text, "SELECT reasons FROM best WHERE rank = %d", rank);
        const char *reasons = query_run("run", text);
        cr_assert_str_neq(reasons, "");
        for (; *reasons; reasons += strlen(text), reasons += strspn(reasons, "\n")) {
            snprintf(text, sizeof text, "%.*s", (int)strcspn(reasons, "\n"), reasons);
            check_sentence(text);
        }
    }
}
