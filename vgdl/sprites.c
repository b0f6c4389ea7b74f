/* The SpriteSet: numbers, relatives, classes and inherited keys. */
#include "support/numbers.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/dialects/python_values.h"
#include "vgdl/names.h"
#include "vgdl/schema.h"
#include "vgdl/sections.h"
#include "vgdl/vocabulary.h"

#include <string.h>

typedef struct sprite_set {
    vgdl_reader *reader;
    vgdl_scope_keys keys;
    vgdl_type_record blank; /* with the defaults of all classes */
    vgdl_type_record *types;
    const vgdl_line *declarations[VGDL_MAX_TYPES]; /* the last of each type, or NULL */
    int32_t order[VGDL_MAX_TYPES], order_count;
} sprite_set;

/* A list of types in which each stands once. */
typedef struct type_list {
    vgdl_type_set members;
    int32_t items[VGDL_MAX_TYPES], count;
} type_list;

static void add_once(type_list *list, int32_t type) {
    if (type >= 0 && !vgdl_type_set_has(&list->members, type)) {
        vgdl_type_set_add(&list->members, type);
        list->items[list->count++] = type;
    }
}

/* Any other line is skipped, with what stands under it. */
static bool declares(const vgdl_line *line) {
    return line->has_arrow && line->head.words;
}

static int32_t type_of(const sprite_set *set, const vgdl_line *line) {
    return vgdl_names_find(set->reader->types, line->head.words->text);
}

/* ---- Numbers ---- */

static void name_type(vgdl_reader *reader, const vgdl_word *name, vgdl_description *game) {
    if (vgdl_names_find(reader->types, name->text) >= 0) {
        return;
    }
    if (game->type_count == VGDL_MAX_TYPES) {
        vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, name->span,
                         "the game has more sprite types than the limit of %d", VGDL_MAX_TYPES);
    }
    reader->type_names[game->type_count] = name->text;
    vgdl_names_add(reader, &reader->types, name->text, game->type_count++);
}

static void name_lines(vgdl_reader *reader, const vgdl_line *line, vgdl_description *game) {
    for (; line; line = line->next) {
        if (!vgdl_expect_arrow(reader, line, "name > Class key=value")) {
            continue;
        }
        name_type(reader, line->head.words, game);
        name_lines(reader, line->children, game);
    }
}

void vgdl_name_sprites(vgdl_reader *reader, const vgdl_line *lines, vgdl_description *game) {
    reader->type_names = VGDL_ARENA_NEW(reader, const char *, VGDL_MAX_TYPES);
    name_type(reader, &(vgdl_word){.text = "wall"}, game);
    name_type(reader, &(vgdl_word){.text = "avatar"}, game);
    name_lines(reader, lines, game);
}

void vgdl_name_resources(vgdl_reader *reader, const vgdl_line *header, vgdl_description *game) {
    for (const vgdl_line *line = header; line; line = vgdl_following_line(line)) {
        for (const vgdl_setting *setting = line->tail.settings; setting; setting = setting->next) {
            if (*setting->value.text &&
                vgdl_is_among("resource res_type ammo target", setting->key.text)) {
                name_type(reader, &setting->value, game);
            }
        }
    }
}

/* ---- Declarations and the drawing order ---- */

static void draw_last(sprite_set *set, int32_t type) {
    int32_t kept = 0;
    for (int32_t i = 0; i < set->order_count; i++) {
        if (set->order[i] != type) {
            set->order[kept++] = set->order[i];
        }
    }
    set->order[kept] = type;
    set->order_count = kept + 1;
}

static bool is_leaf(const vgdl_line *line) {
    const vgdl_line *child = line->children;
    while (child && !declares(child)) {
        child = child->next;
    }
    return !child;
}

