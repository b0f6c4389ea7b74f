#include "support/memory.h"
#include "tests/engine/scene.h"

static const scene scenes[] = {
    {"SpriteCounter", .rules = "a avatar > killSprite",
     .terminations = "SpriteCounter stype=a limit=1 win=True", .level = "Aaaa", .actions = "RR",
     .watch = "avatar", .expect = "10,0 | 20,0; win"},
    {"SpriteCounter", .rules = "avatar a > killSprite",
     .terminations = "SpriteCounter stype=avatar", .level = "Aa", .actions = "R", .watch = "avatar",
     .expect = "10,0,dead; lose"},
    {"SpriteCounterMore", .rules = "a avatar > cloneSprite",
     .terminations = "SpriteCounterMore stype=a limit=3 win=True", .level = "Aa", .actions = "RN",
     .watch = "avatar", .expect = "10,0 | 10,0; win"},
    {"MultiSpriteCounter", .rules = "a avatar > killSprite",
     .terminations = "MultiSpriteCounter stype1=a stype2=b limit=1 win=True", .level = "Aaab",
     .actions = "RR", .watch = "avatar", .expect = "10,0 | 20,0; win"},
    {"MultiSpriteCounter", .terminations = "MultiSpriteCounter stype1=a stype3=b limit=2 min=True",
     .level = "Aaab", .actions = "N", .watch = "avatar", .expect = "0,0; lose"},
    {"MultiSpriteCounterSubTypes", .sprites = "kin > Passive\n b >\n c >",
     .rules = "kin avatar > killSprite",
     .terminations = "MultiSpriteCounterSubTypes stype1=kin limit=2 subTypesNum=2 win=True",
     .level = "Abbc", .actions = "R", .watch = "avatar", .expect = "10,0; win"},
    {"MultiSpriteCounterSubTypes", .sprites = "kin > Passive\n b >\n c >",
     .rules = "kin avatar > killSprite",
     .terminations = "MultiSpriteCounterSubTypes stype1=kin limit=2 subTypesNum=2 win=True",
     .level = "Acbb", .actions = "R", .watch = "avatar", .expect = "10,0"},
    {"StopCounter", .rules = "a avatar > killSprite\nb avatar > killSprite",
     .terminations = "StopCounter stype1=b limit=1\nSpriteCounter stype=a win=True", .level = "Aab",
     .actions = "RR", .watch = "avatar", .expect = "10,0 | 20,0; win"},
    {"Timeout", .terminations = "Timeout limit=2 win=True", .level = "A", .actions = "NNN",
     .watch = "avatar", .expect = "0,0 | 0,0 | 0,0; win"},
    {"Timeout", .header = "no_players=2", .rules = "a TIME > killSprite scoreChange=1,2",
     .terminations = "Timeout count_score=True", .level = "AAa", .actions = "N", .watch = "avatar",
     .expect = "0,0 10,0; score 1; lose; win"},
    {"Timeout", .header = "no_players=2 no_counters=2", .rules = "a TIME > killSprite counter=1,2",
     .terminations = "Timeout use_counter=True compare=True", .level = "AAa", .actions = "N",
     .watch = "avatar", .expect = "0,0 10,0; win; lose"},
};

Test(terminations, each_does_what_the_language_says) {
    expect_scenes(scenes, VGDL_COUNT_OF(scenes));
}

Test(terminations, each_has_a_scene) {
    for (int32_t i = 0; i < VGDL_CONDITION_NONE; i++) {
        expect_scene_about(vgdl_condition_entry(vgdl_condition_at(i))->name, scenes,
                           VGDL_COUNT_OF(scenes));
    }
}
