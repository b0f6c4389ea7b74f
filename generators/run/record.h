/* A run's database read back, for a report. It may be read while the run goes on: all that a record
 * holds is from one commit. */
#ifndef VGDL_GENERATORS_RUN_RECORD_H
#define VGDL_GENERATORS_RUN_RECORD_H

#include "generators/run/database.h"
#include "generators/run/results.h"

enum {
    VGDL_RECORD_SAMPLE = 1000
};

typedef enum vgdl_run_state {
    VGDL_RUN_GOING,
    VGDL_RUN_FINISHED,
    VGDL_RUN_INTERRUPTED,
    VGDL_RUN_CUT_OFF /* killed, or ended by an error */
} vgdl_run_state;

/* A row of the history table. */
typedef struct vgdl_run_moment {
    double seconds;
    int64_t winnable, database_bytes, peak_memory_bytes;
} vgdl_run_moment;

/* A winnable level without its cells. */
typedef struct vgdl_sighting {
    double seconds, fitness, merit;
    int32_t area;
    vgdl_evaluation evaluation;
} vgdl_sighting;

typedef struct vgdl_sightings {
    vgdl_sighting *items;
    size_t count, capacity;
} vgdl_sightings;

/* Starts as {0}. */
typedef struct vgdl_record {
    vgdl_database database;
    vgdl_run_config config;
    const vgdl_fitness *fitness;
    vgdl_run_state state;
    vgdl_spent spent;
    int64_t sittings;
    vgdl_scale scale;
    vgdl_verdict_count verdicts[VGDL_MAX_VERDICTS]; /* the commonest first */
    int32_t verdict_count;
    vgdl_run_moment *history;
    size_t moment_count, moment_capacity;

    /* These are filled by vgdl_record_survey. */
    double first_win_seconds; /* if the sample has any */
    vgdl_generation best;     /* only its levels */
    vgdl_sightings fitter;    /* each level that was fitter than all before it */
    vgdl_sightings worthier;  /* the same by the method's own merit, if it has one */
    vgdl_sightings sample;    /* at most VGDL_RECORD_SAMPLE, drawn fairly */
} vgdl_record;

/* Close it whatever the result. */
vgdl_status vgdl_record_open(vgdl_record *record, const char *folder,
                             vgdl_diagnostics *diagnostics);

/* Reads the levels, and works their fitness out anew on `scale`. */
vgdl_status vgdl_record_survey(vgdl_record *record, const vgdl_scale *scale,
                               vgdl_diagnostics *diagnostics);
void vgdl_record_close(vgdl_record *record);

#endif
