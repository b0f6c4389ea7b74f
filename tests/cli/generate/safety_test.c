/* Whatever goes wrong, the message is clear and earlier results stay whole. */
#include "tests/cli/generate/fixtures.h"

static void make_run(void) {
    write_coin_game();
    shell_result made =
        shell("vgdl generate " QUICK "--evaluations 20 --out run && cp -r run kept");
    cr_assert_eq(made.status, 0, "%s", made.err);
}

TestSuite(generate_safety, .init = make_run);

static void expect_refusal(const char *arguments, const char *message) {
    shell("rm -rf before; cp -r run before");
    shell_result refused = shell("vgdl generate %s", arguments);
    cr_expect_eq(refused.status, 1, "%s: %s", arguments, refused.err);
    cr_expect_str_empty(refused.out);
    expect_contains(refused.err, message);
    shell_result changes = shell("diff -r run before");
    cr_expect_eq(changes.status, 0, "%s: %s", arguments, changes.out);
}

Test(generate_safety, another_run_or_a_changed_game) {
    expect_refusal("coins.txt --out run", "already holds a run; add --resume");
    expect_refusal("coins.txt --out run --resume --seed 6", "its seed is '5', not '6'");
    expect_refusal("coins.txt --out run --resume --method pwg", "its method is");
    shell("sed -i s/limit=30/limit=31/ coins.txt");
    expect_refusal("coins.txt --out run --resume", "the text of the game has changed");
}

Test(generate_safety, levels_of_the_user_are_not_overwritten) {
    shell("rm run/run.db");
    expect_refusal("coins.txt --out run", "run/coins_lvl0.txt: error: the run would overwrite");
}

Test(generate_safety, a_newer_or_damaged_database) {
    query_run("run", "PRAGMA user_version = 99");
    expect_refusal("coins.txt --out run --resume", "from a newer vgdl (schema 99");
    expect_contains(shell("vgdl report run").err, "from a newer vgdl");
    const char *const harms[] = {
        "echo 'not a database, but long enough to be read as one' > run/run.db",
        "head -c 10000 kept/run.db > run/run.db",
        "cp kept/run.db run; dd if=/dev/zero of=run/run.db bs=4096 seek=3 count=4 conv=notrunc",
    };
    for (int i = 0; i < 3; i++) {
        shell("%s", harms[i]);
        expect_refusal("coins.txt --out run --resume", "the database is damaged");
    }
}

Test(generate_safety, a_folder_that_cannot_be_written) {
    expect_refusal("coins.txt --out coins.txt/run", "cannot make the folder");
    shell("mkdir -p blocked/run.lock");
    expect_refusal("coins.txt --out blocked", "cannot write in the folder");
}

Test(generate_safety, a_second_process_is_refused_but_a_report_is_not) {
    shell_result both = shell(
        "vgdl generate " QUICK "--time 1h --threads 1 --out busy >first 2>&1 "
        "& " AWAIT_LEVEL("busy") "vgdl generate coins.txt --out busy "
                                 "--resume; echo second $?; vgdl report busy; kill $!; wait $!");
    cr_expect_eq(both.status, 130);
    expect_contains(both.err, "another process is running in this folder");
    cr_expect_str_eq(both.out, "second 1\nbusy/report.html\n");
    expect_contains(scratch_read(scratch_path("busy/report.html")), "running when last saved");
}

/* A limit on the size of files stands in for the disk. */
Test(generate_safety, a_full_disk_still_gives_the_best_and_can_be_resumed) {
    shell_result full =
        shell("ulimit -f 400; vgdl generate coins.txt --out run --resume --time 1m");
    cr_expect_eq(full.status, 1);
    expect_contains(full.err, "what was saved is whole");
    expect_contains(full.out, "A");
    expect_won("run");
    int total = (int)query_number("run", "SELECT evaluations FROM spent") + 20;
    cr_expect_eq(shell("vgdl generate coins.txt --out run --resume --evaluations %d", total).status,
                 0);
    cr_expect_eq(query_number("run", "SELECT count(*) FROM levels"), total);
}

