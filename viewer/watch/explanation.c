/* Keeps a session's explanation in step with its level. */
#include "viewer/watch/session.h"

#include <stdio.h>
#include <string.h>

static void write_win(const vgdl_explanation *explanation, char *line) {
    const vgdl_baseline *way = NULL;
    for (int32_t i = explanation->baseline_count - 1; i >= 0; i--) {
        way = explanation->baselines[i].wins > 0 ? &explanation->baselines[i] : way;
    }
    snprintf(line, VGDL_LINE_SIZE, "The shortest win%s takes %d move%s.",
             explanation->exact ? "" : " found", explanation->length,
             explanation->length == 1 ? "" : "s");
    if (way) {
        snprintf(line + strlen(line), VGDL_LINE_SIZE - strlen(line), " It is %swon by %s.",
                 way->wins < way->plays ? "sometimes " : "", way->name);
    }
}

static void write_remark(const vgdl_session *session, char *line) {
    const vgdl_explanation *explanation = session->explanation;
    if (!explanation) {
        snprintf(line, VGDL_LINE_SIZE, "%s",
                 session->explanation_ended ? "The level could not be explained."
                                            : "Explaining the level...");
    } else if (explanation->verdict == VGDL_VERDICT_SOLVED) {
        write_win(explanation, line);
    } else {
        snprintf(line, VGDL_LINE_SIZE, "%s. %s",
                 explanation->exact ? "It cannot be won" : "No win was found",
                 explanation->obstacle);
    }
}

bool vgdl_update_explanation(vgdl_session *session) {
    const vgdl_async_explainer *explainer = &session->explainer;
    char line[VGDL_LINE_SIZE] = "";
    if (session->explaining) {
        if (!session->explanation_asked) {
            explainer->request(explainer->self, session->painter.level);
            session->explanation_asked = true;
        }
        session->explanation_ended = explainer->poll(explainer->self, &session->explanation);
        write_remark(session, line);
    }
    bool changed = strcmp(line, session->remark) != 0;
    memcpy(session->remark, line, sizeof line);
    return changed;
}

void vgdl_forget_explanation(vgdl_session *session) {
    if (session->explanation_asked) {
        session->explainer.cancel(session->explainer.self);
    }
    session->explanation = NULL;
    session->explanation_asked = session->explanation_ended = false;
    *session->remark = '\0';
}
