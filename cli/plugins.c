#include "cli/plugins.h"

#include "support/memory.h"

#include <vgdl/agent.h>

#include <inttypes.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    HANDLER_STACK_BYTES = 1 << 16
};

/* The play on this thread. Its words are ready beforehand, since a handler cannot format them. */
typedef struct current_play {
    char level[256], seed[40];
    char words[1024];
    volatile sig_atomic_t inside;
    bool is_described, has_stack;
    const char *agent;
} current_play;

static _Thread_local current_play current;
static pthread_once_t installed = PTHREAD_ONCE_INIT;
static pthread_key_t handler_stack;
static atomic_int results_file = -1;
static atomic_flag warned = ATOMIC_FLAG_INIT;
static _Atomic(char *) failed_agent;

static void put(const char *text, size_t length) {
    ssize_t ignored = write(STDERR_FILENO, text, length);
    (void)ignored;
}

static void report_death(const char *how) {
    static const char heading[] = "The plays that had finished:\n";
    put("\nerror: ", strlen("\nerror: "));
    put(current.words, strlen(current.words));
    put(how, strlen(how));
    char chunk[1024];
    off_t offset = 0;
    for (ssize_t got; (got = pread(results_file, chunk, sizeof chunk, offset)) > 0; offset += got) {
        put(heading, offset == 0 ? strlen(heading) : 0);
        put(chunk, (size_t)got);
    }
}

static void on_crash(int signal_number) {
    if (current.inside) {
        report_death(": it crashed\n");
    }
    raise(signal_number); /* SA_RESETHAND has put the default back */
}

static void on_exit_call(void) {
    if (current.inside) {
        report_death(": it called exit\n");
        _exit(EXIT_FAILURE);
    }
}

static void release_stack(void *memory) {
    sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, NULL);
    vgdl_free(memory);
}

static void install(void) {
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
    struct sigaction action = {.sa_handler = on_crash,
                               .sa_flags = (int)(SA_ONSTACK | SA_RESETHAND)};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < VGDL_COUNT_OF(signals); i++) {
        sigaction(signals[i], &action, NULL);
    }
    pthread_key_create(&handler_stack, release_stack);
    atexit(on_exit_call);
}

/* Endless recursion leaves the thread's own stack no room for the handler. */
static void prepare_thread(void) {
    pthread_once(&installed, install);
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE)) {
        stack = (stack_t){.ss_sp = vgdl_allocate(HANDLER_STACK_BYTES, 1),
                          .ss_size = HANDLER_STACK_BYTES};
        if (stack.ss_sp) {
            sigaltstack(&stack, NULL);
            pthread_setspecific(handler_stack, stack.ss_sp);
        }
    }
    current.has_stack = true;
}

static void enter(const vgdl_plugin_event *event) {
    if (!current.has_stack) {
        prepare_thread();
    }
    if (event->state && (!current.is_described || current.agent != event->agent)) {
        snprintf(current.words, sizeof current.words, "agent %s, playing %s%s%s%s", event->agent,
                 vgdl_state_description(event->state)->file, *current.level ? ", level " : "",
                 current.level, current.seed);
        current.is_described = true;
        current.agent = event->agent;
    }
    current.inside = true;
}

void vgdl_on_plugin_event(const vgdl_plugin_event *event) {
    switch (event->kind) {
    case VGDL_PLUGIN_LEVEL:
        snprintf(current.level, sizeof current.level, "%s", event->level);
        break;
    case VGDL_PLUGIN_PLAY:
        snprintf(current.seed, sizeof current.seed, ", seed %" PRId64, event->seed);
        current.is_described = false;
        break;
    case VGDL_PLUGIN_ENTER:
        enter(event);
        break;
    case VGDL_PLUGIN_LEAVE:
        current.inside = false;
        break;
    case VGDL_PLUGIN_NO_START:
        vgdl_free(atomic_exchange(&failed_agent, vgdl_copy_text(current.words)));
        break;
    case VGDL_PLUGIN_ILLEGAL_ACTION:
        if (!atomic_flag_test_and_set(&warned)) {
            bool is_action = event->action >= 0 && event->action < VGDL_ACTION_COUNT;
            fprintf(stderr,
                    "warning: %s: at tick %d it chose action %d, which %s; every such move is "
                    "played as ACTION_NIL\n",
                    current.words, vgdl_state_tick(event->state), event->action,
                    is_action ? "its avatar lacks" : "does not exist");
        }
        break;
    default:
        break;
    }
}

bool cli_report_failed_start(void) {
    char *words = atomic_exchange(&failed_agent, NULL);
    bool failed = words != NULL;
    if (failed) {
        fprintf(stderr, "error: %s: it could not start, as its create function gave NULL\n", words);
    }
    vgdl_free(words);
    return failed;
}

void cli_print_on_crash(int file) {
    results_file = file;
}
