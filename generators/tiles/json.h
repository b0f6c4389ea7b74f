/* What the JSON files of the tile generators share. */
#ifndef VGDL_GENERATORS_TILES_JSON_H
#define VGDL_GENERATORS_TILES_JSON_H

#include "generators/json.h"
#include "generators/tiles/tilemap.h"

/* Wants an object whose "format" is `format` and whose "version" is at most `version`. Release the
 * result with json_decref(file.root). */
vgdl_json_file vgdl_json_parse(const char *name, const char *text, const char *format,
                               int32_t version, vgdl_diagnostics *diagnostics);

/* [width, height] or [width, height, layers]. */
vgdl_extent vgdl_json_extent(vgdl_json_file *file, const json_t *object, const char *key);

#endif
