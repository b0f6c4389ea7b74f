/* Choosing the next edit to play. Where a play is slow, several edits of one sort are made, and the
 * one that looks best without playing is taken. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_PROPOSAL_H
#define VGDL_GENERATORS_METHODS_AUTO_PROPOSAL_H

#include "generators/methods/auto/assessment.h"

/* Makes `child` the best of `rivals` edits of `parent`, whose assessment and cell uses are given.
 * False if none changed it. */
bool vgdl_propose_edit(vgdl_assessor *assessor, const vgdl_design *parent,
                       const vgdl_assessment *assessment, const uint8_t *uses, int32_t rivals,
                       vgdl_random *random, vgdl_design *child);

#endif
