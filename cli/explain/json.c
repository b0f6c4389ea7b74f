#include "cli/explain/views.h"

/* Appends and gives the array, or releases both and gives NULL if either is missing. */
static json_t *append(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *known(bool is_known, int32_t value) {
    return is_known ? json_integer(value) : json_null();
}

static json_t *tally_json(const vgdl_tally *tally) {
    vgdl_estimate rate = vgdl_tally_win_rate(tally);
    return tally->plays == 0 ? json_null()
                             : json_pack("{sI sI sf sf sf}", "plays", (json_int_t)tally->plays,
                                         "wins", (json_int_t)tally->wins, "win_rate", rate.value,
                                         "low", rate.low, "high", rate.high);
}

static json_t *ablations_json(const vgdl_ablation *ablations, int32_t count) {
    json_t *list = json_array();
    for (const vgdl_ablation *one = ablations; one < ablations + count; one++) {
        json_t *item = one->line > 0 ? json_pack("{si ss si}", "line", one->line, "text", one->name,
                                                 "fired", one->count)
                                     : json_pack("{ss si}", "type", one->name, "count", one->count);
        json_t *rest = json_pack("{ss sb so so ss}", "verdict", vgdl_influence_name(one->influence),
                                 "exact", one->exact, "length", known(one->length > 0, one->length),
                                 "agents", tally_json(&one->tally), "reason", one->reason);
        if (json_object_update_new(item, rest) != 0) {
            json_decref(item);
            item = NULL;
        }
        list = append(list, item);
    }
    return list;
}

static json_t *idle_json(const vgdl_description *description, const vgdl_explanation *explanation) {
    json_t *list = json_array();
    for (int32_t i = 0; i < explanation->idle_piece_count; i++) {
        const vgdl_piece *piece = &explanation->idle_pieces[i];
        list = append(list, json_pack("{ss si si}", "type", description->types[piece->type].name,
                                      "column", piece->cell.x + 1, "row", piece->cell.y + 1));
    }
    return list;
}

static json_t *dead_json(const vgdl_explanation *explanation) {
    json_t *list = json_array();
    for (int32_t i = 0; i < explanation->dead_cell_count; i++) {
        list = append(list, json_pack("{si si}", "column", explanation->dead_cells[i].x + 1, "row",
                                      explanation->dead_cells[i].y + 1));
    }
    return list;
}

static json_t *baselines_json(const vgdl_explanation *explanation) {
    json_t *list = json_array();
    for (int32_t i = 0; i < explanation->baseline_count; i++) {
        const vgdl_baseline *baseline = &explanation->baselines[i];
        list = append(list, json_pack("{ss si si}", "name", baseline->name, "plays",
                                      baseline->plays, "wins", baseline->wins));
    }
    return list;
}

static json_t *ladder_json(const vgdl_explanation *explanation) {
    json_t *list = json_array();
    for (int32_t i = 0; i < explanation->rung_count; i++) {
        const vgdl_ladder_rung *rung = &explanation->ladder[i];
        json_t *losses = json_array();
        for (int32_t k = 0; k < rung->cause_count; k++) {
            losses = append(losses, json_pack("{ss si}", "cause", rung->causes[k].name, "count",
                                              rung->causes[k].count));
        }
        list = append(list, json_pack("{ss so so}", "agent", rung->agent, "results",
                                      tally_json(&rung->tally), "losses", losses));
    }
    return list;
}

static json_t *failure_json(const vgdl_explanation *explanation) {
    if (explanation->verdict == VGDL_VERDICT_SOLVED) {
        return json_null();
    }
    json_t *lines = json_array();
    for (int32_t i = 0; i < explanation->unfired_line_count; i++) {
        lines = append(lines, json_integer(explanation->unfired_lines[i]));
    }
    return json_pack("{ss ss? so}", "obstacle", explanation->obstacle, "nearest_miss",
                     explanation->nearest_miss, "unfired_lines", lines);
}

json_t *cli_explanation_json(const vgdl_description *description,
                             const vgdl_explanation *explanation) {
    char letters[VGDL_MAX_TICKS + 2];
    cli_replay_letters(&explanation->replay, explanation->winner, letters);
    bool won = explanation->verdict == VGDL_VERDICT_SOLVED;
    return json_pack(
        "{ss so sb ss sI so so so so so so so so si so so so}", "verdict",
        vgdl_verdict_name(explanation->verdict), "length", known(won, explanation->length), "exact",
        explanation->exact, "actions", letters, "game_seed", (json_int_t)explanation->replay.seed,
        "winner", known(won, explanation->winner), "agents", tally_json(&explanation->tally),
        "decisions", known(explanation->decisions >= 0, explanation->decisions), "mistakes",
        known(explanation->mistakes >= 0, explanation->mistakes), "rules",
        ablations_json(explanation->rules, explanation->rule_count), "pieces",
        ablations_json(explanation->pieces, explanation->piece_count), "idle_pieces",
        idle_json(description, explanation), "unused_cells", dead_json(explanation), "open_cells",
        explanation->open_cell_count, "baselines", baselines_json(explanation), "ladder",
        ladder_json(explanation), "failure", failure_json(explanation));
}
