#include "cli/arguments.h"

#include <stdio.h>

int main(int argc, char **argv) {
    cli_exit result = cli_dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fputs("error: cannot write to standard output\n", stderr);
        return result == CLI_EXIT_DONE ? CLI_EXIT_BAD_INPUT : (int)result;
    }
    return (int)result;
}
