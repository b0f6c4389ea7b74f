#include "support/report.h"
#include "support/suggest.h"

#include <criterion/criterion.h>

Test(report, shows_the_line_with_carets_counted_in_characters) {
    vgdl_diagnostics messages = {0};
    vgdl_place place = {"g.txt", "one\n\th\xC3\xA9ro > stepBak\n", 13, 7};
    vgdl_report(&messages, VGDL_ERROR, place, "unknown effect '%s'", "stepBak");
    cr_assert_eq(messages.count, 1);
    cr_expect_str_eq(messages.items[0].text, "g.txt:2:9: error: unknown effect 'stepBak'\n"
                                             " h\xC3\xA9ro > stepBak\n"
                                             "        ^~~~~~~\n");
    vgdl_diagnostics_clear(&messages);
}

Test(report, keeps_the_first_error_after_a_flood_of_warnings) {
    vgdl_diagnostics messages = {0};
    for (int i = 0; i < 1500; i++) {
        vgdl_report(&messages, VGDL_WARNING, (vgdl_place){0}, "noise");
    }
    vgdl_report(&messages, VGDL_ERROR, (vgdl_place){.file = "f"}, "cause");
    cr_expect_eq(messages.warnings, 1500);
    cr_assert_eq(messages.count, 1001);
    cr_expect_str_eq(messages.items[1000].text, "f: error: cause\n");
    vgdl_diagnostics_clear(&messages);
}

Test(suggest, offers_only_near_names) {
    vgdl_suggestion nearest = {.wanted = "stpeback"};
    vgdl_suggest(&nearest, "killSprite");
    cr_expect_str_eq(nearest.hint, "");
    vgdl_suggest(&nearest, "stepBack");
    cr_expect_str_eq(nearest.hint, "; did you mean 'stepBack'?");
}
