#include "support/numbers.h"

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool only_has(const char *text, const char *allowed) {
    return text[0] != '\0' && text[strspn(text, allowed)] == '\0';
}

bool vgdl_parse_integer(const char *text, int64_t *value) {
    if (!only_has(text, "+-0123456789")) {
        return false;
    }
    char *end = NULL;
    errno = 0;
    long long parsed = strtoll(text, &end, 10);
    if (errno != 0 || *end != '\0') {
        return false;
    }
    *value = parsed;
    return true;
}

bool vgdl_parse_real(const char *text, double *value) {
    if (!only_has(text, "+-0123456789.eE")) {
        return false;
    }
    /* A host program may have chosen a locale with a decimal comma. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return false;
    }
    locale_t previous = uselocale(plain);
    char *end = NULL;
    double parsed = strtod(text, &end);
    uselocale(previous);
    freelocale(plain);
    if (*end != '\0' || !isfinite(parsed)) {
        return false;
    }
    *value = parsed;
    return true;
}
