#include "tests/viewer/fixture.h"

#include "viewer/watch/page.h"
#include "viewer/watch/session.h"

/* A pilot that always goes right, and is ready when the test says so. */
static bool pilot_ready = true;
static int32_t times_forgotten;

static void ask(void *self, const vgdl_state *state, uint32_t players) {
    (void)self;
    cr_expect(!vgdl_state_is_over(state) && players == 1);
}

static bool answer(void *self, vgdl_move *move) {
    (void)self;
    *move = (vgdl_move){.actions = {VGDL_ACTION_RIGHT}, .considered = true, .mode = "hurrying"};
    move->thoughts = (vgdl_thoughts){
        .plan_length = 3, .plan = {VGDL_ACTION_RIGHT, VGDL_ACTION_RIGHT, VGDL_ACTION_RIGHT}};
    move->thoughts.valued[VGDL_ACTION_RIGHT] = true;
    move->thoughts.values[VGDL_ACTION_RIGHT] = 0.75;
    return pilot_ready;
}

static void forget(void *self) {
    (void)self;
    times_forgotten++;
}

static fixture corridor;
static vgdl_session session;
static vgdl_source source;
static vgdl_theater theater;

static void open_theater(void) {
    corridor = fixture_corridor();
    session = (vgdl_session){.pilot = {NULL, ask, answer, forget}, .title = "corridor"};
    cr_assert_eq(vgdl_session_load(&session, corridor.level, 1, NULL), VGDL_OK);
    source = vgdl_session_source(&session);
    vgdl_theater_start(&theater, &source, (vgdl_theater_options){.speed = 1});
}

static void close_theater(void) {
    vgdl_session_clear(&session);
    fixture_clear(&corridor);
}

TestSuite(theater, .init = open_theater, .fini = close_theater);

static void tap(int32_t key) {
    vgdl_theater_press(&theater, key, false);
    vgdl_theater_release(&theater, key);
}

static void type(const char *keys) {
    while (*keys) {
        tap(*keys++);
    }
}

static void pass(double seconds) {
    for (int32_t step = 0; step < seconds * 100; step++) {
        vgdl_theater_update(&theater, 0.01);
    }
}

static int32_t avatar_column(void) {
    vgdl_sprite avatar;
    cr_assert(vgdl_state_avatar(vgdl_tape_seek(&session.tape, theater.view.frame), 0, &avatar));
    return avatar.x / vgdl_level_block(corridor.level);
}

static void expect_on_page(vgdl_paper paper, const char *part) {
    vgdl_buffer page = {0};
    cr_assert_eq(vgdl_write_page(&theater, paper, &page), VGDL_OK);
    cr_expect(strstr(page.data, part), "expected '%s' in:\n%s", part, page.data);
    vgdl_buffer_clear(&page);
}

static const vgdl_paper plain = {.columns = 80, .rows = 24};

Test(theater, plays_to_the_end_and_names_the_termination) {
    pass(0.25);
    cr_expect_eq(theater.view.frame, 3);
    pass(1);
    cr_expect_str_eq(vgdl_theater_mode(&theater), "ended");
    expect_on_page(plain, "tick 4  score 5  health 3  coin 1\n");
    expect_on_page(plain, "Won: SpriteCounter stype=exit win=True\n");
}

Test(theater, pauses_steps_and_rewinds) {
    type("p");
    pass(1);
    cr_expect_eq(avatar_column(), 1);
    type("...,");
    cr_expect_eq(avatar_column(), 3);
    cr_expect_eq(theater.scene.frame_count, 4);
    tap(VGDL_KEY_HOME);
    cr_expect_eq(avatar_column(), 1);
    tap(VGDL_KEY_END);
    cr_expect_eq(avatar_column(), 4);
    type("r");
    cr_expect_eq(theater.view.frame, 0);
    cr_expect_eq(theater.scene.frame_count, 1);
}

Test(theater, speed_scales_time) {
    type("--");
    pass(0.9);
    cr_expect_eq(theater.view.frame, 3, "one at once, then one every 0.4 s");
}

Test(theater, takes_keys_while_the_agent_thinks) {
    pilot_ready = false;
    pass(1);
    cr_expect_str_eq(vgdl_theater_mode(&theater), "thinking");
    type("h");
    expect_on_page(plain, "take over");
    type("h.");
    cr_expect_eq(theater.view.frame, 0);
    pilot_ready = true;
    pass(1);
    cr_expect_eq(theater.view.frame, 1, "the step is made once the move is ready");
}

