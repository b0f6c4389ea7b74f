/* The options of an agent or a generator, as in "mcts:depth=10,c=1.41". Each has a table of these
 * rows, which parsing, --help and the reference pages all read. */
#ifndef VGDL_OPTIONS_H
#define VGDL_OPTIONS_H

#include <vgdl/base.h>

typedef enum vgdl_option_kind {
    VGDL_OPTION_INT,   /* stored as int32_t */
    VGDL_OPTION_REAL,  /* double */
    VGDL_OPTION_BOOL,  /* bool */
    VGDL_OPTION_CHOICE /* int32_t (or an enum): the place of the word in `choices` */
} vgdl_option_kind;

/* A table ends with a row whose name is NULL. */
typedef struct vgdl_option {
    const char *name;
    vgdl_option_kind kind;
    size_t offset;       /* of the value within the owner's settings */
    const char *initial; /* the default, as it would be typed */
    double min, max;     /* for numbers */
    const char *choices; /* words with '|' between them */
    const char *meaning;
} vgdl_option;

#endif
