#include "cli/arguments.h"

#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <inttypes.h>
#include <omp.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum {
    MAX_THREADS = 1024
};

void cli_complain(const cli_call *call, const char *format, ...) {
    vgdl_buffer message = {0};
    va_list values;
    va_start(values, format);
    vgdl_buffer_vformat(&message, format, values);
    va_end(values);
    fprintf(stderr, "error: %s\nSee '%s --help'.\n", message.data ? message.data : format,
            call->path);
    vgdl_buffer_clear(&message);
}

int32_t cli_count(const cli_call *call, const char *flag) {
    int32_t count = 0;
    for (int32_t i = 0; i < call->given_count; i++) {
        count += strcmp(call->given[i].flag->name, flag) == 0;
    }
    return count;
}

const char *cli_nth(const cli_call *call, const char *flag, int32_t index) {
    for (int32_t i = 0; i < call->given_count; i++) {
        if (strcmp(call->given[i].flag->name, flag) == 0 && index-- == 0) {
            return call->given[i].value;
        }
    }
    return NULL;
}

bool cli_has(const cli_call *call, const char *flag) {
    return cli_count(call, flag) > 0;
}

const char *cli_text(const cli_call *call, const char *flag, const char *otherwise) {
    const char *last = cli_nth(call, flag, cli_count(call, flag) - 1);
    return last ? last : otherwise;
}

bool cli_long(const cli_call *call, const char *flag, int64_t min, int64_t max, int64_t *value) {
    const char *text = cli_text(call, flag, NULL);
    if (text && !(vgdl_parse_integer(text, value) && *value >= min && *value <= max)) {
        cli_complain(call, "%s needs a whole number from %" PRId64 " to %" PRId64 ", not '%s'",
                     flag, min, max, text);
        return false;
    }
    return true;
}

bool cli_int(const cli_call *call, const char *flag, int32_t min, int32_t max, int32_t *value) {
    int64_t wide = *value;
    bool good = cli_long(call, flag, min, max, &wide);
    *value = (int32_t)wide;
    return good;
}

bool cli_real(const cli_call *call, const char *flag, double min, double max, double *value) {
    const char *text = cli_text(call, flag, NULL);
    if (text && !(vgdl_parse_real(text, value) && *value >= min && *value <= max)) {
        cli_complain(call, "%s needs a number from %g to %g, not '%s'", flag, min, max, text);
        return false;
    }
    return true;
}

/* Copies the leading number of `text` and gives what follows it. */
static const char *split_number(const char *text, char *number, size_t size) {
    size_t length = strspn(text, "0123456789.");
    snprintf(number, size, "%.*s", length < size ? (int)length : 0, text);
    return text + length;
}

bool cli_duration(const cli_call *call, const char *flag, double *seconds) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"ms", 0.001}, {"s", 1}, {"", 1}, {"m", 60}, {"min", 60}, {"h", 3600}};

    const char *text = cli_text(call, flag, NULL);
    if (!text) {
        return true;
    }
    char number[24];
    const char *unit = split_number(text, number, sizeof number);
    double amount = 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(units); i++) {
        if (strcmp(unit, units[i].name) == 0 && vgdl_parse_real(number, &amount) && amount > 0) {
            *seconds = amount * units[i].seconds;
            return true;
        }
    }
    cli_complain(call, "%s needs a duration such as 90s, 10m or 5h, not '%s'", flag, text);
    return false;
}

bool cli_size(const cli_call *call, const char *flag, int32_t max, int32_t *width,
              int32_t *height) {
    const char *text = cli_text(call, flag, NULL);
    if (!text) {
        return true;
    }
    char number[24];
    const char *rest = split_number(text, number, sizeof number);
    int64_t across = 0;
    int64_t down = 0;
    if ((*rest != 'x' && *rest != 'X') || !vgdl_parse_integer(number, &across) ||
        !vgdl_parse_integer(rest + 1, &down) || across < 1 || down < 1 || across > max ||
        down > max) {
        cli_complain(call, "%s needs WIDTHxHEIGHT, each from 1 to %d, not '%s'", flag, max, text);
        return false;
    }
    *width = (int32_t)across;
    *height = (int32_t)down;
    return true;
}

static int64_t chosen_seed(void) {
    static int64_t chosen = -1;
    if (chosen < 0) {
        uint64_t noise =
            vgdl_derive_seed((uint64_t)(vgdl_wall_seconds() * 1e9), (uint64_t)getpid());
        chosen = (int64_t)(noise % 1000000);
    }
    return chosen;
}

int64_t cli_default_seed(const cli_call *call) {
    for (const cli_flag *flag = call->command->flags; flag && flag->name; flag++) {
        if (strcmp(flag->meaning, CLI_SEED_MEANING) == 0) {
            return chosen_seed();
        }
    }
    return 0;
}

bool cli_seed(const cli_call *call, int64_t *seed) {
    static bool said;
    if (cli_has(call, "--seed")) {
        return cli_long(call, "--seed", INT64_MIN, INT64_MAX, seed);
    }
    *seed = chosen_seed();
    if (!said) {
        fprintf(stderr, "seed %" PRId64 "\n", *seed);
    }
    said = true;
    return true;
}

bool cli_threads(const cli_call *call, int32_t *threads) {
    *threads = vgdl_clamp(omp_get_max_threads(), 1, MAX_THREADS);
    return cli_int(call, "--threads", 1, MAX_THREADS, threads);
}

bool cli_path_ends_in(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}
