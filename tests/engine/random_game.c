#include "tests/engine/random_game.h"

#include "support/buffer.h"
#include "support/memory.h"
#include "support/random.h"
#include "vgdl/dialects/dialects.h"

#include <vgdl/description.h>

#include <stdio.h>
#include <string.h>

typedef struct author {
    vgdl_random random;
    vgdl_buffer text;
    vgdl_dialect dialect;
    int32_t types, players;
    bool tame; /* grid physics and whole cells only, where the engine takes most shortcuts */
} author;

static bool one_in(author *self, int32_t count) {
    return vgdl_random_below(&self->random, count) == 0;
}

static bool has_word(const char *words, const char *word) {
    char padded[32];
    snprintf(padded, sizeof padded, " %s ", word);
    return strstr(words, padded) != NULL;
}

/* Appends one of some words that have blanks between them. */
static void one_of(author *self, const char *words) {
    int32_t count = 1;
    for (const char *at = words; *at; at++) {
        count += *at == ' ';
    }
    for (int32_t skipped = vgdl_random_below(&self->random, count); skipped > 0; skipped--) {
        words = strchr(words, ' ') + 1;
    }
    vgdl_buffer_append(&self->text, words, strcspn(words, " "));
}

static void any_name(author *self) {
    if (one_in(self, 3)) {
        one_of(self, "avatar hero other kin wall gem");
    } else {
        vgdl_buffer_format(&self->text, "t%d", vgdl_random_below(&self->random, self->types));
    }
}

static void write_value(author *self, const char *key, const char *initial) {
    if (has_word(" resource heldResource ammo resource_name res_type ", key)) {
        one_of(self, "gem gem coin");
    } else if (strcmp(key, "ftype") == 0) {
        one_of(self, "killSprite stepBack undoAll killAll setSpeedForAll subtractHealthPoints");
    } else if (strstr(key, "type") || has_word(" spawnPoint spawnBehind target ", key)) {
        any_name(self);
    } else if (strstr(key, "orientation")) {
        one_of(self, "UP LEFT DOWN RIGHT UP LEFT DOWN RIGHT NONE NIL");
    } else if (initial[0] == 'T' || initial[0] == 'F') {
        one_of(self, "True False");
    } else if (has_word(" prob spreadprob epsilon offset speed ", key)) {
        one_of(self, "0.1 0.25 0.5 1");
    } else {
        one_of(self, "0 1 2 3");
    }
}

/* Names are always given, and the keys that have defaults now and then. */
static void write_keys(author *self, const char *keys) {
    char *copy = vgdl_copy_text(keys);
    char *rest = NULL;
    for (char *key = strtok_r(copy, " ", &rest); key; key = strtok_r(NULL, " ", &rest)) {
        char *initial = strchr(key, '=');
        if (initial) {
            *initial++ = '\0';
        }
        bool wanted =
            initial ? one_in(self, 3) : !has_word(" ammo estype notStype ", key) || one_in(self, 2);
        if (wanted && strcmp(key, "physicstype") != 0) {
            vgdl_buffer_format(&self->text, " %s=", key);
            write_value(self, key, initial ? initial : "");
        }
    }
    vgdl_free(copy);
}

static vgdl_language_entry any_python_word(author *self, vgdl_word_kind kind) {
    const vgdl_python_word *word = NULL;
    while (!word || word->kind != kind) {
        word = vgdl_python_word_at(vgdl_random_below(&self->random, 256));
    }
    uint32_t flags = kind == VGDL_WORD_CLASS ? vgdl_class_entry((vgdl_class)word->value)->flags : 0;
    return (vgdl_language_entry){.name = word->name, .flags = flags, .keys = word->keys};
}

static vgdl_language_entry any_class(author *self, bool avatar) {
    for (;;) {
        vgdl_language_entry entry = self->dialect != VGDL_DIALECT_GVGAI
                                        ? any_python_word(self, VGDL_WORD_CLASS)
                                        : *vgdl_class_entry(vgdl_class_at(
                                              vgdl_random_below(&self->random, VGDL_CLASS_NONE)));
        bool wild =
            (entry.flags & (VGDL_TRAIT_ROTATES | VGDL_TRAIT_STANDS)) || strstr(entry.keys, "CONT");
        if (((entry.flags & VGDL_TRAIT_AVATAR) != 0) == avatar && !(wild && self->tame)) {
            return entry;
        }
    }
}

static void write_class(author *self, bool avatar) {
    if (!avatar && one_in(self, 2)) {
        one_of(self, "Immovable Immovable Immovable Passive RandomNPC Missile");
    } else {
        vgdl_language_entry entry = any_class(self, avatar);
        vgdl_buffer_text(&self->text, entry.name);
        write_keys(self, entry.keys);
        if (self->dialect != VGDL_DIALECT_GVGAI) {
            write_keys(self, "stype");
        }
    }
    for (int32_t extra = vgdl_random_below(&self->random, 3); extra > 0; extra--) {
        vgdl_buffer_text(&self->text, " ");
        one_of(
            self,
            self->tame || one_in(self, 2)
                ? "speed=0.5 speed=0.3 speed=-1 speed=0.001 speed=2 cooldown=2 cooldown=3 "
                  "orientation=LEFT orientation=DOWN orientation=UP healthPoints=3 timeToLive=9 "
                  "singleton=True lastmove=-2 rotateInPlace=True stationary=True only_active=True"
                : "wMult=0.5 hMult=1.5 wMult=0 physicstype=CONT gravity=1 friction=0.1 "
                  "solid=True speed=40 orientation=NIL");
    }
    vgdl_buffer_text(&self->text, "\n");
}

