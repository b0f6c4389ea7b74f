#include "cli/describe/views.h"
#include "support/numbers.h"

#include <string.h>

typedef struct page {
    const vgdl_analysis *analysis;
    vgdl_type_set shown;
    int name_width;
    vgdl_buffer *text;
} page;

static const char *name_of(const page *self, int32_t type) {
    return self->analysis->description->types[type].name;
}

/* Writes nothing, not even `lead`, for an empty set. */
static void write_types(const page *self, const char *lead, vgdl_type_set types) {
    CLI_EACH_TYPE(type, types) {
        if (vgdl_type_set_has(&self->shown, type)) {
            vgdl_buffer_format(self->text, "%s%s", lead, name_of(self, type));
            lead = ", ";
        }
    }
}

/* Empty for VGDL_NO_TYPE. */
static vgdl_type_set only(int32_t type) {
    vgdl_type_set set = {0};
    vgdl_type_set_add(&set, type);
    return set;
}

static void write_heading(const page *self, const vgdl_type_facts *facts) {
    static const char *const across[] = {"left", "", "right"};
    static const char *const down[] = {"up", "", "down"};
    if (facts->heading_x != 0 || facts->heading_y != 0) {
        vgdl_buffer_format(self->text, "; heads %s%s%s", down[facts->heading_y + 1],
                           facts->heading_x != 0 && facts->heading_y != 0 ? " and " : "",
                           across[facts->heading_x + 1]);
    }
}

static void write_type(const page *self, int32_t type) {
    const vgdl_type_facts *facts = &self->analysis->types[type];
    vgdl_buffer_format(self->text, "  %-*s  %-8s %4d %8d", self->name_width, name_of(self, type),
                       vgdl_category_name(facts->category), facts->need, facts->priority);
    const char *lead = "  ";
    for (int32_t bit = 0; bit < VGDL_ROLE_COUNT; ++bit) {
        if (facts->roles & (1U << bit)) {
            vgdl_buffer_format(self->text, "%s%s", lead, vgdl_role_name((vgdl_role)(1U << bit)));
            lead = ", ";
        }
    }
    vgdl_buffer_text(self->text, !cli_is_implicit(self->analysis, type) ? ""
                                 : facts->roles                         ? " (implicit)"
                                                                        : "  (implicit)");
    write_heading(self, facts);
    write_types(self, "; makes ", facts->makes);
    write_types(self, "; becomes ", facts->becomes);
    write_types(self, "; opened by ", facts->keys);
    write_types(self, "; leads to ", only(facts->exit));
    if (facts->min_count > 0) {
        vgdl_buffer_format(self->text, "; a level needs %d", facts->min_count);
    }
    vgdl_buffer_text(self->text, "\n");
}

static void write_contact(const page *self, const vgdl_contact *contact) {
    const char *lead = "";
    for (int32_t bit = 0; bit < VGDL_TOUCH_COUNT; ++bit) {
        vgdl_touch touch = (vgdl_touch)(1U << bit);
        if (contact->may & touch) {
            vgdl_buffer_format(self->text, "%s%s%s", lead, vgdl_touch_name(touch),
                               contact->always & touch ? "" : "?");
            write_types(self, " into ",
                        only(touch == VGDL_TOUCH_TRANSFORMED ? contact->becomes : -1));
            lead = ", ";
        }
    }
    if (contact->resource >= 0) {
        vgdl_buffer_format(self->text, " (%d %s)", contact->amount,
                           name_of(self, contact->resource));
    }
    if (contact->score != 0) {
        vgdl_buffer_format(self->text, ", score %+d", contact->score);
    }
}

static bool same_contact(const vgdl_contact *a, const vgdl_contact *b) {
    return a->may == b->may && a->always == b->always && a->becomes == b->becomes &&
           a->resource == b->resource && a->amount == b->amount && a->score == b->score;
}