Test(theater, a_person_takes_over_in_the_past_and_hands_back) {
    pass(1);
    type(",,t");
    tap(VGDL_KEY_LEFT);
    type("a");
    cr_expect_eq(avatar_column(), 1);
    cr_expect_eq(theater.scene.frame_count, 5, "the old ending is replaced");
    int32_t before = times_forgotten;
    type("tp");
    pass(1);
    cr_expect_gt(times_forgotten, before, "the agent drops its old plans");
    expect_on_page(plain, "tick 8 ");
    expect_on_page(plain, "Won");
}

Test(theater, a_tap_moves_once_and_a_held_key_goes_on) {
    type("t");
    pass(1);
    cr_expect_str_eq(vgdl_theater_mode(&theater), "your move");
    vgdl_theater_press(&theater, VGDL_KEY_RIGHT, false);
    pass(0.12);
    vgdl_theater_release(&theater, VGDL_KEY_RIGHT);
    pass(1);
    cr_expect_eq(avatar_column(), 2);
    vgdl_theater_press(&theater, VGDL_KEY_RIGHT, false);
    pass(1);
    cr_expect_eq(avatar_column(), 5);
}

Test(theater, shows_what_the_agent_considers) {
    type(".");
    vgdl_image board = blank_image(600, 400, 0);
    vgdl_draw_insight(&session, 1, 32, &board);
    cr_expect_neq(rgb_at(&board, 4 * 32, 48), 0, "the plan runs on to the fifth cell");
    cr_expect_eq(rgb_at(&board, 5 * 32, 48), 0);
    type("i");
    expect_on_page(plain, "chose right, hurrying, 3 moves planned   right 0.75");
    vgdl_image_clear(&board);
}

Test(theater, a_click_on_the_timeline_seeks) {
    pass(1);
    vgdl_image screen = blank_image(684, 400, 0);
    cr_assert_eq(vgdl_theater_draw(&theater, &screen), VGDL_OK);
    cr_expect(!vgdl_theater_click(&theater, (vgdl_xy){254, 200}, false));
    cr_expect(vgdl_theater_click(&theater, (vgdl_xy){254, 378}, false));
    cr_expect_eq(theater.view.frame, 2);
    vgdl_theater_click(&theater, (vgdl_xy){-50, 0}, true);
    cr_expect_eq(theater.view.frame, 0);
    vgdl_image_clear(&screen);
}

Test(theater, fits_any_screen) {
    session.error = "game:1:1: error: a message\n";
    type("ih.");
    for (int32_t side = 1; side < 600; side = side * 3 + 1) {
        vgdl_image screen = blank_image(side, side, 0);
        cr_expect_eq(vgdl_theater_draw(&theater, &screen), VGDL_OK);
        vgdl_image_clear(&screen);
    }
}

Test(theater, a_small_terminal_follows_the_avatar) {
    type("...");
    expect_on_page((vgdl_paper){.columns = 6, .rows = 24}, "\n  @>|>\n");
}

Test(theater, a_terminal_gets_colours_but_no_control_characters_from_names) {
    strcpy(session.title, "a\033[2Jb\xC2\x9B");
    type("r");
    expect_on_page((vgdl_paper){80, 24, VGDL_COLORS_TRUE, true}, "a [2Jb \033[38;2;");
    expect_on_page((vgdl_paper){80, 24, VGDL_COLORS_256, true}, "\033[48;5;");
}

Test(theater, a_source_without_letters_is_shown_in_half_blocks) {
    source.spell = NULL;
    expect_on_page((vgdl_paper){80, 24, VGDL_COLORS_TRUE, true}, "\u2580\u2580\u2580");
}

Test(tape, any_frame_is_as_it_was_first_played) {
    fixture loaded =
        fixture_load("BasicGame\n SpriteSet\n  fly > RandomNPC\n  avatar > MovingAvatar\n"
                     " LevelMapping\n  f > fly\n InteractionSet\n  fly EOS > stepBack\n"
                     " TerminationSet\n  SpriteCounter stype=fly win=True\n",
                     "Afff\nffff\n");
    vgdl_tape tape = {0};
    cr_assert(vgdl_tape_start(&tape, loaded.level, 7));
    static uint64_t rng[VGDL_MAX_TICKS + 2];
    int32_t frame = 0;
    do {
        rng[frame] = vgdl_state_dice(vgdl_tape_seek(&tape, frame));
    } while (vgdl_tape_record(&tape, frame++, &(vgdl_move){0}));
    cr_assert_geq(tape.length, VGDL_MAX_TICKS);
    for (int32_t i = 0; i < 200; i++) {
        frame = i * 617 % (tape.length + 1);
        cr_assert_eq(vgdl_state_dice(vgdl_tape_seek(&tape, frame)), rng[frame]);
    }
    vgdl_tape_clear(&tape);
    fixture_clear(&loaded);
}
