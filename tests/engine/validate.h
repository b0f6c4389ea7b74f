/* Checks a whole state, between ticks, against the invariants of engine/state.h. */
#ifndef VGDL_TESTS_VALIDATE_H
#define VGDL_TESTS_VALIDATE_H

#include <vgdl/engine.h>

/* NULL if all hold; else the text of the first that does not. */
const char *broken_invariant(const vgdl_state *state);

#endif
