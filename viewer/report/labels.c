#include "viewer/report/labels.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <ctype.h>
#include <string.h>

const char *vgdl_factor_label(vgdl_factor factor) {
    static const char *const labels[VGDL_FACTOR_COUNT] = {
        [VGDL_FACTOR_WIN_RATE] = "Strong agent's share of wins",
        [VGDL_FACTOR_SCORE] = "Strong agent's score",
        [VGDL_FACTOR_TICKS] = "Length of a play, in ticks",
        [VGDL_FACTOR_WIN_LEAD] = "Lead in wins over weak agents",
        [VGDL_FACTOR_SCORE_LEAD] = "Lead in score over weak agents",
        [VGDL_FACTOR_DANGER] = "Chance that random moves kill",
        [VGDL_FACTOR_DANGER_RATE] = "Share of the time in danger",
        [VGDL_FACTOR_INTERACTIONS] = "Things touched or hit",
        [VGDL_FACTOR_UNIQUE_INTERACTIONS] = "Kinds of touch or hit",
        [VGDL_FACTOR_SOLUTION_LENGTH] = "Length of a win, in ticks",
        [VGDL_FACTOR_WEAK_WIN_RATE] = "Weak agents' share of wins",
        [VGDL_FACTOR_GOOD_TICKS] = "Strong agent's typical ticks",
        [VGDL_FACTOR_WEAK_TICKS] = "Weak agents' typical ticks",
        [VGDL_FACTOR_GOOD_SCORE] = "Strong agent's score for each cell",
        [VGDL_FACTOR_WEAK_SCORE] = "Weak agents' score for each cell",
        [VGDL_FACTOR_LONG_ENOUGH] = "A play lasts long enough",
        [VGDL_FACTOR_IDLING] = "Idling neither dies at once nor wins",
        [VGDL_FACTOR_COVER] = "Neither empty nor crowded",
        [VGDL_FACTOR_VARIETY] = "Every useful piece is present",
        [VGDL_FACTOR_GOALS_OPEN] = "Not over at the start",
        [VGDL_FACTOR_ONE_AVATAR] = "One avatar for each player",
        [VGDL_FACTOR_WON] = "The strong agent wins",
        [VGDL_FACTOR_SKILL] = "Reward for skill",
        [VGDL_FACTOR_RULES] = "Variety of rules in play",
    };
    return labels[factor];
}

typedef enum unit {
    AS_WRITTEN,
    MILLISECONDS,
    MICROSECONDS,
    BYTES,
    YES
} unit;

typedef struct setting {
    const char *name, *label;
    unit unit;
} setting;

static const setting *find_setting(const char *name) {
    static const setting settings[] = {
        {"game", "The rules", AS_WRITTEN},
        {"name", "Game", AS_WRITTEN},
        {"game_parameters", "The game's parameters", AS_WRITTEN},
        {"params", "The method's parameters", AS_WRITTEN},
        {"params_name", "Source of the parameters", AS_WRITTEN},
        {"budget_steps", "An agent's steps for each move", AS_WRITTEN},
        {"budget_microseconds", "An agent's time for each move", MICROSECONDS},
        {"thorough", "Every level gets every play", YES},
        {"count", "Levels asked for", AS_WRITTEN},
        {"like", "Example levels", AS_WRITTEN},
        {"keep", "The drawing to keep", AS_WRITTEN},
        {"pieces", "Pieces asked for", AS_WRITTEN},
        {"need", "Every win must use", AS_WRITTEN},
        {"length", "Moves of the shortest win", AS_WRITTEN},
        {"series", "Lessons in the series", AS_WRITTEN},
        {"format", "Format of the level files", AS_WRITTEN},
        {"limit_milliseconds", "Time limit", MILLISECONDS},
        {"limit_cpu_milliseconds", "CPU time limit", MILLISECONDS},
        {"limit_evaluations", "Most levels to try", AS_WRITTEN},
        {"database_bytes", "Largest size of the database", BYTES},
        {"batch", "Levels tried at a time", AS_WRITTEN},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(settings); i++) {
        if (strcmp(name, settings[i].name) == 0) {
            return &settings[i];
        }
    }
    return NULL;
}

void vgdl_write_setting_label(vgdl_buffer *text, const char *name) {
    const setting *known = find_setting(name);
    if (known) {
        vgdl_buffer_text(text, known->label);
        return;
    }
    for (const char *at = name; *at; at++) {
        vgdl_buffer_format(text, "%c", *at == '_' ? ' ' : at == name ? toupper((uint8_t)*at) : *at);
    }
}

void vgdl_write_duration(vgdl_buffer *text, double seconds) {
    if (seconds < 120) {
        vgdl_buffer_format(text, "%.3g s", seconds);
    } else if (seconds < 7200) {
        vgdl_buffer_format(text, "%.1f min", seconds / 60);
    } else {
        vgdl_buffer_format(text, "%.2f h", seconds / 3600);
    }
}

void vgdl_write_setting_value(vgdl_buffer *text, const char *name, const char *value) {
    const setting *known = find_setting(name);
    double number = 0;
    if (!known || known->unit == AS_WRITTEN || !vgdl_parse_real(value, &number)) {
        vgdl_buffer_text(text, value);
    } else if (known->unit == BYTES) {
        vgdl_buffer_format(text, "%g MB", number / 1e6);
    } else if (known->unit == YES) {
        vgdl_buffer_text(text, "yes");
    } else {
        vgdl_write_duration(text, number / (known->unit == MILLISECONDS ? 1e3 : 1e6));
    }
}
