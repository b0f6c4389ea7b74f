#ifndef VGDL_GENERATORS_METHODS_LIKELINESS_PICTURES_H
#define VGDL_GENERATORS_METHODS_LIKELINESS_PICTURES_H

#include "generators/methods/likeliness/chromosome.h"

/* Adds TYPE-MATRIX.png for each matrix of each kind that the chromosome places, as they are once
 * the avatar stands. White is 1. */
vgdl_status vgdl_files_add_matrices(vgdl_files *files, const vgdl_species *species,
                                    const double *genes);

#endif
