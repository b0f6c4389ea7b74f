#include "tests/viewer/fixture.h"

#include "viewer/findings.h"
#include "viewer/watch/session.h"
#include "viewer/watch/text_screen.h"

#include <stdio.h>
#include <stdlib.h>

/* A pilot that always goes right, and is ready when the test says so. */
static bool pilot_ready = true;
static int32_t times_forgotten;

static void request(void *self, const vgdl_state *state, uint32_t players) {
    (void)self;
    cr_expect(!vgdl_state_is_over(state) && players == 1);
}

static bool poll(void *self, vgdl_move *move) {
    (void)self;
    *move = (vgdl_move){.actions = {VGDL_ACTION_RIGHT}, .has_thoughts = true, .mode = "hurrying"};
    move->thoughts = (vgdl_thoughts){
        .plan_length = 3, .plan = {VGDL_ACTION_RIGHT, VGDL_ACTION_RIGHT, VGDL_ACTION_RIGHT}};
    move->thoughts.valued[VGDL_ACTION_RIGHT] = true;
    move->thoughts.values[VGDL_ACTION_RIGHT] = 0.75;
    return pilot_ready;
}

static void cancel(void *self) {
    (void)self;
    times_forgotten++;
}

static fixture corridor;
static vgdl_session session;
static vgdl_source source;
static vgdl_playback playback;

static void open_playback(void) {
    corridor = fixture_corridor();
    session = (vgdl_session){.agents = {NULL, request, poll, cancel}, .title = "corridor"};
    cr_assert_eq(vgdl_session_load(&session, corridor.level, 1, NULL), VGDL_OK);
    source = vgdl_session_source(&session);
    vgdl_playback_start(&playback, &source, (vgdl_playback_options){.speed = 1});
}

static void close_playback(void) {
    vgdl_session_clear(&session);
    fixture_clear(&corridor);
}

TestSuite(playback, .init = open_playback, .fini = close_playback);

static void tap(int32_t key) {
    vgdl_playback_press(&playback, key, false);
    vgdl_playback_release(&playback, key);
}

static void type(const char *keys) {
    while (*keys) {
        tap(*keys++);
    }
}

static void pass(double seconds) {
    for (int32_t step = 0; step < seconds * 100; step++) {
        vgdl_playback_update(&playback, 0.01);
    }
}

static int32_t avatar_column(void) {
    vgdl_sprite avatar;
    cr_assert(
        vgdl_state_avatar(vgdl_timeline_seek(&session.timeline, playback.view.frame), 0, &avatar));
    return avatar.x / vgdl_level_block(corridor.level);
}

static void expect_on_page(vgdl_terminal_format paper, const char *part) {
    vgdl_buffer page = {0};
    cr_assert_eq(vgdl_write_text_screen(&playback, paper, &page), VGDL_OK);
    cr_expect(strstr(page.data, part), "expected '%s' in:\n%s", part, page.data);
    vgdl_buffer_clear(&page);
}

static const vgdl_terminal_format plain = {.columns = 80, .rows = 24};

Test(playback, plays_to_the_end_and_says_what_happened) {
    pass(0.25);
    cr_expect_eq(playback.view.frame, 3);
    pass(1);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "ended");
    expect_on_page(plain, "tick 4  score 5  health 3  coin 1\n");
    expect_on_page(plain, "Won: reached exit\n");
}

Test(playback, pauses_steps_and_rewinds) {
    type("p");
    pass(1);
    cr_expect_eq(avatar_column(), 1);
    type("...,");
    cr_expect_eq(avatar_column(), 3);
    cr_expect_eq(playback.info.frame_count, 4);
    tap(VGDL_KEY_HOME);
    cr_expect_eq(avatar_column(), 1);
    tap(VGDL_KEY_END);
    cr_expect_eq(avatar_column(), 4);
    type("r");
    cr_expect_eq(playback.view.frame, 0);
    cr_expect_eq(playback.info.frame_count, 1);
}

Test(playback, speed_scales_time) {
    type("--");
    pass(0.9);
    cr_expect_eq(playback.view.frame, 3, "one at once, then one every 0.4 s");
}

