#include "cli/describe/views.h"
#include "cli/outcomes.h"
#include "cli/output.h"

static json_t *type_name(const vgdl_analysis *analysis, int32_t type) {
    return type >= 0 ? cli_json_text(analysis->description->types[type].name) : json_null();
}

static json_t *type_names(const vgdl_analysis *analysis, vgdl_type_set types) {
    json_t *names = json_array();
    vgdl_type_set shown = cli_shown_types(analysis);
    CLI_EACH_TYPE(type, types) {
        if (vgdl_type_set_has(&shown, type)) {
            cli_json_append(&names, type_name(analysis, type));
        }
    }
    return names;
}

static json_t *character_json(uint32_t character) {
    if (character == 0) {
        return json_null();
    }
    vgdl_buffer text = {0};
    vgdl_buffer_character(&text, character);
    json_t *json = text.failed ? NULL : cli_json_text(text.data);
    vgdl_buffer_clear(&text);
    return json;
}

static json_t *bit_names(uint32_t bits, bool roles) {
    json_t *names = json_array();
    for (uint32_t bit = 1; bit != 0 && bit <= bits; bit <<= 1) {
        if (bits & bit) {
            cli_json_append(&names, json_string(roles ? vgdl_role_name((vgdl_role)bit)
                                                      : vgdl_touch_name((vgdl_touch)bit)));
        }
    }
    return names;
}

static json_t *type_json(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_type_facts *facts = &analysis->types[type];
    return json_pack(
        "{so ss ss so s[ii] si si si so so so so sb}", "name", type_name(analysis, type), "class",
        vgdl_class_entry(analysis->description->types[type].sprite_class)->name, "category",
        vgdl_category_name(facts->category), "roles", bit_names(facts->roles, true), "heading",
        facts->heading_x, facts->heading_y, "need", facts->need, "priority", facts->priority,
        "least", facts->min_count, "makes", type_names(analysis, facts->makes), "becomes",
        type_names(analysis, facts->becomes), "keys", type_names(analysis, facts->keys), "exit",
        type_name(analysis, facts->exit), "implicit", cli_is_implicit(analysis, type));
}

/* A partner of VGDL_NO_TYPE is the edge. */
static void add_contact(const vgdl_analysis *analysis, int32_t subject, int32_t partner,
                        json_t **contacts) {
    const vgdl_contact *contact = partner < 0 ? vgdl_edge_contact(analysis, subject)
                                              : vgdl_contact_of(analysis, subject, partner);
    if (contact->may != 0 || contact->score != 0) {
        cli_json_append(contacts, json_pack("{so so so so so so si si}", "subject",
                                            type_name(analysis, subject), "partner",
                                            type_name(analysis, partner), "may",
                                            bit_names(contact->may, false), "always",
                                            bit_names(contact->always, false), "becomes",
                                            type_name(analysis, contact->becomes), "resource",
                                            type_name(analysis, contact->resource), "amount",
                                            contact->amount, "score", contact->score));
    }
}

static json_t *goal_json(const vgdl_analysis *analysis, const vgdl_goal *goal) {
    static const char *const kinds[] = {"vanish", "appear", "time", "gate"};
    return json_pack("{ss sb sb sb si so so so}", "kind", kinds[goal->kind], "wins", goal->wins,
                     "exact", goal->exact, "possible", goal->possible, "limit", goal->limit,
                     "counted", type_names(analysis, goal->counted), "sources",
                     type_names(analysis, goal->sources), "causes",
                     type_names(analysis, goal->causes));
}

static json_t *symbols_json(const vgdl_analysis *analysis) {
    json_t *symbols = json_array();
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (!symbol->redundant) {
            cli_json_append(&symbols,
                            json_pack("{so so so}", "character", character_json(symbol->character),
                                      "types", type_names(analysis, symbol->types), "main",
                                      type_name(analysis, symbol->main)));
        }
    }
    return symbols;
}

json_t *cli_analysis_json(const vgdl_analysis *analysis, const char *path) {
    vgdl_type_set shown = cli_shown_types(analysis);
    json_t *types = json_array();
    json_t *contacts = json_array();
    CLI_EACH_TYPE(type, shown) {
        cli_json_append(&types, type_json(analysis, type));
        CLI_EACH_TYPE(partner, shown) {
            add_contact(analysis, type, partner, &contacts);
        }
        add_contact(analysis, type, VGDL_NO_TYPE, &contacts);
    }
    json_t *goals = json_array();
    for (int32_t i = 0; i < analysis->goal_count; ++i) {
        cli_json_append(&goals, goal_json(analysis, &analysis->goals[i]));
    }
    json_t *avatars = json_array();
    for (int32_t player = 0; player < analysis->description->player_count; ++player) {
        cli_json_append(&avatars, character_json(analysis->avatar[player]));
    }
    return json_pack("{so si ss? so so so so so so sb so si si}", "game", cli_json_text(path),
                     "players", analysis->description->player_count, "obstacle", analysis->obstacle,
                     "goals", goals, "types", types, "contacts", contacts, "characters",
                     symbols_json(analysis), "background", character_json(analysis->background),
                     "border", character_json(analysis->border), "needs_border",
                     analysis->needs_border, "avatars", avatars, "least_score", analysis->min_score,
                     "most_score", analysis->max_score);
}
