#include "tests/common/scratch.h"

#include "support/file.h"
#include "support/memory.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[64];
static pid_t owner;
static char **kept;
static size_t kept_count, kept_capacity;

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *walk) {
    (void)facts, (void)kind, (void)walk;
    return remove(path);
}

static void remove_folder(void) {
    if (getpid() == owner) {
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

static const char *keep(char *text) {
    cr_assert(text && VGDL_RESERVE(kept, kept_capacity, kept_count + 1));
    kept[kept_count++] = text;
    return text;
}

const char *scratch_path(const char *name) {
    if (!folder[0]) {
        snprintf(folder, sizeof folder, "/tmp/cvgdl-test-XXXXXX");
        cr_assert(mkdtemp(folder));
        owner = getpid();
        atexit(remove_folder);
    }
    return keep(vgdl_format("%s/%s", folder, name));
}

const char *scratch_file(const char *name, const char *content) {
    const char *path = scratch_path(name);
    cr_assert_eq(vgdl_write_file(path, content, strlen(content), NULL), VGDL_OK);
    return path;
}

const char *scratch_read(const char *path) {
    vgdl_buffer bytes = {0};
    cr_assert_eq(vgdl_read_file(path, SIZE_MAX, &bytes, NULL), VGDL_OK, "cannot read %s", path);
    return keep(vgdl_buffer_take(&bytes));
}
