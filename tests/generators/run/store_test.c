#include "generators/run/database.h"
#include "support/file.h"
#include "tests/common/scratch.h"

#include <criterion/criterion.h>
#include <string.h>

static vgdl_run_store *open_store(const char *folder, bool resume) {
    vgdl_run_store *store = NULL;
    cr_assert_eq(vgdl_run_store_open(folder, "test", resume, &store, NULL), VGDL_OK);
    return store;
}

static void save(vgdl_run_store *store, const char *text) {
    vgdl_buffer state = {0};
    vgdl_buffer_text(&state, text);
    cr_assert_eq(vgdl_run_store_save(store, &state, NULL), VGDL_OK);
    vgdl_buffer_clear(&state);
}

/* A committed run, on which `sql` has then been run. */
static const char *make_run(const char *name, const char *sql) {
    const char *folder = scratch_path(name);
    vgdl_run_store *store = open_store(folder, false);
    cr_assert_eq(vgdl_run_store_settle(store, "seed", NULL, "7", NULL, NULL), VGDL_OK);
    save(store, "first");
    vgdl_database_execute(vgdl_run_store_database(store), sql);
    cr_assert_eq(vgdl_run_store_commit(store, &(vgdl_spent){1.5, 2.5, 30}, NULL), VGDL_OK);
    save(store, "never committed");
    vgdl_run_store_close(store);
    return folder;
}

static void expect_message(vgdl_diagnostics *diagnostics, const char *part) {
    cr_assert_eq(diagnostics->count, 1);
    cr_expect(strstr(diagnostics->items[0].message, part), "%s", diagnostics->items[0].message);
    vgdl_diagnostics_clear(diagnostics);
}

static void expect_refusal(const char *folder, const char *kind, bool resume, const char *part) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_run_store *store = NULL;
    cr_expect_neq(vgdl_run_store_open(folder, kind, resume, &store, &diagnostics), VGDL_OK);
    cr_expect_null(store);
    expect_message(&diagnostics, part);
}

Test(run_store, gives_back_the_last_commit_whatever_the_folder_is_called) {
    vgdl_run_store *store = open_store(make_run("file:a?mode=ro#b%20 'c", ""), true);
    vgdl_buffer state = {0};
    vgdl_spent spent = {0};
    cr_expect(vgdl_run_store_resumed(store));
    cr_assert_eq(vgdl_run_store_load(store, &state, &spent, NULL), VGDL_OK);
    cr_expect_str_eq(state.data, "first");
    cr_expect(spent.seconds == 1.5 && spent.cpu_seconds == 2.5 && spent.evaluations == 30);
    vgdl_buffer_clear(&state);
    vgdl_run_store_close(store);
}

Test(run_store, keeps_settled_values_and_lets_others_change) {
    vgdl_run_store *store = open_store(make_run("run", ""), true);
    const char *value = NULL;
    cr_expect_eq(vgdl_run_store_settle(store, "seed", NULL, "8", &value, NULL), VGDL_OK);
    cr_expect_str_eq(value, "7");
    vgdl_diagnostics diagnostics = {0};
    cr_expect_neq(vgdl_run_store_settle(store, "seed", "8", NULL, &value, &diagnostics), VGDL_OK);
    expect_message(&diagnostics, "its seed is '7', not '8'");
    cr_expect_eq(vgdl_run_store_adjust(store, "seed", "'); --", NULL, NULL, NULL), VGDL_OK);
    cr_expect_eq(vgdl_run_store_adjust(store, "seed", NULL, NULL, &value, NULL), VGDL_OK);
    cr_expect_str_eq(value, "'); --");
    vgdl_run_store_close(store);
}

Test(run_store, leaves_nothing_behind_without_a_commit) {
    vgdl_run_store_close(open_store(scratch_path("run"), false));
    cr_expect_not(vgdl_path_exists(scratch_path("run")));
}

Test(run_store, refuses_what_is_not_its_own_run) {
    const char *folder = make_run("run", "");
    expect_refusal(folder, "test", false, "already holds a run");
    expect_refusal(folder, "other", true, "its kind is 'test', not 'other'");
    vgdl_run_store *holder = open_store(folder, true);
    expect_refusal(folder, "test", true, "another process is running");
    vgdl_run_store_close(holder);
    expect_refusal(make_run("newer", "PRAGMA user_version = 2"), "test", true, "a newer vgdl");
    expect_refusal(make_run("alien", "PRAGMA application_id = 5"), "test", true, "other program");
}

Test(run_store, notices_a_damaged_checkpoint) {
    vgdl_run_store *store =
        open_store(make_run("run", "UPDATE checkpoint SET state = x'6669727375'"), true);
    vgdl_diagnostics diagnostics = {0};
    vgdl_buffer state = {0};
    cr_expect_neq(vgdl_run_store_load(store, &state, &(vgdl_spent){0}, &diagnostics), VGDL_OK);
    cr_expect_null(state.data);
    expect_message(&diagnostics, "damaged");
    vgdl_run_store_close(store);
}

Test(run_store, says_that_the_disk_is_full_and_keeps_the_last_commit) {
    const char *folder = make_run("run", "");
    vgdl_run_store *store = open_store(folder, true);
    vgdl_database_execute(vgdl_run_store_database(store), "PRAGMA max_page_count = 1");
    static char zeros[100000];
    vgdl_diagnostics diagnostics = {0};
    vgdl_buffer state = {.data = zeros, .length = sizeof zeros};
    cr_expect_eq(vgdl_run_store_save(store, &state, &diagnostics), VGDL_ERROR_IO);
    expect_message(&diagnostics, "the disk is full");
    cr_expect_neq(vgdl_run_store_commit(store, &(vgdl_spent){0}, NULL), VGDL_OK);
    vgdl_run_store_close(store);

    store = open_store(folder, true);
    state = (vgdl_buffer){0};
    cr_assert_eq(vgdl_run_store_load(store, &state, &(vgdl_spent){0}, NULL), VGDL_OK);
    cr_expect_str_eq(state.data, "first");
    vgdl_buffer_clear(&state);
    vgdl_run_store_close(store);
}
