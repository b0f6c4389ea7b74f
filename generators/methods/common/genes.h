/* Parameter sets as arrays of numbers: some genes for the level, then a block for each sprite.
 * One description of the genes serves for files, checkpoints and range checks. */
#ifndef VGDL_GENERATORS_METHODS_COMMON_GENES_H
#define VGDL_GENERATORS_METHODS_COMMON_GENES_H

#include "generators/method.h"

typedef struct vgdl_gene {
    const char *name;
    vgdl_option_kind kind;
    double low, high;
    double initial;                     /* if a file leaves it out */
    const char *(*word)(int32_t value); /* for a choice */
} vgdl_gene;

typedef struct vgdl_gene_map {
    const char *method;     /* whose files these are */
    const char *blocks_key; /* such as "sprites" */
    const vgdl_gene *head, *block;
    int32_t head_size, block_size, block_count;
    const char *const *block_names;
} vgdl_gene_map;

static inline int32_t vgdl_gene_count(const vgdl_gene_map *map) {
    return map->head_size + map->block_count * map->block_size;
}

/* Where a block begins among the genes. */
static inline int32_t vgdl_gene_block(const vgdl_gene_map *map, int32_t block) {
    return map->head_size + block * map->block_size;
}

const vgdl_gene *vgdl_gene_at(const vgdl_gene_map *map, int32_t index);

/* Uniform over the gene's range. */
double vgdl_gene_draw(const vgdl_gene *gene, vgdl_random *random);

/* The text of a parameter file, or NULL without memory. Numbers are kept exactly. */
char *vgdl_genes_text(const vgdl_gene_map *map, const double *genes);

/* That text as the by-product "params.json". */
vgdl_status vgdl_files_add_genes(vgdl_files *files, const vgdl_gene_map *map, const double *genes);

/* `name` stands for the file in messages. */
vgdl_status vgdl_genes_parse(const vgdl_gene_map *map, const char *name, const char *text,
                             double *genes, vgdl_diagnostics *diagnostics);

/* Whether the text is a parameter file that names this method. */
bool vgdl_params_are_for(const char *method, const char *text);

/* Reading fails for a gene outside its range. */
void vgdl_bytes_genes(vgdl_bytes *bytes, const vgdl_gene_map *map, double *genes);

/* Genes as a candidate's payload, and back. */
vgdl_status vgdl_genes_to_payload(const vgdl_gene_map *map, double *genes, vgdl_buffer *payload);
bool vgdl_genes_from_payload(const vgdl_gene_map *map, const vgdl_buffer *payload, double *genes);

#endif