Test(playback, takes_keys_while_the_agent_thinks) {
    pilot_ready = false;
    pass(1);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "thinking");
    type("h");
    expect_on_page(plain, "take over");
    type("h.");
    cr_expect_eq(playback.view.frame, 0);
    pilot_ready = true;
    pass(1);
    cr_expect_eq(playback.view.frame, 1, "the step is made once the move is ready");
}

Test(playback, a_person_takes_over_in_the_past_and_hands_back) {
    pass(1);
    type(",,t");
    tap(VGDL_KEY_LEFT);
    type("a");
    cr_expect_eq(avatar_column(), 1);
    cr_expect_eq(playback.info.frame_count, 5, "the old ending is replaced");
    int32_t before = times_forgotten;
    type("tp");
    pass(1);
    cr_expect_gt(times_forgotten, before, "the agent drops its old plans");
    expect_on_page(plain, "tick 8 ");
    expect_on_page(plain, "Won");
}

Test(playback, a_tap_moves_once_and_a_held_key_goes_on) {
    type("t");
    pass(1);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "your move");
    vgdl_playback_press(&playback, VGDL_KEY_RIGHT, false);
    pass(0.12);
    vgdl_playback_release(&playback, VGDL_KEY_RIGHT);
    pass(1);
    cr_expect_eq(avatar_column(), 2);
    vgdl_playback_press(&playback, VGDL_KEY_RIGHT, false);
    pass(1);
    cr_expect_eq(avatar_column(), 5);
}

Test(playback, a_still_game_waits_and_loses_no_key) {
    type("t");
    tap(VGDL_KEY_RIGHT);
    pass(5);
    cr_expect_eq(playback.view.frame, 1);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "your move");
    type("ddaaadd");
    cr_expect(playback.view.frame == 8 && avatar_column() == 3);
}

Test(playback, undo_takes_back_a_move_and_even_the_end) {
    type("u");
    cr_expect_str_eq(playback.notice, "Only your own moves can be undone; T takes over");
    type("tdddd");
    cr_expect_str_eq(playback.info.outcome, "Won");
    type("uz\b");
    pass(1);
    cr_expect(avatar_column() == 2 && playback.info.frame_count == 2);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "your move");
    type("uu");
    cr_expect_str_eq(playback.notice, "There is no move to undo");
}

/* A corridor with something else in it, played by a person. */
static void play_with(const char *sprite, const char *level, const char *termination) {
    char game[512];
    snprintf(
        game, sizeof game,
        "BasicGame\n SpriteSet\n  it > %s\n  shot > Missile\n"
        "  avatar > ShootAvatar stype=shot\n LevelMapping\n  i > it\n"
        " InteractionSet\n  shot EOS > killSprite\n  it EOS > stepBack\n TerminationSet\n  %s\n",
        sprite, termination);
    fixture old = corridor;
    corridor = fixture_load(game, level);
    session.humans = 1;
    cr_assert_eq(vgdl_session_load(&session, corridor.level, 1, NULL), VGDL_OK);
    fixture_clear(&old);
    vgdl_playback_start(&playback, &source, (vgdl_playback_options){.speed = 1});
}

Test(playback, a_shot_flies_on_then_the_game_waits_and_undo_takes_back_both) {
    play_with("Immovable", "iA....\n", "Timeout limit=99");
    type(" ");
    pass(3);
    const int32_t frames = playback.view.frame;
    cr_expect(frames >= 4 && frames <= 6, "%d", frames);
    type("u");
    pass(1);
    cr_expect_eq(playback.view.frame, 0);
}

Test(playback, a_game_with_slow_or_rare_movement_does_not_wait) {
    const char *const things[] = {"Missile orientation=RIGHT cooldown=15", "RandomNPC",
                                  "SpawnPoint stype=shot cooldown=15",
                                  "SpawnPoint stype=shot prob=0.001"};
    for (size_t i = 0; i < sizeof things / sizeof *things; i++) {
        play_with(things[i], "i....A.\n", "Timeout limit=99");
        type("d");
        pass(2);
        cr_expect_geq(playback.view.frame, 19, "%s", things[i]);
    }
}

