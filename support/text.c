#include "support/text.h"

#include "support/file.h"
#include "support/report.h"

#include <string.h>

enum {
    CHARACTERS_PER_CONTROL = 20, /* text has more; random bytes have about 9 */
    REPLACEMENT = 0xFFFD,
    END_OF_FILE_MARK = 0x1A, /* Ctrl-Z, left by DOS editors */
    LAST_CODE_POINT = 0x10FFFF
};

typedef enum encoding {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG,
    LATIN1
} encoding;

typedef struct source {
    const uint8_t *at, *end;
} source;

static bool is_surrogate(uint32_t code) {
    return code >= 0xD800 && code <= 0xDFFF;
}

/* False, with nothing consumed, if the next bytes are not well-formed. */
static bool take_utf8(source *in, uint32_t *code) {
    static const uint32_t min[] = {0, 0x80, 0x800, 0x10000};
    uint8_t lead = *in->at;
    if (lead < 0x80) {
        *code = *in->at++;
        return true;
    }
    int32_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead >= 0xF8 || in->end - in->at <= more) {
        return false;
    }
    *code = lead & (0x3FU >> more);
    for (int32_t i = 1; i <= more; i++) {
        if ((in->at[i] & 0xC0) != 0x80) {
            return false;
        }
        *code = *code << 6 | (in->at[i] & 0x3FU);
    }
    if (*code < min[more] || *code > LAST_CODE_POINT || is_surrogate(*code)) {
        return false;
    }
    in->at += more + 1;
    return true;
}

static uint32_t peek_unit(const source *in, encoding form) {
    if (in->end - in->at < 2) {
        return REPLACEMENT;
    }
    uint32_t first = in->at[0];
    uint32_t second = in->at[1];
    return form == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static uint32_t take_utf16(source *in, encoding form) {
    uint32_t high = peek_unit(in, form);
    in->at += in->end - in->at < 2 ? 1 : 2;
    if (!is_surrogate(high)) {
        return high;
    }
    uint32_t low = peek_unit(in, form);
    if (high >= 0xDC00 || low < 0xDC00 || low > 0xDFFF) {
        return REPLACEMENT;
    }
    in->at += 2;
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

/* What Windows calls Latin-1 has letters and signs where the standard has unused controls. */
static uint32_t take_latin1(source *in) {
    static const uint16_t windows[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    uint8_t byte = *in->at++;
    return byte >= 0x80 && byte < 0xA0 ? windows[byte - 0x80] : byte;
}

static uint32_t take(source *in, encoding form) {
    uint32_t code = 0;
    if (form == UTF8 && take_utf8(in, &code)) {
        return code;
    }
    return form == UTF16_LITTLE || form == UTF16_BIG ? take_utf16(in, form) : take_latin1(in);
}

static bool starts_with(source in, const char *mark) {
    return (size_t)(in.end - in.at) >= strlen(mark) && memcmp(in.at, mark, strlen(mark)) == 0;
}

static encoding detect(source in) {
    if (starts_with(in, "\xEF\xBB\xBF")) {
        return UTF8;
    }
    if (starts_with(in, "\xFF\xFE") || starts_with(in, "\xFE\xFF")) {
        return *in.at == 0xFF ? UTF16_LITTLE : UTF16_BIG;
    }
    /* Without a mark, UTF-16 of mostly ASCII has a zero in most even or most odd places. */
    size_t length = (size_t)(in.end - in.at);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++) {
        zeros[i % 2] += in.at[i] == 0;
    }
    if (length % 2 == 0 && (zeros[0] > length / 4 || zeros[1] > length / 4)) {
        return zeros[1] > zeros[0] ? UTF16_LITTLE : UTF16_BIG;
    }
    for (uint32_t code = 0; in.at < in.end;) {
        if (!take_utf8(&in, &code)) {
            return LATIN1;
        }
    }
    return UTF8;
}

static bool is_invisible(uint32_t code) {
    return code == 0xFEFF || code == 0x200B; /* a byte-order mark; a zero-width space */
}

static bool looks_blank(uint32_t code) {
    return code == 0xA0 || code == 0x2007 || code == 0x202F || code == '\f' || code == '\v';
}

typedef struct tally {
    size_t characters, controls, lines;
    size_t zero_line; /* of the first zero, from 1; 0 if there is none */
} tally;

static tally decode(source in, vgdl_buffer *text) {
    encoding form = detect(in);
    tally seen = {.lines = 1};
    for (uint32_t previous = 0; in.at < in.end; seen.characters++) {
        uint32_t code = take(&in, form);
        bool dropped = is_invisible(code) || (code == '\n' && previous == '\r') ||
                       (code == END_OF_FILE_MARK && in.at == in.end);
        previous = code;
        if (dropped) {
            continue;
        }
        code = code == '\r' ? '\n' : looks_blank(code) ? ' ' : code;
        seen.controls += code < ' ' && code != '\n' && code != '\t';
        seen.lines += code == '\n';
        if (code == 0 && seen.zero_line == 0) {
            seen.zero_line = seen.lines;
        }
        vgdl_buffer_character(text, code);
    }
    return seen;
}

vgdl_status vgdl_decode_text(const char *file, const void *bytes, size_t length, vgdl_buffer *text,
                             vgdl_diagnostics *diagnostics) {
    tally seen =
        length > 0 ? decode((source){bytes, (const uint8_t *)bytes + length}, text) : (tally){0};
    vgdl_status status = VGDL_OK;
    if (seen.controls * CHARACTERS_PER_CONTROL > seen.characters) {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, file, "this is binary data, not text");
    } else if (seen.zero_line > 0) {
        status =
            VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, file,
                      "line %zu has a zero byte: the file is binary or damaged", seen.zero_line);
    } else if (text->failed) {
        status = vgdl_out_of_memory(diagnostics);
    } else if (!text->data || text->data[strspn(text->data, " \t\n")] == '\0') {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, file, "the file is empty");
    }
    if (status != VGDL_OK) {
        vgdl_buffer_clear(text);
    }
    return status;
}

vgdl_status vgdl_read_text(const char *path, size_t max_bytes, vgdl_buffer *text,
                           vgdl_diagnostics *diagnostics) {
    vgdl_buffer bytes = {0};
    vgdl_status status = vgdl_read_file(path, max_bytes, &bytes, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_decode_text(path, bytes.data, bytes.length, text, diagnostics);
    }
    vgdl_buffer_clear(&bytes);
    return status;
}

uint32_t vgdl_next_character(const char **cursor) {
    const uint8_t *start = (const uint8_t *)*cursor;
    if (*start < 0x80) {
        return (uint8_t) * (*cursor)++;
    }
    source in = {start, start + strnlen(*cursor, 4)};
    uint32_t code = take(&in, UTF8);
    *cursor = (const char *)in.at;
    return code;
}

static bool is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

const char *vgdl_find_control(const char *text) {
    while (*text) {
        const char *start = text;
        uint32_t code = vgdl_next_character(&text);
        if (is_control(code) && code != '\t' && code != '\n') {
            return start;
        }
    }
    return NULL;
}

void vgdl_append_printable(vgdl_buffer *out, const char *text, size_t length) {
    for (source in = {(const uint8_t *)text, (const uint8_t *)text + length}; in.at < in.end;) {
        uint32_t code = take(&in, UTF8);
        vgdl_buffer_character(out, is_control(code) ? ' ' : code);
    }
}
