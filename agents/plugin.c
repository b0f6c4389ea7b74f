/* Agents in shared objects. */
#include "agents/types.h"

#include "support/buffer.h"
#include "support/file.h"
#include "support/report.h"

#include <dlfcn.h>
#include <string.h>

static size_t size_of_option(vgdl_option_kind kind) {
    return kind == VGDL_OPTION_REAL   ? sizeof(double)
           : kind == VGDL_OPTION_BOOL ? sizeof(bool)
                                      : sizeof(int32_t);
}

vgdl_status vgdl_check_agent_type(const char *path, const vgdl_agent_type *type,
                                  vgdl_diagnostics *diagnostics) {
    if (type && type->version != VGDL_AGENT_VERSION) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                         "the agent is for version %d of the agent interface, but this library has "
                         "version %d; rebuild it against these headers",
                         type->version, VGDL_AGENT_VERSION);
    }
    if (!type || !type->name || !type->act) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                         "%s must give an agent with a name and an act function",
                         path ? "vgdl_agent_plugin" : "a callback");
    }
    for (const vgdl_option *option = type->options; option && option->name; option++) {
        if (!option->initial || (option->kind == VGDL_OPTION_CHOICE && !option->choices) ||
            option->offset + size_of_option(option->kind) > type->settings_size) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                             "option '%s' lacks its default or choices, or lies outside "
                             "settings_size",
                             option->name);
        }
    }
    return VGDL_OK;
}

/* The loader's complaint, less the file name that it starts with. */
static const char *loader_reason(const char *path) {
    const char *reason = dlerror();
    size_t length = strlen(path);
    if (reason && strncmp(reason, path, length) == 0 && strncmp(reason + length, ": ", 2) == 0) {
        return reason + length + 2;
    }
    return reason ? reason : "unknown reason";
}

static vgdl_status open_library(const char *path, void **library, vgdl_diagnostics *diagnostics) {
    if (!vgdl_path_exists(path)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, path, "there is no such agent file");
    }
    /* Without a slash, dlopen would search the system's folders instead. */
    char *explicit_path = vgdl_format("%s%s", strchr(path, '/') ? "" : "./", path);
    if (!explicit_path) {
        return vgdl_out_of_memory(diagnostics);
    }
    *library = dlopen(explicit_path, RTLD_NOW | RTLD_LOCAL);
    vgdl_status status = VGDL_OK;
    if (!*library) {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                           "cannot load it as an agent (%s); an agent is built with "
                           "'cc -shared -fPIC'",
                           loader_reason(explicit_path));
    }
    vgdl_free(explicit_path);
    return status;
}

static void find_listener(vgdl_agent *agent) {
    void *program = dlopen(NULL, RTLD_NOW);
    union {
        void *symbol;
        void (*function)(const vgdl_plugin_event *event);
    } listener = {program ? dlsym(program, "vgdl_on_plugin_event") : NULL};
    agent->on_event = listener.symbol ? listener.function : NULL;
    vgdl_plugin_close(program);
}

void vgdl_agent_notify(const vgdl_agent *agent, vgdl_plugin_event event) {
    agent = agent->wrapped ? agent->wrapped : agent;
    if (agent->on_event) {
        event.agent = agent->spec;
        agent->on_event(&event);
    }
}

vgdl_status vgdl_plugin_open(const char *path, vgdl_agent *agent, vgdl_diagnostics *diagnostics) {
    vgdl_status status = open_library(path, &agent->library, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    /* ISO C has no cast from an object pointer to a function pointer. */
    union {
        void *symbol;
        const vgdl_agent_type *(*function)(void);
    } entry = {dlsym(agent->library, "vgdl_agent_plugin")};
    if (!entry.symbol) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                         "this library is not an agent: it has no function vgdl_agent_plugin");
    }
    find_listener(agent);
    agent->type = entry.function();
    return vgdl_check_agent_type(path, agent->type, diagnostics);
}

void vgdl_plugin_close(void *library) {
    if (library) {
        dlclose(library);
    }
}