static void expect_kept(const char *file, const char *content) {
    cr_expect_str_eq(scratch_read(scratch_path(file)), content, "%s has changed", file);
}

Test(generate_safety, resuming_keeps_an_edited_level_and_writes_its_own_beside_it) {
    for (int32_t listed = 0; listed < 2; listed++) {
        shell("rm -r run; cp -r kept run; echo mine >run/coins_lvl0.txt; %s",
              listed ? "" : "rm run/.vgdl-run");
        shell_result resumed = shell("vgdl generate coins.txt --out run --resume --json");
        cr_expect_eq(resumed.status, 0, "%s", resumed.err);
        expect_kept("run/coins_lvl0.txt", "mine\n");
        expect_contains(resumed.err, "run/coins_lvl0.txt: warning: this file is yours");
        expect_contains(resumed.out, "\"run/coins_lvl0.new.txt\"");
        cr_expect_eq(shell("cmp kept/coins_lvl0.txt run/coins_lvl0.new.txt").status, 0);
    }
}

Test(generate_safety, resuming_removes_only_its_own_drafts) {
    shell("cd run; touch coins_notes.tmp coins_lvl0.txt.old.tmp coins_lvl0.txt.tmp.7.tmp "
          "coins_lvl3.png.tmp coins_params.json.vgdl-12.tmp .vgdl-run.vgdl-12.tmp");
    shell_result left =
        shell("vgdl generate coins.txt --out run --resume >&2; cd run; ls -A | grep tmp$");
    cr_expect_str_eq(left.out, "coins_lvl0.txt.old.tmp\ncoins_notes.tmp\n");
    cr_expect(!strstr(left.err, "warning"), "%s", left.err);
}

Test(generate_safety, files_of_a_method_spare_those_of_the_user) {
    shell_result made =
        shell("mkdir own; echo mine >own/coins_params.json; echo note >own/run.lock; "
              "vgdl generate " QUICK "--method meta --evaluations 20 --out own");
    cr_expect_eq(made.status, 0, "%s", made.err);
    expect_kept("own/coins_params.json", "mine\n");
    expect_kept("own/run.lock", "note\n");
    expect_contains(scratch_read(scratch_path("own/coins_params.new.json")), "\"pwg\"");
}

Test(generate_safety, a_report_replaces_only_a_report) {
    cr_expect_eq(shell("vgdl report run && vgdl report run").status, 0);
    expect_contains(shell("vgdl report run --out run/run.db").err, "would replace this input");
    expect_contains(shell("echo mine >run/report.html; vgdl report run").err, "not a report");
    expect_kept("run/report.html", "mine\n");
    cr_expect_eq(shell("cmp run/run.db kept/run.db").status, 0);
}

/* A copy of a live run has a log and no holder of its locks, as a run on another machine seems. */
Test(generate_safety, a_report_leaves_the_log_of_a_live_run) {
    shell_result result =
        shell("vgdl generate " QUICK "--time 1h --threads 1 --out busy >first 2>&1 & " AWAIT_LEVEL(
            "busy") "kill -9 $!; wait; cp -r busy before; vgdl report busy && "
                    "cmp busy/run.db before/run.db && cmp busy/run.db-wal before/run.db-wal");
    cr_expect_eq(result.status, 0, "%s%s", result.out, result.err);
}

Test(generate_safety, a_closed_pipe_or_a_hang_up_loses_nothing) {
    shell("vgdl generate " QUICK "--evaluations 20 --out piped --resume 2>&1 | true");
    expect_same_run("piped", "run");
    shell_result hung =
        shell("env --default-signal=HUP vgdl generate " QUICK "--time 1h --threads 1 --out busy "
              "& " AWAIT_LEVEL("busy") "kill -HUP $!; wait $!");
    cr_expect_eq(hung.status, 130);
    expect_contains(hung.err, "the work so far is saved");
}
