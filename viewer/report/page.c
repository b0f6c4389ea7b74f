#include "viewer/report/page.h"

#include "support/text.h"

#include <math.h>
#include <string.h>

enum {
    COLOURS = 8
};

/* The colours are Okabe and Ito's, which people with colour blindness can tell apart. */
static const char style[] =
    ":root{color-scheme:light dark;--page:#f5f6f8;--panel:#fff;--ink:#1c2128;--faint:#5b6470;"
    "--line:#dfe3e8;--run:#5b6470}\n"
    "@media(prefers-color-scheme:dark){:root{--page:#14171c;--panel:#1e232b;--ink:#e6e9ee;"
    "--faint:#9aa4b2;--line:#333b46}}\n"
    ".c0{--run:#0072b2}.c1{--run:#d55e00}.c2{--run:#009e73}.c3{--run:#cc79a7}.c4{--run:#e69f00}"
    ".c5{--run:#56b4e9}.c6{--run:#a89f1d}.c7{--run:#888}\n"
    "body{margin:0 auto;max-width:1280px;padding:12px 24px 48px;background:var(--page);"
    "color:var(--ink);font:15px/1.45 system-ui,sans-serif;overflow-wrap:anywhere}\n"
    "h1{font-size:26px}h2{font-size:19px;margin:32px 0 4px}h3{font-size:15px;margin:0 0 8px}\n"
    "p{margin:4px 0}.note,summary{color:var(--faint)}summary{cursor:pointer;margin-top:6px}\n"
    ".columns{display:grid;gap:14px;margin-top:10px;align-items:start;"
    "grid-template-columns:repeat(auto-fill,minmax(min(380px,100%),1fr))}\n"
    ".panel{background:var(--panel);border:1px solid var(--line);border-radius:8px;padding:14px;"
    "min-width:0;overflow-x:auto}.panel.owned{border-top:3px solid var(--run)}\n"
    "img{display:block;max-width:100%;margin:0 auto 10px;border-radius:4px}\n"
    ".card{grid-column:1/-1;display:grid;gap:0 28px;align-items:start;"
    "grid-template-columns:minmax(0,760px) minmax(300px,1fr)}"
    ".card>h3{grid-column:1/-1;font-size:17px}\n"
    "@media(max-width:820px){.card{grid-template-columns:minmax(0,1fr)}}\n"
    "figure{margin:0 0 10px}h4{margin:0 0 "
    "4px}small{color:var(--faint);font-size:13px;font-weight:400}"
    "ul{margin:0 0 12px;padding-left:20px}li{margin:3px 0}\n"
    ".pieces{display:flex;flex-wrap:wrap;justify-content:center;gap:2px 16px;padding:0;margin:0}"
    ".pieces li{display:flex;align-items:center;gap:6px}.pieces img{margin:0}"
    ".route{width:26px;height:4px;border-radius:2px;"
    "background:linear-gradient(90deg,#4cc2ff,#4ade80)}\n"
    ".wide,.panel:has([open] pre){grid-column:1/-1}.panel>.note{font-size:13px}\n"
    "pre{overflow:auto;font:13px/1.25 ui-monospace,monospace}\n"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums;overflow-wrap:normal}\n"
    ".facts th,.facts td{padding:3px 28px 3px 0;text-align:left;"
    "border-bottom:1px solid var(--line)}.facts tr:last-child>*{border:0}\n"
    "tbody th{font-weight:400;color:var(--faint);text-align:left}\n"
    ".key{display:inline-block;width:10px;height:10px;border-radius:2px;margin-right:6px;"
    "background:var(--run)}.legend>span{margin-right:14px;font-size:13px}\n"
    ".bars{width:100%;margin-top:8px;font-size:13px}.bars th{width:58%}"
    ".bars td:last-child{text-align:right;width:4.5em;white-space:nowrap}\n"
    ".track{background:var(--line);border-radius:3px}"
    ".track>div{height:8px;border-radius:3px;background:var(--run)}\n"
    "svg{width:100%;display:block}svg text{fill:var(--faint);font-size:11px}"
    "svg line{stroke:var(--line)}\n"
    "svg path{fill:none;stroke:var(--run);stroke-width:2;stroke-linejoin:round}"
    "svg .area{fill:var(--run);fill-opacity:.2;stroke-width:1.5}"
    "svg .dots{stroke-width:5;stroke-linecap:round;stroke-opacity:.5}\n";

