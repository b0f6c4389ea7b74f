/* The steps of vgdl_trace, for a caller that chooses actions as it goes. */
#ifndef VGDL_ENGINE_TRACE_H
#define VGDL_ENGINE_TRACE_H

#include "support/buffer.h"

#include <vgdl/engine.h>

/* Starts as {0}. */
typedef struct vgdl_tracer {
    vgdl_buffer text; /* the caller may take this away between ticks */
    vgdl_buffer line;
    vgdl_buffer shown[VGDL_MAX_TYPES]; /* each type's last line */
} vgdl_tracer;

void vgdl_trace_start(vgdl_tracer *tracer, const vgdl_state *state);

/* Plays a tick with an action for each player, and writes what it changed. */
void vgdl_trace_step(vgdl_tracer *tracer, vgdl_state *state, const vgdl_action *actions);

void vgdl_trace_end(vgdl_tracer *tracer, const vgdl_state *state);
void vgdl_tracer_clear(vgdl_tracer *tracer);

#endif
