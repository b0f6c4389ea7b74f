/* Names of actions and endings. */
#include <vgdl/engine.h>

#include <string.h>

static const char letters[] = "NULDRF";

const char *vgdl_action_name(vgdl_action action) {
    static const char *const names[] = {"ACTION_NIL",  "ACTION_UP",    "ACTION_LEFT",
                                        "ACTION_DOWN", "ACTION_RIGHT", "ACTION_USE"};
    return names[action < VGDL_ACTION_COUNT ? action : VGDL_ACTION_NIL];
}

char vgdl_action_letter(vgdl_action action) {
    return letters[action < VGDL_ACTION_COUNT ? action : VGDL_ACTION_NIL];
}

vgdl_action vgdl_action_of_letter(char letter) {
    const char *found = strchr(letters, letter);
    return found ? (vgdl_action)(found - letters) : VGDL_ACTION_COUNT;
}

const char *vgdl_ending_text(vgdl_ending ending) {
    switch (ending) {
    case VGDL_ENDING_NONE:
        return "still running";
    case VGDL_ENDING_TERMINATION:
        return "a termination held";
    case VGDL_ENDING_TICK_LIMIT:
        return "the tick limit was reached";
    case VGDL_ENDING_RUNAWAY:
        return "the rules ran away: they multiply sprites or collisions without bound";
    case VGDL_ENDING_NO_MEMORY:
        return "out of memory";
    }
    return "";
}