int32_t vgdl_page_colour(int32_t run) {
    return run % COLOURS;
}

void vgdl_page_text(vgdl_buffer *page, const char *text) {
    while (*text) {
        uint32_t character = vgdl_next_character(&text);
        if (character < 128 && strchr("&<>\"'", (int)character)) {
            vgdl_buffer_format(page, "&#%u;", character);
        } else {
            vgdl_buffer_character(page, character);
        }
    }
}

static void add_element(vgdl_buffer *page, const char *open, const char *text, const char *close) {
    vgdl_buffer_text(page, open);
    vgdl_page_text(page, text);
    vgdl_buffer_text(page, close);
}

void vgdl_page_begin(vgdl_buffer *page, const char *title) {
    vgdl_buffer_text(page,
                     "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                     "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                     "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src "
                     "'none'; img-src data:; style-src 'unsafe-inline'\">\n");
    add_element(page, "<title>", title, "</title>\n");
    vgdl_buffer_format(page, "<style>\n%s</style></head>\n<body>\n", style);
    add_element(page, "<h1>", title, "</h1>\n");
}

void vgdl_page_end(vgdl_buffer *page) {
    vgdl_buffer_text(page, "</body></html>\n");
}

void vgdl_page_note(vgdl_buffer *page, const char *text) {
    add_element(page, "<p class=\"note\">", text, "</p>\n");
}

void vgdl_page_begin_section(vgdl_buffer *page, const char *heading, const char *note) {
    add_element(page, "<section><h2>", heading, "</h2>\n");
    if (note) {
        vgdl_page_note(page, note);
    }
    vgdl_buffer_text(page, "<div class=\"columns\">\n");
}

void vgdl_page_end_section(vgdl_buffer *page) {
    vgdl_buffer_text(page, "</div></section>\n");
}

void vgdl_page_begin_panel(vgdl_buffer *page, const char *heading, int32_t run) {
    if (run < 0) {
        vgdl_buffer_text(page, "<div class=\"panel\">");
    } else {
        vgdl_buffer_format(page, "<div class=\"panel owned c%d\">", vgdl_page_colour(run));
    }
    add_element(page, "<h3>", heading, "</h3>\n");
}

void vgdl_page_end_panel(vgdl_buffer *page) {
    vgdl_buffer_text(page, "</div>\n");
}

void vgdl_page_begin_card(vgdl_buffer *page, const char *heading, const char *place, int32_t run) {
    vgdl_buffer_format(page, "<div class=\"panel card owned c%d\">", vgdl_page_colour(run));
    add_element(page, "<h3>", heading, " ");
    add_element(page, "<small>", place, "</small></h3>\n");
}

void vgdl_page_begin_text(vgdl_buffer *page, const char *heading) {
    add_element(page, "<div><h4>", heading, "</h4>\n");
}

void vgdl_page_end_card(vgdl_buffer *page) {
    vgdl_buffer_text(page, "</div></div>\n");
}

void vgdl_page_begin_fold(vgdl_buffer *page, const char *label) {
    add_element(page, "<details><summary>", label, "</summary>");
}

void vgdl_page_end_fold(vgdl_buffer *page) {
    vgdl_buffer_text(page, "</details>\n");
}

static void add_each_line(vgdl_buffer *page, const char *open, const char *lines,
                          const char *close) {
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        vgdl_buffer line = {0};
        vgdl_buffer_append(&line, lines, length);
        page->failed |= line.failed;
        add_element(page, open, line.data ? line.data : "", close);
        vgdl_buffer_clear(&line);
        lines += length + (lines[length] == '\n');
    }
}

