#include "support/file.h"

#include "support/memory.h"
#include "support/report.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAFT_MARK ".vgdl-"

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
        int error = errno;
        char *near = error == ENOENT && diagnostics ? vgdl_similar_file(path) : NULL;
        vgdl_status status =
            near ? (vgdl_status)VGDL_FAIL(diagnostics, VGDL_ERROR_IO, path,
                                          "there is no such file; did you mean '%s'?", near)
                 : system_error(diagnostics, path, "read the file", error);
        vgdl_free(near);
        return status;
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

/* Closes `file`, which is negative if it could not be opened. Gives 0 or an errno value. */
static int write_and_close(int file, const char *bytes, size_t length, bool sync) {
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
    if (error == 0 && sync && fsync(file) != 0 && errno != EINVAL) {
        error = errno;
    }
    if (close(file) != 0 && error == 0) {
        error = errno;
    }
    return error;
}

static vgdl_status write_status(int error, const char *path, vgdl_diagnostics *diagnostics) {
    return error == 0 ? VGDL_OK : system_error(diagnostics, path, "write the file", error);
}

vgdl_status vgdl_draft_write(vgdl_draft *draft, const char *path, const void *bytes, size_t length,
                             vgdl_diagnostics *diagnostics) {
    *draft = (vgdl_draft){.path = path};
    int file = -1;
    for (long number = getpid(); file < 0; number++) {
        char *name = vgdl_format("%s" DRAFT_MARK "%ld.tmp", path, number);
        if (!name) {
            return vgdl_out_of_memory(diagnostics);
        }
        file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        int error = errno;
        draft->temporary = file >= 0 ? name : NULL;
        vgdl_free(file >= 0 ? NULL : name);
        if (file < 0 && error != EEXIST) {
            return write_status(error, path, diagnostics);
        }
    }
    struct stat old;
    if (stat(path, &old) == 0) {
        fchmod(file, old.st_mode & 0777); /* some file systems have no modes */
    }
    return write_status(write_and_close(file, bytes, length, true), path, diagnostics);
}

vgdl_status vgdl_draft_install(vgdl_draft *draft, vgdl_diagnostics *diagnostics) {
    if (rename(draft->temporary, draft->path) != 0) {
        return write_status(errno, draft->path, diagnostics);
    }
    vgdl_free(draft->temporary);
    draft->temporary = NULL;
    return VGDL_OK;
}

void vgdl_draft_clear(vgdl_draft *draft) {
    if (draft->temporary) {
        unlink(draft->temporary);
    }
    vgdl_free(draft->temporary);
    *draft = (vgdl_draft){0};
}

bool vgdl_is_draft_name(const char *name) {
    const char *number = NULL;
    for (const char *mark = name; (mark = strstr(mark, DRAFT_MARK)); mark++) {
        number = mark + strlen(DRAFT_MARK);
    }
    size_t digits = number ? strspn(number, "0123456789") : 0;
    return digits > 0 && strcmp(number + digits, ".tmp") == 0;
}

/* Not every folder can be opened or synced, and the file is in place either way. */
void vgdl_sync_folder_of(const char *path) {
    char *folder = vgdl_path_folder(path);
    int file = folder ? open(folder, O_RDONLY | O_CLOEXEC) : -1;
    if (file >= 0) {
        fsync(file);
        close(file);
    }
    vgdl_free(folder);
}

vgdl_status vgdl_write_file(const char *path, const void *bytes, size_t length,
                            vgdl_diagnostics *diagnostics) {
    struct stat existing;
    if (lstat(path, &existing) == 0 && !S_ISREG(existing.st_mode)) {
        int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
        return write_status(write_and_close(file, bytes, length, true), path, diagnostics);
    }
    vgdl_draft draft;
    vgdl_status status = vgdl_draft_write(&draft, path, bytes, length, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_draft_install(&draft, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_sync_folder_of(path);
    }
    vgdl_draft_clear(&draft);
    return status;
}

vgdl_status vgdl_append_file(const char *path, const void *bytes, size_t length,
                             vgdl_diagnostics *diagnostics) {
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    return write_status(write_and_close(file, bytes, length, false), path, diagnostics);
}

vgdl_status vgdl_write_buffer(const char *path, vgdl_buffer *buffer,
                              vgdl_diagnostics *diagnostics) {
    vgdl_status status = buffer->failed
                             ? vgdl_out_of_memory(diagnostics)
                             : vgdl_write_file(path, buffer->data, buffer->length, diagnostics);
    vgdl_buffer_clear(buffer);
    return status;
}

static int make_one_folder(const char *path) {
    if (mkdir(path, 0777) != 0) {
        return errno;
    }
    vgdl_sync_folder_of(path);
    return 0;
}

vgdl_status vgdl_make_folder(const char *path, vgdl_diagnostics *diagnostics) {
    char *parent = vgdl_copy_text(path);
    if (!parent) {
        return vgdl_out_of_memory(diagnostics);
    }
    /* If a parent cannot be made, the last mkdir fails too and gives the reason. */
    for (char *slash = strchr(parent, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        make_one_folder(parent);
        *slash = '/';
    }
    vgdl_free(parent);
    int error = make_one_folder(path);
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

const char *vgdl_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *vgdl_path_folder(const char *path) {
    return vgdl_format("%.*s.", (int)(vgdl_path_name(path) - path), path);
}

char *vgdl_path_stem(const char *path) {
    const char *name = vgdl_path_name(path);
    const char *dot = strrchr(name, '.');
    return vgdl_copy_span(name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}

/* A name without blanks round it, up to its first dot. */
static const char *base_of(const char *name, size_t *length) {
    name += strspn(name, " ");
    for (*length = strcspn(name, "."); *length > 0 && name[*length - 1] == ' ';) {
        --*length;
    }
    return name;
}

static bool is_output_name(const char *name) {
    static const char *const extensions[] = {".png", ".gif", ".replay", ".tmp"};
    const char *dot = strrchr(name, '.');
    bool found = false;
    for (size_t i = 0; dot && i < VGDL_COUNT_OF(extensions); i++) {
        found |= strcmp(dot, extensions[i]) == 0;
    }
    return found;
}

char *vgdl_similar_file(const char *path) {
    const char *name = vgdl_path_name(path);
    size_t length = 0;
    const char *base = base_of(name, &length);
    char *folder = vgdl_path_folder(path);
    DIR *listing = folder && length > 0 ? opendir(folder) : NULL;
    char *found = NULL;
    for (const struct dirent *entry; listing && !found && (entry = readdir(listing)) != NULL;) {
        size_t other_length = 0;
        const char *other = base_of(entry->d_name, &other_length);
        if (other_length == length && strncasecmp(base, other, length) == 0 &&
            strcmp(name, entry->d_name) != 0 &&
            (strcasecmp(name, entry->d_name) == 0 || !is_output_name(entry->d_name))) {
            found = vgdl_format("%.*s%s", (int)(name - path), path, entry->d_name);
        }
        if (found && vgdl_path_is_folder(found)) {
            vgdl_free(found);
            found = NULL;
        }
    }
    if (listing) {
        closedir(listing);
    }
    vgdl_free(folder);
    return found;
}
