#include "tests/generators/methods/workbench.h"

#include <string.h>

const char workbench_cave[] = "BasicGame\n"
                              "  SpriteSet\n"
                              "    floor > Immovable\n"
                              "    coin > Immovable\n"
                              "    spike > Immovable\n"
                              "    door > Door\n"
                              "    avatar > MovingAvatar\n"
                              "  LevelMapping\n"
                              "    . > floor\n"
                              "    c > floor coin\n"
                              "    x > floor spike\n"
                              "    g > floor door\n"
                              "    A > floor avatar\n"
                              "  InteractionSet\n"
                              "    avatar wall > stepBack\n"
                              "    coin avatar > killSprite scoreChange=2\n"
                              "    avatar spike > killSprite\n"
                              "    door avatar > killSprite\n"
                              "  TerminationSet\n"
                              "    SpriteCounter stype=door win=True\n"
                              "    SpriteCounter stype=avatar win=False\n";

enum {
    MAX_GRIDS = 256
};

static struct {
    vgdl_game *game;
    vgdl_analysis *analysis;
    vgdl_generation generation;
    vgdl_grid grids[MAX_GRIDS];
    int32_t grid_count;
    char *rows;
} bench;

const vgdl_analysis *workbench_open(const char *game_text) {
    cr_assert_eq(vgdl_game_parse("game", game_text, strlen(game_text), NULL, &bench.game, NULL),
                 VGDL_OK);
    bench.analysis = vgdl_analyse(vgdl_game_description(bench.game));
    cr_assert_not_null(bench.analysis);
    return bench.analysis;
}

const vgdl_game *workbench_game(void) {
    return bench.game;
}

void workbench_close(void) {
    for (int32_t i = 0; i < bench.grid_count; ++i) {
        vgdl_grid_clear(&bench.grids[i]);
    }
    vgdl_free(bench.rows);
    vgdl_generation_clear(&bench.generation);
    vgdl_analysis_free(bench.analysis);
    vgdl_game_free(bench.game);
}

vgdl_grid *workbench_grid(const char *rows) {
    cr_assert_lt(bench.grid_count, MAX_GRIDS);
    vgdl_grid *grid = &bench.grids[bench.grid_count++];
    if (rows) {
        int32_t width = (int32_t)strcspn(rows, "\n");
        cr_assert_eq(vgdl_grid_create(grid, width, (int32_t)strlen(rows) / (width + 1), 0),
                     VGDL_OK);
        for (int32_t i = 0; i < width * grid->height; ++i) {
            grid->cells[i] = (uint32_t)rows[i + i / width];
        }
    }
    return grid;
}

const char *workbench_rows(const vgdl_grid *grid) {
    vgdl_free(bench.rows);
    bench.rows = vgdl_grid_text(grid);
    return bench.rows;
}

int32_t workbench_count(const vgdl_grid *grid, uint32_t character) {
    int32_t count = 0;
    for (size_t i = 0; i < vgdl_grid_area(grid); ++i) {
        count += grid->cells[i] == character;
    }
    return count;
}

const vgdl_generation *workbench_generate(vgdl_generate_request request) {
    request.evaluation.agent = "osla";
    vgdl_generation_clear(&bench.generation);
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_generate(bench.game, &request, &bench.generation, &diagnostics);
    cr_assert_eq(status, VGDL_OK, "%s", diagnostics.count ? diagnostics.items[0].text : "");
    vgdl_diagnostics_clear(&diagnostics);
    return &bench.generation;
}

const vgdl_generated_file *workbench_file(const vgdl_generation *generation, const char *name) {
    int32_t at = 0;
    while (at < generation->file_count && strcmp(generation->files[at].name, name) != 0) {
        at += 1;
    }
    cr_assert_lt(at, generation->file_count, "no file %s", name);
    return &generation->files[at];
}
