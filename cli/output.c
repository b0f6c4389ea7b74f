#include "cli/output.h"

#include "cli/plugins.h"
#include "support/file.h"
#include "support/memory.h"

#include <string.h>

cli_exit cli_conclude(vgdl_status status, vgdl_diagnostics *diagnostics) {
    /* To the library, an agent that cannot start has run out of memory. */
    if (status == VGDL_ERROR_MEMORY && cli_report_failed_start()) {
        vgdl_diagnostics_clear(diagnostics);
        return CLI_EXIT_BAD_INPUT;
    }
    for (size_t i = 0; i < diagnostics->count; i++) {
        fputs(diagnostics->items[i].text, stderr);
    }
    size_t unshown = diagnostics->errors + diagnostics->warnings - diagnostics->count;
    bool explained = diagnostics->errors > 0 && diagnostics->count > 0;
    vgdl_diagnostics_clear(diagnostics);
    if (status == VGDL_ERROR_MEMORY && !explained) {
        return cli_out_of_memory();
    }
    if (unshown > 0) {
        fprintf(stderr, "... and %zu more\n", unshown);
    }
    switch (status) {
    case VGDL_OK:
        return CLI_EXIT_DONE;
    case VGDL_ERROR_OPTION:
        return CLI_EXIT_BAD_USAGE;
    case VGDL_INTERRUPTED:
        return CLI_EXIT_INTERRUPTED;
    default:
        return CLI_EXIT_BAD_INPUT;
    }
}

cli_exit cli_out_of_memory(void) {
    fputs("error: out of memory\n", stderr);
    return CLI_EXIT_BAD_INPUT;
}

cli_exit cli_print_buffer(vgdl_buffer *text, FILE *stream) {
    bool failed = text->failed;
    if (!failed && text->data) {
        fwrite(text->data, 1, text->length, stream);
    }
    vgdl_buffer_clear(text);
    return failed ? cli_out_of_memory() : CLI_EXIT_DONE;
}

cli_exit cli_write_text(char *text, const char *path) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = text ? VGDL_OK : VGDL_ERROR_MEMORY;
    if (text && path) {
        status = vgdl_write_file(path, text, strlen(text), &diagnostics);
    } else if (text) {
        fputs(text, stdout);
    }
    vgdl_free(text);
    return cli_conclude(status, &diagnostics);
}

cli_exit cli_print_json(json_t *document) {
    if (!document) {
        return cli_out_of_memory();
    }
    json_dumpf(document, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(document);
    return CLI_EXIT_DONE;
}

json_t *cli_json_text(const char *text) {
    json_t *string = json_string(text);
    if (string) {
        return string;
    }
    vgdl_buffer as_latin1 = {0};
    for (const char *byte = text; *byte; byte++) {
        vgdl_buffer_character(&as_latin1, (unsigned char)*byte);
    }
    char *converted = vgdl_buffer_take(&as_latin1);
    string = json_string(converted);
    vgdl_free(converted);
    return string;
}
