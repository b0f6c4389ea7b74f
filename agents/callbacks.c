/* Checking and searching the agents that a program supplies. */
#include "agents/types.h"

#include "support/report.h"
#include "support/settings.h"
#include "support/sized.h"

#include <string.h>

/* A name must not read as a path, as options or as a wrapper. */
static vgdl_status check_name(const char *name, vgdl_diagnostics *diagnostics) {
    return name && *name && !strpbrk(name, ":+/.")
               ? VGDL_OK
               : VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                           "a callback needs a name without any of : + / and ., not '%s'",
                           name ? name : "");
}

const vgdl_agent_type *vgdl_callback_agent(const vgdl_callbacks *callbacks, const char *name) {
    for (int32_t i = 0; i < callbacks->agent_count; i++) {
        if (vgdl_spec_names(name, callbacks->agents[i]->name)) {
            return callbacks->agents[i];
        }
    }
    return NULL;
}

static vgdl_status check_agent(const vgdl_callbacks *callbacks, const vgdl_agent_type *type,
                               vgdl_diagnostics *diagnostics) {
    vgdl_status status = vgdl_check_agent_type(NULL, type, diagnostics);
    status = status == VGDL_OK && type ? check_name(type->name, diagnostics) : status;
    if (status != VGDL_OK || !type) {
        return status;
    }
    bool taken = vgdl_callback_agent(callbacks, type->name) != type;
    for (int32_t i = 0; vgdl_agent_type_at(i); i++) {
        taken |= vgdl_spec_names(type->name, vgdl_agent_type_at(i)->name);
    }
    return taken ? VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "two agents are named '%s'",
                             type->name)
                 : VGDL_OK;
}

vgdl_status vgdl_read_callbacks(vgdl_callbacks *ours, const vgdl_callbacks *theirs,
                                vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_READ_SIZED(ours, theirs, diagnostics);
    ours->size = sizeof *ours;
    for (int32_t i = 0; i < ours->agent_count && status == VGDL_OK; i++) {
        status = check_agent(ours, ours->agents ? ours->agents[i] : NULL, diagnostics);
    }
    return status == VGDL_OK && ours->fitness ? check_name(ours->fitness_name, diagnostics)
                                              : status;
}

static bool flag_is_set(void *flag) {
    return __atomic_load_n((const bool *)flag, __ATOMIC_RELAXED);
}

vgdl_stop vgdl_stop_on_flag(const bool *flag) {
    return (vgdl_stop){flag_is_set, (void *)flag};
}
