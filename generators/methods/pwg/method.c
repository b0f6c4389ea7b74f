/* Levels from one parameter set, or each from a random set of its own. */
#include "generators/methods/common/sampler.h"
#include "generators/methods/pwg/pwg.h"
#include "support/memory.h"
#include "support/report.h"

typedef struct pwg_settings {
    vgdl_sampling mode;
    vgdl_pwg_sides sides;
} pwg_settings;

static const vgdl_option options[] = {
    VGDL_SAMPLING_OPTION(offsetof(pwg_settings, mode)),
    VGDL_PWG_SIDE_OPTIONS(offsetof(pwg_settings, sides)),
    {0},
};

typedef struct pwg_sampler {
    vgdl_sampler sampler; /* first, for the sampler's functions */
    vgdl_pwg pwg;
    double genes[VGDL_PWG_MAX_GENES];
} pwg_sampler;

static vgdl_status start(const vgdl_problem *problem, void **object,
                         vgdl_diagnostics *diagnostics) {
    const pwg_settings *settings = problem->settings;
    pwg_sampler *self = vgdl_allocate(1, sizeof *self);
    if (!self) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_sampler_init(&self->sampler, problem, settings->mode);
    vgdl_status status =
        vgdl_pwg_init(&self->pwg, problem, settings->sides, self->genes, diagnostics);
    if (status != VGDL_OK) {
        vgdl_free(self);
        return status;
    }
    *object = self;
    return VGDL_OK;
}

static vgdl_status build(void *worker, vgdl_candidate *candidate, vgdl_stop stop) {
    pwg_sampler *self = worker;
    vgdl_random random = vgdl_candidate_random(candidate);
    if (!self->sampler.problem->wishes.params) {
        vgdl_pwg_draw_genes(&self->pwg, &random, self->genes);
    }
    return vgdl_pwg_build(&self->pwg, self->genes, &random, stop, &candidate->grid);
}

static bool claims(const char *params) {
    return vgdl_params_are_for("pwg", params);
}

const vgdl_method vgdl_method_pwg = {
    .entry = {.name = "pwg",
              .meaning = "the Percentage-Wise Generator, from --params or from random parameters",
              .options = options,
              .honours = VGDL_WISH_SIZE | VGDL_WISH_PARAMS},
    .settings_size = sizeof(pwg_settings),
    .version = 1,
    .start = start,
    .finish = vgdl_sampler_finish,
    .build = build,
    .claims = claims,
    VGDL_SAMPLER_FUNCTIONS,
};
