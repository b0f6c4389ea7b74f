#include "cli/guard.h"

#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/settings.h"
#include "support/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A file, whatever links lead to it. One that is not there yet is a name in a folder. */
typedef struct file_identity {
    dev_t device;
    ino_t inode;
    bool exists;
    char *path;
    const char *flag; /* that writes it; NULL for an input */
} file_identity;

static file_identity *known;
static size_t known_count, known_capacity;

/* False for what writing cannot destroy, such as a terminal or a pipe. */
static bool identify(const char *path, file_identity *file) {
    struct stat facts;
    file->exists = stat(path, &facts) == 0;
    char *folder = file->exists ? NULL : vgdl_path_folder(path);
    bool good = file->exists ? S_ISREG(facts.st_mode) : folder && stat(folder, &facts) == 0;
    vgdl_free(folder);
    if (good) {
        file->device = facts.st_dev;
        file->inode = facts.st_ino;
    }
    return good;
}

static bool is_free_of_conflict(const file_identity *file, const char *path) {
    for (size_t i = 0; i < known_count; i++) {
        const file_identity *other = &known[i];
        if (other->device != file->device || other->inode != file->inode ||
            (!file->flag && !other->flag) ||
            (!file->exists && strcmp(vgdl_path_name(path), vgdl_path_name(other->path)) != 0)) {
            continue;
        }
        if (file->flag && other->flag) {
            fprintf(stderr, "%s: error: %s and %s would both write this file\n", path, other->flag,
                    file->flag);
        } else {
            fprintf(stderr, "%s: error: %s would replace this input; choose another name\n",
                    file->flag ? other->path : path, file->flag ? file->flag : other->flag);
        }
        return false;
    }
    return true;
}

static bool add(const char *path, const char *flag) {
    file_identity file = {.flag = flag};
    if (!identify(path, &file)) {
        return true;
    }
    if (!is_free_of_conflict(&file, path)) {
        return false;
    }
    file.path = vgdl_copy_text(path);
    if (!file.path || !VGDL_RESERVE(known, known_capacity, known_count + 1)) {
        vgdl_free(file.path);
        cli_out_of_memory();
        return false;
    }
    known[known_count++] = file;
    return true;
}

static bool is_printable(const char *word) {
    if (!vgdl_find_control(word)) {
        return true;
    }
    vgdl_buffer shown = {0};
    vgdl_append_printable(&shown, word, strlen(word));
    fprintf(stderr, "error: '%s' has a control character, shown here as a blank; rename it\n",
            shown.failed ? "" : shown.data);
    vgdl_buffer_clear(&shown);
    return false;
}

bool cli_protect(const char *path) {
    return !path || (is_printable(path) && (!vgdl_path_exists(path) || add(path, NULL)));
}

bool cli_protect_run(const char *folder) {
    static const char *const names[] = {"run.db", "run.db-wal", "run.db-shm", "run.lock"};
    bool good = true;
    for (size_t i = 0; folder && good && i < VGDL_COUNT_OF(names); i++) {
        char *path = vgdl_format("%s/%s", folder, names[i]);
        good = path ? add(path, NULL) : cli_out_of_memory() == CLI_EXIT_DONE;
        vgdl_free(path);
    }
    return good;
}

bool cli_protect_agent(const char *spec) {
    size_t length = 0;
    const char *start = vgdl_spec_file(spec, &length);
    char *path = start ? vgdl_copy_span(start, length) : NULL;
    bool good = start && !path ? cli_out_of_memory() == CLI_EXIT_DONE : cli_protect(path);
    vgdl_free(path);
    return good;
}

static bool can_write(const char *path) {
    char *folder = vgdl_path_folder(path);
    const char *subject = vgdl_path_exists(path) ? path : folder;
    int problem = !subject                     ? ENOMEM
                  : !*path                     ? ENOENT
                  : vgdl_path_is_folder(path)  ? EISDIR
                  : access(subject, W_OK) != 0 ? errno
                                               : 0;
    vgdl_free(folder);
    if (problem != 0) {
        fprintf(stderr, "%s: error: cannot write: %s\n", path, strerror(problem));
    }
    return problem == 0;
}

bool cli_may_write(const char *path) {
    file_identity file = {.flag = "--out"};
    return !identify(path, &file) || (can_write(path) && is_free_of_conflict(&file, path));
}

static bool is_output(const cli_flag *flag) {
    static const char *const names[] = {"--out", "--record", "--csv", "--run"};
    bool found = false;
    for (size_t i = 0; i < VGDL_COUNT_OF(names); i++) {
        found |= strcmp(flag->name, names[i]) == 0;
    }
    return found;
}

bool cli_has_outputs(const cli_call *call) {
    bool any = false;
    for (int32_t i = 0; i < call->given_count; i++) {
        any |= is_output(call->given[i].flag);
    }
    return any;
}

static bool guard_value(const cli_call *call, const cli_flag *flag, const char *value) {
    if (!flag->value || strcmp(flag->value, "TEXT") == 0) {
        return true;
    }
    if (!is_printable(value)) {
        return false;
    }
    if (is_output(flag)) {
        return strcmp(flag->value, "DIR") == 0 || call->command->makes_out_folder ||
               (can_write(value) && add(value, flag->name));
    }
    return strncmp(flag->value, "AGENT", strlen("AGENT")) == 0 ? cli_protect_agent(value)
                                                               : cli_protect(value);
}

bool cli_guard_arguments(const cli_call *call) {
    bool good = true;
    for (int32_t i = 0; good && i < call->operand_count; i++) {
        good = cli_protect(call->operands[i]);
    }
    for (int32_t i = 0; good && i < call->given_count; i++) {
        good = guard_value(call, call->given[i].flag, call->given[i].value);
    }
    return good;
}

void cli_guard_clear(void) {
    for (size_t i = 0; i < known_count; i++) {
        vgdl_free(known[i].path);
    }
    vgdl_free(known);
    known = NULL;
    known_count = known_capacity = 0;
}
