#include "generators/tiles/pcgnn/model.h"

#include "generators/tiles/json.h"
#include "support/memory.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_BYTES = 1 << 25,
    MAX_NODES = 2000,
    MAX_LINKS = 120000
};

static const char *const activations[VGDL_ACTIVATION_COUNT] = {"sigmoid", "sin", "gauss"};

/* ---- Reading ---- */

static void read_tiles(vgdl_json_file *file, vgdl_pcgnn_model *model) {
    const char *name = vgdl_json_text(file, file->root, "domain");
    model->domain = vgdl_find_tile_domain(name, NULL);
    if (!model->domain) {
        vgdl_json_complain(file, file->root, "domain", "unknown domain '%s'", name);
        return;
    }
    const char *tiles = vgdl_json_text(file, file->root, "tiles");
    if (model->domain->characters && strcmp(tiles, model->domain->characters) != 0) {
        vgdl_json_complain(file, file->root, "tiles", "the tiles of %s are \"%s\"", name,
                           model->domain->characters);
    }
    bool good = *tiles != '\0';
    for (int32_t place = 0; good && *tiles; place++) {
        uint32_t character = vgdl_next_character(&tiles);
        good = character >= ' ' && vgdl_tileset_include(&model->tileset, character) == place;
    }
    if (!good) {
        vgdl_json_complain(file, file->root, "tiles",
                           "'tiles' must be 1 to %d different characters", VGDL_MAX_TILE_KINDS);
    }
}

static void read_scan(vgdl_json_file *file, vgdl_pcgnn_model *model) {
    const json_t *scan = vgdl_json_object(file, file->root, "scan");
    vgdl_pcgnn_settings settings = {0};
    for (const vgdl_option *row = vgdl_pcgnn_options; row < vgdl_pcgnn_options + VGDL_SCAN_OPTIONS;
         row++) {
        void *field = (char *)&settings + row->offset;
        if (row->kind == VGDL_OPTION_BOOL) {
            *(bool *)field = vgdl_json_bool(file, scan, row->name);
        } else if (row->kind == VGDL_OPTION_REAL) {
            *(double *)field = vgdl_json_real(file, scan, row->name, row->min, row->max);
        } else {
            *(int32_t *)field =
                vgdl_json_int(file, scan, row->name, (int32_t)row->min, (int32_t)row->max);
        }
    }
    model->scan = settings.scan;
    const char *fault = vgdl_scan_fault(&model->scan, model->tileset.count);
    if (fault) {
        vgdl_json_complain(file, file->root, "scan", "%s", fault);
    }
}

static void read_rules(vgdl_json_file *file, vgdl_game_rules *rules) {
    const json_t *game = vgdl_json_object(file, file->root, "game");
    rules->background = vgdl_json_character(file, game, "background");
    rules->border = json_object_get(game, "border") ? vgdl_json_character(file, game, "border") : 0;
    const json_t *quotas = vgdl_json_array(file, game, "quotas", VGDL_MAX_TILE_KINDS);
    for (size_t i = 0; i < json_array_size(quotas); i++) {
        const json_t *item = json_array_get(quotas, i);
        vgdl_tile_quota *quota = &rules->quotas[rules->quota_count++];
        quota->character = vgdl_json_character(file, item, "tile");
        quota->min = vgdl_json_int(file, item, "least", 0, VGDL_MAX_SPRITES);
        quota->max = json_object_get(item, "most")
                         ? vgdl_json_int(file, item, "most", quota->min, INT32_MAX)
                         : INT32_MAX;
        quota->percent =
            json_object_get(item, "percent") ? vgdl_json_int(file, item, "percent", 1, 100) : 0;
        quota->low = json_object_get(item, "low") && vgdl_json_bool(file, item, "low");
    }
}

static void read_nodes(vgdl_json_file *file, const json_t *nodes, vgdl_genome *genome) {
    if (genome->node_count < genome->outputs) {
        vgdl_json_complain(file, nodes, NULL, "the %d outputs each need a node", genome->outputs);
    }
    for (int32_t i = 0; i < genome->node_count; i++) {
        const json_t *item = json_array_get(nodes, (size_t)i);
        vgdl_node_gene *node = &genome->nodes[i];
        int32_t min = i == 0 ? genome->inputs : node[-1].id + 1;
        node->id = vgdl_json_int(file, item, "id", min, i < genome->outputs ? min : 1 << 30);
        node->bias = (float)vgdl_json_real(file, item, "bias", -VGDL_MAX_WEIGHT, VGDL_MAX_WEIGHT);
        const char *name = vgdl_json_text(file, item, "activation");
        int32_t activation = 0;
        while (activation < VGDL_ACTIVATION_COUNT && strcmp(name, activations[activation]) != 0) {
            activation++;
        }
        if (activation == VGDL_ACTIVATION_COUNT) {
            vgdl_json_complain(file, item, "activation",
                               "'activation' must be sigmoid, sin or gauss");
        }
        node->activation = (vgdl_activation)(activation % VGDL_ACTIVATION_COUNT);
    }
}

