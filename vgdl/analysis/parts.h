/* The analysis while it is being made, and its passes in the order that they run. */
#ifndef VGDL_VGDL_ANALYSIS_PARTS_H
#define VGDL_VGDL_ANALYSIS_PARTS_H

#include "vgdl/analysis/sets.h"

#include <vgdl/analysis.h>

enum {
    VGDL_TOUCH_REMOVED = VGDL_TOUCH_KILLED | VGDL_TOUCH_TRANSFORMED
};

typedef struct vgdl_study {
    vgdl_analysis analysis; /* first, so that freeing it finds the rest */
    const vgdl_description *game;

    /* The analysis's own arrays, writable. */
    vgdl_type_facts *types;
    vgdl_goal *goals;
    vgdl_symbol *symbols;
    vgdl_contact *contacts;

    vgdl_type_set families[VGDL_MAX_TYPES];
    vgdl_type_set placeable, created;
    vgdl_type_set existing;  /* either of those */
    vgdl_type_set real;      /* also the leaves that only a level's own mapping could place */
    vgdl_type_set avatars;   /* the existing forms */
    vgdl_type_set starting;  /* the forms that a level can start with */
    vgdl_type_set removable; /* something can end a sprite of the type */
} vgdl_study;

/* The real types that a rule or termination means by a name; none for VGDL_NO_TYPE. */
vgdl_type_set vgdl_study_family(const vgdl_study *study, int32_t type);

/* Whether it is enabled, and the sprites that set it off can exist. */
bool vgdl_study_rule_is_live(const vgdl_study *study, const vgdl_rule *rule);

/* Whether `subject` can suffer any of the vgdl_touch bits from one of `partners`. */
bool vgdl_study_suffers(const vgdl_study *study, int32_t subject, vgdl_type_set partners,
                        uint32_t touches);

/* The types, and all that they can become in any number of steps. */
vgdl_type_set vgdl_study_successors(const vgdl_study *study, vgdl_type_set types);

void vgdl_study_give_role(vgdl_study *study, vgdl_type_set types, vgdl_role role);

void vgdl_study_mapping(vgdl_study *study);  /* what can be placed */
void vgdl_study_lineage(vgdl_study *study);  /* what can exist, make and become what */
void vgdl_study_contacts(vgdl_study *study); /* also priorities and score units */
void vgdl_study_goals(vgdl_study *study);
void vgdl_study_roles(vgdl_study *study);
void vgdl_study_needs(vgdl_study *study);
void vgdl_study_symbols(vgdl_study *study);

#endif
