/* `vgdl watch` where there is no display. */
#include "tests/cli/shell.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define CORRIDOR VGDL_SOURCE_DIR "/tests/cli/watch/corridor.txt"

static void leave_display(void) {
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
}

TestSuite(watch, .init = leave_display);

Test(watch, into_a_pipe_it_says_why_and_prints_the_last_frame) {
    scratch_file("r", "1 1 5 4\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\n");
    shell_result result = shell("vgdl watch '%s' --replay r", CORRIDOR);
    cr_expect_eq(result.status, 0);
    expect_contains(result.err, "note: no window, as ");
    expect_contains(result.out, "tick 4  score 5\n##############\n##        @>##\n");
    expect_contains(result.out, "Won: reached exit\n");
}

Test(watch, an_agent_plays_as_it_does_in_play) {
    shell_result result =
        shell("for command in play watch; do vgdl $command butterflies 0 --agent mcts"
              " --budget 60steps --seed 4 --record $command || exit; done; cmp play watch");
    cr_expect_eq(result.status, 0, "%s%s", result.out, result.err);
}

Test(watch, refuses_what_it_cannot_show) {
    scratch_file("r", "1 1 5 1\nACTION_LEFT\n");
    cr_expect_eq(shell("vgdl watch '%s' --replay r", CORRIDOR).status, 1);
    cr_expect_eq(shell("vgdl watch zelda --replay r --human").status, 2);
    cr_expect_eq(shell("vgdl watch zelda --speed 0").status, 2);
    expect_contains(shell("vgdl watch zelda --human").err, "only in a window or a terminal");
    expect_contains(shell("vgdl watch zelda --sprites nowhere").err,
                    "nowhere: error: not a folder");
}

/* Reads from the terminal until the text appears. */
static void await_text(int terminal, const char *text) {
    char seen[1 << 16] = "";
    for (size_t length = 0; !strstr(seen, text);) {
        cr_assert_eq(poll(&(struct pollfd){terminal, POLLIN, 0}, 1, 120000), 1, "no '%s' in %s",
                     text, seen);
        ssize_t count = read(terminal, seen + length, sizeof seen - 1 - length);
        cr_assert_gt(count, 0, "no '%s' in %s", text, seen);
        length += (size_t)count;
    }
}

static void type(int terminal, const char *keys) {
    cr_assert_eq(write(terminal, keys, strlen(keys)), (ssize_t)strlen(keys));
}

Test(watch, a_person_plays_in_a_terminal_and_gets_it_back) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    int side = open(ptsname(terminal), O_RDWR | O_NOCTTY);
    cr_assert_geq(side, 0);
    pid_t child = fork();
    if (child == 0) {
        close(terminal);
        for (int stream = 0; stream < 3; stream++) {
            dup2(side, stream);
        }
        setenv("TERM", "xterm", 1);
        unsetenv("NO_COLOR");
        execl(VGDL_BINARY_DIR "/bin/vgdl", "vgdl", "watch", CORRIDOR, "--human", "--paused",
              "--seed", "1", NULL);
        _exit(127);
    }
    await_text(terminal, "\033[48;");
    type(terminal, "\033[C\033OCdd");
    await_text(terminal, "Won");
    type(terminal, "q");
    await_text(terminal, "\033[?1049lseed 1: won, score 5, 4 ticks");
    int status;
    cr_expect(waitpid(child, &status, 0) == child && status == 0);
    struct termios after;
    cr_expect(tcgetattr(side, &after) == 0 && (after.c_lflag & ECHO) && (after.c_lflag & ICANON));
    close(side);
    close(terminal);
}