static void read_links(vgdl_json_file *file, const json_t *links, vgdl_genome *genome) {
    for (int32_t i = 0; i < genome->link_count && file->status == VGDL_OK; i++) {
        const json_t *item = json_array_get(links, (size_t)i);
        vgdl_link_gene *link = &genome->links[i];
        *link = (vgdl_link_gene){.innovation = i, .enabled = true};
        link->from = vgdl_json_int(file, item, "from", 0, INT32_MAX);
        link->to = vgdl_json_int(file, item, "to", 0, INT32_MAX);
        link->weight =
            (float)vgdl_json_real(file, item, "weight", -VGDL_MAX_WEIGHT, VGDL_MAX_WEIGHT);
        if (link->from >= genome->inputs && vgdl_genome_find(genome, link->from) < 0) {
            vgdl_json_complain(file, item, "from", "there is no input or node %d", link->from);
        }
        if (vgdl_genome_find(genome, link->to) < 0) {
            vgdl_json_complain(file, item, "to", "there is no node %d", link->to);
        }
    }
}

/* Pushes each node's depth past those of its sources; only a cycle can push it past the count. */
static void refuse_cycles(vgdl_json_file *file, const json_t *links, const vgdl_genome *genome) {
    int32_t depths[MAX_NODES] = {0};
    for (bool moved = true; moved && file->status == VGDL_OK;) {
        moved = false;
        for (int32_t i = 0; i < genome->link_count; i++) {
            int32_t from = vgdl_genome_find(genome, genome->links[i].from);
            int32_t to = vgdl_genome_find(genome, genome->links[i].to);
            if (from >= 0 && depths[to] <= depths[from]) {
                moved = true;
                depths[to] = depths[from] + 1;
            }
            if (depths[to] > genome->node_count) {
                vgdl_json_complain(file, json_array_get(links, (size_t)i), NULL,
                                   "the links that lead to node %d form a cycle",
                                   genome->links[i].to);
            }
        }
    }
}

static void read_genome(vgdl_json_file *file, vgdl_pcgnn_model *model) {
    const json_t *nodes = vgdl_json_array(file, file->root, "nodes", MAX_NODES);
    const json_t *links = vgdl_json_array(file, file->root, "links", MAX_LINKS);
    if (!vgdl_genome_allocate(&model->genome, vgdl_scan_inputs(&model->scan, model->tileset.count),
                              vgdl_scan_outputs(&model->scan, model->tileset.count),
                              (int32_t)json_array_size(nodes), (int32_t)json_array_size(links))) {
        vgdl_json_out_of_memory(file);
        return;
    }
    read_nodes(file, nodes, &model->genome);
    read_links(file, links, &model->genome);
    refuse_cycles(file, links, &model->genome);
}

vgdl_status vgdl_pcgnn_model_parse(vgdl_pcgnn_model *model, const char *name, const char *text,
                                   vgdl_diagnostics *diagnostics) {
    *model = (vgdl_pcgnn_model){0};
    vgdl_json_file file =
        vgdl_json_parse(name, text, VGDL_MODEL_FORMAT, VGDL_MODEL_VERSION, diagnostics);
    read_tiles(&file, model);
    model->size = vgdl_json_extent(&file, file.root, "size");
    read_scan(&file, model);
    if (vgdl_tile_domain_is(model->domain, VGDL_DOMAIN_GAME)) {
        read_rules(&file, &model->rules);
    }
    if (file.status == VGDL_OK) {
        read_genome(&file, model);
    }
    json_decref(file.root);
    if (file.status != VGDL_OK) {
        vgdl_pcgnn_model_clear(model);
    }
    return file.status;
}

vgdl_status vgdl_pcgnn_model_load(vgdl_pcgnn_model *model, const char *path,
                                  vgdl_diagnostics *diagnostics) {
    vgdl_buffer text = {0};
    *model = (vgdl_pcgnn_model){0};
    vgdl_status status = vgdl_read_text(path, MAX_BYTES, &text, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_pcgnn_model_parse(model, path, text.data, diagnostics);
    }
    vgdl_buffer_clear(&text);
    return status;
}

void vgdl_pcgnn_model_clear(vgdl_pcgnn_model *model) {
    vgdl_genome_clear(&model->genome);
    *model = (vgdl_pcgnn_model){0};
}

/* ---- Writing ---- */

