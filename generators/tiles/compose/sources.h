/* Where the tiles of a composition's node come from: a generator or a fixed piece. */
#ifndef VGDL_GENERATORS_TILES_COMPOSE_SOURCES_H
#define VGDL_GENERATORS_TILES_COMPOSE_SOURCES_H

#include "generators/tiles/compose/composition.h"

/* Sets the node's `generator` or `piece`, and its `tileset`, or complains in the file. */
void vgdl_compose_read_source(vgdl_json_file *file, const char *models, vgdl_compose_node *node);

#endif
