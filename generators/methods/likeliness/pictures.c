#include "generators/methods/likeliness/pictures.h"

#include "generators/methods/likeliness/placer.h"
#include "support/numbers.h"

#include <math.h>

static const char *const matrix_names[VGDL_MATRIX_COUNT] = {"placeable", "cluster", "pattern",
                                                            "constraint", "likeliness"};

static vgdl_status add_picture(vgdl_files *files, const vgdl_placer *placer, const char *type,
                               int32_t kind, vgdl_matrix matrix, vgdl_grid *greys) {
    for (int32_t y = 0; y < greys->height; ++y) {
        for (int32_t x = 0; x < greys->width; ++x) {
            double value = vgdl_clamp_real(vgdl_placer_matrix(placer, matrix, kind, x, y), 0, 1);
            *vgdl_grid_at(greys, x, y) = (uint32_t)lround(255 * value);
        }
    }
    char *name = vgdl_format("%s-%s.png", type, matrix_names[matrix]);
    vgdl_status status = name ? vgdl_files_add_picture(files, name, greys) : VGDL_ERROR_MEMORY;
    vgdl_free(name);
    return status;
}

vgdl_status vgdl_files_add_matrices(vgdl_files *files, const vgdl_species *species,
                                    const double *genes) {
    vgdl_placer *placer = vgdl_placer_create(species);
    vgdl_random random = vgdl_random_seeded(0);
    vgdl_grid level = {0};
    vgdl_grid greys = {0};
    vgdl_status status = placer
                             ? vgdl_placer_begin(placer, genes, 0, &random, (vgdl_stop){0}, &level)
                             : VGDL_ERROR_MEMORY;
    status = status == VGDL_OK ? vgdl_grid_clone(&greys, &level) : status;
    for (int32_t kind = 0; kind < species->map.block_count; ++kind) {
        if (kind >= species->avatar_kinds &&
            genes[vgdl_gene_block(&species->map, kind) + VGDL_GENE_QUANTITY] == 0) {
            continue;
        }
        for (vgdl_matrix matrix = 0; matrix < VGDL_MATRIX_COUNT && status == VGDL_OK; ++matrix) {
            status = add_picture(files, placer, species->names[kind], kind, matrix, &greys);
        }
    }
    vgdl_grid_clear(&greys);
    vgdl_grid_clear(&level);
    vgdl_placer_free(placer);
    return status;
}
