/* Planning a series: which mechanics a game has to teach, and which of them each level is about. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CONTROLS_SERIES_H
#define VGDL_GENERATORS_METHODS_AUTO_CONTROLS_SERIES_H

#include "generators/methods/auto/controls/demands.h"

/* A mechanic, as a player learns it: a key with its door, or a boat with its water. */
typedef struct vgdl_topic {
    vgdl_need need; /* of its leading piece */
    uint64_t kinds; /* all that come with it */
} vgdl_topic;

/* Each has a bit for each topic. */
typedef struct vgdl_lesson {
    uint64_t topics, added;
} vgdl_lesson;

typedef struct vgdl_syllabus {
    vgdl_topic topics[MAX_PIECES];
    vgdl_lesson lessons[VGDL_MAX_SERIES];
    int32_t topic_count, lesson_count;
} vgdl_syllabus;

/* The topics are the firm needs of `demands` in their order, or else the game's own. If they are
 * too few for the series, writes a sentence and plans no lesson. `syllabus` starts as {0}. */
void vgdl_syllabus_plan(vgdl_syllabus *syllabus, const vgdl_game_model *model,
                        const vgdl_demands *demands, vgdl_buffer *refusal);

/* Turns the demands of the run into those of one lesson. */
void vgdl_demand_lesson(const vgdl_syllabus *syllabus, int32_t lesson, vgdl_demands *demands);

/* The line on what a level teaches, and one on any piece that it has ahead of its lesson. */
void vgdl_write_lesson(const vgdl_syllabus *syllabus, int32_t lesson, uint64_t kinds_present,
                       vgdl_buffer *text);

#endif
