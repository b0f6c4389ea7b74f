#include "generators/methods/auto/controls/series.h"

#include "generators/methods/auto/assessment.h"
#include "support/numbers.h"

/* In the order of teaching. */
typedef enum topic_rank {
    RANK_GOAL, /* every level has it */
    RANK_TOOL,
    RANK_FIXTURE,
    RANK_OBSTACLE,
    RANK_THREAT,
    RANK_NONE
} topic_rank;

static topic_rank rank_of(const vgdl_game_model *model, int32_t kind) {
    const vgdl_piece_kind *piece = &model->kinds->pieces[kind];
    const vgdl_kind_model *one = &model->models[kind];
    const vgdl_piece_function function = piece->function;
    if (one->style == STYLE_FINISH || one->style == STYLE_BONUS || one->is_decoration ||
        function == FUNCTION_EXIT || function == FUNCTION_ZONE || function == FUNCTION_EARTH ||
        function == FUNCTION_SCENERY || function == FUNCTION_SOURCE ||
        (one->is_optional && piece->min == 0) || (!one->mechanics && !piece->threat)) {
        return RANK_NONE;
    }
    if (piece->roles & (VGDL_ROLE_GOAL | VGDL_ROLE_PROTECTED)) {
        return function == FUNCTION_SOCKET ? RANK_NONE : RANK_GOAL;
    }
    if (function == FUNCTION_CRATE || function == FUNCTION_ENTRY ||
        (function == FUNCTION_KEY && !piece->threat && !piece->obstructs)) {
        return RANK_TOOL;
    }
    return one->style == STYLE_ACTOR ? RANK_THREAT
           : piece->threat || piece->obstructs || function == FUNCTION_GATE ||
                   function == FUNCTION_SOCKET
               ? RANK_OBSTACLE
               : RANK_FIXTURE;
}

/* Its group, and what it opens or is opened by. */
static uint64_t with_partners(const vgdl_game_model *model, uint64_t kinds) {
    uint64_t all = kinds;
    for (int32_t kind = 0; kind < model->kinds->piece_count; kind++) {
        const int32_t partner = model->kinds->pieces[kind].partner;
        if (partner != NO_PIECE && vgdl_has_bit(kinds, kind)) {
            all |= vgdl_group_kinds(model, model->models[partner].group);
        }
        if (partner != NO_PIECE && vgdl_has_bit(kinds, partner) &&
            rank_of(model, partner) != RANK_GOAL) {
            all |= vgdl_group_kinds(model, model->models[kind].group);
        }
    }
    return all;
}

static uint64_t kinds_of(const vgdl_syllabus *syllabus, uint64_t topics) {
    uint64_t kinds = 0;
    for (int32_t i = 0; i < syllabus->topic_count; i++) {
        kinds |= vgdl_has_bit(topics, i) ? syllabus->topics[i].kinds : 0;
    }
    return kinds;
}

/* Belts that face four ways are taught under the name that they share. */
static const char *name_of_group(const vgdl_game_model *model, int32_t group) {
    const vgdl_type *types = model->variants.description->types;
    const vgdl_type *own = &types[model->kinds->pieces[group].type];
    bool is_mixed = false;
    for (int32_t kind = group; kind < model->kinds->piece_count; kind++) {
        is_mixed |=
            model->models[kind].group == group && &types[model->kinds->pieces[kind].type] != own;
    }
    return is_mixed && own->ancestors.count > 0
               ? types[own->ancestors.items[own->ancestors.count - 1]].name
               : own->name;
}

static void add_topic(vgdl_syllabus *syllabus, const vgdl_game_model *model, vgdl_need need) {
    syllabus->topics[syllabus->topic_count++] =
        (vgdl_topic){need, with_partners(model, need.kinds)};
}

/* An obstacle that only an earlier topic has to do with is the other half of that topic. */
static bool join_topic(vgdl_syllabus *syllabus, const vgdl_game_model *model, int32_t group) {
    for (int32_t i = 0; i < syllabus->topic_count; i++) {
        vgdl_topic *topic = &syllabus->topics[i];
        const topic_rank rank = rank_of(model, __builtin_ctzll(topic->need.kinds));
        const bool takes_it =
            rank == RANK_GOAL && model->kinds->pieces[group].function == FUNCTION_SOCKET;
        if ((rank == RANK_TOOL || rank == RANK_FIXTURE || takes_it) &&
            topic->kinds == topic->need.kinds && model->models[group].related & topic->kinds) {
            topic->kinds |= vgdl_group_kinds(model, group);
            return true;
        }
    }
    return false;
}

static void find_topics(vgdl_syllabus *syllabus, const vgdl_game_model *model, uint64_t left_out) {
    for (int32_t rank = 0; rank < RANK_NONE; rank++) {
        for (int32_t group = 0; group < model->kinds->piece_count; group++) {
            const uint64_t kinds = vgdl_group_kinds(model, group);
            if (!(kinds & ~left_out & ~kinds_of(syllabus, UINT64_MAX)) ||
                rank_of(model, group) != (topic_rank)rank ||
                (rank == RANK_OBSTACLE && join_topic(syllabus, model, group))) {
                continue;
            }
            const bool is_firm =
                (rank == RANK_TOOL || rank == RANK_FIXTURE) && model->is_route_game;
            add_topic(syllabus, model,
                      (vgdl_need){name_of_group(model, group), kinds,
                                  is_firm ? NEED_FIRM : NEED_TO_MATTER});
        }
    }
}

