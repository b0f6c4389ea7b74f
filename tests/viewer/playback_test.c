#include "tests/viewer/fixture.h"

#include "viewer/watch/session.h"
#include "viewer/watch/text_screen.h"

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

Test(playback, plays_to_the_end_and_names_the_termination) {
    pass(0.25);
    cr_expect_eq(playback.view.frame, 3);
    pass(1);
    cr_expect_str_eq(vgdl_playback_mode(&playback), "ended");
    expect_on_page(plain, "tick 4  score 5  health 3  coin 1\n");
    expect_on_page(plain, "Won: SpriteCounter stype=exit win=True\n");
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
