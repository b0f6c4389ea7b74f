/* What the libFuzzer targets share. A broken promise aborts, which libFuzzer reports. */
#ifndef VGDL_TESTS_FUZZ_H
#define VGDL_TESTS_FUZZ_H

#include <vgdl/engine.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define FUZZ_EXPECT(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_fail(const char *file, int line, const char *condition);

/* A failure must be explained, and a success must have no error. Clears the messages. */
void fuzz_expect_explained(vgdl_status status, vgdl_diagnostics *diagnostics);

/* Plays random actions on the fast path, on the plain path and on a copy, which must all agree.
 * `rule_counts` is as for vgdl_state_count_rules, and may be NULL. */
void fuzz_play(const vgdl_level *level, uint32_t *rule_counts);

/* Level 0 of a bundled game, in the order of their file names. `index` wraps round. */
const vgdl_level *fuzz_bundled_level(size_t index);

#endif
