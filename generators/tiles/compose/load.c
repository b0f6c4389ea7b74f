#include "generators/tiles/compose/sources.h"

#include "support/memory.h"
#include "support/suggest.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    VERSION = 1,
    MAX_BYTES = 1 << 24,
    MAX_NODES = 256
};

#define EACH_MEMBER(member, object)                                                                \
    for (void *(member) = json_object_iter(object); (member);                                      \
         (member) = json_object_iter_next((object), (member)))

static json_t *optional_object(vgdl_json_file *file, const json_t *object, const char *key) {
    return json_object_get(object, key) ? vgdl_json_object(file, object, key) : NULL;
}

/* The node that member `key` names; 0 after a complaint. */
static int32_t find_node(vgdl_composition *c, const json_t *object, const char *key) {
    vgdl_suggestion nearest = {.wanted = vgdl_json_text(&c->file, object, key)};
    for (int32_t i = 0; i < c->node_count; i++) {
        if (strcmp(c->nodes[i].name, nearest.wanted) == 0) {
            return i;
        }
        vgdl_suggest(&nearest, c->nodes[i].name);
    }
    vgdl_json_complain(&c->file, object, key, "there is no node '%s'%s", nearest.wanted,
                       nearest.hint);
    return 0;
}

/* The tile that a key of one character stands for; 0 after a complaint. */
static int32_t tile_of_key(vgdl_json_file *file, const json_t *object, const char *key,
                           const vgdl_tileset *tileset, const char *owner) {
    const char *rest = key;
    int32_t tile = *rest ? vgdl_tileset_find(tileset, vgdl_next_character(&rest)) : -1;
    if (tile < 0 || *rest) {
        vgdl_buffer known = {0};
        for (int32_t i = 0; i < tileset->count; i++) {
            vgdl_buffer_character(&known, tileset->characters[i]);
        }
        vgdl_json_complain(file, object, key, "'%s' is not a tile of %s, which has \"%s\"", key,
                           owner, known.data ? known.data : "");
        vgdl_buffer_clear(&known);
        return 0;
    }
    return tile;
}

static void read_mapping(vgdl_composition *c, vgdl_compose_node *node) {
    vgdl_json_file *file = &c->file;
    json_t *tiles = optional_object(file, node->json, "tiles");
    json_t *renames = optional_object(file, node->json, "rename");
    node->has_children = json_object_size(tiles) > 0;
    vgdl_tileset written = node->tileset;
    for (int32_t tile = 0; tile < VGDL_MAX_TILE_KINDS; tile++) {
        node->children[tile] = VGDL_NO_CHILD;
    }
    EACH_MEMBER(member, tiles) {
        const char *key = json_object_iter_key(member);
        int32_t tile = tile_of_key(file, tiles, key, &node->tileset, node->name);
        node->children[tile] = find_node(c, tiles, key);
    }
    EACH_MEMBER(member, renames) {
        const char *key = json_object_iter_key(member);
        int32_t tile = tile_of_key(file, renames, key, &node->tileset, node->name);
        written.characters[tile] = vgdl_json_character(file, renames, key);
    }
    for (int32_t tile = 0; tile < written.count; tile++) {
        int32_t result = node->children[tile] == VGDL_NO_CHILD
                             ? vgdl_tileset_include(&c->tileset, written.characters[tile])
                             : 0;
        if (result < 0) {
            vgdl_json_complain(file, node->json, NULL, "the result would have over %d characters",
                               VGDL_MAX_TILE_KINDS);
        }
        node->results[tile] = (uint8_t)result;
    }
}

