/* The built-in agents, and what lies behind a vgdl_agent. */
#ifndef VGDL_AGENTS_TYPES_H
#define VGDL_AGENTS_TYPES_H

#include <vgdl/callbacks.h>

extern const vgdl_agent_type vgdl_agent_champion, vgdl_agent_do_nothing, vgdl_agent_random,
    vgdl_agent_osla, vgdl_agent_mcts, vgdl_agent_olets, vgdl_agent_rhea, vgdl_agent_random_search,
    vgdl_agent_pareto_mcts, vgdl_agent_yolobot, vgdl_agent_return42, vgdl_agent_human_like;

struct vgdl_agent {
    const vgdl_agent_type *type;
    char *spec;
    void *settings;
    const void *context; /* the callbacks', for one of theirs that has no settings; or NULL */
    void *library;       /* a plug-in's handle, or NULL */
    void (*on_event)(const vgdl_plugin_event *event); /* the program's, for a plug-in; or NULL */
    vgdl_agent *wrapped;                              /* under the human-like wrapper, or NULL */
};

/* Tells the human-like wrapper's settings which agent makes the decisions. */
void vgdl_human_like_wrap(void *settings, const vgdl_agent *wrapped);

/* For a type from outside the library. `path` may be NULL. */
vgdl_status vgdl_check_agent_type(const char *path, const vgdl_agent_type *type,
                                  vgdl_diagnostics *diagnostics);

/* Copies and checks the caller's struct, which may be NULL. */
vgdl_status vgdl_read_callbacks(vgdl_callbacks *ours, const vgdl_callbacks *theirs,
                                vgdl_diagnostics *diagnostics);

/* NULL if none has the name. */
const vgdl_agent_type *vgdl_callback_agent(const vgdl_callbacks *callbacks, const char *name);

/* Opens the shared object at `path` and checks that it holds an agent of our version. Fills the
 * agent's `library`, also on failure, and its `type`. */
vgdl_status vgdl_plugin_open(const char *path, vgdl_agent *agent, vgdl_diagnostics *diagnostics);
void vgdl_plugin_close(void *library);

/* Tells the program, if the agent or the one that it wraps is a plug-in. Fills in `event.agent`. */
void vgdl_agent_notify(const vgdl_agent *agent, vgdl_plugin_event event);

/* An agent's own data for one game, with the functions that its type may lack filled in. */
typedef struct vgdl_agent_instance {
    const vgdl_agent_type *type; /* NULL if there is none */
    void *self;
    const vgdl_agent *agent;
    int32_t player;
} vgdl_agent_instance;

/* The setup's `settings` are ignored in favour of the agent's. False without memory. */
bool vgdl_agent_instance_start(vgdl_agent_instance *instance, const vgdl_agent *agent,
                               vgdl_agent_setup setup, vgdl_meter *startup);
vgdl_action vgdl_agent_instance_act(vgdl_agent_instance *instance, const vgdl_state *state,
                                    vgdl_meter *meter);
void vgdl_agent_instance_explain(const vgdl_agent_instance *instance, vgdl_thoughts *thoughts);
void vgdl_agent_instance_clear(vgdl_agent_instance *instance);

#endif
