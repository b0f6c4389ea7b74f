#include "tests/agents/solver/random_puzzle.h"

#include "support/buffer.h"
#include "support/memory.h"
#include "support/random.h"

#include <string.h>

/* In these texts, {a|b} is one of its alternatives. */

static const char sprites[] =
    "BasicGame square_size={10|10|7}\n"
    "  SpriteSet\n"
    "    floor > Immovable\n"
    "    hole > Immovable\n"
    "    pad > Immovable orientation={LEFT|DOWN}\n"
    "    door > Immovable\n"
    "    goal > Immovable\n"
    "    key > Resource limit={1|2}\n"
    "    portal > Portal stype=pad\n"
    "    shot > {Flicker limit=1|OrientedFlicker limit=2|Missile|Immovable} singleton=True\n"
    "    slider > Missile orientation=RIGHT\n"
    "    box > Passive{||||||||||| cooldown=2| singleton=True}\n"
    "      loose >\n"
    "      placed >\n"
    "    rock > Passive\n"
    "    avatar >\n"
    "      hero > {MovingAvatar|MovingAvatar|MovingAvatar|MovingAvatar|OrientedAvatar|"
    "ShootAvatar stype=shot}{||||||||| rotateInPlace=False| rotateInPlace=True| cooldown=2|"
    " stationary=True| orientation=UP}\n"
    "      other > {MovingAvatar|OrientedAvatar|ShootAvatar stype=shot|MovingAvatar|{"
    "HorizontalAvatar|NullAvatar|FlakAvatar stype=shot|MovingAvatar orientation=LEFT}}\n"
    "  LevelMapping\n"
    "    . > floor\n    w > wall\n    A > floor hero\n    a > hole hero\n    b > floor loose\n"
    "    B > hole placed\n    h > hole\n    p > pad\n    d > floor door\n    g > floor goal\n"
    "    k > floor key\n    t > portal\n    r > floor rock\n    s > floor loose placed\n"
    "    x > wall hole\n    y > hole loose\n    z > floor loose loose\n    v > wall loose\n";

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long entries take two lines
static const char *const push_rules[] = {
    "avatar wall{||| door| EOS} > {stepBack|stepBack|undoAll}",
    "{box|box|box|loose} avatar > bounceForward",
    "box {wall box|wall box|box wall|wall|wall box door} > {undoAll|undoAll|undoAll|stepBack}",
    "{loose hole > killSprite|loose hole > killBoth|hole box > killBoth|"
    "loose hole > transformTo stype=placed|loose hole > transformTo stype=placed}",
    "{placed floor > transformTo stype=loose|goal avatar > killSprite}",
};

static const char *const walk_rules[] = {
    "{avatar|avatar|avatar|hero} wall{|| EOS} > {stepBack|stepBack|stepBack|undoAll}",
    "key avatar > collectResource",
    "{door avatar > killIfOtherHasMore resource=key limit=1|door shot > killBoth}",
    "avatar door > {stepBack|stepBack|undoAll|killSprite}",
    "goal {avatar|avatar|avatar|shot|box} > killSprite",
};

