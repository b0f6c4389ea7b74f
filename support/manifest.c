#include "support/manifest.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/random.h"
#include "support/report.h"

#include <assert.h>
#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_BYTES = 1 << 30
};

/* A line starts with its line end, so that one cut short by a crash does not spoil the next. */
#define LINE_FORMAT "\n%016" PRIx64

static uint64_t fnv1a(const void *bytes, size_t length) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

static uint64_t key_of(const vgdl_file_content *file) {
    const char *name = vgdl_path_name(file->path);
    return vgdl_derive_seed(fnv1a(name, strlen(name)), fnv1a(file->bytes, file->length));
}

vgdl_status vgdl_manifest_open(vgdl_manifest *manifest, const char *folder, const char *name,
                               vgdl_diagnostics *diagnostics) {
    *manifest = (vgdl_manifest){.path = vgdl_format("%s/%s", folder, name)};
    if (!manifest->path) {
        return vgdl_out_of_memory(diagnostics);
    }
    manifest->existed = vgdl_path_exists(manifest->path);
    vgdl_buffer text = {0};
    vgdl_status status =
        manifest->existed ? vgdl_read_file(manifest->path, MAX_BYTES, &text, diagnostics) : VGDL_OK;
    for (const char *line = text.data; line && *line && line[1] && status == VGDL_OK;
         line = strchr(line + 1, '\n')) {
        int32_t *listed = vgdl_hash_table_at(&manifest->entries, strtoull(line, NULL, 16));
        if (listed) {
            *listed = true;
        } else {
            status = vgdl_out_of_memory(diagnostics);
        }
    }
    vgdl_buffer_clear(&text);
    return status;
}

void vgdl_manifest_clear(vgdl_manifest *manifest) {
    vgdl_free(manifest->path);
    vgdl_hash_table_clear(&manifest->entries);
    *manifest = (vgdl_manifest){0};
}

vgdl_status vgdl_manifest_reset(vgdl_manifest *manifest, vgdl_diagnostics *diagnostics) {
    vgdl_hash_table_reset(&manifest->entries);
    return vgdl_write_file(manifest->path, "", 0, diagnostics);
}

static vgdl_status list(vgdl_manifest *manifest, const vgdl_file_content *file,
                        vgdl_diagnostics *diagnostics) {
    uint64_t key = key_of(file);
    int32_t *listed = vgdl_hash_table_at(&manifest->entries, key);
    if (!listed || *listed) {
        return listed ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    }
    *listed = true;
    char line[24];
    snprintf(line, sizeof line, LINE_FORMAT, key);
    return vgdl_append_file(manifest->path, line, strlen(line), diagnostics);
}

/* False for a link, a pipe and the like, which the program never makes. */
static bool read_plain_file(const char *path, vgdl_buffer *bytes) {
    struct stat facts;
    return lstat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
           vgdl_read_file(path, MAX_BYTES, bytes, NULL) == VGDL_OK;
}

vgdl_status vgdl_manifest_adopt(vgdl_manifest *manifest, const char *path,
                                vgdl_diagnostics *diagnostics) {
    vgdl_buffer bytes = {0};
    vgdl_status status =
        read_plain_file(path, &bytes)
            ? list(manifest, &(vgdl_file_content){path, bytes.data, bytes.length}, diagnostics)
            : VGDL_OK;
    vgdl_buffer_clear(&bytes);
    return status;
}

static bool is_listed(const vgdl_manifest *manifest, const char *path, uint64_t *key) {
    vgdl_buffer bytes = {0};
    bool read = read_plain_file(path, &bytes);
    *key = key_of(&(vgdl_file_content){path, bytes.data, bytes.length});
    const int32_t *listed = read ? vgdl_hash_table_find(&manifest->entries, *key) : NULL;
    vgdl_buffer_clear(&bytes);
    return listed && *listed;
}

bool vgdl_manifest_may_replace(const vgdl_manifest *manifest, const char *path) {
    struct stat facts;
    uint64_t key = 0;
    return lstat(path, &facts) != 0 || is_listed(manifest, path, &key);
}