static void find_declarations(sprite_set *set, const vgdl_line *line) {
    for (; line; line = line->next) {
        if (!declares(line)) {
            continue;
        }
        int32_t type = type_of(set, line);
        if (set->declarations[type]) {
            vgdl_warn(set->reader, line->head.words->span,
                      "'%s' is declared again; this line replaces the earlier one",
                      line->head.words->text);
        }
        set->declarations[type] = line;
        if (is_leaf(line)) {
            draw_last(set, type);
        }
        find_declarations(set, line->children);
    }
}

/* ---- Relatives ---- */

static void add_ancestors(const sprite_set *set, const vgdl_line *line, int32_t descendant,
                          type_list *list) {
    if (line) {
        add_ancestors(set, line->parent, descendant, list);
        add_once(list, type_of(set, line) == descendant ? VGDL_NO_TYPE : type_of(set, line));
    }
}

static void add_descendants(const sprite_set *set, const vgdl_line *line, type_list *list) {
    for (; line; line = line->next) {
        if (declares(line)) {
            add_once(list, type_of(set, line));
            add_descendants(set, line->children, list);
        }
    }
}

static void find_relatives(const sprite_set *set, int32_t number) {
    const vgdl_line *line = set->declarations[number];
    type_list family = {0};
    add_ancestors(set, line ? line->parent : NULL, number, &family);
    int32_t ancestor_count = family.count;
    add_once(&family, number);
    add_descendants(set, line ? line->children : NULL, &family);

    vgdl_type *type = &set->types[number].base;
    type->family = vgdl_arena_list(set->reader, family.items, family.count);
    type->ancestors = (vgdl_list){type->family.items, ancestor_count};
    type->is_leaf = !line || is_leaf(line);
}

/* ---- Classes and keys ---- */

/* The line whose class holds: the nearest ancestor with one, and only failing that this one. In
 * Python it is the other way round. */
static const vgdl_line *class_line(const vgdl_reader *reader, const vgdl_line *line) {
    if (line->tail.last_word && vgdl_is_python(reader->game)) {
        return line;
    }
    for (const vgdl_line *ancestor = line->parent; ancestor; ancestor = ancestor->parent) {
        if (ancestor->tail.last_word) {
            return ancestor;
        }
    }
    return line;
}

static const char *class_word(const vgdl_line *line) {
    return line->tail.last_word ? line->tail.last_word->text : "";
}

static vgdl_class written_class(const vgdl_reader *reader, const vgdl_line *line) {
    return (vgdl_class)vgdl_find_own_word(reader, VGDL_WORD_CLASS, class_word(line));
}

static vgdl_key_schema schema_of(const sprite_set *set, const char *word,
                                 vgdl_type_record *record) {
    vgdl_class sprite_class = (vgdl_class)vgdl_find_own_word(set->reader, VGDL_WORD_CLASS, word);
    vgdl_language_entry entry = vgdl_own_entry(set->reader, VGDL_WORD_CLASS, word);
    bool fires_list = (entry.flags & VGDL_TRAIT_AVATAR) && sprite_class != VGDL_CLASS_FLAK_AVATAR;
    *record = set->blank;
    record->base.sprite_class = sprite_class;
    record->base.traits = entry.flags;
    vgdl_key_schema schema = vgdl_new_schema(&set->keys, record, fires_list);
    /* There an effect reads these two from a sprite of any class. */
    vgdl_schema_add_keys(&schema, vgdl_is_python(set->reader->game) ? "stype strength=1" : "");
    vgdl_schema_add_keys(&schema, entry.keys);
    return schema;
}

static void add_inherited(vgdl_key_schema *schema, const vgdl_line *line) {
    if (line) {
        add_inherited(schema, line->parent);
        vgdl_schema_add_settings(schema, &line->tail);
    }
}

static bool is_on_line(const vgdl_setting *setting, const vgdl_line *line) {
    return setting && setting->key.span.offset >= line->span.offset;
}