void vgdl_page_lines(vgdl_buffer *page, const char *lines) {
    add_each_line(page, "<p>", lines, "</p>\n");
}

void vgdl_page_list(vgdl_buffer *page, const char *lines) {
    vgdl_buffer_text(page, "<ul>\n");
    add_each_line(page, "<li>", lines, "</li>\n");
    vgdl_buffer_text(page, "</ul>\n");
}

void vgdl_page_listing(vgdl_buffer *page, const char *label, const char *text) {
    vgdl_page_begin_fold(page, label);
    add_element(page, "<pre>\n", text, "</pre>");
    vgdl_page_end_fold(page);
}

static void append_base64(vgdl_buffer *page, const uint8_t *bytes, size_t length) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < length; at += 3) {
        size_t taken = length - at < 3 ? length - at : 3;
        uint32_t group = 0;
        for (size_t i = 0; i < taken; i++) {
            group |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        }
        char quartet[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i <= taken; i++) {
            quartet[i] = digits[(group >> (18 - 6 * i)) & 63];
        }
        vgdl_buffer_append(page, quartet, sizeof quartet);
    }
}

void vgdl_page_gif(vgdl_buffer *page, const void *bytes, size_t length, const char *description) {
    add_element(page, "<img alt=\"", description, "\" src=\"data:image/gif;base64,");
    append_base64(page, bytes, length);
    vgdl_buffer_text(page, "\">\n");
}

void vgdl_page_png(vgdl_buffer *page, const void *bytes, size_t length, int32_t width,
                   const char *description) {
    vgdl_buffer_format(page, "<img width=\"%d\" ", width);
    add_element(page, "alt=\"", description, "\" src=\"data:image/png;base64,");
    append_base64(page, bytes, length);
    vgdl_buffer_text(page, "\">");
}

void vgdl_page_table(vgdl_buffer *page, const char *const *cells, int32_t rows, int32_t columns) {
    vgdl_buffer_text(page, "<div class=\"panel wide\"><table class=\"facts\"><thead><tr>");
    add_element(page, "<th>", cells[0], "</th>");
    for (int32_t column = 1; column < columns; column++) {
        vgdl_buffer_format(page, "<th><span class=\"key c%d\"></span>",
                           vgdl_page_colour(column - 1));
        add_element(page, "", cells[column], "</th>");
    }
    vgdl_buffer_text(page, "</tr></thead><tbody>\n");
    for (int32_t row = 1; row < rows; row++) {
        add_element(page, "<tr><th>", cells[row * columns], "</th>");
        for (int32_t column = 1; column < columns; column++) {
            add_element(page, "<td>", cells[row * columns + column], "</td>");
        }
        vgdl_buffer_text(page, "</tr>\n");
    }
    vgdl_buffer_text(page, "</tbody></table></div>\n");
}

void vgdl_page_bars(vgdl_buffer *page, const vgdl_bar *bars, int32_t count) {
    vgdl_buffer_text(page, "<table class=\"bars\"><tbody>\n");
    for (int32_t i = 0; i < count; i++) {
        const vgdl_bar *bar = &bars[i];
        add_element(page, "<tr title=\"", bar->meaning ? bar->meaning : bar->label, "\">");
        add_element(page, "<th>", bar->label, "</th>");
        vgdl_buffer_format(page,
                           "<td><div class=\"track\"><div style=\"width:%d%%\"></div></div></td>",
                           (int)lround(100 * fmin(1, fmax(0, bar->share))));
        vgdl_buffer_format(page, fabs(bar->value) >= 100 ? "<td>%.0f</td>" : "<td>%.3g</td>",
                           bar->value);
        vgdl_buffer_text(page, "</tr>\n");
    }
    vgdl_buffer_text(page, "</tbody></table>\n");
}