static void write_sprites(author *self) {
    vgdl_buffer_text(&self->text,
                     "  SpriteSet\n    floor > Immovable\n    gem > Resource limit=4\n"
                     "    coin > ResourcePack resource_name=gem\n    avatar >\n      hero > ");
    write_class(self, true);
    vgdl_buffer_text(&self->text, "      other > ");
    write_class(self, true);
    vgdl_buffer_text(&self->text, "    kin >\n");
    for (int32_t type = 0; type < self->types; type++) {
        vgdl_buffer_format(&self->text, "%st%d > ", type <= self->types / 3 ? "      " : "    ",
                           type);
        write_class(self, false);
    }
}

static void write_rule(author *self) {
    vgdl_buffer_text(&self->text, "    ");
    any_name(self);
    vgdl_buffer_text(&self->text, " ");
    if (one_in(self, 6)) {
        one_of(self,
               self->dialect == VGDL_DIALECT_GVGAI ? "EOS EOS EOS EOS TIME" : "EOS EOS EOS ANY");
    } else {
        any_name(self);
    }
    vgdl_buffer_text(&self->text, " > ");
    if (one_in(self, 3)) {
        one_of(self, "stepBack stepBack stepBack killSprite undoAll bounceForward");
    } else {
        vgdl_language_entry entry = self->dialect != VGDL_DIALECT_GVGAI
                                        ? any_python_word(self, VGDL_WORD_EFFECT)
                                        : *vgdl_effect_entry(vgdl_effect_at(
                                              vgdl_random_below(&self->random, VGDL_EFFECT_NONE)));
        vgdl_buffer_text(&self->text, entry.name);
        write_keys(self, entry.keys);
    }
    if (one_in(self, 3)) {
        vgdl_buffer_text(&self->text, " ");
        one_of(self, "scoreChange=1 scoreChange=-2,3 counter=1,2 repeat=2 prob=0.5 enabled=False");
    }
    vgdl_buffer_text(&self->text, "\n");
}

static char *write_game(author *self) {
    vgdl_buffer_format(
        &self->text, "BasicGame obs=wall no_counters=2 no_players=%d square_size=", self->players);
    one_of(self, "1 7 10 32 4096");
    vgdl_buffer_format(&self->text, " # dialect: %s\n", vgdl_dialect_name(self->dialect));
    write_sprites(self);
    vgdl_buffer_text(&self->text,
                     "  LevelMapping\n    . > floor\n    w > floor wall\n    A > floor hero\n"
                     "    B > floor other\n    g > floor gem\n    h > coin t0 t1\n");
    for (int32_t type = 0; type < self->types; type++) {
        vgdl_buffer_text(&self->text, "    ");
        vgdl_buffer_character(&self->text, 0x100 + (uint32_t)type);
        vgdl_buffer_format(&self->text, " > floor t%d\n", type);
    }
    vgdl_buffer_text(&self->text, "  InteractionSet\n");
    for (int32_t left = vgdl_random_between(&self->random, 3, 3 * self->types); left > 0; left--) {
        write_rule(self);
    }
    vgdl_buffer_text(&self->text, "  TerminationSet\n    StopCounter stype1=gem limit=1\n"
                                  "    SpriteCounter stype=kin win=True count_score=True\n"
                                  "    Timeout limit=30 use_counter=True compare=True\n");
    return vgdl_buffer_take(&self->text);
}

static char *write_level(author *self, int32_t side) {
    int32_t hero = vgdl_random_below(&self->random, side * side - 1);
    for (int32_t cell = 0; cell < side * side; cell++) {
        if (cell == hero || (cell == hero + 1 && self->players > 1)) {
            vgdl_buffer_text(&self->text, cell == hero ? "A" : "B");
        } else if (one_in(self, 2)) {
            one_of(self, ". . . . . . w w g h");
        } else {
            int32_t type = vgdl_random_below(&self->random, self->types);
            vgdl_buffer_character(&self->text, 0x100 + (uint32_t)type);
        }
        vgdl_buffer_text(&self->text, cell % side == side - 1 ? "\n" : "");
    }
    return vgdl_buffer_take(&self->text);
}

random_game random_game_make(uint64_t seed, vgdl_dialect dialect) {
    author self = {.random = vgdl_random_seeded(seed), .dialect = dialect};
    bool many_types = one_in(&self, 16);
    self.types = many_types ? 80 : vgdl_random_between(&self.random, 3, 7);
    self.players = one_in(&self, 5) && dialect == VGDL_DIALECT_GVGAI ? 2 : 1;
    self.tame = !one_in(&self, 3);
    char *rules = write_game(&self);
    int32_t side = one_in(&self, 10) ? 20 : vgdl_random_between(&self.random, 3, 9);
    return (random_game){rules, write_level(&self, many_types ? 12 : side)};
}

void random_game_clear(random_game *game) {
    vgdl_free(game->rules);
    vgdl_free(game->level);
}