static vgdl_unknown_name name_policy(int32_t sprite_class, const char *key) {
    bool optional = sprite_class == VGDL_CLASS_SPREADER || sprite_class == VGDL_CLASS_PORTAL;
    return optional && strcmp(key, "stype") == 0 ? VGDL_UNKNOWN_IS_MISSING
                                                 : VGDL_UNKNOWN_NEVER_EXISTS;
}

static void read_declared(const sprite_set *set, const vgdl_line *line, vgdl_type_record *record) {
    vgdl_type *type = &record->base;
    const vgdl_line *deciding = class_line(set->reader, line);
    vgdl_key_schema schema = schema_of(set, class_word(deciding), record);
    add_inherited(&schema, line);
    const vgdl_type_record defaults = *record;
    vgdl_schema_store(&schema, name_policy, (int32_t)type->sprite_class);
    type->name = line->head.words->text;
    type->span = line->head.words->span;
    type->class_word = deciding->tail.last_word ? deciding->tail.last_word->text : NULL;
    type->singleton &= is_on_line(vgdl_schema_setting(&schema, "singleton"), line);
    if (vgdl_is_python(set->reader->game)) {
        vgdl_complete_python_type(&schema, &defaults, is_leaf(line), record);
    }

    if (type->sprite_class == VGDL_CLASS_FLAK_AVATAR && type->ammo.count > 1) {
        static const int32_t unknown = VGDL_UNKNOWN_TYPE;
        type->ammo = (vgdl_list){&unknown, 1};
        vgdl_warn(set->reader, type->span,
                  "'%s' never fires: a FlakAvatar takes one ammo, not a list", type->name);
    }
}

static void read_undeclared(const sprite_set *set, int32_t number, vgdl_type_record *record) {
    bool is_wall = number == VGDL_TYPE_WALL;
    bool implicit =
        number <= VGDL_TYPE_AVATAR && vgdl_dialect_of(set->reader->game) != VGDL_DIALECT_PY_VGDL_2;
    vgdl_key_schema schema = schema_of(set,
                                       !implicit ? ""
                                       : is_wall ? "Immovable"
                                                 : "MovingAvatar",
                                       record);
    record->base.name = set->reader->type_names[number];
    record->base.solid = is_wall;
    if (vgdl_is_python(set->reader->game)) {
        const vgdl_type_record defaults = *record;
        vgdl_complete_python_type(&schema, &defaults, true, record);
    }
}

static vgdl_list products_of(vgdl_reader *reader, const vgdl_type *type, int32_t number) {
    type_list products = {0};
    if (type->sprite_class == VGDL_CLASS_ONGOING_TURNING_AVATAR) {
        add_once(&products, type->spawn_behind);
        add_once(&products, VGDL_TYPE_WALL);
    } else if (type->sprite_class == VGDL_CLASS_SPREADER) {
        add_once(&products, type->stype == VGDL_NO_TYPE ? number : type->stype);
    } else if (type->traits & VGDL_TRAIT_SPAWNER) {
        add_once(&products, type->stypes.count > 0 ? VGDL_NO_TYPE : type->stype);
        for (int32_t i = 0; i < type->stypes.count; i++) {
            add_once(&products, type->stypes.items[i]);
        }
    }
    return vgdl_arena_list(reader, products.items, products.count);
}

/* What follows from the keys. */
static void complete(vgdl_reader *reader, vgdl_type *type, int32_t number) {
    type->cooldown = vgdl_max(type->cooldown, 1);
    if (type->max_health_points == 0) {
        type->max_health_points = type->health_points;
    }
    type->health_points = vgdl_min(type->health_points, type->max_health_points);
    type->is_oriented |= type->orientation != VGDL_DIRECTION_NONE;
    if (type->stype == VGDL_NO_TYPE && type->stypes.count > 0) {
        type->stype = type->stypes.items[0];
    }
    if ((type->traits & VGDL_TRAIT_RESOURCE) && type->resource == VGDL_NO_TYPE) {
        type->resource = number;
    }
    type->products = products_of(reader, type, number);
}