static json_t *characters_json(const uint32_t *characters, int32_t count) {
    vgdl_buffer text = {0};
    for (int32_t i = 0; i < count; i++) {
        vgdl_buffer_character(&text, characters[i]);
    }
    json_t *value = text.failed ? NULL : json_string(text.data);
    vgdl_buffer_clear(&text);
    return value;
}

/* Appends `before` and then a value on one line, and releases the value. */
static void put(vgdl_buffer *out, const char *before, json_t *value) {
    /* Nine digits bring a float back exactly. */
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(9));
    out->failed |= !text;
    vgdl_buffer_format(out, "%s%s", before, text ? text : "");
    free(text);
    json_decref(value);
}

static void write_scan(vgdl_buffer *out, const vgdl_network_scan *scan) {
    vgdl_pcgnn_settings settings = {.scan = *scan};
    for (int32_t i = 0; i < VGDL_SCAN_OPTIONS; i++) {
        const vgdl_option *row = &vgdl_pcgnn_options[i];
        const void *field = (const char *)&settings + row->offset;
        put(out, i == 0 ? ",\n  \"scan\": {\n    " : ",\n    ", json_string(row->name));
        put(out, ": ",
            row->kind == VGDL_OPTION_BOOL   ? json_boolean(*(const bool *)field)
            : row->kind == VGDL_OPTION_REAL ? json_real(*(const double *)field)
                                            : json_integer(*(const int32_t *)field));
    }
    vgdl_buffer_text(out, "\n  }");
}

static void write_rules(vgdl_buffer *out, const vgdl_game_rules *rules) {
    put(out, ",\n  \"game\": {\n    \"background\": ", characters_json(&rules->background, 1));
    if (rules->border) {
        put(out, ",\n    \"border\": ", characters_json(&rules->border, 1));
    }
    vgdl_buffer_text(out, ",\n    \"quotas\": [");
    for (int32_t i = 0; i < rules->quota_count; i++) {
        const vgdl_tile_quota *quota = &rules->quotas[i];
        put(out, i == 0 ? "\n      {\"tile\": " : ",\n      {\"tile\": ",
            characters_json(&quota->character, 1));
        vgdl_buffer_format(out, ", \"least\": %d", quota->min);
        if (quota->max < INT32_MAX) {
            vgdl_buffer_format(out, ", \"most\": %d", quota->max);
        }
        if (quota->percent > 0) {
            vgdl_buffer_format(out, ", \"percent\": %d", quota->percent);
        }
        vgdl_buffer_text(out, quota->low ? ", \"low\": true}" : "}");
    }
    vgdl_buffer_text(out, "\n    ]\n  }");
}

static void write_genome(vgdl_buffer *out, const vgdl_genome *genome) {
    vgdl_buffer_text(out, ",\n  \"nodes\": [");
    for (int32_t i = 0; i < genome->node_count; i++) {
        const vgdl_node_gene *node = &genome->nodes[i];
        put(out, i == 0 ? "\n    " : ",\n    ",
            json_pack("{si ss sf}", "id", node->id, "activation", activations[node->activation],
                      "bias", (double)node->bias));
    }
    vgdl_buffer_text(out, "\n  ],\n  \"links\": [");
    const char *before = "\n    ";
    for (const vgdl_link_gene *link = genome->links; link < genome->links + genome->link_count;
         link++) {
        if (link->enabled) {
            put(out, before,
                json_pack("{si si sf}", "from", link->from, "to", link->to, "weight",
                          (double)link->weight));
            before = ",\n    ";
        }
    }
    vgdl_buffer_text(out, "\n  ]");
}

char *vgdl_pcgnn_model_text(const vgdl_pcgnn_model *model, const char *origin) {
    vgdl_buffer out = {0};
    vgdl_buffer_format(&out, "{\n  \"format\": \"%s\",\n  \"version\": %d", VGDL_MODEL_FORMAT,
                       VGDL_MODEL_VERSION);
    json_t *note = json_string(origin); /* NULL for a path that is not UTF-8 */
    put(&out, ",\n  \"origin\": ", note ? note : json_null());
    put(&out, ",\n  \"domain\": ", json_string(model->domain->name));
    put(&out, ",\n  \"tiles\": ", characters_json(model->tileset.characters, model->tileset.count));
    put(&out, ",\n  \"size\": ",
        json_pack("[iii]", model->size.width, model->size.height, model->size.layers));
    write_scan(&out, &model->scan);
    if (vgdl_tile_domain_is(model->domain, VGDL_DOMAIN_GAME)) {
        write_rules(&out, &model->rules);
    }
    write_genome(&out, &model->genome);
    vgdl_buffer_text(&out, "\n}\n");
    return vgdl_buffer_take(&out);
}
