/* The readers of a game's sections. Each takes the lines of all sections of its kind. */
#ifndef VGDL_VGDL_SECTIONS_H
#define VGDL_VGDL_SECTIONS_H

#include "vgdl/records.h"
#include "vgdl/tree.h"

/* Fixes every parameter's value, and fills reader->parameters. Runs first. */
void vgdl_read_parameters(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record);

/* Numbers the types and fills reader->types, so that any key can name any type. */
void vgdl_name_sprites(vgdl_reader *reader, const vgdl_line *lines, vgdl_description *game);

/* In Python a resource needs no declaration. Gives those of a whole game types without a class. */
void vgdl_name_resources(vgdl_reader *reader, const vgdl_line *header, vgdl_description *game);

void vgdl_read_sprites(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record);
void vgdl_read_rules(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record);
void vgdl_read_terminations(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record);

/* Of a game, or of a level that has its own. */
vgdl_mapping *vgdl_read_mappings(vgdl_reader *reader, const vgdl_line *lines, int32_t *count);

/* False, with an error, unless the line has a '>' with something before it. `shape` is the form
 * that it should have, such as "name > Class key=value". */
bool vgdl_expect_arrow(vgdl_reader *reader, const vgdl_line *line, const char *shape);

#endif
