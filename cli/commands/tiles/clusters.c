#include "cli/commands/tiles/comparison.h"
#include "cli/output.h"
#include "generators/tiles/patterns/cluster.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "viewer/tiles/dendrogram.h"

enum {
    MAX_LEVELS = 2000
};

typedef struct tree {
    int32_t count, groups;
    double *distances;
    vgdl_merge *merges;
    int32_t *labels;
} tree;

/* A distance must be the same both ways, so the two directions always weigh alike here. */
static bool grow_tree(const cli_comparison *levels, tree *out) {
    size_t count = (size_t)levels->count;
    out->distances = vgdl_allocate(count * count, sizeof *out->distances);
    out->merges = vgdl_allocate(count, sizeof *out->merges);
    out->labels = vgdl_allocate(2 * count, sizeof *out->labels);
    if (!out->distances || !out->merges || !out->labels) {
        return false;
    }
    for (size_t a = 0; a < count; a++) {
        for (size_t b = 0; b < a; b++) {
            out->distances[a * count + b] = out->distances[b * count + a] =
                vgdl_patterns_divergence(&levels->tables[a], &levels->tables[b], 0.5,
                                         levels->epsilon);
        }
    }
    if (!vgdl_cluster_items(out->distances, out->count, out->merges)) {
        return false;
    }
    vgdl_cut_clusters(out->merges, out->count, out->groups, out->labels);
    return true;
}

static cli_exit draw_tree(const cli_call *call, vgdl_pattern_window window, const tree *t) {
    vgdl_branch *branches = vgdl_allocate(2 * (size_t)t->count, sizeof *branches);
    bool ok = branches != NULL;
    for (int32_t i = 0; ok && i < t->count; i++) {
        vgdl_merge merge = t->merges[i];
        branches[i] =
            (vgdl_branch){.name = vgdl_path_stem(call->operands[i]), .group = t->labels[i]};
        branches[t->count + i] = (vgdl_branch){.left = merge.left, merge.right, merge.height};
        ok = branches[i].name != NULL;
    }
    char title[96];
    snprintf(title, sizeof title, "KL divergence of %dx%d tile patterns, average linkage",
             window.width, window.height);
    vgdl_image image = {0};
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        ok ? vgdl_draw_dendrogram(branches, t->count, title, &image, &diagnostics) : VGDL_OK;
    if (ok && status == VGDL_OK) {
        status = vgdl_png_write(&image, cli_text(call, "--out", ""), &diagnostics);
    }
    for (int32_t i = 0; branches && i < t->count; i++) {
        vgdl_free((void *)branches[i].name);
    }
    vgdl_free(branches);
    vgdl_image_clear(&image);
    return ok ? cli_conclude(status, &diagnostics) : cli_out_of_memory();
}

static cli_exit print_json(const cli_call *call, const tree *t) {
    json_t *levels = json_array();
    json_t *merges = json_array();
    for (int32_t i = 0; i < t->count; i++) {
        json_t *row = json_array();
        for (int32_t j = 0; j < t->count; j++) {
            cli_json_push(&row, json_real(t->distances[i * t->count + j]));
        }
        cli_json_push(&levels, json_pack("{so si so}", "file", cli_json_text(call->operands[i]),
                                         "cluster", t->labels[i], "distances", row));
    }
    for (const vgdl_merge *merge = t->merges; merge < t->merges + t->count - 1; merge++) {
        cli_json_push(&merges, json_pack("{si si sf}", "left", merge->left, "right", merge->right,
                                         "height", merge->height));
    }
    return cli_print_json(json_pack("{so so}", "levels", levels, "merges", merges));
}

static void print_groups(const cli_call *call, const tree *t) {
    for (int32_t group = 0; group < t->groups; group++) {
        printf("cluster %d\n", group);
        for (int32_t i = 0; i < t->count; i++) {
            if (t->labels[i] == group) {
                printf("  %s\n", call->operands[i]);
            }
        }
    }
    printf("last merges at");
    for (int32_t i = vgdl_max(0, t->count - 1 - t->groups); i < t->count - 1; i++) {
        printf(" %.3f", t->merges[i].height);
    }
    printf("\n");
}

cli_exit cli_cluster_levels(const cli_call *call, const cli_comparison *levels) {
    tree t = {.count = levels->count, .groups = vgdl_min(3, levels->count - 1)};
    if (!cli_int(call, "--clusters", 1, levels->count, &t.groups)) {
        return CLI_EXIT_BAD_USAGE;
    }
    if (t.count > MAX_LEVELS) {
        return CLI_USAGE_ERROR(call, "up to %d levels can be clustered", MAX_LEVELS);
    }
    if (cli_has(call, "--out") && !cli_path_ends_in(cli_text(call, "--out", ""), ".png")) {
        return CLI_USAGE_ERROR(call, "--out needs a file whose name ends in .png");
    }
    cli_exit result = grow_tree(levels, &t) ? CLI_EXIT_DONE : cli_out_of_memory();
    bool grown = result == CLI_EXIT_DONE && t.distances && t.merges && t.labels;
    if (grown && cli_has(call, "--json")) {
        result = print_json(call, &t);
    } else if (grown) {
        print_groups(call, &t);
    }
    if (grown && result == CLI_EXIT_DONE && cli_has(call, "--out")) {
        result = draw_tree(call, levels->window, &t);
    }
    vgdl_free(t.distances);
    vgdl_free(t.merges);
    vgdl_free(t.labels);
    return result;
}
