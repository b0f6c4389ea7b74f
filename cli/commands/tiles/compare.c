#include "cli/commands/tiles/comparison.h"
#include "cli/output.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <stdlib.h>

/* A pattern of one level, and what it adds to the divergence from that level to the other. */
typedef struct contribution {
    int32_t index;
    double term;
} contribution;

typedef struct direction {
    const vgdl_patterns *from, *to;
    contribution *largest;
    int32_t count;
    double kl;
} direction;

static int largest_first(const void *left, const void *right) {
    const contribution *a = left;
    const contribution *b = right;
    return a->term != b->term ? (a->term < b->term ? 1 : -1) : a->index - b->index;
}

static direction measure(const vgdl_patterns *from, const vgdl_patterns *to, double epsilon,
                         int32_t top) {
    direction way = {from, to, vgdl_allocate((size_t)from->distinct, sizeof *way.largest), 0,
                     vgdl_patterns_kl(from, to, epsilon)};
    if (way.largest) {
        for (int32_t i = 0; i < from->distinct; i++) {
            way.largest[i] = (contribution){i, vgdl_patterns_term(from, i, to, epsilon)};
        }
        qsort(way.largest, (size_t)from->distinct, sizeof *way.largest, largest_first);
        while (way.count < vgdl_min(top, from->distinct) && way.largest[way.count].term > 0) {
            way.count++;
        }
    }
    return way;
}

static int64_t count_in(const vgdl_patterns *table, const direction *way, int32_t rank) {
    int32_t index = vgdl_patterns_find(table, way->from->items[way->largest[rank].index].key);
    return index < 0 ? 0 : table->items[index].count;
}

static void spell_row(const direction *way, int32_t rank, int32_t y, vgdl_buffer *text) {
    const uint32_t light_shade = 0x2591;
    int32_t width = way->from->window.width;
    const uint32_t *cells = vgdl_pattern_cells(way->from, way->largest[rank].index) + y * width;
    for (int32_t x = 0; x < width; x++) {
        vgdl_buffer_character(text, cells[x] == VGDL_PATTERN_BORDER ? light_shade : cells[x]);
    }
}

static json_t *patterns_json(const direction *way) {
    json_t *list = json_array();
    for (int32_t rank = 0; rank < way->count; rank++) {
        json_t *rows = json_array();
        for (int32_t y = 0; y < way->from->window.height; y++) {
            vgdl_buffer row = {0};
            spell_row(way, rank, y, &row);
            cli_json_push(&rows, row.failed ? NULL : json_string(row.data));
            vgdl_buffer_clear(&row);
        }
        cli_json_push(&list,
                      json_pack("{so sf sI sI}", "rows", rows, "term", way->largest[rank].term,
                                "count", (json_int_t)count_in(way->from, way, rank), "other_count",
                                (json_int_t)count_in(way->to, way, rank)));
    }
    return list;
}

static json_t *table_json(const char *path, const vgdl_patterns *table) {
    int64_t max = 0;
    for (int32_t i = 0; i < table->distinct; i++) {
        max = table->items[i].count > max ? table->items[i].count : max;
    }
    return json_pack("{so sI si sI}", "file", cli_json_text(path), "windows",
                     (json_int_t)table->total, "distinct", table->distinct, "most_frequent",
                     (json_int_t)max);
}

static void describe(const direction *way, const char *from, const char *to, vgdl_buffer *text) {
    vgdl_buffer_format(text, "\nKL(%s || %s) = %.4f\n", from, to, way->kl);
    for (int32_t rank = 0; rank < way->count; rank++) {
        for (int32_t y = 0; y < way->from->window.height; y++) {
            vgdl_buffer_text(text, y == 0 ? "\n  " : "  ");
            spell_row(way, rank, y, text);
            if (y == 0) {
                vgdl_buffer_format(text, "   adds %.4f: %lld in %s, %lld in %s",
                                   way->largest[rank].term,
                                   (long long)count_in(way->from, way, rank), from,
                                   (long long)count_in(way->to, way, rank), to);
            }
            vgdl_buffer_text(text, "\n");
        }
    }
}

static cli_exit compare_pair(const cli_call *call, const cli_comparison *levels) {
    int32_t top = 3;
    if (!cli_int(call, "--top", 0, 1000000, &top)) {
        return CLI_EXIT_BAD_USAGE;
    }
    const vgdl_patterns *a = &levels->tables[0];
    const vgdl_patterns *b = &levels->tables[1];
    direction ab = measure(a, b, levels->epsilon, top);
    direction ba = measure(b, a, levels->epsilon, top);
    double divergence = vgdl_patterns_divergence(a, b, levels->weight, levels->epsilon);
    cli_exit result = CLI_EXIT_DONE;
    if (!ab.largest || !ba.largest) {
        result = cli_out_of_memory();
    } else if (cli_has(call, "--json")) {
        result = cli_print_json(json_pack(
            "{sf sf sf so so so so}", "kl_ab", ab.kl, "kl_ba", ba.kl, "divergence", divergence, "a",
            table_json(call->operands[0], a), "b", table_json(call->operands[1], b), "patterns_ab",
            patterns_json(&ab), "patterns_ba", patterns_json(&ba)));
    } else {
        vgdl_buffer text = {0};
        vgdl_buffer_format(&text, "A: %s, %d distinct patterns\nB: %s, %d distinct patterns\n",
                           call->operands[0], a->distinct, call->operands[1], b->distinct);
        vgdl_buffer_format(&text, "divergence %.4f at weight %g\n", divergence, levels->weight);
        describe(&ab, "A", "B", &text);
        describe(&ba, "B", "A", &text);
        result = cli_print_buffer(&text, stdout);
    }
    vgdl_free(ab.largest);
    vgdl_free(ba.largest);
    return result;
}

