/* An agent that goes wrong in the way that its option says. */
#include <vgdl/agent.h>

#include <stdlib.h>

typedef enum fault {
    FAULT_ABORT,
    FAULT_EXIT,
    FAULT_RANGE,
    FAULT_LACKED,
    FAULT_START
} fault;

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    return *(const int32_t *)setup->settings == FAULT_START ? NULL : (void *)setup->settings;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    (void)state, (void)meter;
    switch (*(const int32_t *)self) {
    case FAULT_ABORT:
        abort();
    case FAULT_EXIT:
        exit(EXIT_SUCCESS);
    case FAULT_RANGE:
        return VGDL_ACTION_COUNT;
    default:
        return VGDL_ACTION_USE;
    }
}

const vgdl_agent_type *vgdl_agent_plugin(void) {
    static const vgdl_option options[] = {{.name = "fault",
                                           .kind = VGDL_OPTION_CHOICE,
                                           .initial = "abort",
                                           .choices = "abort|exit|range|lacked|start"},
                                          {0}};
    static const vgdl_agent_type type = {.version = VGDL_AGENT_VERSION,
                                         .name = "faulty",
                                         .options = options,
                                         .settings_size = sizeof(int32_t),
                                         .create = create,
                                         .act = act};
    return &type;
}
