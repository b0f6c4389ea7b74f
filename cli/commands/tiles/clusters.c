#include "cli/commands/tiles/comparison.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <vgdl/render_tiles.h>

static cli_exit draw_tree(const cli_call *call, const cli_comparison *levels,
                          const vgdl_dendrogram *tree) {
    char **names = (char **)vgdl_allocate((size_t)levels->count, sizeof *names);
    vgdl_status status = names ? VGDL_OK : VGDL_ERROR_MEMORY;
    for (int32_t i = 0; status == VGDL_OK && i < levels->count; i++) {
        names[i] = vgdl_path_stem(call->operands[i]);
        status = names[i] ? VGDL_OK : VGDL_ERROR_MEMORY;
    }
    char title[96];
    snprintf(title, sizeof title, "KL divergence of %dx%d tile patterns, average linkage",
             levels->window.width, levels->window.height);
    vgdl_image image = {0};
    vgdl_diagnostics diagnostics = {0};
    if (status == VGDL_OK) {
        status =
            vgdl_render_dendrogram(tree, (const char *const *)names, title, &image, &diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_png_write(&image, cli_text(call, "--out", ""), &diagnostics);
    }
    for (int32_t i = 0; names && i < levels->count; i++) {
        vgdl_free(names[i]);
    }
    vgdl_free((void *)names);
    vgdl_image_clear(&image);
    return cli_conclude(status, &diagnostics);
}

static cli_exit print_json(const cli_call *call, const vgdl_dendrogram *tree) {
    int32_t count = vgdl_dendrogram_leaf_count(tree);
    json_t *levels = json_array();
    json_t *merges = json_array();
    for (int32_t i = 0; i < count; i++) {
        json_t *row = json_array();
        for (int32_t j = 0; j < count; j++) {
            cli_json_append(&row, json_real(vgdl_dendrogram_distance(tree, i, j)));
        }
        cli_json_append(&levels,
                        json_pack("{so si so}", "file", cli_json_text(call->operands[i]), "cluster",
                                  vgdl_dendrogram_group(tree, i), "distances", row));
    }
    for (int32_t i = 0; i < count - 1; i++) {
        const vgdl_merge *merge = vgdl_dendrogram_merge_at(tree, i);
        cli_json_append(&merges, json_pack("{si si sf}", "left", merge->left, "right", merge->right,
                                           "height", merge->height));
    }
    return cli_print_json(json_pack("{so so}", "levels", levels, "merges", merges));
}

static void print_groups(const cli_call *call, const vgdl_dendrogram *tree, int32_t groups) {
    int32_t count = vgdl_dendrogram_leaf_count(tree);
    for (int32_t group = 0; group < groups; group++) {
        printf("cluster %d\n", group);
        for (int32_t i = 0; i < count; i++) {
            if (vgdl_dendrogram_group(tree, i) == group) {
                printf("  %s\n", call->operands[i]);
            }
        }
    }
    printf("last merges at");
    for (int32_t i = vgdl_max(0, count - 1 - groups); i < count - 1; i++) {
        printf(" %.3f", vgdl_dendrogram_merge_at(tree, i)->height);
    }
    printf("\n");
}

cli_exit cli_cluster_levels(const cli_call *call, const cli_comparison *levels) {
    int32_t groups = vgdl_min(3, levels->count - 1);
    if (!cli_int(call, "--clusters", 1, levels->count, &groups)) {
        return CLI_EXIT_BAD_USAGE;
    }
    if (levels->count > VGDL_MAX_DENDROGRAM_LEAVES) {
        return CLI_USAGE_ERROR(call, "up to %d levels can be clustered",
                               VGDL_MAX_DENDROGRAM_LEAVES);
    }
    if (cli_has(call, "--out") && !cli_path_ends_in(cli_text(call, "--out", ""), ".png")) {
        return CLI_USAGE_ERROR(call, "--out needs a file whose name ends in .png");
    }
    vgdl_dendrogram *tree = NULL;
    vgdl_diagnostics diagnostics = {0};
    cli_exit result = cli_conclude(
        vgdl_cluster_patterns((const vgdl_patterns *const *)levels->tables, levels->count, groups,
                              levels->epsilon, &tree, &diagnostics),
        &diagnostics);
    if (result == CLI_EXIT_DONE && cli_has(call, "--json")) {
        result = print_json(call, tree);
    } else if (result == CLI_EXIT_DONE) {
        print_groups(call, tree, groups);
    }
    if (result == CLI_EXIT_DONE && cli_has(call, "--out")) {
        result = draw_tree(call, levels, tree);
    }
    vgdl_dendrogram_free(tree);
    return result;
}
