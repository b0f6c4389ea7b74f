/* The pictures of a contact sheet, gathered from the words of `vgdl render`. */
#ifndef VGDL_CLI_CONTACT_SHEET_H
#define VGDL_CLI_CONTACT_SHEET_H

#include "cli/arguments.h"

#include <vgdl/render.h>

/* Draws `GAME [LEVEL...] + GAME [LEVEL...]` and level 0 of each of --games as one sheet. A game
 * with no LEVEL gives all its numbered ones. Prints what is wrong. */
cli_exit cli_draw_contact_sheet(const cli_call *call, vgdl_render_options options,
                                vgdl_image *sheet);

#endif