static void read_shape(vgdl_json_file *file, vgdl_compose_node *node) {
    static const char *const modes[] = {"disjoint", "overlapping", "off"};
    const json_t *cell = json_object_get(node->json, "cell");
    node->cell = cell ? vgdl_json_extent(file, node->json, "cell") : (vgdl_extent){1, 1, 1};
    bool flat = (node->generator ? node->generator->size : node->piece.size).layers == 1;
    if (flat && json_array_size(cell) < 3 && json_object_get(node->json, "tiles")) {
        node->cell.layers = 0;
    }
    if (json_object_get(node->json, "coalesce")) {
        const char *word = vgdl_json_text(file, node->json, "coalesce");
        while (node->coalescing < VGDL_COALESCE_OFF && strcmp(word, modes[node->coalescing]) != 0) {
            node->coalescing++;
        }
        if (strcmp(word, modes[node->coalescing]) != 0) {
            vgdl_json_complain(file, node->json, "coalesce",
                               "'coalesce' must be disjoint, overlapping or off");
        }
    }
    json_t *layers = optional_object(file, node->json, "layers");
    if (layers && vgdl_json_check_keys(
                      file, layers, (const char *const[]){"min", "max", "least", "most", NULL})) {
        /* Older files say "least" and "most". */
        const char *min = json_object_get(layers, "least") ? "least" : "min";
        const char *max = json_object_get(layers, "most") ? "most" : "max";
        node->min_layers = vgdl_json_int(file, layers, min, 1, VGDL_MAX_TILE_SIDE);
        node->max_layers = vgdl_json_int(file, layers, max, node->min_layers, VGDL_MAX_TILE_SIDE);
    }
}

static void read_nodes(vgdl_composition *c, const char *models) {
    static const char *const keys[] = {"model", "method",   "domain", "like",   "piece", "cell",
                                       "tiles", "coalesce", "rename", "layers", NULL};
    vgdl_json_file *file = &c->file;
    json_t *nodes = vgdl_json_object(file, file->root, "nodes");
    if (json_object_size(nodes) > MAX_NODES) {
        vgdl_json_complain(file, nodes, NULL, "there are over %d nodes", MAX_NODES);
    }
    c->nodes = vgdl_allocate(json_object_size(nodes), sizeof *c->nodes);
    if (!c->nodes) {
        vgdl_json_out_of_memory(file);
        return;
    }
    EACH_MEMBER(member, nodes) {
        c->nodes[c->node_count++] = (vgdl_compose_node){.name = json_object_iter_key(member),
                                                        .json = json_object_iter_value(member)};
    }
    for (int32_t i = 0; i < c->node_count && vgdl_json_check_keys(file, c->nodes[i].json, keys);
         i++) {
        vgdl_compose_read_source(file, models, &c->nodes[i]);
        read_shape(file, &c->nodes[i]);
        read_mapping(c, &c->nodes[i]);
    }
    c->root = find_node(c, file->root, "root");
}

static void read_palette_entry(vgdl_json_file *file, json_t *entry, vgdl_palette_entry *paint) {
    vgdl_json_check_keys(file, entry, (const char *const[]){"color", "block", NULL});
    if (json_object_get(entry, "color")) {
        const char *text = vgdl_json_text(file, entry, "color");
        paint->has_color =
            strlen(text) == 7 && *text == '#' && strspn(text + 1, "0123456789abcdefABCDEF") == 6;
        if (!paint->has_color) {
            vgdl_json_complain(file, entry, "color", "a color is written as \"#8a5a3c\"");
            return;
        }
        paint->color = (uint32_t)strtoul(text + 1, NULL, 16);
    }
    if (json_object_get(entry, "block")) {
        paint->block = vgdl_json_text(file, entry, "block");
        size_t length = strspn(paint->block, "abcdefghijklmnopqrstuvwxyz0123456789_-./:[]=,");
        if (length == 0 || length > 1000 || paint->block[length]) {
            vgdl_json_complain(file, entry, "block",
                               "a block is written as \"minecraft:oak_log[axis=y]\"");
        }
    }
}

static void read_palette(vgdl_composition *c) {
    for (int32_t tile = 0; tile < c->tileset.count; tile++) {
        c->palette[tile].block = tile == 0 ? "minecraft:air" : "minecraft:stone";
    }
    json_t *palette = optional_object(&c->file, c->file.root, "palette");
    EACH_MEMBER(member, palette) {
        int32_t tile =
            tile_of_key(&c->file, palette, json_object_iter_key(member), &c->tileset, "the result");
        read_palette_entry(&c->file, json_object_iter_value(member), &c->palette[tile]);
    }
}