void vgdl_manifest_compact(const char *folder, const char *name, const char *prefix) {
    vgdl_manifest manifest;
    struct dirent **entries = NULL;
    int count = vgdl_manifest_open(&manifest, folder, name, NULL) == VGDL_OK && manifest.existed
                    ? scandir(folder, &entries, NULL, alphasort)
                    : -1;
    vgdl_buffer lines = {.failed = count < 0};
    for (int i = 0; i < count; i++) {
        if (strncmp(entries[i]->d_name, prefix, strlen(prefix)) == 0) {
            char *path = vgdl_format("%s/%s", folder, entries[i]->d_name);
            uint64_t key = 0;
            lines.failed |= !path;
            if (path && is_listed(&manifest, path, &key)) {
                vgdl_buffer_format(&lines, LINE_FORMAT, key);
            }
            vgdl_free(path);
        }
        free(entries[i]);
    }
    free((void *)entries);
    vgdl_write_buffer(manifest.path, &lines, NULL);
    vgdl_manifest_clear(&manifest);
}

char *vgdl_alternate_path(const char *path, int32_t number) {
    const char *dot = strrchr(vgdl_path_name(path), '.');
    int stem = (int)(dot ? (size_t)(dot - path) : strlen(path));
    return number == 0   ? vgdl_copy_text(path)
           : number == 1 ? vgdl_format("%.*s.new%s", stem, path, path + stem)
                         : vgdl_format("%.*s.new%d%s", stem, path, number, path + stem);
}

static void warn_once(vgdl_manifest *manifest, const char *kept, const char *instead,
                      vgdl_diagnostics *diagnostics) {
    int32_t *warned = vgdl_hash_table_at(&manifest->entries, vgdl_mix(fnv1a(kept, strlen(kept))));
    if (warned && !*warned) {
        *warned = true;
        vgdl_report(diagnostics, VGDL_WARNING, (vgdl_place){.file = kept},
                    "this file is yours or was edited, so it stays as it is; the new one is %s",
                    vgdl_path_name(instead));
    }
}

/* Fills `paths` with new strings, also on failure. */
static vgdl_status choose_paths(vgdl_manifest *manifest, const vgdl_file_content *files,
                                size_t count, char **paths, vgdl_diagnostics *diagnostics) {
    size_t kept = 0;
    for (int32_t number = 0; number <= VGDL_MAX_ALTERNATES; number++) {
        size_t usable = 0;
        for (; usable < count; usable++) {
            vgdl_free(paths[usable]);
            paths[usable] = vgdl_alternate_path(files[usable].path, number);
            if (!paths[usable]) {
                return vgdl_out_of_memory(diagnostics);
            }
            if (!vgdl_manifest_may_replace(manifest, paths[usable])) {
                break;
            }
        }
        if (usable == count) {
            if (number > 0) {
                warn_once(manifest, files[kept].path, paths[kept], diagnostics);
            }
            return VGDL_OK;
        }
        kept = number == 0 ? usable : kept;
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, files[kept].path,
                     "this file is yours, and so is every other name for the new one");
}

vgdl_status vgdl_manifest_write(vgdl_manifest *manifest, const vgdl_file_content *files,
                                size_t count, vgdl_diagnostics *diagnostics) {
    assert(count > 0 && count <= VGDL_MAX_FILE_GROUP);
    char *paths[VGDL_MAX_FILE_GROUP] = {NULL};
    vgdl_draft drafts[VGDL_MAX_FILE_GROUP] = {{0}};
    vgdl_status status = choose_paths(manifest, files, count, paths, diagnostics);
    for (size_t i = 0; i < count && status == VGDL_OK; i++) {
        vgdl_file_content file = {paths[i], files[i].bytes, files[i].length};
        status = list(manifest, &file, diagnostics);
        if (status == VGDL_OK) {
            status = vgdl_draft_write(&drafts[i], file.path, file.bytes, file.length, diagnostics);
        }
    }
    for (size_t i = 0; i < count && status == VGDL_OK; i++) {
        status = vgdl_draft_install(&drafts[i], diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_sync_folder_of(paths[0]);
    }
    for (size_t i = 0; i < count; i++) {
        vgdl_draft_clear(&drafts[i]);
        vgdl_free(paths[i]);
    }
    return status;
}
