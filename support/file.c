#include "support/file.h"

#include "support/memory.h"
#include "support/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static vgdl_status system_error(vgdl_diagnostics *diagnostics, const char *path, const char *verb,
                                int error) {
    char reason[128] = "unknown error";
    strerror_r(error, reason, sizeof reason);
    return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, path, "cannot %s: %s", verb, reason);
}

vgdl_status vgdl_read_file(const char *path, size_t max_bytes, vgdl_buffer *bytes,
                           vgdl_diagnostics *diagnostics) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return system_error(diagnostics, path, "read the file", errno);
    }
    vgdl_status status = VGDL_OK;
    for (ssize_t got = 1; got != 0 && status == VGDL_OK;) {
        char chunk[16384];
        got = read(file, chunk, sizeof chunk);
        if (got >= 0) {
            vgdl_buffer_append(bytes, chunk, (size_t)got);
        } else if (errno != EINTR) {
            status = system_error(diagnostics, path, "read the file", errno);
        }
        if (bytes->failed) {
            status = vgdl_out_of_memory(diagnostics);
        } else if (bytes->length > max_bytes) {
            status = VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, path,
                               "the file is larger than the limit of %zu bytes", max_bytes);
        }
    }
    close(file);
    if (status != VGDL_OK) {
        vgdl_buffer_clear(bytes);
    }
    return status;
}

/* Gives 0 or an errno value. */
static int write_whole(const char *path, int flags, const char *bytes, size_t length) {
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | flags, 0666);
    if (file < 0) {
        return errno;
    }
    int error = 0;
    while (length > 0 && error == 0) {
        ssize_t put = write(file, bytes, length);
        if (put >= 0) {
            bytes += put;
            length -= (size_t)put;
        } else if (errno != EINTR) {
            error = errno;
        }
    }
    /* Pipes and terminals cannot be synced, and say so with EINVAL. */
    if (error == 0 && fsync(file) != 0 && errno != EINVAL) {
        error = errno;
    }
    if (close(file) != 0 && error == 0) {
        error = errno;
    }
    return error;
}

vgdl_status vgdl_write_file(const char *path, const void *bytes, size_t length,
                            vgdl_diagnostics *diagnostics) {
    int error = 0;
    struct stat existing;
    if (lstat(path, &existing) == 0 && !S_ISREG(existing.st_mode)) {
        error = write_whole(path, 0, bytes, length);
    } else {
        char *draft = vgdl_format("%s.%ld.tmp", path, (long)getpid());
        if (!draft) {
            return vgdl_out_of_memory(diagnostics);
        }
        error = write_whole(draft, O_NOFOLLOW, bytes, length);
        if (error == 0 && rename(draft, path) != 0) {
            error = errno;
        }
        if (error != 0) {
            unlink(draft);
        }
        vgdl_free(draft);
    }
    return error == 0 ? VGDL_OK : system_error(diagnostics, path, "write the file", error);
}

vgdl_status vgdl_write_buffer(const char *path, vgdl_buffer *buffer,
                              vgdl_diagnostics *diagnostics) {
    vgdl_status status = buffer->failed
                             ? vgdl_out_of_memory(diagnostics)
                             : vgdl_write_file(path, buffer->data, buffer->length, diagnostics);
    vgdl_buffer_clear(buffer);
    return status;
}

vgdl_status vgdl_make_folder(const char *path, vgdl_diagnostics *diagnostics) {
    char *parent = vgdl_copy_text(path);
    if (!parent) {
        return vgdl_out_of_memory(diagnostics);
    }
    /* If a parent cannot be made, the last mkdir fails too and gives the reason. */
    for (char *slash = strchr(parent, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(parent, 0777);
        *slash = '/';
    }
    vgdl_free(parent);
    int error = mkdir(path, 0777) == 0 ? 0 : errno;
    if (error == 0 || vgdl_path_is_folder(path)) {
        return VGDL_OK;
    }
    return system_error(diagnostics, path, "make the folder", error);
}

bool vgdl_path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool vgdl_path_is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

char *vgdl_path_stem(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return vgdl_copy_span(name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}
