/* All that is known of a candidate level, and the judgement that follows from it. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_DOSSIER_H
#define VGDL_GENERATORS_METHODS_AUTO_DOSSIER_H

#include "generators/methods/auto/blueprint.h"

/* The ladder of players, weakest first. */
typedef enum vgdl_juror {
    JUROR_IDLE,
    JUROR_RANDOM,
    JUROR_NOVICE, /* another algorithm than the expert's, with little time */
    JUROR_HUMAN,  /* the expert, with a person's delays and slips */
    JUROR_HASTY,  /* the expert, with a fraction of its budget */
    JUROR_EXPERT,
    JUROR_COUNT
} vgdl_juror;

typedef struct vgdl_scorecard {
    int32_t plays, wins;
    double score, ticks; /* sums */
} vgdl_scorecard;

/* Starts as {0}, with a blueprint. */
typedef struct vgdl_dossier {
    vgdl_blueprint blueprint;
    double shortfall;  /* of the build */
    double divergence; /* from the user's examples */
    vgdl_scorecard records[JUROR_COUNT];
    int32_t rival_wins;    /* of the second player, in the expert's plays */
    int32_t fastest;       /* the ticks of the quickest win; 0 while there is none */
    int32_t confirmations; /* rounds of plays on fresh seeds */
    uint64_t used;         /* a bit for each piece that the winning play uses */
    double roaming;        /* the share of the level that it comes near */
} vgdl_dossier;

/* The gravest first. */
typedef enum vgdl_flaw {
    FLAW_UNWON,
    FLAW_IDLING,
    FLAW_RANDOM,
    FLAW_SMALL,
    FLAW_SHORT,
    FLAW_POINTLESS,
    FLAW_LUCKY,
    FLAW_NONE
} vgdl_flaw;

vgdl_flaw vgdl_dossier_flaw(const vgdl_dossier *dossier, const vgdl_brief *brief);

/* A few words, such as "won by idling". */
const char *vgdl_flaw_text(vgdl_flaw flaw);

/* Higher is better: each test passed is worth more than any beauty. */
double vgdl_dossier_merit(const vgdl_dossier *dossier, const vgdl_brief *brief);

/* The merit that it would have if another round of fresh seeds went well. */
double vgdl_dossier_promise(const vgdl_dossier *dossier, const vgdl_brief *brief);

/* From 0 to 1, by how far up the ladder it takes to win, and for how long. */
double vgdl_dossier_challenge(const vgdl_dossier *dossier, const vgdl_brief *brief);

/* Appends a few plain lines on why it was chosen. */
void vgdl_dossier_explain(const vgdl_dossier *dossier, const vgdl_brief *brief, const char *expert,
                          vgdl_buffer *out);

void vgdl_bytes_dossier(vgdl_bytes *bytes, vgdl_dossier *dossier);

#endif
