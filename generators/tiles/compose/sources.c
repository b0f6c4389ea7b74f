#include "generators/tiles/compose/sources.h"

#include "generators/tiles/text.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_EXAMPLES = 1000
};

/* A new string: the path of a file that the composition names, or NULL after a complaint. */
static char *locate(vgdl_json_file *file, vgdl_compose_node *node, const json_t *value,
                    const char *what, const char *models) {
    const char *name = json_string_value(value);
    if (!name) {
        vgdl_json_complain(file, value, NULL, "expected the name of %s", what);
        return NULL;
    }
    const char *slash = strrchr(file->name, '/');
    int folder = slash && *name != '/' ? (int)(slash + 1 - file->name) : 0;
    char *path = vgdl_format("%.*s%s", folder, file->name, name);
    if (path && models && (!vgdl_path_exists(path) || vgdl_path_is_folder(path))) {
        vgdl_free(path);
        path = vgdl_format("%s/%s.json", models, name);
    }
    if (!path) {
        vgdl_json_out_of_memory(file);
    } else if (!vgdl_path_exists(path)) {
        vgdl_json_complain(file, value, NULL, "cannot find %s '%s' beside this file%s", what, name,
                           models ? " or among the bundled ones" : "");
        vgdl_free(path);
        path = NULL;
    } else {
        vgdl_buffer_append(&node->paths, path, strlen(path) + 1);
    }
    if (node->paths.failed) {
        vgdl_json_out_of_memory(file);
    }
    return path;
}

/* Follows a message about another file, or about an option, with the place that led to it. */
static void blame(vgdl_json_file *file, const vgdl_compose_node *node, vgdl_status status) {
    if (status != VGDL_OK) {
        vgdl_json_complain(file, node->json, NULL, "so the node '%s' cannot be used", node->name);
    }
}

static const char *optional_text(vgdl_json_file *file, const json_t *object, const char *key) {
    return json_object_get(object, key) ? vgdl_json_text(file, object, key) : NULL;
}

static void read_generator(vgdl_json_file *file, const char *models, vgdl_compose_node *node) {
    const json_t *model = json_object_get(node->json, "model");
    const json_t *like = json_object_get(node->json, "like")
                             ? vgdl_json_array(file, node->json, "like", MAX_EXAMPLES)
                             : NULL;
    char *model_path = model ? locate(file, node, model, "the model", models) : NULL;
    vgdl_grid *examples = vgdl_allocate(json_array_size(like), sizeof *examples);
    vgdl_tile_recipe recipe = {.model = model_path, .like = examples};
    recipe.method = optional_text(file, node->json, "method");
    recipe.domain = optional_text(file, node->json, "domain");
    if (!examples) {
        vgdl_json_out_of_memory(file);
    }
    for (size_t i = 0; examples && i < json_array_size(like) && file->status == VGDL_OK; i++) {
        char *path = locate(file, node, json_array_get(like, i), "the example", NULL);
        if (path) {
            blame(
                file, node,
                vgdl_read_tile_grid(path, NULL, &examples[recipe.like_count++], file->diagnostics));
        }
        vgdl_free(path);
    }
    if (file->status == VGDL_OK) {
        blame(file, node, vgdl_tile_generator_create(&recipe, &node->generator, file->diagnostics));
    }
    if (node->generator) {
        node->tileset = node->generator->tileset;
    }
    for (int32_t i = 0; i < recipe.like_count; i++) {
        vgdl_grid_clear(&examples[i]);
    }
    vgdl_free(examples);
    vgdl_free(model_path);
}

static void read_row(vgdl_json_file *file, vgdl_compose_node *node, const json_t *row, int32_t y,
                     int32_t layer) {
    const char *text = json_is_string(row) ? json_string_value(row) : "";
    int32_t x = 0;
    for (; *text && x < node->piece.size.width; x++) {
        uint32_t character = vgdl_next_character(&text);
        int32_t tile = character < ' ' || (character >= 0x7F && character < 0xA0)
                           ? -1
                           : vgdl_tileset_include(&node->tileset, character);
        if (tile < 0) {
            vgdl_json_complain(file, row, NULL, "a piece has up to %d printable characters",
                               VGDL_MAX_TILE_KINDS);
            return;
        }
        *vgdl_tile_at(&node->piece, x, y, layer) = (uint8_t)tile;
    }
    if (*text || x < node->piece.size.width) {
        vgdl_json_complain(file, row, NULL, "each row must be a string as long as the first, %d",
                           node->piece.size.width);
    }
}

/* A list of rows, or a list of layers from the lowest, each a list of rows. */
static void read_piece(vgdl_json_file *file, vgdl_compose_node *node) {
    const json_t *piece = vgdl_json_array(file, node->json, "piece", VGDL_MAX_TILE_SIDE);
    bool layered = json_is_array(json_array_get(piece, 0));
    const json_t *lowest = layered ? json_array_get(piece, 0) : piece;
    vgdl_extent size = {0, (int32_t)json_array_size(lowest),
                        layered ? (int32_t)json_array_size(piece) : 1};
    for (const char *text = json_string_value(json_array_get(lowest, 0)); text && *text;
         size.width++) {
        vgdl_next_character(&text);
    }
    if (!vgdl_extent_allowed(size)) {
        vgdl_json_complain(
            file, node->json, "piece",
            "a piece is a list of rows such as [\"##\", \"#.\"], or a list of such layers");
    } else if (vgdl_tilemap_create(&node->piece, size) != VGDL_OK) {
        vgdl_json_out_of_memory(file);
    }
    for (int32_t layer = 0; layer < size.layers && file->status == VGDL_OK; layer++) {
        const json_t *rows = layered ? json_array_get(piece, (size_t)layer) : piece;
        if (json_array_size(rows) != (size_t)size.height) {
            vgdl_json_complain(file, rows, NULL, "each layer must be a list of %d rows",
                               size.height);
        }
        for (int32_t y = 0; y < size.height && file->status == VGDL_OK; y++) {
            read_row(file, node, json_array_get(rows, (size_t)y), y, layer);
        }
    }
}

static void read_piece_file(vgdl_json_file *file, vgdl_compose_node *node) {
    char *path = locate(file, node, json_object_get(node->json, "piece"), "the piece", NULL);
    if (path) {
        blame(file, node, vgdl_read_tilemap(path, &node->tileset, &node->piece, file->diagnostics));
    }
    vgdl_free(path);
}

void vgdl_compose_read_source(vgdl_json_file *file, const char *models, vgdl_compose_node *node) {
    const json_t *piece = json_object_get(node->json, "piece");
    bool generates = json_object_get(node->json, "model") ||
                     json_object_get(node->json, "method") || json_object_get(node->json, "like") ||
                     json_object_get(node->json, "domain");
    if (generates == (piece != NULL)) {
        vgdl_json_complain(file, node->json, NULL,
                           "'%s' needs either a \"piece\" or a generator (\"model\", \"method\" or "
                           "\"like\")",
                           node->name);
    } else if (generates) {
        read_generator(file, models, node);
    } else {
        (json_is_string(piece) ? read_piece_file : read_piece)(file, node);
    }
}
