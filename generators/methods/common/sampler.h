/* The Population Generator: draws levels independently from a one-shot generator and has each
 * evaluated. The driver keeps the best under the final scale.
 *
 * A method whose object begins with a vgdl_sampler can use these functions as its own. */
#ifndef VGDL_GENERATORS_METHODS_COMMON_SAMPLER_H
#define VGDL_GENERATORS_METHODS_COMMON_SAMPLER_H

#include "generators/method.h"

typedef enum vgdl_sampling {
    VGDL_SAMPLING_POPULATION, /* until the budget is spent */
    VGDL_SAMPLING_STREAM,     /* until enough distinct levels have been won */
    VGDL_SAMPLING_ONCE,       /* just as many as were asked for, won or not */
    VGDL_SAMPLING_AUTO        /* a stream from a parameter file, else a population */
} vgdl_sampling;

// clang-format off
#define VGDL_SAMPLING_OPTION(offset)                                                               \
    {"mode", VGDL_OPTION_CHOICE, (offset), "auto", 0, 0, "population|stream|once|auto",            \
     "keep the best of many, stop at enough wins (auto with --params), or draw each level once"}
// clang-format on

typedef struct vgdl_sampler {
    const vgdl_problem *problem;
    vgdl_sampling mode;
    int32_t kept_count;
    vgdl_grid kept[VGDL_MAX_GENERATED]; /* a stream's wins, or all that was drawn once */
} vgdl_sampler;

void vgdl_sampler_init(vgdl_sampler *sampler, const vgdl_problem *problem, vgdl_sampling mode);
void vgdl_sampler_clear(vgdl_sampler *sampler);

vgdl_status vgdl_sampler_propose(void *sampler, const vgdl_search_stats *stats, vgdl_batch *batch);
vgdl_status vgdl_sampler_receive(void *sampler, const vgdl_search_stats *stats,
                                 const vgdl_candidate *candidate);
void vgdl_sampler_transfer(void *sampler, vgdl_bytes *bytes);

/* Levels drawn once are by-products, since they need not be winnable. */
vgdl_status vgdl_sampler_files(const void *sampler, const vgdl_search_stats *stats,
                               vgdl_files *files);

/* For a method that is nothing but a sampler, and whose settings begin with the mode. */
vgdl_status vgdl_sampler_start(const vgdl_problem *problem, void **sampler,
                               vgdl_diagnostics *diagnostics);
void vgdl_sampler_finish(void *sampler);

#define VGDL_SAMPLER_FUNCTIONS                                                                     \
    .propose = vgdl_sampler_propose, .receive = vgdl_sampler_receive,                              \
    .transfer = vgdl_sampler_transfer, .files = vgdl_sampler_files

/* The stream of a candidate that draws its level; its playtest uses the seed itself. */
static inline vgdl_random vgdl_candidate_random(const vgdl_candidate *candidate) {
    return vgdl_random_seeded(~candidate->seed);
}

#endif