static const char *const odd_rules[] = {
    "{avatar|hero|other} {box|loose|placed|hole|pad|rock|door|shot} > "
    "{stepBack|undoAll|killSprite}",
    "{box|loose|placed} {pad|door|rock|hole|wall|goal} > {stepBack|undoAll|killSprite|killBoth}",
    "{wall|pad|hole|door} {box|loose|avatar} > {stepBack|undoAll|killSprite}",
    "{box|loose|placed} {box|loose|placed} > {stepBack|undoAll|killSprite|killBoth|bounceForward}",
    "{box|rock|avatar|shot|slider} EOS > {stepBack|undoAll|killSprite|wrapAround}",
    "{rock|hole|key|box} {avatar|shot|rock} > {bounceForward|pullWithIt}",
    "{rock|slider} {wall|box} > {undoAll|stepBack|killSprite|transformTo stype=rock}",
    "{hero {pad|key|hole} > transformTo stype=other|other {pad|hole} > transformTo stype=hero}",
    "{rock|loose|door} {avatar|pad|shot} > transformTo stype={slider|rock|placed|hole|wall}",
    "{avatar|box} portal > teleportToExit",
    "avatar {pad|hole} > {attractGaze|reverseDirection|align|bounceForward}",
    "{key|pad} avatar > {killAll stype=door|killAll stype=loose|transformToAll stype=door "
    "stypeTo=hole|spawnBehind stype=rock|addTimer timer=3 ftype=killAll stype=door}",
    "avatar {pad|floor} > {changeResource resource=key|killIfHasLess resource=key|"
    "subtractHealthPoints}",
    "{box|goal|door} {avatar|shot} > {killIfFromAbove|killIfFrontal|killIfNotFrontal|"
    "killIfOtherHasMore resource=key limit=1}",
    "avatar {wall|door} > stepBack {scoreChange=1|pixelPerfect=True}",
    "shot wall > killSprite",
    "{box|door} {avatar|hole|TIME} > transformIfCount stypeCount=placed leq=0 stype=placed",
    "{door|loose|wall} TIME > {killSprite|killAll stype=door} timer=7",
    "box {wall|door} > undoAll notStype={hero|loose}",
    "{loose hole|box wall|avatar wall} > {killSprite|undoAll} {enabled=False|repeat=0|repeat=2}",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

static const char push_wins[] =
    "    {SpriteCounter stype=loose|SpriteCounter stype=loose|SpriteCounter stype=loose|"
    "SpriteCounter stype=box|SpriteCounter stype=loose limit=1|"
    "MultiSpriteCounter stype1=loose stype2=goal|MultiSpriteCounter stype1=goal stype2=loose "
    "limit=1} win=True\n";

static const char walk_wins[] =
    "    {SpriteCounter stype=goal|SpriteCounter stype=goal|SpriteCounter stype=door|"
    "MultiSpriteCounter stype1=goal stype2=key|SpriteCounterMore stype=other limit=1|"
    "MultiSpriteCounter stype1=placed stype2=slider limit=1 min=True} win=True\n";

static const char other_endings[] = "{|    SpriteCounter stype=avatar win=False\n}"
                                    "{|||||    Timeout limit={4|9|16} win={False|False|True}\n|    "
                                    "StopCounter stype1=key limit=1\n|"
                                    "    SpriteCounter stype=key limit=1 count_score=True\n}";

/* Past the `|` or `}` that ends the alternative at `text`. */
static const char *skip_alternative(const char *text) {
    for (int32_t depth = 0; depth > 0 || (*text != '|' && *text != '}'); text++) {
        depth += (*text == '{') - (*text == '}');
    }
    return text + 1;
}

static void expand(vgdl_random *random, const char *text, vgdl_buffer *out) {
    while (*text && *text != '|' && *text != '}') {
        if (*text != '{') {
            vgdl_buffer_append(out, text++, 1);
            continue;
        }
        const char *chosen = ++text;
        for (int32_t seen = 1; text[-1] != '}' || seen == 1; seen++) {
            chosen = vgdl_random_below(random, seen) == 0 ? text : chosen;
            text = skip_alternative(text);
        }
        expand(random, chosen, out);
    }
}

static void write_rules(vgdl_random *random, bool pushing, vgdl_buffer *out) {
    const char *lines[16];
    int32_t count = 0;
    const bool both = vgdl_random_below(random, 6) == 0;
    for (size_t i = 0; (pushing || both) && i < VGDL_COUNT_OF(push_rules); i++) {
        lines[count++] = push_rules[i];
    }
    for (size_t i = 0; (!pushing || both) && i < VGDL_COUNT_OF(walk_rules); i++) {
        lines[count++] = walk_rules[i];
    }
    if (vgdl_random_below(random, 2) == 0) {
        vgdl_random_shuffle(random, (void *)lines, count, sizeof *lines);
    }
    for (int32_t left = vgdl_random_below(random, pushing ? 3 : 6); left > 0; left--) {
        int32_t at = vgdl_random_below(random, ++count);
        memmove((void *)(lines + at + 1), (void *)(lines + at),
                (size_t)(count - 1 - at) * sizeof *lines);
        lines[at] = odd_rules[vgdl_random_below(random, VGDL_COUNT_OF(odd_rules))];
    }
    vgdl_buffer_text(out, "  InteractionSet\n");
    for (int32_t i = 0; i < count; i++) {
        vgdl_buffer_text(out, "    ");
        expand(random, lines[i], out);
        vgdl_buffer_text(out, "\n");
    }
}

static char *write_level(vgdl_random *random, bool pushing) {
    const int32_t width = vgdl_random_between(random, 4, 5);
    const int32_t height = vgdl_random_between(random, 3, 4);
    vgdl_buffer inside = {0};
    expand(random,
           pushing ? "{A|A|A|a}b{b|b|B|.}hh{h|.}{w|.}{.|.|.|p|d|g|k|r|t|s|x|y|z|v}{.|.|.|p|d|g|r}"
                   : "Ag{g|.}k{k|.}d{d|w}w{p|.}{p|h|b|r|t}{.|h|b|r|t}",
           &inside);
    vgdl_buffer_text(&inside, "....................");
    vgdl_random_shuffle(random, inside.data, width * height, 1);
    const int32_t gaps = vgdl_random_below(random, 8) == 0 ? 6 : 0; /* one wall in so many */
    vgdl_buffer rows = {0};
    for (int32_t y = -1; y <= height; y++) {
        for (int32_t x = -1; x <= width; x++) {
            bool is_inside = x >= 0 && y >= 0 && x < width && y < height;
            bool is_gap = gaps > 0 && vgdl_random_below(random, gaps) == 0;
            vgdl_buffer_append(&rows,
                               is_inside ? &inside.data[y * width + x]
                               : is_gap  ? "."
                                         : "w",
                               1);
        }
        vgdl_buffer_text(&rows, "\n");
    }
    vgdl_buffer_clear(&inside);
    return vgdl_buffer_take(&rows);
}

random_game random_puzzle_make(uint64_t seed) {
    vgdl_random random = vgdl_random_seeded(seed);
    const bool pushing = vgdl_random_below(&random, 4) > 0;
    vgdl_buffer text = {0};
    expand(&random, sprites, &text);
    write_rules(&random, pushing, &text);
    vgdl_buffer_text(&text, "  TerminationSet\n");
    expand(&random, other_endings, &text);
    expand(&random, pushing ? push_wins : walk_wins, &text);
    return (random_game){vgdl_buffer_take(&text), write_level(&random, pushing)};
}

/* Copies the lines before the terminations. `still` takes the class from all that could act alone.
 */
static void copy_rules(vgdl_random *random, const char *rules, bool still, vgdl_buffer *out) {
    const char *mapping = strstr(rules, "  LevelMapping");
    for (const char *line = rules; strncmp(line, "  TerminationSet", 16) != 0;) {
        const char *name = line + strspn(line, " ");
        size_t length = strcspn(line, "\n") + 1;
        bool is_piece = name[0] == 't';
        bool is_hero = strncmp(name, "hero", 4) == 0 && vgdl_random_below(random, 4) > 0;
        if (still && line < mapping && (is_piece || is_hero)) {
            vgdl_buffer_append(out, line, strcspn(line, ">") + 2);
            expand(random,
                   is_piece ? "{Immovable|Passive|Passive orientation=LEFT|Passive singleton=True|"
                              "Portal stype=t0|Resource limit=2|Immovable healthPoints=2}\n"
                            : "{MovingAvatar|OrientedAvatar|ShootAvatar stype=t1}\n",
                   out);
        } else {
            vgdl_buffer_append(out, line, length);
        }
        line += length;
    }
}

random_game random_game_with_goal(uint64_t seed) {
    vgdl_random random = vgdl_random_seeded(seed);
    random_game game = random_game_make(seed, VGDL_DIALECT_GVGAI);
    if (vgdl_random_below(&random, 8) > 0) {
        vgdl_buffer text = {0};
        copy_rules(&random, game.rules, vgdl_random_below(&random, 3) > 0, &text);
        expand(&random,
               "    {avatar EOS > stepBack|avatar EOS wall > stepBack}\n"
               "    {gem|t0|t1} {avatar|avatar|kin} > killSprite\n"
               "  TerminationSet\n    {SpriteCounter stype={gem|t0|t1|t2|kin} limit={0|0|1|2}|"
               "SpriteCounter stype={gem|t0|t1}|SpriteCounterMore stype={t0|t1|kin} limit={1|4}|"
               "MultiSpriteCounter stype1=t1 stype2=gem limit={0|2}} win=True\n"
               "    Timeout limit={6|12|30} win=False\n",
               &text);
        vgdl_free(game.rules);
        game.rules = vgdl_buffer_take(&text);
    }
    return game;
}