Test(playback, a_time_limit_does_not_take_the_last_move) {
    play_with("Immovable", "iA....\n", "Timeout limit=2 win=False");
    type("dd");
    pass(1);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "your move");
    type("d");
    cr_expect_str_eq(playback.info.cause, "ran out of time");
    play_with("Missile orientation=RIGHT", "i....A.\n", "Timeout limit=3 win=True");
    type("d");
    pass(1);
    cr_expect_str_eq(playback.info.cause, "held out until the end", "a moving game does not wait");
}

/* An explainer that is ready when the test says so. */
static vgdl_explanation *explained;
static bool explainer_ready;

static void start_explaining(void *self, const vgdl_level *level) {
    (void)self;
    cr_assert_null(explained);
    cr_assert_eq(vgdl_explain(level, NULL, &explained, NULL), VGDL_OK);
}

static bool poll_explanation(void *self, const vgdl_explanation **explanation) {
    (void)self;
    *explanation = explainer_ready ? explained : NULL;
    return explainer_ready;
}

static void cancel_explaining(void *self) {
    (void)self;
    vgdl_explanation_free(explained);
    explained = NULL;
}

/* How many pixels of a screen have the colour of the route's end. */
static int32_t count_route_pixels(void) {
    vgdl_image screen = blank_image(600, 400, 0);
    cr_assert_eq(vgdl_playback_draw(&playback, &screen), VGDL_OK);
    const vgdl_color end = vgdl_route_color(0.8);
    int32_t count = 0;
    for (int32_t i = 0; i < screen.width * screen.height; i++) {
        count += memcmp(&screen.pixels[i], &end, sizeof end) == 0;
    }
    vgdl_image_clear(&screen);
    return count;
}

Test(playback, a_key_lays_the_explanation_over_the_level_and_a_new_level_renews_it) {
    session.explainer =
        (vgdl_async_explainer){NULL, start_explaining, poll_explanation, cancel_explaining};
    type("te");
    expect_on_page(plain, "Explaining the level...");
    cr_expect_eq(count_route_pixels(), 0);
    explainer_ready = true;
    pass(0.1);
    expect_on_page(plain, "The shortest win takes 4 moves. It is won by holding RIGHT.");
    expect_on_page(plain, "@@++");
    cr_expect_gt(count_route_pixels(), 100);
    type("e");
    cr_expect(count_route_pixels() == 0 && !*playback.info.remark);
    type("e");
    play_with("Immovable", "iA\n", "SpriteCounter stype=it win=True");
    expect_on_page(plain, "It cannot be won. ");
}

/* The same screen, with finer detail: shrunk, it is the ordinary one, and no mere enlargement. */
Test(playback, a_dense_screen_has_the_same_layout_in_more_pixels) {
    pass(1);
    vgdl_image ordinary = blank_image(700, 420, 0), dense = blank_image(1400, 840, 0);
    vgdl_image shrunk = blank_image(700, 420, 0);
    cr_assert_eq(vgdl_playback_draw(&playback, &ordinary), VGDL_OK);
    playback.view.scale = 2;
    cr_assert_eq(vgdl_playback_draw(&playback, &dense), VGDL_OK);
    vgdl_draw_image(&shrunk, &dense, (vgdl_box){0, 0, 700, 420});
    int32_t unlike = 0, finer = 0;
    for (int32_t y = 0; y < 420; y++) {
        for (int32_t x = 0; x < 700; x++) {
            unlike += abs(vgdl_pixel(&ordinary, x, y)->g - vgdl_pixel(&shrunk, x, y)->g) > 6;
            finer += rgb_at(&dense, 2 * x, 2 * y) != rgb_at(&dense, 2 * x + 1, 2 * y);
        }
    }
    cr_expect_lt(unlike, 700 * 420 / 16);
    cr_expect_gt(finer, 1000);
    cr_expect(vgdl_playback_click(&playback, (vgdl_xy){514, 796}, false));
    cr_expect_eq(playback.view.frame, 2);
    vgdl_image_clear(&ordinary);
    vgdl_image_clear(&dense);
    vgdl_image_clear(&shrunk);
}

