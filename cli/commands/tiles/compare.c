#include "cli/commands/tiles/comparison.h"
#include "cli/output.h"
#include "support/memory.h"
#include "support/numbers.h"

/* The divergence from one level to the other, and the patterns that add most to it. */
typedef struct direction {
    vgdl_pattern_window window;
    double kl;
    vgdl_pattern_term *largest;
    int32_t count; /* -1 without memory */
} direction;

static direction measure(const cli_comparison *levels, const vgdl_patterns *from,
                         const vgdl_patterns *to, int32_t top) {
    top = vgdl_min(top, vgdl_patterns_distinct(from));
    vgdl_pattern_term *largest = vgdl_allocate((size_t)top, sizeof *largest);
    return (direction){
        levels->window, vgdl_patterns_kl(from, to, levels->epsilon), largest,
        largest ? vgdl_patterns_largest_terms(from, to, levels->epsilon, largest, top) : -1};
}

static void write_row(const direction *way, int32_t rank, int32_t y, vgdl_buffer *text) {
    const uint32_t light_shade = 0x2591;
    int32_t width = way->window.width;
    const uint32_t *cells = way->largest[rank].cells + y * width;
    for (int32_t x = 0; x < width; x++) {
        vgdl_buffer_character(text, cells[x] == VGDL_PATTERN_BORDER ? light_shade : cells[x]);
    }
}

static json_t *patterns_json(const direction *way) {
    json_t *list = json_array();
    for (int32_t rank = 0; rank < way->count; rank++) {
        json_t *rows = json_array();
        for (int32_t y = 0; y < way->window.height; y++) {
            vgdl_buffer row = {0};
            write_row(way, rank, y, &row);
            cli_json_append(&rows, row.failed ? NULL : json_string(row.data));
            vgdl_buffer_clear(&row);
        }
        cli_json_append(&list,
                        json_pack("{so sf sI sI}", "rows", rows, "term", way->largest[rank].value,
                                  "count", (json_int_t)way->largest[rank].count, "other_count",
                                  (json_int_t)way->largest[rank].other_count));
    }
    return list;
}

static json_t *table_json(const char *path, const vgdl_patterns *table) {
    return json_pack("{so sI si sI}", "file", cli_json_text(path), "windows",
                     (json_int_t)vgdl_patterns_total(table), "distinct",
                     vgdl_patterns_distinct(table), "most_frequent",
                     (json_int_t)vgdl_patterns_max_count(table));
}

static void describe(const direction *way, const char *from, const char *to, vgdl_buffer *text) {
    vgdl_buffer_format(text, "\nKL(%s || %s) = %.4f\n", from, to, way->kl);
    for (int32_t rank = 0; rank < way->count; rank++) {
        for (int32_t y = 0; y < way->window.height; y++) {
            vgdl_buffer_text(text, y == 0 ? "\n  " : "  ");
            write_row(way, rank, y, text);
            if (y == 0) {
                vgdl_buffer_format(text, "   adds %.4f: %lld in %s, %lld in %s",
                                   way->largest[rank].value, (long long)way->largest[rank].count,
                                   from, (long long)way->largest[rank].other_count, to);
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
    const vgdl_patterns *a = levels->tables[0];
    const vgdl_patterns *b = levels->tables[1];
    direction ab = measure(levels, a, b, top);
    direction ba = measure(levels, b, a, top);
    double divergence = vgdl_patterns_divergence(a, b, levels->weight, levels->epsilon);
    cli_exit result = CLI_EXIT_DONE;
    if (ab.count < 0 || ba.count < 0) {
        result = cli_out_of_memory();
    } else if (cli_has(call, "--json")) {
        result = cli_print_json(json_pack(
            "{sf sf sf so so so so}", "kl_ab", ab.kl, "kl_ba", ba.kl, "divergence", divergence, "a",
            table_json(call->operands[0], a), "b", table_json(call->operands[1], b), "patterns_ab",
            patterns_json(&ab), "patterns_ba", patterns_json(&ba)));
    } else {
        vgdl_buffer text = {0};
        vgdl_buffer_format(&text, "A: %s, %d distinct patterns\nB: %s, %d distinct patterns\n",
                           call->operands[0], vgdl_patterns_distinct(a), call->operands[1],
                           vgdl_patterns_distinct(b));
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
                               vgdl_patterns **tables) {
    cli_grids grids = {0};
    cli_exit result = cli_read_grids(call, flag, NULL, &grids);
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < grids.count; i++) {
        vgdl_patterns **table = flag ? tables : &tables[i];
        const char *path = flag ? cli_nth(call, flag, i) : call->operands[i];
        vgdl_diagnostics diagnostics = {0};
        vgdl_status status = *table ? VGDL_OK : vgdl_patterns_create(window, table, &diagnostics);
        if (status == VGDL_OK) {
            status = vgdl_patterns_count(*table, &grids.items[i], path, &diagnostics);
        }
        result = cli_conclude(status, &diagnostics);
    }
    cli_grids_clear(&grids);
    return result;
}

static cli_exit compare_with_sample(const cli_call *call, const cli_comparison *levels) {
    vgdl_patterns *sample = NULL;
    cli_exit result = count_patterns(call, "--like", levels->window, &sample);
    bool as_json = cli_has(call, "--json");
    json_t *list = json_array();
    double mean = 0;
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < levels->count; i++) {
        double divergence =
            vgdl_patterns_divergence(sample, levels->tables[i], levels->weight, levels->epsilon);
        mean += divergence / levels->count;
        if (as_json) {
            cli_json_append(&list, json_pack("{so sf}", "file", cli_json_text(call->operands[i]),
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
    vgdl_patterns_free(sample);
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
    levels.tables = (vgdl_patterns **)vgdl_allocate((size_t)levels.count, sizeof(vgdl_patterns *));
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
        vgdl_patterns_free(levels.tables[i]);
    }
    vgdl_free((void *)levels.tables);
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