static uint64_t first_topics(int32_t count) {
    return (UINT64_C(1) << count) - 1;
}

/* With levels to spare, a topic gets one to itself before it is combined with those before it. */
static void plan_lessons(vgdl_syllabus *syllabus, int32_t count, int32_t constant) {
    const int32_t topics = syllabus->topic_count;
    int32_t spare = count - topics;
    uint64_t taught = 0;
    for (int32_t step = 0, steps = vgdl_min(count, topics); step < steps; step++) {
        const uint64_t all =
            first_topics(steps > 1 ? 1 + step * (topics - 1) / (steps - 1) : topics);
        uint64_t added = all & ~taught;
        if (step > constant && spare-- > 0) {
            syllabus->lessons[syllabus->lesson_count++] =
                (vgdl_lesson){added | first_topics(constant), added};
            added = 0;
        }
        syllabus->lessons[syllabus->lesson_count++] = (vgdl_lesson){all, added};
        taught = all;
    }
}

static void write_topics(const vgdl_syllabus *syllabus, uint64_t topics, vgdl_buffer *text) {
    topics &= first_topics(syllabus->topic_count);
    for (; topics; topics &= topics - 1) {
        const int32_t left = __builtin_popcountll(topics);
        vgdl_buffer_format(text, "%s%s", syllabus->topics[__builtin_ctzll(topics)].need.name,
                           left > 2    ? ", "
                           : left == 2 ? " and "
                                       : "");
    }
}

void vgdl_syllabus_plan(vgdl_syllabus *syllabus, const vgdl_game_model *model,
                        const vgdl_demands *demands, vgdl_buffer *refusal) {
    for (int32_t i = 0; i < demands->need_count; i++) {
        if (demands->needs[i].firmness == NEED_FIRM) {
            add_topic(syllabus, model, demands->needs[i]);
        }
    }
    const bool is_named = syllabus->topic_count > 0;
    if (!is_named) {
        find_topics(syllabus, model, vgdl_forbidden_kinds(demands) | demands->unwanted);
    }
    /* What the rules put in every level cannot be taught by itself, nor later than first. */
    int32_t constant = 0;
    while (constant < syllabus->topic_count &&
           rank_of(model, __builtin_ctzll(syllabus->topics[constant].need.kinds)) == RANK_GOAL) {
        constant++;
    }
    const int32_t count = model->problem->controls.series;
    const int32_t most = syllabus->topic_count + vgdl_max(syllabus->topic_count - constant - 1, 0);
    if (count <= most) {
        plan_lessons(syllabus, count, constant);
    } else if (most == 0) {
        vgdl_buffer_text(refusal, "no mechanic was found for a series to teach; name some with "
                                  "--need, or use --count.");
    } else {
        vgdl_buffer_text(refusal, "a series adds or combines a mechanic in each level, and ");
        write_topics(syllabus, UINT64_MAX, refusal);
        vgdl_buffer_format(refusal, " can fill only %d; --count makes more levels of one sort.",
                           most);
    }
}

void vgdl_demand_lesson(const vgdl_syllabus *syllabus, int32_t lesson, vgdl_demands *demands) {
    const uint64_t topics = syllabus->lessons[lesson].topics;
    demands->need_count = 0;
    for (int32_t i = 0; i < syllabus->topic_count; i++) {
        if (vgdl_has_bit(topics, i)) {
            vgdl_demands_add_need(demands, syllabus->topics[i].need);
        }
    }
    demands->unwanted |= kinds_of(syllabus, ~topics);
    demands->unwanted &= ~kinds_of(syllabus, topics);
}

void vgdl_write_lesson(const vgdl_syllabus *syllabus, int32_t lesson, uint64_t kinds_present,
                       vgdl_buffer *text) {
    const vgdl_lesson *own = &syllabus->lessons[lesson];
    const uint64_t known = own->topics & ~own->added;
    vgdl_buffer_format(text, "Lesson %d of %d teaches ", lesson + 1, syllabus->lesson_count);
    write_topics(syllabus, own->added, text);
    vgdl_buffer_text(text, !own->added ? "how to combine " : known ? ", together with " : "");
    write_topics(syllabus, known, text);
    vgdl_buffer_text(text, ".\n");
    uint64_t others = 0;
    for (int32_t i = 0; i < syllabus->topic_count; i++) {
        const uint64_t kinds = syllabus->topics[i].need.kinds & ~kinds_of(syllabus, own->topics);
        others |= (uint64_t)((kinds & kinds_present) != 0) << i;
    }
    if (others) {
        vgdl_buffer_text(text, "It also has ");
        write_topics(syllabus, others, text);
        vgdl_buffer_text(text, ", which this lesson is not about.\n");
    }
}
