/* Temporary files for tests. Criterion runs each test in its own process. */
#ifndef VGDL_TESTS_SCRATCH_H
#define VGDL_TESTS_SCRATCH_H

/* A path inside this test's own folder, which is removed when the test ends. */
const char *scratch_path(const char *name);

/* Writes a file there and gives its path. */
const char *scratch_file(const char *name, const char *content);

/* The content of any file, good until the test ends. Fails the test if it cannot be read. */
const char *scratch_read(const char *path);

#endif
