/* Levels that an older version of the method chose. Each becomes a lineage that is *unrated*: it
 * outranks all others, and keeps its reasons, until a job has measured it on today's scale. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_UPGRADE_H
#define VGDL_GENERATORS_METHODS_AUTO_UPGRADE_H

#include "generators/methods/auto/population.h"

/* Behind those adopted before it. Only memory can fail. */
vgdl_status vgdl_adopt_level(vgdl_population *population, const vgdl_game_model *model,
                             const vgdl_candidate *level, const char *reasons);

/* Gives in `design` the lineage's own, unedited, with its assessment. It is known to have a win, so
 * this tries harder to find one than the search does. */
vgdl_status vgdl_assess_adopted(vgdl_assessor *assessor, const vgdl_lineage *lineage,
                                vgdl_design *design, vgdl_assessment *assessment);

#endif
