#include "support/file.h"
#include "tests/common/scratch.h"

#include <criterion/criterion.h>

Test(file, writing_replaces_the_whole_content) {
    cr_assert_eq(vgdl_make_folder(scratch_path("a b/c"), NULL), VGDL_OK);
    scratch_file("a b/c/x.txt", "a long first version");
    cr_expect_str_eq(scratch_read(scratch_file("a b/c/x.txt", "short")), "short");
}

Test(file, reading_stops_at_the_limit) {
    vgdl_buffer bytes = {0};
    cr_expect_eq(vgdl_read_file("/dev/zero", 1000, &bytes, NULL), VGDL_ERROR_LIMIT);
    cr_expect_null(bytes.data);
}

Test(file, a_failed_write_gives_the_reason) {
    vgdl_diagnostics messages = {0};
    cr_assert_eq(vgdl_write_file("/dev/full", "x", 1, &messages), VGDL_ERROR_IO);
    cr_expect_str_eq(messages.items[0].message, "cannot write the file: No space left on device");
    vgdl_diagnostics_clear(&messages);
}
