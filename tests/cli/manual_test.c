#include "tests/cli/shell.h"

/* Runs a page's `sh` blocks in order. Searches are cut to a few evaluations, and a window, which
 * would wait for a person, is replaced by a picture of the same level. */
static void run_page(const char *page) {
    scratch_file("prelude", "vgdl() {\n"
                            "    case $1 in\n"
                            "    test) ;;\n"
                            "    generate) command vgdl \"$@\" --evaluations 40 --seed 1 ;;\n"
                            "    watch) command vgdl \"$@\" --help && command vgdl render \"$2\" "
                            "\"$3\" --out seen.png ;;\n"
                            "    *) command vgdl \"$@\" ;;\n"
                            "    esac\n"
                            "    echo \"$1\" >>ran\n"
                            "}\n");
    shell_result result =
        shell("ln -s '%s/games' games && "
              "sed -n '/^```sh$/,/^```$/{/^```/d; s|^\\./run |vgdl |; p}' '%s/%s' | "
              "cat prelude - >page.sh && bash -e page.sh",
              VGDL_SOURCE_DIR, VGDL_SOURCE_DIR, page);
    cr_expect_eq(result.status, 0, "%s", result.err);
    expect_contains(scratch_read(scratch_path("ran")), "generate\n");
}

Test(manual, the_commands_of_the_readme_work) {
    run_page("README.md");
}

Test(manual, the_commands_of_the_tutorial_work) {
    run_page("docs/tutorial.md");
}

Test(manual, the_page_of_commands_is_current) {
    shell_result result =
        shell("write_manual markdown | diff '%s/docs/commands.md' -", VGDL_SOURCE_DIR);
    cr_expect_eq(result.status, 0, "run: build/bin/write_manual markdown > docs/commands.md\n%s",
                 result.out);
}

Test(manual, every_link_leads_to_a_file) {
    shell_result result = shell(
        "cd '%s' && for page in README.md docs/*.md; do "
        "grep -oE '\\]\\([^):#]+[)#]' \"$page\" | sed 's/^..//; s/.$//' | while read -r to; do "
        "[ -e \"$(dirname \"$page\")/$to\" ] && echo good || echo \"$page: $to\" >&2; done; done",
        VGDL_SOURCE_DIR);
    expect_contains(result.out, "good");
    cr_expect_str_empty(result.err);
}
