#include "generators/methods/auto/controls/demands.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/suggest.h"
#include "vgdl/analysis/sets.h"

#include <string.h>

static bool read_bound(const char *text, int32_t *bound) {
    int64_t number = 0;
    if (!vgdl_parse_integer(text, &number) || number < 0 || number >= UNBOUNDED) {
        return false;
    }
    *bound = (int32_t)number;
    return true;
}

static vgdl_status read_bounds(const char *flag, const char *text, vgdl_bounds *bounds,
                               vgdl_diagnostics *diagnostics) {
    const char *dots = strstr(text, "..");
    const char *last = dots ? dots + 2 : text;
    char *first = vgdl_copy_span(text, dots ? (size_t)(dots - text) : strlen(text));
    if (!first) {
        return vgdl_out_of_memory(diagnostics);
    }
    *bounds = (vgdl_bounds){0, UNBOUNDED};
    const bool good = (*first || *last) && (!*first || read_bound(first, &bounds->min)) &&
                      (!*last || read_bound(last, &bounds->max)) && bounds->min <= bounds->max;
    vgdl_free(first);
    return good ? VGDL_OK
                : VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                            "%s needs a number or a rising range, such as 3, 1..3, 2.. or ..5, not "
                            "'%s'",
                            flag, text);
}

static bool places(const vgdl_game_model *model, uint32_t character, vgdl_type_set types) {
    const vgdl_symbol *symbol = vgdl_find_symbol(model->variants.analysis, character);
    return symbol && vgdl_sets_meet(symbol->types, types);
}

static vgdl_status refuse_name(const vgdl_game_model *model, const char *flag, const char *name,
                               vgdl_diagnostics *diagnostics) {
    const bool is_type = vgdl_find_type(model->variants.description, name) >= 0;
    vgdl_suggestion nearest = {.wanted = name};
    vgdl_type_set listed = {0};
    vgdl_buffer known = {0};
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        if (vgdl_set_grow(&listed, vgdl_set_of(model->kinds->pieces[kind].type))) {
            vgdl_suggest(&nearest, vgdl_kind_name(model, kind));
            vgdl_buffer_format(&known, "%s%s", known.length ? ", " : "; the pieces are ",
                               vgdl_kind_name(model, kind));
        }
    }
    vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){0}, "%s: '%s' is %s%s", flag, name,
                is_type ? "not a piece that the generator places" : "not a type of this game",
                !is_type && nearest.best ? nearest.hint
                : known.data             ? known.data
                                         : "");
    vgdl_buffer_clear(&known);
    return VGDL_ERROR_OPTION;
}

/* Fills in all but the bounds. */
static vgdl_status find_pieces(const vgdl_game_model *model, const char *flag, const char *name,
                               vgdl_quota *found, vgdl_diagnostics *diagnostics) {
    const vgdl_description *description = model->variants.description;
    const int32_t type = vgdl_find_type(description, name);
    *found = (vgdl_quota){.types = vgdl_set_of_family(description, type)};
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        found->kinds |= (uint64_t)places(model, model->kinds->pieces[kind].character, found->types)
                        << kind;
    }
    if (!found->kinds || places(model, model->kinds->floor, found->types)) {
        return refuse_name(model, flag, name, diagnostics);
    }
    found->name = description->types[type].name;
    return VGDL_OK;
}

static vgdl_status read_quota(vgdl_demands *demands, const vgdl_game_model *model, char *item,
                              vgdl_diagnostics *diagnostics) {
    char *equals = strchr(item, '=');
    if (!equals) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "--pieces needs TYPE=COUNT, such as wolf=1..3, not '%s'", item);
    }
    *equals = '\0';
    vgdl_quota *quota = &demands->quotas[demands->quota_count++];
    const vgdl_status status = find_pieces(model, "--pieces", item, quota, diagnostics);
    return status == VGDL_OK ? read_bounds("--pieces", equals + 1, &quota->bounds, diagnostics)
                             : status;
}

