/* The random generator of "General Video Game Level Generation": one of every character, and a
 * sprinkling more. */
#include "generators/methods/common/canvas.h"
#include "generators/methods/common/sampler.h"

typedef struct random_settings {
    vgdl_sampling mode; /* first, for vgdl_sampler_start */
    double open;
} random_settings;

static const vgdl_option options[] = {
    VGDL_SAMPLING_OPTION(offsetof(random_settings, mode)),
    {"open", VGDL_OPTION_REAL, offsetof(random_settings, open), "0.9", 0, 1, NULL,
     "chance that a cell stays empty"},
    {0},
};

static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    (void)stop;
    const vgdl_problem *problem = ((const vgdl_sampler *)worker)->problem;
    const vgdl_analysis *analysis = problem->analysis;
    const random_settings *settings = problem->settings;
    vgdl_random random = vgdl_candidate_random(candidate);
    int32_t width = vgdl_draw_side(analysis, 1, 1.25, 0, problem->wishes.width, &random);
    int32_t height = vgdl_draw_side(analysis, 1, 1.25, 0, problem->wishes.height, &random);
    vgdl_canvas canvas;
    vgdl_status status =
        vgdl_canvas_create(&canvas, analysis, &candidate->grid, width, height, true);
    if (status != VGDL_OK) {
        return status;
    }

    for (int32_t player = 0; player < analysis->description->player_count; ++player) {
        vgdl_canvas_scatter(&canvas, analysis->avatar[player], &random);
    }
    /* Shuffled, so that a level too small for them all does not always lack the same ones. */
    vgdl_paints paints;
    vgdl_paints_of(analysis, &paints);
    vgdl_random_shuffle(&random, paints.characters, paints.count, sizeof paints.characters[0]);
    for (int32_t i = 0; i < paints.count; ++i) {
        vgdl_canvas_scatter(&canvas, paints.characters[i], &random);
    }
    for (int32_t cell = 0; cell < vgdl_canvas_area(&canvas) && paints.count > 0; ++cell) {
        if (vgdl_canvas_is_free(&canvas, cell) && !vgdl_random_chance(&random, settings->open)) {
            *vgdl_canvas_at(&canvas, cell) =
                paints.characters[vgdl_random_below(&random, paints.count)];
        }
    }
    return VGDL_OK;
}

const vgdl_method vgdl_method_random = {
    .entry = {.name = "random",
              .meaning = "GVGAI's random generator, inside the Population Generator",
              .options = options,
              .honours = VGDL_WISH_SIZE},
    .settings_size = sizeof(random_settings),
    .version = 1,
    .start = vgdl_sampler_start,
    .finish = vgdl_sampler_finish,
    .build = build,
    VGDL_SAMPLER_FUNCTIONS,
};
