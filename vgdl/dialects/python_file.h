/* Games and levels that stand in a Python file, as in py-vgdl's examples. Nothing is run. */
#ifndef VGDL_VGDL_PYTHON_FILE_H
#define VGDL_VGDL_PYTHON_FILE_H

#include "vgdl/reader.h"

typedef enum vgdl_literal_use {
    VGDL_LITERAL_GAME,
    VGDL_LITERAL_LEVEL
} vgdl_literal_use;

/* If the reader's text assigns triple-quoted strings to names, cuts it down to the one wanted. The
 * lines keep their numbers, and the whole file becomes reader->python_source. */
void vgdl_unwrap_python(vgdl_reader *reader, vgdl_literal_use wanted);

/* Whether the reader's Python file defines a class or a function of this name. */
bool vgdl_python_defines(const vgdl_reader *reader, const char *name);

#endif
