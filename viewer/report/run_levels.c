/* The best levels, each with its winning play and its factors. */
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/report/sections.h"

#include <vgdl/render.h>

#include <inttypes.h>
#include <math.h>

enum {
    PICTURE_WIDTH = 400, /* pixels, unless cells would be below MIN_CELL */
    MIN_CELL = 10,
    MAX_CELL = 32,
    MAX_FRAMES = 200
};

static vgdl_status add_play(vgdl_buffer *page, const vgdl_level *level, const vgdl_replay *replay,
                            vgdl_diagnostics *diagnostics) {
    const vgdl_grid *grid = vgdl_level_grid(level);
    vgdl_render_options options = {
        .cell = vgdl_clamp(PICTURE_WIDTH / vgdl_max(grid->width, grid->height), MIN_CELL, MAX_CELL),
        .status = true,
        .legend = true,
        .max_frames = MAX_FRAMES};
    vgdl_gif *gif = vgdl_gif_create();
    vgdl_status status =
        gif ? vgdl_render_replay(level, replay, replay->length, &options, gif, diagnostics)
            : vgdl_out_of_memory(diagnostics);
    void *bytes = NULL;
    size_t length = 0;
    if (status == VGDL_OK) {
        status = vgdl_gif_encode(gif, &bytes, &length, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_page_gif(page, bytes, length, "The winning play");
    }
    vgdl_free(bytes);
    vgdl_gif_free(gif);
    return status;
}

static void add_factors(vgdl_buffer *page, const vgdl_evaluation *evaluation,
                        const vgdl_scale *scale) {
    vgdl_bar bars[VGDL_FACTOR_COUNT];
    int32_t count = 0;
    for (int32_t at = 0; at < VGDL_FACTOR_COUNT; at++) {
        vgdl_factor factor = (vgdl_factor)at;
        double value = evaluation->factors[factor];
        double range = scale->high[factor] - scale->low[factor];
        if (vgdl_has_factor(evaluation, factor)) {
            bars[count++] = (vgdl_bar){vgdl_factor_name(factor), vgdl_factor_meaning(factor), value,
                                       range > 0 ? (value - scale->low[factor]) / range : 0};
        }
    }
    vgdl_page_bars(page, bars, count);
}

static char *describe(const vgdl_generated_level *level, bool compared) {
    const vgdl_outcome *outcome = &level->replay.outcome;
    vgdl_buffer lines = {0};
    vgdl_buffer_format(&lines, "%d x %d", level->grid.width, level->grid.height);
    if (!isnan(level->fitness)) {
        vgdl_buffer_format(&lines, ", fitness %.3f%s", level->fitness,
                           compared ? " on the shared scale" : "");
    }
    vgdl_buffer_format(&lines, ". This play wins in %d ticks with a score of %" PRId64 ".\n%s",
                       outcome->ticks, outcome->scores[outcome->won[0] ? 0 : 1], level->reasons);
    return vgdl_buffer_take(&lines);
}

static vgdl_status add_level(vgdl_run_report *report, int32_t at, int32_t rank,
                             const vgdl_game *game, vgdl_diagnostics *diagnostics) {
    const vgdl_run_summary *run = vgdl_saved_run_summary(report->runs[at]);
    const vgdl_generated_level *best = vgdl_saved_run_level_at(report->runs[at], rank);
    vgdl_buffer *page = &report->page;
    char *heading = vgdl_format("%s/%s_lvl%d.txt", run->folder, run->name, rank);
    char *lines = describe(best, report->run_count > 1);
    char *rows = vgdl_grid_text(&best->grid);
    vgdl_level *level = NULL;
    vgdl_status status = heading && lines && rows
                             ? vgdl_level_create(game, &best->grid, &level, diagnostics)
                             : vgdl_out_of_memory(diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_replay_verify(&best->replay, heading, level, NULL, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_page_begin_panel(page, heading, at);
        status = add_play(page, level, &best->replay, diagnostics);
        vgdl_page_lines(page, lines);
        add_factors(page, &best->evaluation, run->scale);
        vgdl_page_listing(page, "the level as text", rows);
        vgdl_page_end_panel(page);
    }
    vgdl_level_free(level);
    vgdl_free(rows);
    vgdl_free(lines);
    vgdl_free(heading);
    return status;
}

static vgdl_status add_rank(vgdl_run_report *report, int32_t at, int32_t rank,
                            vgdl_diagnostics *diagnostics) {
    const vgdl_saved_run *run = report->runs[at];
    if (!vgdl_saved_run_level_at(run, rank)) {
        if (rank == 0) {
            vgdl_page_begin_panel(&report->page, vgdl_report_label(report, at), at);
            vgdl_page_lines(&report->page, "No winnable level has been found.");
            vgdl_page_end_panel(&report->page);
        }
        return VGDL_OK;
    }
    vgdl_game *game = NULL;
    vgdl_status status = vgdl_saved_run_game(run, &game, diagnostics);
    if (status == VGDL_OK) {
        status = add_level(report, at, rank, game, diagnostics);
    }
    vgdl_game_free(game);
    return status;
}

/* Rank by rank, so that the best of each run stand side by side. */
vgdl_status vgdl_report_levels(vgdl_run_report *report, vgdl_diagnostics *diagnostics) {
    vgdl_page_begin_section(&report->page, "The best levels",
                            "Each bar places a factor between the lowest and highest of all the "
                            "levels tried for that game. Point at one for its meaning.");
    vgdl_status status = VGDL_OK;
    for (int32_t rank = 0; rank < report->max_levels; rank++) {
        for (int32_t at = 0; at < report->run_count && status == VGDL_OK; at++) {
            status = add_rank(report, at, rank, diagnostics);
        }
    }
    vgdl_page_end_section(&report->page);
    return status;
}