/* Counts the files after `flag` into one table, or with NULL each operand into its own. */
static cli_exit count_patterns(const cli_call *call, const char *flag, vgdl_pattern_window window,
                               vgdl_patterns *tables) {
    cli_grids grids = {0};
    cli_exit result = cli_read_grids(call, flag, NULL, &grids);
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < grids.count; i++) {
        vgdl_patterns *table = flag ? tables : &tables[i];
        int64_t before = table->total;
        table->window = window;
        if (vgdl_patterns_add(table, &grids.items[i]) != VGDL_OK) {
            result = cli_out_of_memory();
        } else if (table->total == before) {
            fprintf(stderr, "%s: error: this level is %dx%d, too small for a window of %dx%d\n",
                    flag ? cli_nth(call, flag, i) : call->operands[i], grids.items[i].width,
                    grids.items[i].height, window.width, window.height);
            result = CLI_EXIT_BAD_INPUT;
        }
    }
    cli_grids_clear(&grids);
    return result;
}

static cli_exit compare_with_sample(const cli_call *call, const cli_comparison *levels) {
    vgdl_patterns sample = {0};
    cli_exit result = count_patterns(call, "--like", levels->window, &sample);
    bool as_json = cli_has(call, "--json");
    json_t *list = json_array();
    double mean = 0;
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < levels->count; i++) {
        double divergence =
            vgdl_patterns_divergence(&sample, &levels->tables[i], levels->weight, levels->epsilon);
        mean += divergence / levels->count;
        if (as_json) {
            cli_json_push(&list, json_pack("{so sf}", "file", cli_json_text(call->operands[i]),
                                           "divergence", divergence));
        } else {
            printf("%8.4f  %s\n", divergence, call->operands[i]);
        }
    }
    if (result == CLI_EXIT_DONE && as_json) {
        result = cli_print_json(json_pack("{sO sf}", "levels", list, "mean", mean));
    } else if (result == CLI_EXIT_DONE && levels->count > 1) {
        printf("%8.4f  mean\n", mean);
    }
    json_decref(list);
    vgdl_patterns_clear(&sample);
    return result;
}

static cli_exit run(const cli_call *call) {
    cli_comparison levels = {.window = {2, 2, cli_has(call, "--border")},
                             .weight = 0.5,
                             .epsilon = VGDL_PATTERN_EPSILON,
                             .count = call->operand_count};
    bool like = cli_has(call, "--like");
    bool cluster = cli_has(call, "--clusters") || cli_has(call, "--out");
    if (!cli_size(call, "--window", VGDL_MAX_PATTERN_SIDE, &levels.window.width,
                  &levels.window.height) ||
        !cli_real(call, "--weight", 0, 1, &levels.weight) ||
        !cli_real(call, "--epsilon", 1e-100, 1, &levels.epsilon)) {
        return CLI_EXIT_BAD_USAGE;
    }
    if (like ? cluster : levels.count < 2) {
        return CLI_USAGE_ERROR(call, "compare two levels, cluster several, or give --like");
    }
    levels.tables = vgdl_allocate((size_t)levels.count, sizeof *levels.tables);
    if (!levels.tables) {
        return cli_out_of_memory();
    }
    cli_exit result = count_patterns(call, NULL, levels.window, levels.tables);
    if (result == CLI_EXIT_DONE) {
        result = like                          ? compare_with_sample(call, &levels)
                 : cluster || levels.count > 2 ? cli_cluster_levels(call, &levels)
                                               : compare_pair(call, &levels);
    }
    for (int32_t i = 0; i < levels.count; i++) {
        vgdl_patterns_clear(&levels.tables[i]);
    }
    vgdl_free(levels.tables);
    return result;
}

static const cli_flag flags[] = {
    {"--window", "WxH", "the size of a pattern (default: 2x2)"},
    {"--border", NULL, "frame each level first, so that patterns know floor and ceiling"},
    {"--weight", "W", "of KL(A || B) against KL(B || A) (default: 0.5, and always so in clusters)"},
    {"--epsilon", "E", "the count of a pattern that is absent (default: 1e-5)"},
    {"--top", "N", "patterns to show for each direction (default: 3)"},
    {"--like", "FILE...", "measure each level against these examples together"},
    {"--clusters", "N", "groups to cut the tree into (default: 3)"},
    {"--out", "FILE", "draw the tree as a PNG"},
    CLI_FLAG_JSON,
    {0},
};

const cli_command cli_tiles_compare = {
    .name = "compare",
    .summary = "Compare or cluster any text grids by their tile patterns (KL divergence)",
    .operands = "FILE...",
    .min_operands = 1,
    .max_operands = CLI_MANY,
    .flags = flags,
    .details =
        "Two levels, A and B, give the divergence each way and the patterns that add most to it.\n"
        "More are clustered by average linkage.\n",
    .examples = "vgdl tiles compare a.txt b.txt --window 3x2\n"
                "vgdl tiles compare levels/*.txt --window 4x4 --border --out tree.png\n"
                "vgdl tiles compare made/*.txt --like example.txt\n",
    .run = run,
};