/* ---- Warnings about each line, once all its descendants have taken their keys ---- */

static void check_class(vgdl_reader *reader, const vgdl_line *line) {
    const vgdl_word *word = line->tail.last_word;
    if (!word) {
        return;
    }
    vgdl_ignore_words(reader, line->tail.words, word, "the class is the last word after '>'");
    const vgdl_line *deciding = class_line(reader, line);
    bool unknown = vgdl_read_word(reader, VGDL_WORD_CLASS, word) == VGDL_CLASS_NONE;
    if (unknown && vgdl_is_python(reader->game)) {
        vgdl_line_error(reader, word->span, "unknown class '%s'%s", word->text,
                        vgdl_advise(reader, VGDL_WORD_CLASS, word->text).hint);
    } else if (unknown) {
        bool used = deciding == line || !is_leaf(line);
        vgdl_warn(reader, word->span, "unknown class '%s'%s%s", word->text,
                  used ? ", so no such sprite is ever created" : "",
                  vgdl_advise(reader, VGDL_WORD_CLASS, word->text).hint);
    } else if (written_class(reader, deciding) != written_class(reader, line)) {
        vgdl_warn(reader, word->span,
                  "'%s' has the class %s of its ancestor '%s', which overrides its own (but not "
                  "with --dialect py-vgdl)",
                  line->head.words->text, deciding->tail.last_word->text,
                  deciding->head.words->text);
    }
}

static void check_lines(const sprite_set *set, const vgdl_line *line) {
    for (; line; line = line->next) {
        if (!declares(line)) {
            continue;
        }
        vgdl_ignore_words(set->reader, line->head.words->next, NULL, "a sprite has one name");
        vgdl_ignore_settings(set->reader, &line->head, "keys stand after '>'");
        check_class(set->reader, line);

        /* The keys of an unknown class are not known either. */
        const char *word = class_word(class_line(set->reader, line));
        const char *name = vgdl_own_entry(set->reader, VGDL_WORD_CLASS, word).name;
        if (*name || !*word) {
            vgdl_type_record unused;
            vgdl_key_schema schema = schema_of(set, word, &unused);
            vgdl_schema_add_settings(&schema, &line->tail);
            vgdl_schema_warn(&schema, &line->tail, *name ? name : "a type without a class");
        }
        check_lines(set, line->children);
    }
}

void vgdl_read_sprites(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record) {
    vgdl_description *game = &record->base;
    sprite_set set = {.reader = reader, .order = {VGDL_TYPE_WALL}, .order_count = 1};
    set.keys = vgdl_open_scope(reader, VGDL_SCOPE_SPRITE, &set.blank);
    record->types = set.types = VGDL_ARENA_NEW(reader, vgdl_type_record, game->type_count);

    find_declarations(&set, lines);
    draw_last(&set, VGDL_TYPE_AVATAR);
    game->order = vgdl_arena_list(reader, set.order, set.order_count);

    for (int32_t number = 0; number < game->type_count; number++) {
        if (set.declarations[number]) {
            read_declared(&set, set.declarations[number], &set.types[number]);
        } else {
            read_undeclared(&set, number, &set.types[number]);
        }
        find_relatives(&set, number);
        complete(reader, &set.types[number].base, number);
    }
    for (int32_t number = 0; number < game->type_count; number++) {
        const vgdl_type *type = &set.types[number].base;
        bool sets_limit = vgdl_is_python(game) ? set.types[number].states_limit
                                               : type->sprite_class == VGDL_CLASS_RESOURCE;
        if (sets_limit && (type->traits & VGDL_TRAIT_RESOURCE) && type->resource >= 0) {
            set.types[type->resource].base.resource_limit = type->limit;
        }
    }
    game->types = VGDL_ARENA_BASES(reader, set.types, game->type_count);
    check_lines(&set, lines);
}
