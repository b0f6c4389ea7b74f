#include "generators/methods/common/genes.h"

#include "generators/json.h"
#include "support/suggest.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    FILE_VERSION = 1,
    ROOT_KEYS = 3, /* besides the genes */
    MAX_KEYS = 16
};

const vgdl_gene *vgdl_gene_at(const vgdl_gene_map *map, int32_t index) {
    return index < map->head_size ? &map->head[index]
                                  : &map->block[(index - map->head_size) % map->block_size];
}

double vgdl_gene_draw(const vgdl_gene *gene, vgdl_random *random) {
    if (gene->kind == VGDL_OPTION_REAL) {
        return gene->low + (gene->high - gene->low) * vgdl_random_unit(random);
    }
    return vgdl_random_between(random, (int32_t)gene->low, (int32_t)gene->high);
}

static bool is_in_range(const vgdl_gene *gene, double value) {
    return value >= gene->low && value <= gene->high &&
           (gene->kind == VGDL_OPTION_REAL || value == floor(value));
}

void vgdl_bytes_genes(vgdl_bytes *bytes, const vgdl_gene_map *map, double *genes) {
    for (int32_t i = 0; i < vgdl_gene_count(map); ++i) {
        vgdl_bytes_real(bytes, &genes[i]);
        if (vgdl_bytes_reading(bytes) && !is_in_range(vgdl_gene_at(map, i), genes[i])) {
            genes[i] = vgdl_gene_at(map, i)->initial;
            bytes->failed = true;
        }
    }
}

vgdl_status vgdl_genes_to_payload(const vgdl_gene_map *map, double *genes, vgdl_buffer *payload) {
    vgdl_bytes bytes = vgdl_bytes_writer(payload);
    vgdl_bytes_genes(&bytes, map, genes);
    return bytes.failed || payload->failed ? VGDL_ERROR_MEMORY : VGDL_OK;
}

bool vgdl_genes_from_payload(const vgdl_gene_map *map, const vgdl_buffer *payload, double *genes) {
    vgdl_bytes bytes = vgdl_bytes_reader(payload->data, payload->length);
    vgdl_bytes_genes(&bytes, map, genes);
    return vgdl_bytes_complete(&bytes);
}

/* ---- Writing ---- */

static json_t *value_json(const vgdl_gene *gene, double value) {
    switch (gene->kind) {
    case VGDL_OPTION_INT:
        return json_integer((json_int_t)value);
    case VGDL_OPTION_BOOL:
        return json_boolean(value != 0);
    case VGDL_OPTION_CHOICE:
        return json_string(gene->word((int32_t)value));
    default:
        return json_real(value);
    }
}

static bool write_genes(json_t *object, const vgdl_gene *genes, int32_t count,
                        const double *values) {
    bool written = object != NULL;
    for (int32_t i = 0; i < count && written; ++i) {
        written = json_object_set_new(object, genes[i].name, value_json(&genes[i], values[i])) == 0;
    }
    return written;
}

char *vgdl_genes_text(const vgdl_gene_map *map, const double *genes) {
    json_t *root = json_pack("{ss si}", "method", map->method, "version", FILE_VERSION);
    bool written = write_genes(root, map->head, map->head_size, genes) &&
                   json_object_set_new(root, map->blocks_key, json_object()) == 0;
    json_t *blocks = json_object_get(root, map->blocks_key);
    for (int32_t i = 0; i < map->block_count && written; ++i) {
        const char *name = map->block_names[i];
        written = json_object_set_new(blocks, name, json_object()) == 0 &&
                  write_genes(json_object_get(blocks, name), map->block, map->block_size,
                              genes + vgdl_gene_block(map, i));
    }
    char *dump = written ? json_dumps(root, JSON_INDENT(2)) : NULL;
    char *text = dump ? vgdl_format("%s\n", dump) : NULL;
    free(dump);
    json_decref(root);
    return text;
}

vgdl_status vgdl_files_add_genes(vgdl_files *files, const vgdl_gene_map *map, const double *genes) {
    char *text = vgdl_genes_text(map, genes);
    vgdl_status status = text ? vgdl_files_add_text(files, "params.json", text) : VGDL_ERROR_MEMORY;
    vgdl_free(text);
    return status;
}

/* ---- Reading ---- */

