#include "viewer/report/page.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static void expect_part(vgdl_buffer *page, const char *part) {
    cr_expect(strstr(page->data, part), "expected %s in:\n%s", part, page->data);
}

static vgdl_buffer draw(vgdl_chart_kind kind, vgdl_chart_point *points, size_t count) {
    vgdl_buffer page = {0};
    vgdl_chart_series series = {"run", points, count};
    vgdl_page_chart(&page, &(vgdl_chart){kind, "title", "x", "y", false, false, &series, 1, NULL});
    return page;
}

Test(report_page, takes_every_string_as_text) {
    const char *name = "<x a=\"1\" b='&'>";
    vgdl_buffer page = {0};
    vgdl_page_begin(&page, name);
    vgdl_page_begin_section(&page, name, name);
    vgdl_page_begin_panel(&page, name, 0);
    vgdl_page_lines(&page, name);
    vgdl_page_listing(&page, name, name);
    vgdl_page_gif(&page, "", 0, name);
    vgdl_page_png(&page, "", 0, 1, name);
    vgdl_page_begin_card(&page, name, name, 0);
    vgdl_page_begin_text(&page, name);
    vgdl_page_list(&page, name);
    vgdl_page_table(&page, (const char *[]){name, name, name, name}, 2, 2);
    vgdl_page_bars(&page, &(vgdl_bar){name, name, 1, 1}, 1);
    vgdl_chart_series series[] = {{name, &(vgdl_chart_point){1, 1}, 1}, {name, NULL, 0}};
    vgdl_page_chart(
        &page, &(vgdl_chart){VGDL_CHART_DOTS, name, name, name, false, false, series, 2, name});
    expect_part(&page, "&#60;x a=&#34;1&#34; b=&#39;&#38;&#39;&#62;");
    cr_expect_null(strstr(page.data, "<x"));
    vgdl_buffer_clear(&page);
}

Test(report_page, encodes_pictures_as_in_rfc_4648) {
    vgdl_buffer page = {0};
    for (size_t length = 4; length <= 6; length++) {
        vgdl_page_gif(&page, "foobar", length, "");
    }
    expect_part(&page, "base64,Zm9vYg==\"");
    expect_part(&page, "base64,Zm9vYmE=\"");
    expect_part(&page, "base64,Zm9vYmFy\"");
    vgdl_buffer_clear(&page);
}

/* The plot runs from 56 to 384 across, and from 212 up to 8. */
Test(report_page, draws_steps_to_scale_and_skips_what_is_no_number) {
    vgdl_chart_point points[] = {{0, 0}, {5, 0.5}, {7, NAN}, {INFINITY, 1}, {10, 1}};
    vgdl_buffer page = draw(VGDL_CHART_STEPS, points, 5);
    expect_part(&page, "d=\"M56.0 212.0h0H220.0V110.0H384.0V8.0\"");
    expect_part(&page, ">0.4</text>");
    vgdl_buffer_clear(&page);
}

Test(report_page, draws_a_lone_point_and_no_empty_chart) {
    vgdl_buffer page = draw(VGDL_CHART_DOTS, &(vgdl_chart_point){0, 0}, 1);
    expect_part(&page, "d=\"M56.0 212.0h0\"");
    vgdl_buffer_clear(&page);
    cr_expect_null(draw(VGDL_CHART_DOTS, NULL, 0).data);
}

Test(report_page, bins_a_histogram_in_per_cent) {
    vgdl_chart_point points[] = {{0, 0}, {0.1, 0}, {0.2, 0}, {0.3, 0}, {10, 0}};
    vgdl_buffer page = draw(VGDL_CHART_HISTOGRAM, points, 5);
    expect_part(&page, "M56 212V8.0H72.4V212.0H"); /* 80% in the first of 20 bins */
    expect_part(&page, "V161.0H384.0V212\"");      /* 20% in the last */
    vgdl_buffer_clear(&page);
}
