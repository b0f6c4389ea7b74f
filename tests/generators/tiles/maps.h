/* Small maps for tests, written as rows with '/' between them. */
#ifndef VGDL_TESTS_GENERATORS_TILES_MAPS_H
#define VGDL_TESTS_GENERATORS_TILES_MAPS_H

#include "generators/tiles/domain.h"

#include <criterion/criterion.h>

/* The caller clears these. */
vgdl_grid grid_of_rows(const char *rows);
vgdl_tilemap map_of_rows(const char *characters, const char *rows);

#define expect_near(value, wanted) cr_expect_float_eq((double)(value), (double)(wanted), 1e-9)

#endif