typedef enum visit {
    UNSEEN,
    ENTERED,
    FINISHED
} visit;

static void check_cell(vgdl_composition *c, const vgdl_compose_node *node, vgdl_extent room,
                       const char *giver) {
    if (room.width % node->cell.width != 0 || room.height % node->cell.height != 0) {
        vgdl_json_complain(&c->file, node->json, "cell", "%dx%d does not divide the %dx%d of %s",
                           node->cell.width, node->cell.height, room.width, room.height, giver);
    }
}

/* Every box that a node gets is a multiple of its parent's cell, so this much can be known now. */
static void check_tree(vgdl_composition *c, int32_t index, visit *visits) {
    const vgdl_compose_node *node = &c->nodes[index];
    json_t *tiles = json_object_get(node->json, "tiles");
    visits[index] = ENTERED;
    EACH_MEMBER(member, tiles) {
        int32_t child = find_node(c, tiles, json_object_iter_key(member));
        if (visits[child] == ENTERED) {
            vgdl_json_complain(&c->file, tiles, json_object_iter_key(member),
                               "this makes a cycle: '%s' would contain itself; to use a model at "
                               "two depths, name it in two nodes",
                               c->nodes[child].name);
        } else if (visits[child] == UNSEEN) {
            check_tree(c, child, visits);
        }
        check_cell(c, &c->nodes[child], node->cell, node->name);
    }
    visits[index] = FINISHED;
}

vgdl_status vgdl_composition_read(vgdl_composition *composition, const char *path,
                                  const char *models, vgdl_extent size,
                                  vgdl_diagnostics *diagnostics) {
    static const char *const keys[] = {"format", "version", "about", "size", "root",
                                       "empty",  "palette", "nodes", NULL};
    vgdl_json_file *file = &composition->file;
    *composition = (vgdl_composition){0};
    vgdl_status status = vgdl_read_text(path, MAX_BYTES, &composition->text, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    *file =
        vgdl_json_parse(path, composition->text.data, "cvgdl-composition", VERSION, diagnostics);
    vgdl_json_check_keys(file, file->root, keys);
    composition->size = size.width > 0 ? size : vgdl_json_extent(file, file->root, "size");
    vgdl_tileset_include(&composition->tileset, json_object_get(file->root, "empty")
                                                    ? vgdl_json_character(file, file->root, "empty")
                                                    : ' ');
    read_nodes(composition, models);
    visit visits[MAX_NODES] = {UNSEEN};
    for (int32_t i = 0; i < composition->node_count && file->status == VGDL_OK; i++) {
        check_tree(composition, (composition->root + i) % composition->node_count, visits);
    }
    if (file->status == VGDL_OK) {
        check_cell(composition, &composition->nodes[composition->root], composition->size,
                   "the whole");
    }
    read_palette(composition);
    return file->status;
}

void vgdl_composition_clear(vgdl_composition *composition) {
    for (int32_t i = 0; i < composition->node_count; i++) {
        vgdl_tile_generator_free(composition->nodes[i].generator);
        vgdl_tilemap_clear(&composition->nodes[i].piece);
        vgdl_buffer_clear(&composition->nodes[i].paths);
    }
    vgdl_free(composition->nodes);
    json_decref(composition->file.root);
    vgdl_buffer_clear(&composition->text);
    *composition = (vgdl_composition){0};
}

const char *vgdl_composition_file_at(const vgdl_composition *composition, int32_t index) {
    for (int32_t i = 0; i < composition->node_count; i++) {
        const vgdl_buffer *paths = &composition->nodes[i].paths;
        for (size_t at = 0; at < paths->length; at += strlen(paths->data + at) + 1) {
            if (index-- == 0) {
                return paths->data + at;
            }
        }
    }
    return NULL;
}
