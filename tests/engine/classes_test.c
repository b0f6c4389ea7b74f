#include "support/memory.h"
#include "tests/engine/scene.h"

#define AVATAR_IN_CENTRE ".....\n.....\n..A..\n.....\n....."
#define ROUND_A_WALL "awb\n...\nA.."

static const scene scenes[] = {
    {"Immovable", .sprites = "a > Immovable speed=1 orientation=RIGHT timeToLive=2",
     .level = SCENE_CORNER, .actions = "NNN", .watch = "a", .expect = "0,0 | 0,0 | -"},
    {"Door", .sprites = "a > Door speed=1 orientation=RIGHT timeToLive=2", .level = SCENE_CORNER,
     .actions = "NNN", .watch = "a", .expect = "0,0 | 0,0 | -"},
    {"Portal", .sprites = "a > Portal stype=b speed=1 orientation=RIGHT",
     .rules = "avatar a > teleportToExit", .level = "Aa.b", .actions = "RN", .watch = "avatar a",
     .expect = "30,0; 10,0 | 30,0; 10,0"},
    {"Conveyor", .sprites = "a > Conveyor orientation=DOWN speed=1\nb > Missile orientation=RIGHT",
     .rules = "b a > attractGaze", .level = "ba\n..\nA.", .actions = "NNN", .watch = "a b",
     .expect = "10,0; 0,0 | 10,0; 10,0 | 10,0; 10,10"},
    {"Passive", .sprites = "a > Passive orientation=RIGHT\nb > Passive orientation=RIGHT speed=1",
     .level = "aA\nb.", .actions = "NN", .watch = "a b", .expect = "0,0; 0,10 | 0,0; 10,10"},
    {"SpriteProducer",
     .sprites =
         "a > SpriteProducer orientation=RIGHT\nb > SpriteProducer orientation=RIGHT speed=1",
     .level = "aA\nb.", .actions = "NN", .watch = "a b", .expect = "0,0; 0,10 | 0,0; 10,10"},
    {"Resource", .sprites = "a > Resource value=2 limit=3", .rules = "a avatar > collectResource",
     .level = "Aaaa", .actions = "RRR", .watch = "avatar a",
     .expect = "10,0,a:2; 20,0 30,0 | 20,0,a:3; 30,0 | 30,0,a:3; 30,0"},
    {"ResourcePack",
     .sprites = "b > Resource limit=9\na > ResourcePack resource_name=b value=4 limit=1",
     .rules = "a avatar > collectResource", .level = "Aa", .actions = "R", .watch = "avatar a",
     .expect = "10,0,b:4; -"},
    /* A sprite rests in its first tick. */
    {"Missile", .sprites = "a > Missile orientation=RIGHT speed=0.5", .level = SCENE_CORNER,
     .actions = "NNN", .watch = "a", .expect = "0,0 | 5,0 | 10,0"},
    {"Missile", .sprites = "a > Missile orientation=RIGHT cooldown=2", .level = SCENE_CORNER,
     .actions = "NNNN", .watch = "a", .expect = "0,0 | 10,0 | 10,0 | 20,0"},
    {"ErraticMissile", .sprites = "a > ErraticMissile orientation=DOWN", .level = SCENE_CORNER,
     .actions = "NNN", .watch = "a", .expect = "0,0 | 0,10 | 0,20"},
    {"RandomMissile", .sprites = "a > RandomMissile", .level = SCENE_CORNER, .actions = "NNN",
     .watch = "a", .expect = "0,0 | 0,10 | 0,20"},
    {"Flicker", .sprites = "a > Flicker", .level = SCENE_CORNER, .actions = "NNN", .watch = "a",
     .expect = "0,0 | 0,0 | -"},
    {"OrientedFlicker",
     .sprites = "a > OrientedFlicker speed=1\navatar > ShootAvatar stype=a orientation=DOWN",
     .level = "A\n.\n.", .actions = "FNN", .watch = "a", .expect = "0,10 | 0,20 | -"},
    /* The first double, for UP, is too high. */
    {"Spreader", .sprites = "a > Spreader stype=b spreadprob=0.5", .level = SCENE_CENTRE,
     .actions = "NN", .watch = "b", .expect = "- | 10,20 20,30 30,20"},
    {"RandomNPC", .sprites = "a > RandomNPC", .level = SCENE_CENTRE, .actions = "NNN", .watch = "a",
     .expect = "20,30 | 20,20 | 10,20"},
    {"RandomNPC", .sprites = "a > RandomNPC cons=1", .level = SCENE_CENTRE, .actions = "NNNN",
     .watch = "a", .expect = "20,20 | 20,30 | 20,40 | 20,30"},
    /* The push UP cancels the push DOWN. */
    {"RandomInertial", .sprites = "a > RandomInertial", .level = SCENE_CENTRE, .actions = "NNNN",
     .watch = "a", .expect = "20,20 | 20,21 | 20,21 | 19,21"},
    {"Chaser", .sprites = "a > Chaser stype=avatar", .level = "a..A", .actions = "NN", .watch = "a",
     .expect = "10,0 | 20,0"},
    {"Chaser", .sprites = "a > Chaser stype=avatar maxDistance=15", .level = "a..A\n....",
     .actions = "N", .watch = "a", .expect = "0,10"},
    /* The pick among UP, DOWN and RIGHT is the first. */
    {"Fleeing", .sprites = "a > Fleeing stype=avatar", .level = "...\nAa.", .actions = "N",
     .watch = "a", .expect = "10,0"},
    /* It wanders DOWN, and would next go UP if it saw nothing. */
    {"LOSChaser", .sprites = "a > LOSChaser stype=avatar", .level = "a\n.\n.\n.\nA",
     .actions = "NNN", .watch = "a", .expect = "0,10 | 0,20 | 0,30"},
    {"AlternateChaser", .sprites = "a > AlternateChaser stype1=b stype2=avatar", .level = "Aa..b",
     .actions = "NN", .watch = "a", .expect = "20,0 | 30,0"},
    {"RandomAltChaser", .sprites = "a > RandomAltChaser stype1=b epsilon=0.5",
     .level = ".....\nAa..b", .actions = "NN", .watch = "a", .expect = "20,10 | 20,0"},
    {"PathChaser", .header = "obs=wall", .sprites = "a > PathChaser stype=b", .level = ROUND_A_WALL,
     .actions = "NNNN", .watch = "a", .expect = "0,10 | 10,10 | 20,10 | 20,0"},
    {"PathAltChaser", .header = "obs=wall", .sprites = "a > PathAltChaser stype1=b",
     .level = ROUND_A_WALL, .actions = "NNNN", .watch = "a",
     .expect = "0,10 | 10,10 | 20,10 | 20,0"},
    {"RandomPathAltChaser", .header = "obs=wall",
     .sprites = "a > RandomPathAltChaser stype1=b epsilon=0.5", .level = ROUND_A_WALL,
     .actions = "NN", .watch = "a", .expect = "0,10 | 0,0"},
    {"SpawnPoint", .sprites = "a > SpawnPoint stype=b cooldown=2 total=2", .level = SCENE_CORNER,
     .actions = "NNN", .watch = "a b", .expect = "0,0; 0,0 | 0,0; 0,0 | -; 0,0 0,0"},
    {"SpawnPoint", .sprites = "a > SpawnPoint stype=b prob=0.5", .level = SCENE_CORNER,
     .actions = "NN", .watch = "b", .expect = "- | 0,0"},
    {"Bomber", .sprites = "a > Bomber stype=b speed=1", .level = SCENE_CORNER, .actions = "NNN",
     .watch = "a b", .expect = "0,0; 0,0 | 10,0; 0,0 0,0 | 20,0; 0,0 0,0 10,0"},
    {"RandomBomber", .sprites = "a > RandomBomber stype=b", .level = SCENE_CENTRE, .actions = "NN",
     .watch = "a b", .expect = "20,30; 20,30 | 10,30; 20,30 10,30"},
    {"BomberRandomMissile", .sprites = "a > BomberRandomMissile stypeMissile=b,c",
     .level = SCENE_CORNER, .actions = "NN", .watch = "b c", .expect = "-; 0,0 | 0,0; 0,0"},
    {"SpawnPointMultiSprite", .sprites = "a > SpawnPointMultiSprite stypes=b,c total=2",
     .level = SCENE_CORNER, .actions = "N", .watch = "a b c", .expect = "-; 0,0; 0,0"},
    {"Walker", .sprites = "a > Walker physicstype=CONT", .level = SCENE_CORNER, .actions = "NNN",
     .watch = "a", .expect = "0,0 | 5,0 | 10,0"},
    /* It lifts by 5, then flies 5 along (5, -4). */
    {"WalkerJumper",
     .sprites = "a > WalkerJumper physicstype=CONT orientation=RIGHT on_ground=True probability=1 "
                "jump_strength=4",
     .level = SCENE_CENTRE, .actions = "NN", .watch = "a", .expect = "20,15 | 23,12"},
    {"MovingAvatar", .sprites = "avatar > MovingAvatar", .level = AVATAR_IN_CENTRE,
     .actions = "LURDF", .watch = "avatar", .expect = "10,20 | 10,10 | 20,10 | 20,20 | 20,20"},
    {"HorizontalAvatar", .sprites = "avatar > HorizontalAvatar", .level = AVATAR_IN_CENTRE,
     .actions = "LUR", .watch = "avatar", .expect = "10,20 | 10,20 | 20,20"},
    {"VerticalAvatar", .sprites = "avatar > VerticalAvatar", .level = AVATAR_IN_CENTRE,
     .actions = "ULD", .watch = "avatar", .expect = "20,10 | 20,10 | 20,20"},
    {"NullAvatar", .sprites = "avatar > NullAvatar", .level = AVATAR_IN_CENTRE, .actions = "LU",
     .watch = "avatar", .expect = "20,20 | 20,20"},
    {"FlakAvatar", .sprites = "avatar > FlakAvatar stype=a", .level = AVATAR_IN_CENTRE,
     .actions = "FLU", .watch = "avatar a", .expect = "20,20; 20,20 | 10,20; 20,20 | 10,20; 20,20"},
    {"FlakAvatar", .sprites = "b > Resource\navatar > FlakAvatar stype=a ammo=b",
     .rules = "b avatar > collectResource", .level = "Ab", .actions = "FRFF", .watch = "avatar a",
     .expect = "0,0; - | 10,0,b:1; - | 10,0; 10,0 | 10,0; 10,0"},
    {"OrientedAvatar", .sprites = "avatar > OrientedAvatar", .level = AVATAR_IN_CENTRE,
     .actions = "RUU", .watch = "avatar", .expect = "30,20 | 30,20 | 30,10"},
    {"ShootAvatar", .sprites = "avatar > ShootAvatar stype=a", .level = AVATAR_IN_CENTRE,
     .actions = "FUF", .watch = "a", .expect = "30,20 | 30,20 | 30,20 20,10"},
    {"ShootOnlyAvatar", .sprites = "avatar > ShootOnlyAvatar stype=a,b", .level = AVATAR_IN_CENTRE,
     .actions = "RLU", .watch = "avatar a b",
     .expect = "20,20; -; - | 20,20; 30,20; - | 20,20; 30,20; 30,20"},
    {"MissileAvatar", .sprites = "avatar > MissileAvatar", .level = AVATAR_IN_CENTRE,
     .actions = "LL", .watch = "avatar", .expect = "20,20 | 30,20"},
    {"OngoingAvatar", .sprites = "avatar > OngoingAvatar", .level = AVATAR_IN_CENTRE,
     .actions = "NNLN", .watch = "avatar", .expect = "20,20 | 30,20 | 20,20 | 10,20"},
    {"OngoingShootAvatar", .sprites = "avatar > OngoingShootAvatar stype=a",
     .level = AVATAR_IN_CENTRE, .actions = "NF", .watch = "avatar a",
     .expect = "20,20; - | 30,20; 40,20"},
    {"OngoingTurningAvatar", .sprites = "avatar > OngoingTurningAvatar spawnBehind=a",
     .level = AVATAR_IN_CENTRE, .actions = "NLU", .watch = "avatar a",
     .expect = "20,20; - | 30,20; 20,20 | 30,10; 20,20 30,20"},
    /* It and the spaceship fire twice at once. */
    {"AimedAvatar", .sprites = "avatar > AimedAvatar stype=a angle_diff=1.5707963267948966",
     .level = AVATAR_IN_CENTRE, .actions = "DF", .watch = "avatar a",
     .expect = "20,20; - | 20,20; 20,30 20,30"},
    {"SpaceshipAvatar", .sprites = "avatar > SpaceshipAvatar physicstype=CONT stype=a",
     .level = AVATAR_IN_CENTRE, .actions = "UUNF", .watch = "avatar a",
     .expect = "20,20; - | 21,20; - | 23,20; - | 25,20; 35,20 35,20"},
    {"LanderAvatar",
     .sprites = "avatar > LanderAvatar physicstype=CONT angle_diff=1.5707963267948966",
     .level = AVATAR_IN_CENTRE, .actions = "RUDN", .watch = "avatar",
     .expect = "20,20 | 20,20 | 20,21 | 20,22"},
    /* Its speed is 5 + 1 forward, and 5 - 1 in reverse. */
    {"CarAvatar", .sprites = "avatar > CarAvatar physicstype=CONT", .level = AVATAR_IN_CENTRE,
     .actions = "NDN", .watch = "avatar", .expect = "20,20 | 26,20 | 30,20"},
    /* It flies 10 along (1, -10). */
    {"BirdAvatar", .sprites = "avatar > BirdAvatar physicstype=CONT", .level = AVATAR_IN_CENTRE,
     .actions = "FN", .watch = "avatar", .expect = "20,20 | 20,11"},
    /* It cannot jump again in the air. */
    {"PlatformerAvatar", .sprites = "avatar > PlatformerAvatar physicstype=CONT on_ground=True",
     .level = AVATAR_IN_CENTRE, .actions = "FF", .watch = "avatar", .expect = "20,15 | 20,5"},
    /* A push in the air is worth half a pixel. */
    {"PlatformerAvatar", .sprites = "avatar > PlatformerAvatar physicstype=CONT",
     .level = AVATAR_IN_CENTRE, .actions = "RRN", .watch = "avatar",
     .expect = "20,20 | 20,20 | 21,20"},
    /* It cannot cast before tick 5, so the first UP only starts it rising. */
    {"WizardAvatar", .sprites = "avatar > WizardAvatar physicstype=CONT stype=a",
     .level = AVATAR_IN_CENTRE, .actions = "UNNNNU", .watch = "a",
     .expect = "- | - | - | - | - | 32,15"},
};

Test(classes, each_does_what_the_language_says) {
    expect_scenes(scenes, VGDL_COUNT_OF(scenes));
}

Test(classes, each_has_a_scene) {
    for (int32_t i = 0; i < VGDL_CLASS_NONE; i++) {
        expect_scene_about(vgdl_class_entry(vgdl_class_at(i))->name, scenes, VGDL_COUNT_OF(scenes));
    }
}
