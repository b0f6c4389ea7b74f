#include "viewer/report/labels.h"

#include <criterion/criterion.h>
#include <string.h>

Test(report_labels, every_factor_has_plain_words) {
    for (vgdl_factor factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        const char *label = vgdl_factor_label(factor);
        cr_expect(label && !strchr(label, '_'), "%s", vgdl_factor_name(factor));
    }
}

Test(report_labels, settings_have_words_and_units) {
    const char *const cases[][3] = {
        {"limit_milliseconds", "180000", "Time limit=3.0 min"},
        {"budget_microseconds", "40000", "An agent's time for each move=0.04 s"},
        {"database_bytes", "800000000", "Largest size of the database=800 MB"},
        {"some_new_key", "7", "Some new key=7"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vgdl_buffer text = {0};
        vgdl_write_setting_label(&text, cases[i][0]);
        vgdl_buffer_text(&text, "=");
        vgdl_write_setting_value(&text, cases[i][0], cases[i][1]);
        cr_expect_str_eq(text.data, cases[i][2]);
        vgdl_buffer_clear(&text);
    }
}
