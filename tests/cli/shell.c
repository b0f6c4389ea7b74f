#include "tests/cli/shell.h"

#include "support/buffer.h"

#include <stdlib.h>
#include <sys/wait.h>

shell_result shell(const char *format, ...) {
    const char *out = scratch_path(".stdout");
    const char *err = scratch_path(".stderr");
    vgdl_buffer line = {0};
    vgdl_buffer_format(&line, "cd '%s' && PATH='%s/bin':\"$PATH\" && {\n", scratch_path(""),
                       VGDL_BINARY_DIR);
    va_list values;
    va_start(values, format);
    vgdl_buffer_vformat(&line, format, values);
    va_end(values);
    vgdl_buffer_format(&line, "\n} >'%s' 2>'%s' </dev/null", out, err);
    cr_assert(!line.failed);
    int status = system(line.data);
    vgdl_buffer_clear(&line);
    cr_assert(WIFEXITED(status));
    return (shell_result){WEXITSTATUS(status), scratch_read(out), scratch_read(err)};
}

void expect_contains(const char *text, const char *part) {
    cr_expect(strstr(text, part), "expected '%s' in:\n%s", part, text);
}
