#include "cli/watch/explain_thread.h"

static bool is_cancelled(void *self) {
    const cli_explain_thread *explain_thread = self;
    return explain_thread->cancelled;
}

static void *explain(void *self) {
    cli_explain_thread *explain_thread = self;
    const vgdl_explain_options options = {
        .size = sizeof options, .seed = 1, .stop = {is_cancelled, explain_thread}};
    vgdl_explain(explain_thread->level, &options, &explain_thread->explanation, NULL);
    explain_thread->done = true;
    return NULL;
}

static void cancel(void *self) {
    cli_explain_thread *explain_thread = self;
    explain_thread->cancelled = true;
    if (explain_thread->running) {
        pthread_join(explain_thread->thread, NULL);
    }
    vgdl_explanation_free(explain_thread->explanation);
    explain_thread->explanation = NULL;
    explain_thread->running = false;
    explain_thread->done = false;
    explain_thread->cancelled = false;
}

static void request(void *self, const vgdl_level *level) {
    cli_explain_thread *explain_thread = self;
    cancel(explain_thread);
    explain_thread->level = level;
    explain_thread->running = pthread_create(&explain_thread->thread, NULL, explain, self) == 0;
    if (!explain_thread->running) {
        explain(explain_thread);
    }
}

static bool poll(void *self, const vgdl_explanation **explanation) {
    const cli_explain_thread *explain_thread = self;
    bool done = explain_thread->done;
    *explanation = done ? explain_thread->explanation : NULL;
    return done;
}

vgdl_async_explainer cli_explain_thread_interface(cli_explain_thread *explain_thread) {
    return (vgdl_async_explainer){explain_thread, request, poll, cancel};
}