static vgdl_status read_need(vgdl_demands *demands, const vgdl_game_model *model, char *item,
                             vgdl_diagnostics *diagnostics) {
    vgdl_quota found;
    const vgdl_status status = find_pieces(model, "--need", item, &found, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    /* A boat is placed with water under it, but to need water is not to need the boat. */
    uint64_t own = 0;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        own |= (uint64_t)vgdl_type_set_has(&found.types, model->kinds->pieces[kind].type) << kind;
    }
    vgdl_demands_add_need(demands, (vgdl_need){found.name, own ? own : found.kinds, NEED_FIRM});
    return VGDL_OK;
}

typedef vgdl_status item_reader(vgdl_demands *demands, const vgdl_game_model *model, char *item,
                                vgdl_diagnostics *diagnostics);

static vgdl_status read_list(vgdl_demands *demands, const vgdl_game_model *model, const char *list,
                             item_reader *read, vgdl_diagnostics *diagnostics) {
    char *copy = vgdl_copy_text(list ? list : "");
    vgdl_status status = copy ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    char *rest = NULL;
    int32_t count = 0;
    for (char *item = copy ? strtok_r(copy, ", ", &rest) : NULL; item && status == VGDL_OK;
         item = strtok_r(NULL, ", ", &rest)) {
        if (count++ < MAX_PIECES) {
            status = read(demands, model, item, diagnostics);
        } else {
            status = VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                               "at most %d types can be named", MAX_PIECES);
        }
    }
    vgdl_free(copy);
    return status;
}

vgdl_status vgdl_demands_read(vgdl_demands *demands, const vgdl_game_model *model,
                              vgdl_diagnostics *diagnostics) {
    const vgdl_level_controls *controls = &model->problem->controls;
    vgdl_status status = read_list(demands, model, controls->pieces, read_quota, diagnostics);
    if (status == VGDL_OK) {
        status = read_list(demands, model, controls->need, read_need, diagnostics);
    }
    if (status == VGDL_OK && controls->length) {
        status = read_bounds("--length", controls->length, &demands->length, diagnostics);
    }
    if (status == VGDL_OK && controls->length && demands->length.max == 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "--length must allow at least one move");
    }
    return status;
}

void vgdl_demands_add_need(vgdl_demands *demands, vgdl_need need) {
    for (int32_t i = 0; i < demands->need_count; i++) {
        vgdl_need *known = &demands->needs[i];
        if (known->kinds == need.kinds) {
            known->firmness = need.firmness > known->firmness ? need.firmness : known->firmness;
            return;
        }
    }
    if (demands->need_count < MAX_PIECES) {
        demands->needs[demands->need_count++] = need;
    }
}

uint64_t vgdl_asked_kinds(const vgdl_demands *demands) {
    uint64_t kinds = 0;
    for (int32_t i = 0; i < demands->quota_count; i++) {
        kinds |= demands->quotas[i].bounds.min > 0 ? demands->quotas[i].kinds : 0;
    }
    for (int32_t i = 0; i < demands->need_count; i++) {
        kinds |= demands->needs[i].kinds;
    }
    return kinds;
}

uint64_t vgdl_forbidden_kinds(const vgdl_demands *demands) {
    uint64_t kinds = 0;
    for (int32_t i = 0; i < demands->quota_count; i++) {
        kinds |= demands->quotas[i].bounds.max == 0 ? demands->quotas[i].kinds : 0;
    }
    return kinds;
}

void vgdl_write_bounds(vgdl_bounds bounds, vgdl_buffer *text) {
    if (bounds.min == bounds.max) {
        vgdl_buffer_format(text, "%d", bounds.min);
    } else if (bounds.max == UNBOUNDED) {
        vgdl_buffer_format(text, "at least %d", bounds.min);
    } else if (bounds.min == 0) {
        vgdl_buffer_format(text, "at most %d", bounds.max);
    } else {
        vgdl_buffer_format(text, "%d to %d", bounds.min, bounds.max);
    }
}
