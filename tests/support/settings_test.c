#include "support/settings.h"

#include <criterion/criterion.h>

typedef struct settings {
    int32_t depth, style;
    double c;
    bool reuse;
} settings;

static const vgdl_option table[] = {
    {"depth", VGDL_OPTION_INT, offsetof(settings, depth), "10", 1, 100, NULL, ""},
    {"c", VGDL_OPTION_REAL, offsetof(settings, c), "1.5", 0, 10, NULL, ""},
    {"reuse", VGDL_OPTION_BOOL, offsetof(settings, reuse), "false", 0, 0, NULL, ""},
    {"style", VGDL_OPTION_CHOICE, offsetof(settings, style), "flat", 0, 0, "flat|deep", ""},
    {0},
};

Test(settings, given_values_override_defaults) {
    settings read = {0};
    const char *text = vgdl_spec_settings("mcts:depth=3,reuse,style=deep");
    cr_assert_eq(vgdl_read_settings(table, "mcts", text, &read, NULL), VGDL_OK);
    cr_expect(read.depth == 3 && read.c == 1.5 && read.reuse && read.style == 1);
}

Test(settings, a_released_key_still_sets_its_renamed_option) {
    const vgdl_option renamed[] = {
        {"max_side", VGDL_OPTION_INT, offsetof(settings, depth), "18", 1, 100, NULL, ""},
        {0},
    };
    settings read = {0};
    cr_assert_eq(vgdl_read_settings(renamed, "pwg", "most_side=6", &read, NULL), VGDL_OK);
    cr_expect_eq(read.depth, 6);
    cr_expect_eq(vgdl_read_settings(table, "mcts", "most_side=6", &read, NULL), VGDL_ERROR_OPTION);
}

Test(settings, mistakes_are_named) {
    const char *cases[][2] = {
        {"dept=3", "mcts has no option 'dept'; did you mean 'depth'?"},
        {"depth=0", "depth of mcts must be a whole number from 1 to 100, not '0'"},
        {"c=nan", "c of mcts must be a number from 0 to 10, not 'nan'"},
        {"style=x", "style of mcts must be flat|deep, not 'x'"},
    };
    for (size_t i = 0; i < 4; i++) {
        settings read = {0};
        vgdl_diagnostics messages = {0};
        cr_assert_eq(vgdl_read_settings(table, "mcts", cases[i][0], &read, &messages),
                     VGDL_ERROR_OPTION);
        cr_expect_str_eq(messages.items[0].message, cases[i][1]);
        vgdl_diagnostics_clear(&messages);
    }
}
