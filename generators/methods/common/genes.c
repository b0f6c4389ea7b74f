#include "generators/methods/common/genes.h"

#include "support/report.h"
#include "support/suggest.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FILE_VERSION = 1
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
            genes[i] = vgdl_gene_at(map, i)->usual;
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

typedef struct reader {
    const vgdl_gene_map *map;
    const char *file;
    const char *block; /* the one being read, or NULL */
    vgdl_diagnostics *diagnostics;
} reader;

/* NAN if it is not of the gene's kind. */
static double value_of(const vgdl_gene *gene, const json_t *json) {
    if (gene->kind == VGDL_OPTION_BOOL) {
        return json_is_boolean(json) ? (double)json_is_true(json) : NAN;
    }
    for (int32_t i = 0; gene->word && json_is_string(json) && i <= gene->high; ++i) {
        if (strcmp(gene->word(i), json_string_value(json)) == 0) {
            return i;
        }
    }
    return json_is_number(json) ? json_number_value(json) : NAN;
}

static vgdl_status refuse_value(const reader *self, const vgdl_gene *gene) {
    vgdl_buffer wanted = {0};
    if (gene->kind == VGDL_OPTION_BOOL) {
        vgdl_buffer_text(&wanted, "true or false");
    } else if (gene->kind == VGDL_OPTION_CHOICE) {
        for (int32_t i = 0; i <= gene->high; ++i) {
            vgdl_buffer_format(&wanted, "%s%s", i > 0 ? ", " : "one of ", gene->word(i));
        }
    } else {
        vgdl_buffer_format(&wanted, "a %snumber from %g to %g",
                           gene->kind == VGDL_OPTION_INT ? "whole " : "", gene->low, gene->high);
    }
    vgdl_status status =
        VGDL_FAIL(self->diagnostics, VGDL_ERROR_INPUT, self->file, "%s%s%s must be %s",
                  self->block ? self->block : "", self->block ? ": " : "", gene->name,
                  wanted.data ? wanted.data : "");
    vgdl_buffer_clear(&wanted);
    return status;
}

static vgdl_status read_gene(const reader *self, const vgdl_gene *genes, int32_t count,
                             const char *key, const json_t *json, double *values) {
    vgdl_suggestion suggestion = {.wanted = key};
    for (int32_t i = 0; i < count; ++i) {
        if (strcmp(genes[i].name, key) == 0) {
            values[i] = value_of(&genes[i], json);
            return is_in_range(&genes[i], values[i]) ? VGDL_OK : refuse_value(self, &genes[i]);
        }
        vgdl_suggest(&suggestion, genes[i].name);
    }
    return VGDL_FAIL(self->diagnostics, VGDL_ERROR_INPUT, self->file, "%s%sunknown key '%s'%s",
                     self->block ? self->block : "", self->block ? ": " : "", key, suggestion.hint);
}

static vgdl_status read_block(reader self, json_t *object, double *genes) {
    const vgdl_gene_map *map = self.map;
    vgdl_suggestion suggestion = {.wanted = self.block};
    int32_t block = 0;
    while (block < map->block_count && strcmp(map->block_names[block], self.block) != 0) {
        vgdl_suggest(&suggestion, map->block_names[block++]);
    }
    if (block == map->block_count) {
        return VGDL_FAIL(self.diagnostics, VGDL_ERROR_INPUT, self.file,
                         "'%s' is not among the %s that this game can place%s", self.block,
                         map->blocks_key, suggestion.hint);
    }
    if (!json_is_object(object)) {
        return VGDL_FAIL(self.diagnostics, VGDL_ERROR_INPUT, self.file, "'%s' must be an object",
                         self.block);
    }
    vgdl_status status = VGDL_OK;
    for (void *at = json_object_iter(object); at && status == VGDL_OK;
         at = json_object_iter_next(object, at)) {
        status = read_gene(&self, map->block, map->block_size, json_object_iter_key(at),
                           json_object_iter_value(at), genes + vgdl_gene_block(map, block));
    }
    return status;
}

static bool names_method(const json_t *root, const char *method) {
    const char *named = json_string_value(json_object_get(root, "method"));
    return named && strcmp(named, method) == 0;
}

static vgdl_status check_header(const reader *self, const json_t *root) {
    const vgdl_gene_map *map = self->map;
    json_int_t version = json_integer_value(json_object_get(root, "version"));
    if (!names_method(root, map->method) || version < 1) {
        return VGDL_FAIL(self->diagnostics, VGDL_ERROR_INPUT, self->file,
                         "not a parameter file of this method: it needs \"method\": \"%s\" and "
                         "\"version\": %d",
                         map->method, FILE_VERSION);
    }
    if (version > FILE_VERSION) {
        return VGDL_FAIL(self->diagnostics, VGDL_ERROR_INPUT, self->file,
                         "version %lld is newer than this program, which reads version %d",
                         (long long)version, FILE_VERSION);
    }
    if (!json_is_object(json_object_get(root, map->blocks_key))) {
        return VGDL_FAIL(self->diagnostics, VGDL_ERROR_INPUT, self->file,
                         "it needs an object \"%s\"", map->blocks_key);
    }
    return VGDL_OK;
}

static vgdl_status read_root(reader self, json_t *root, double *genes) {
    const vgdl_gene_map *map = self.map;
    vgdl_status status = check_header(&self, root);
    for (void *at = json_object_iter(root); at && status == VGDL_OK;
         at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        if (strcmp(key, "method") != 0 && strcmp(key, "version") != 0 &&
            strcmp(key, map->blocks_key) != 0) {
            status =
                read_gene(&self, map->head, map->head_size, key, json_object_iter_value(at), genes);
        }
    }
    json_t *blocks = json_object_get(root, map->blocks_key);
    for (void *at = json_object_iter(blocks); at && status == VGDL_OK;
         at = json_object_iter_next(blocks, at)) {
        self.block = json_object_iter_key(at);
        status = read_block(self, json_object_iter_value(at), genes);
    }
    return status;
}

vgdl_status vgdl_genes_parse(const vgdl_gene_map *map, const char *name, const char *text,
                             double *genes, vgdl_diagnostics *diagnostics) {
    json_error_t error;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    if (!root) {
        size_t offset = error.position > 0 ? (size_t)error.position - 1 : 0;
        vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){name, text, offset, 1},
                    "not a parameter file: %s", error.text);
        return VGDL_ERROR_INPUT;
    }
    for (int32_t i = 0; i < vgdl_gene_count(map); ++i) {
        genes[i] = vgdl_gene_at(map, i)->usual;
    }
    vgdl_status status = read_root((reader){map, name, NULL, diagnostics}, root, genes);
    json_decref(root);
    return status;
}

bool vgdl_params_are_for(const char *method, const char *text) {
    json_t *root = json_loads(text, 0, NULL);
    bool named = names_method(root, method);
    json_decref(root);
    return named;
}
