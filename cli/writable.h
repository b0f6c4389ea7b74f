#ifndef VGDL_CLI_WRITABLE_H
#define VGDL_CLI_WRITABLE_H

#include <stdbool.h>

/* Complains now, rather than after long work, of a file that results cannot be saved in. NULL
 * stands for no file. */
bool cli_can_write(const char *path);

#endif
