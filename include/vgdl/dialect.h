/* The dialects of VGDL. Each plays by the rules of its own engine: see docs/dialects.md.
 *
 * A game's dialect is that of the last "dialect=NAME" among the `settings` of vgdl_load_options;
 * else that of a comment "# dialect: NAME"; else that of a word which GVGAI lacks; else GVGAI's.
 * NAME is a vgdl_dialect_name, or "py-vgdl" for whichever of its versions the game needs. */
#ifndef VGDL_DIALECT_H
#define VGDL_DIALECT_H

#include <vgdl/description.h>

/* Later versions may add more. */
typedef enum vgdl_dialect {
    VGDL_DIALECT_GVGAI,
    VGDL_DIALECT_PY_VGDL_1,
    VGDL_DIALECT_PY_VGDL_2,
    VGDL_DIALECT_EMPA
} vgdl_dialect;

/* "gvgai", "py-vgdl-1", "py-vgdl-2" or "empa"; NULL past the last. */
VGDL_API const char *vgdl_dialect_name(vgdl_dialect dialect);

/* The constant string "dialect=NAME" for `settings`; NULL if NAME is no dialect. */
VGDL_API const char *vgdl_dialect_setting(const char *name);

VGDL_API vgdl_dialect vgdl_dialect_of(const vgdl_description *description);

/* If the dialect was detected, by what: "line 9 has 'nothing'". NULL if it was stated, or if
 * nothing spoke against GVGAI's. Good while the description lives. */
VGDL_API const char *vgdl_dialect_evidence(const vgdl_description *description);

#endif