/* A line for each thing that can happen to the subject, with all the partners that do it. */
static void write_contacts(const page *self, int32_t subject) {
    const vgdl_analysis *analysis = self->analysis;
    vgdl_type_set written = {0};
    CLI_EACH_TYPE(partner, self->shown) {
        if (vgdl_type_set_has(&written, partner)) {
            continue;
        }
        const vgdl_contact *contact = vgdl_contact_of(analysis, subject, partner);
        vgdl_type_set alike = {0};
        CLI_EACH_TYPE(other, self->shown) {
            if (same_contact(contact, vgdl_contact_of(analysis, subject, other))) {
                vgdl_type_set_add(&alike, other);
                vgdl_type_set_add(&written, other);
            }
        }
        if (contact->may != 0) {
            vgdl_buffer_format(self->text, "  %-*s", self->name_width, name_of(self, subject));
            write_types(self, "  with ", alike);
            vgdl_buffer_text(self->text, ": ");
            write_contact(self, contact);
            vgdl_buffer_text(self->text, "\n");
        }
    }
    if (vgdl_edge_contact(analysis, subject)->may != 0) {
        vgdl_buffer_format(self->text, "  %-*s  at the edge: ", self->name_width,
                           name_of(self, subject));
        write_contact(self, vgdl_edge_contact(analysis, subject));
        vgdl_buffer_text(self->text, "\n");
    }
}

static void write_goal(const page *self, const vgdl_goal *goal) {
    const char *result = goal->kind == VGDL_GOAL_GATE ? "wait" : goal->wins ? "win" : "lose";
    vgdl_buffer_format(self->text, "  %-4s  ", result);
    if (goal->kind == VGDL_GOAL_TIME) {
        vgdl_buffer_format(self->text, "at tick %d", goal->limit);
    } else {
        const char *bound = goal->kind == VGDL_GOAL_VANISH ? "at most" : "at least";
        if (goal->kind == VGDL_GOAL_VANISH && goal->limit == 0) {
            vgdl_buffer_text(self->text, "with none");
        } else {
            vgdl_buffer_format(self->text, "with %s %d", goal->exact ? "exactly" : bound,
                               goal->limit);
        }
        write_types(self, " of ", goal->counted);
        write_types(self, "; made from ", goal->sources);
        write_types(self, "; by touching ", goal->causes);
    }
    vgdl_buffer_text(self->text, goal->possible || goal->kind == VGDL_GOAL_GATE
                                     ? "\n"
                                     : " (cannot come about)\n");
}

static void write_symbol(const page *self, const vgdl_symbol *symbol) {
    const vgdl_analysis *analysis = self->analysis;
    uint32_t character = symbol->character;
    vgdl_buffer_text(self->text, "  ");
    vgdl_buffer_character(self->text, character);
    write_types(self, "  ", symbol->types);
    if (character == analysis->avatar[0] || character == analysis->avatar[1]) {
        vgdl_buffer_format(self->text, "  (player %d)", character == analysis->avatar[0] ? 1 : 2);
    } else if (character == analysis->border) {
        vgdl_buffer_text(self->text, analysis->needs_border ? "  (the frame, which levels need)"
                                                            : "  (the frame, which is optional)");
    } else if (character == analysis->background) {
        vgdl_buffer_text(self->text, "  (the background)");
    }
    vgdl_buffer_text(self->text, "\n");
}

void cli_write_analysis(const vgdl_analysis *analysis, const char *name, vgdl_buffer *text) {
    page self = {analysis, cli_shown_types(analysis), 4, text};
    int32_t type_count = 0;
    CLI_EACH_TYPE(type, self.shown) {
        type_count++;
        self.name_width = vgdl_clamp((int32_t)strlen(name_of(&self, type)), self.name_width, 24);
    }
    vgdl_buffer_format(text, "%s: %s, %d types, %d rules\n", name,
                       analysis->description->player_count > 1 ? "two players" : "one player",
                       type_count, analysis->description->rule_count);
    if (analysis->obstacle) {
        vgdl_buffer_format(text, "No level can be generated: %s.\n", analysis->obstacle);
    }

    vgdl_buffer_text(text, "\nEndings, in the order tried\n");
    for (int32_t i = 0; i < analysis->goal_count; ++i) {
        write_goal(&self, &analysis->goals[i]);
    }
    vgdl_buffer_format(text, "  lose  at tick %d\n", VGDL_MAX_TICKS);

    vgdl_buffer_format(text, "\n%-*s  category need priority  roles\n", self.name_width + 2,
                       "Types");
    CLI_EACH_TYPE(type, self.shown) {
        write_type(&self, type);
    }
    vgdl_buffer_text(text, "\nTouching (? depends on a condition)\n");
    CLI_EACH_TYPE(type, self.shown) {
        write_contacts(&self, type);
    }
    vgdl_buffer_text(text, "\nCharacters\n");
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        if (!analysis->symbols[i].redundant) {
            write_symbol(&self, &analysis->symbols[i]);
        }
    }
}