/* A choice is its word, or else that word's number. */
static double read_choice(vgdl_json_file *file, const json_t *object, const vgdl_gene *gene) {
    const json_t *json = json_object_get(object, gene->name);
    double value = json_is_number(json) ? json_number_value(json) : NAN;
    vgdl_buffer words = {0};
    for (int32_t i = 0; i <= gene->high; ++i) {
        if (json_is_string(json) && strcmp(gene->word(i), json_string_value(json)) == 0) {
            value = i;
        }
        vgdl_buffer_format(&words, "%s%s", i > 0 ? ", " : "one of ", gene->word(i));
    }
    bool good = vgdl_json_expect(file, object, gene->name, is_in_range(gene, value),
                                 words.data ? words.data : "a known word");
    vgdl_buffer_clear(&words);
    return good ? value : gene->initial;
}

static double read_gene(vgdl_json_file *file, const json_t *object, const vgdl_gene *gene) {
    if (gene->kind == VGDL_OPTION_BOOL) {
        return vgdl_json_bool(file, object, gene->name);
    }
    if (gene->kind == VGDL_OPTION_CHOICE) {
        return read_choice(file, object, gene);
    }
    /* A whole number may be written as 3.0. */
    const json_t *json = json_object_get(object, gene->name);
    if (gene->kind == VGDL_OPTION_REAL ||
        (json_is_real(json) && is_in_range(gene, json_real_value(json)))) {
        return vgdl_json_real(file, object, gene->name, gene->low, gene->high);
    }
    return vgdl_json_int(file, object, gene->name, (int32_t)gene->low, (int32_t)gene->high);
}

/* Reads those of the genes that `object` has. Unless `blocks_key` is NULL, it is the file's
 * root. */
static void read_genes(vgdl_json_file *file, json_t *object, const vgdl_gene *genes, int32_t count,
                       const char *blocks_key, double *values) {
    const char *keys[MAX_KEYS + 1] = {"method", "version", blocks_key};
    assert(ROOT_KEYS + count <= MAX_KEYS);
    for (int32_t i = 0; i < count; ++i) {
        keys[ROOT_KEYS + i] = genes[i].name;
    }
    vgdl_json_check_keys(file, object, blocks_key ? keys : keys + ROOT_KEYS);
    for (int32_t i = 0; i < count; ++i) {
        if (json_object_get(object, genes[i].name)) {
            values[i] = read_gene(file, object, &genes[i]);
        }
    }
}

static void read_block(vgdl_json_file *file, const vgdl_gene_map *map, const json_t *blocks,
                       const char *name, double *genes) {
    vgdl_suggestion suggestion = {.wanted = name};
    for (int32_t block = 0; block < map->block_count; ++block) {
        if (strcmp(map->block_names[block], name) == 0) {
            read_genes(file, vgdl_json_object(file, blocks, name), map->block, map->block_size,
                       NULL, genes + vgdl_gene_block(map, block));
            return;
        }
        vgdl_suggest(&suggestion, map->block_names[block]);
    }
    vgdl_json_complain(file, blocks, name, "'%s' is not among the %s that this game can place%s",
                       name, map->blocks_key, suggestion.hint);
}

vgdl_status vgdl_genes_parse(const vgdl_gene_map *map, const char *name, const char *text,
                             double *genes, vgdl_diagnostics *diagnostics) {
    for (int32_t i = 0; i < vgdl_gene_count(map); ++i) {
        genes[i] = vgdl_gene_at(map, i)->initial;
    }
    vgdl_json_file file = vgdl_json_open(name, text, diagnostics);
    vgdl_json_check_header(&file, "method", map->method, FILE_VERSION);
    json_t *blocks = vgdl_json_object(&file, file.root, map->blocks_key);
    read_genes(&file, file.root, map->head, map->head_size, map->blocks_key, genes);
    for (void *at = json_object_iter(blocks); at; at = json_object_iter_next(blocks, at)) {
        read_block(&file, map, blocks, json_object_iter_key(at), genes);
    }
    json_decref(file.root);
    return file.status;
}

bool vgdl_params_are_for(const char *method, const char *text) {
    json_t *root = json_loads(text, 0, NULL);
    const char *named = json_string_value(json_object_get(root, "method"));
    bool matches = named && strcasecmp(named, method) == 0;
    json_decref(root);
    return matches;
}
