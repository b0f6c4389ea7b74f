#include "cli/arguments.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* Otherwise the first file to be opened would take a closed stream's place, and get its text. */
static void occupy_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) {
            return;
        }
    }
}

int main(int argc, char **argv) {
    occupy_closed_streams();
    /* A quota on file size is then a failed write with a message, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    cli_exit result = cli_dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fputs("error: cannot write to standard output\n", stderr);
        return result == CLI_EXIT_DONE ? CLI_EXIT_BAD_INPUT : (int)result;
    }
    return (int)result;
}
