#include "cli/writable.h"

#include "support/file.h"
#include "support/memory.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

bool cli_can_write(const char *path) {
    if (!path) {
        return true;
    }
    const char *slash = strrchr(path, '/');
    char *folder = slash ? vgdl_copy_span(path, (size_t)(slash - path) + 1) : vgdl_copy_text(".");
    const char *subject = vgdl_path_exists(path) ? path : folder;
    int problem = !subject                     ? ENOMEM
                  : vgdl_path_is_folder(path)  ? EISDIR
                  : access(subject, W_OK) != 0 ? errno
                                               : 0;
    vgdl_free(folder);
    if (problem != 0) {
        fprintf(stderr, "%s: error: cannot write: %s\n", path, strerror(problem));
    }
    return problem == 0;
}