Test(playback, shows_what_the_agent_considers) {
    type(".");
    vgdl_image board = blank_image(600, 400, 0);
    vgdl_draw_overlay(&session, 1, 32, &board);
    cr_expect_neq(rgb_at(&board, 4 * 32, 48), 0, "the plan runs on to the fifth cell");
    cr_expect_eq(rgb_at(&board, 5 * 32, 48), 0);
    type("i");
    expect_on_page(plain, "chose right, hurrying, 3 moves planned   right 0.75");
    vgdl_image_clear(&board);
}

Test(playback, a_click_on_the_timeline_seeks) {
    pass(1);
    vgdl_image screen = blank_image(684, 400, 0);
    cr_assert_eq(vgdl_playback_draw(&playback, &screen), VGDL_OK);
    cr_expect(!vgdl_playback_click(&playback, (vgdl_xy){254, 200}, false));
    cr_expect(vgdl_playback_click(&playback, (vgdl_xy){254, 378}, false));
    cr_expect_eq(playback.view.frame, 2);
    vgdl_playback_click(&playback, (vgdl_xy){-50, 0}, true);
    cr_expect_eq(playback.view.frame, 0);
    vgdl_image_clear(&screen);
}

Test(playback, fits_any_screen) {
    session.error = "game:1:1: error: a message\n";
    type("ih.");
    for (int32_t side = 1; side < 600; side = side * 3 + 1) {
        vgdl_image screen = blank_image(side, side, 0);
        cr_expect_eq(vgdl_playback_draw(&playback, &screen), VGDL_OK);
        vgdl_image_clear(&screen);
    }
}

Test(playback, a_small_terminal_follows_the_avatar) {
    type("...");
    expect_on_page((vgdl_terminal_format){.columns = 6, .rows = 24}, "\n  @>|>\n");
}

Test(playback, a_terminal_gets_colours_but_no_control_characters_from_names) {
    strcpy(session.title, "a\033[2Jb\xC2\x9B");
    type("r");
    expect_on_page((vgdl_terminal_format){80, 24, VGDL_COLORS_TRUE, true}, "a [2Jb \033[38;2;");
    expect_on_page((vgdl_terminal_format){80, 24, VGDL_COLORS_256, true}, "\033[48;5;");
}

Test(playback, a_source_without_letters_is_shown_in_half_blocks) {
    source.draw_text = NULL;
    expect_on_page((vgdl_terminal_format){80, 24, VGDL_COLORS_TRUE, true}, "\u2580\u2580\u2580");
}

Test(timeline, any_frame_is_as_it_was_first_played) {
    fixture loaded =
        fixture_load("BasicGame\n SpriteSet\n  fly > RandomNPC\n  avatar > MovingAvatar\n"
                     " LevelMapping\n  f > fly\n InteractionSet\n  fly EOS > stepBack\n"
                     " TerminationSet\n  SpriteCounter stype=fly win=True\n",
                     "Afff\nffff\n");
    vgdl_timeline timeline = {0};
    cr_assert(vgdl_timeline_start(&timeline, loaded.level, 7));
    static uint64_t rng[VGDL_MAX_TICKS + 2];
    int32_t frame = 0;
    do {
        rng[frame] = vgdl_state_rng(vgdl_timeline_seek(&timeline, frame));
    } while (vgdl_timeline_record(&timeline, frame++, &(vgdl_move){0}));
    cr_assert_geq(timeline.length, VGDL_MAX_TICKS);
    for (int32_t i = 0; i < 200; i++) {
        frame = i * 617 % (timeline.length + 1);
        cr_assert_eq(vgdl_state_rng(vgdl_timeline_seek(&timeline, frame)), rng[frame]);
    }
    vgdl_timeline_clear(&timeline);
    fixture_clear(&loaded);
}
