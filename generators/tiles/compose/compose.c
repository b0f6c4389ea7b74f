/* Invariant: a node's box lies within the result, and its sides are multiples of the node's cell,
 * which load.c has checked. So a child never writes outside its parent's box. */
#include "generators/tiles/compose/composition.h"

#include "support/numbers.h"
#include "support/report.h"

#include <assert.h>

typedef struct builder {
    vgdl_composition *composition;
    vgdl_tilemap *result;
    vgdl_diagnostics *diagnostics;
} builder;

static vgdl_status build(const builder *b, const vgdl_compose_node *node, vgdl_tile_box box,
                         uint64_t seed);

/* A piece repeats sideways, and is cut short at the far edges and at the top. */
static void repeat_piece(const vgdl_tilemap *piece, vgdl_tilemap *map) {
    for (int32_t y = 0; y < map->size.height; y++) {
        for (int32_t layer = 0; layer < map->size.layers; layer++) {
            for (int32_t x = 0; x < map->size.width; x++) {
                *vgdl_tile_at(map, x, y, layer) =
                    *vgdl_tile_at(piece, x % piece->size.width, y % piece->size.height, layer);
            }
        }
    }
}

static vgdl_status make_layout(const builder *b, const vgdl_compose_node *node, vgdl_extent size,
                               uint64_t seed, vgdl_tilemap *layout) {
    const char *fault = node->generator ? vgdl_tile_size_fault(node->generator, size) : NULL;
    if (!fault && vgdl_tilemap_create(layout, size) != VGDL_OK) {
        return vgdl_out_of_memory(b->diagnostics);
    }
    if (!node->generator) {
        repeat_piece(&node->piece, layout);
        return VGDL_OK;
    }
    vgdl_tile_batch order = {.maps = layout, .count = 1, .seed = seed};
    vgdl_status status = fault
                             ? VGDL_ERROR_INPUT
                             : vgdl_tile_generator_fill(node->generator, &order, 1, b->diagnostics);
    if (status != VGDL_OK) {
        vgdl_json_complain(&b->composition->file, node->json, NULL, "'%s' cannot make %dx%d%s%s",
                           node->name, size.width, size.height, fault ? ": " : "",
                           fault ? fault : "");
    }
    return status;
}

/* A node that makes blocks needs no boxes, of which a noisy layout would have millions. */
static void copy_blocks(const builder *b, const vgdl_compose_node *node, const vgdl_tilemap *layout,
                        vgdl_extent corner) {
    for (int32_t y = 0; y < layout->size.height; y++) {
        for (int32_t layer = 0; layer < layout->size.layers; layer++) {
            const uint8_t *from = vgdl_tile_at(layout, 0, y, layer);
            uint8_t *to =
                vgdl_tile_at(b->result, corner.width, corner.height + y, corner.layers + layer);
            for (int32_t x = 0; x < layout->size.width; x++) {
                to[x] = node->results[from[x]];
            }
        }
    }
}

/* Hands each box of a layout to its tile's child, or fills it with the tile. */
static vgdl_status expand(const builder *b, const vgdl_compose_node *node,
                          const vgdl_tilemap *layout, vgdl_extent corner, vgdl_extent cell,
                          uint64_t seed) {
    if (!node->has_children && vgdl_extent_volume(cell) == 1) {
        copy_blocks(b, node, layout, corner);
        return VGDL_OK;
    }
    vgdl_tile_boxes boxes = {0};
    vgdl_status status = vgdl_coalesce(layout, node->coalescing, &boxes)
                             ? VGDL_OK
                             : vgdl_out_of_memory(b->diagnostics);
    for (size_t i = 0; status == VGDL_OK && i < boxes.count; i++) {
        vgdl_tile_box part = boxes.items[i];
        int32_t child = node->children[part.tile];
        vgdl_tile_box box = {{corner.width + part.corner.width * cell.width,
                              corner.height + part.corner.height * cell.height,
                              corner.layers + part.corner.layers * cell.layers},
                             {part.size.width * cell.width, part.size.height * cell.height,
                              part.size.layers * cell.layers},
                             child == VGDL_NO_CHILD ? node->results[part.tile] : 0};
        vgdl_fill_tile_box(b->result, box);
        if (child != VGDL_NO_CHILD) {
            status = build(b, &b->composition->nodes[child], box, vgdl_derive_seed(~seed, i));
        }
    }
    vgdl_free(boxes.items);
    return status;
}

static vgdl_status build(const builder *b, const vgdl_compose_node *node, vgdl_tile_box box,
                         uint64_t seed) {
    assert(box.corner.width + box.size.width <= b->result->size.width &&
           box.corner.height + box.size.height <= b->result->size.height &&
           box.corner.layers + box.size.layers <= b->result->size.layers);
    assert(box.size.width % node->cell.width == 0 && box.size.height % node->cell.height == 0);
    int32_t layers = box.size.layers;
    if (node->max_layers > 0) {
        vgdl_random random = vgdl_random_seeded(seed);
        layers = vgdl_min(layers, vgdl_random_between(&random, node->min_layers, node->max_layers));
    }
    vgdl_extent cell = node->cell;
    cell.layers = cell.layers == 0 ? layers : vgdl_min(cell.layers, layers);
    vgdl_extent size = {box.size.width / cell.width, box.size.height / cell.height,
                        layers / cell.layers};
    if (!node->generator) {
        size.layers = vgdl_min(size.layers, node->piece.size.layers);
    } else if (node->generator->size.layers == 1) {
        size.layers = 1;
    }
    vgdl_tilemap layout = {0};
    vgdl_status status = make_layout(b, node, size, seed, &layout);
    status = status == VGDL_OK ? expand(b, node, &layout, box.corner, cell, seed) : status;
    vgdl_tilemap_clear(&layout);
    return status;
}

vgdl_status vgdl_compose_tiles(vgdl_composition *composition, uint64_t seed, vgdl_tilemap *result,
                               vgdl_diagnostics *diagnostics) {
    if (vgdl_tilemap_create(result, composition->size) != VGDL_OK) {
        return vgdl_out_of_memory(diagnostics);
    }
    composition->file.diagnostics = diagnostics;
    composition->file.status = VGDL_OK;
    builder b = {composition, result, diagnostics};
    vgdl_status status = build(&b, &composition->nodes[composition->root],
                               (vgdl_tile_box){.size = composition->size}, seed);
    if (status != VGDL_OK) {
        vgdl_tilemap_clear(result);
    }
    return status;
}
