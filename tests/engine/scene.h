/* A tiny game, played from seed 1 with cells of 10 pixels, and what it must look like after each
 * tick. The expectations are worked out from the rules of the language, not recorded.
 *
 * Seed 1 gives floats 0.73 0.10 0.41 0.41 0.21 0.04, and so picks of the four directions DOWN UP
 * LEFT LEFT UP UP. A double uses up two of those: 0.73 0.41 0.21 0.33. */
#ifndef VGDL_TESTS_SCENE_H
#define VGDL_TESTS_SCENE_H

#include <vgdl/engine.h>

#include <criterion/criterion.h>

typedef struct scene {
    const char *subject; /* the class, effect or condition that it shows */

    /* Lines of the game, separated by '\n'. The types a, b and c are Passive unless declared. */
    const char *sprites, *rules, *terminations;
    const char *header; /* keys of BasicGame */

    /* a, b, c, w and A place those types; X is a and b; Y is a and the avatar; '.' is empty. */
    const char *level;
    const char *actions; /* a letter a tick, as in traces */
    const char *watch;   /* types, separated by blanks */

    /* Ticks are separated by " | ", and watched types by "; ". A type shows "-", or its sprites as
     * in traces. A score other than 0 follows, and then "win" or "lose" if the game is over. */
    const char *expect;
} scene;

#define SCENE_CORNER "a....\n.....\n.....\n.....\n....A"
#define SCENE_CENTRE "A....\n.....\n..a..\n.....\n....."

void expect_scenes(const scene *scenes, size_t count);

/* Fails unless some scene is about `subject`, and its game names it. */
void expect_scene_about(const char *subject, const scene *scenes, size_t count);

#endif
