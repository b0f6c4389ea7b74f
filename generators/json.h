/* Reading a JSON file so that every complaint points at its place. After the first complaint the
 * functions do nothing more and give harmless values, so a reader checks `status` now and then. */
#ifndef VGDL_GENERATORS_JSON_H
#define VGDL_GENERATORS_JSON_H

#include <vgdl/diagnostics.h>

#include <jansson.h>

typedef struct vgdl_json_file {
    const char *name, *text; /* the caller's */
    json_t *root;
    vgdl_status status;
    vgdl_diagnostics *diagnostics;
} vgdl_json_file;

/* Release the result with json_decref(file.root). */
vgdl_json_file vgdl_json_open(const char *name, const char *text, vgdl_diagnostics *diagnostics);

/* Wants an object whose member `key` is `kind`, and whose "version" is at most `version`. */
void vgdl_json_check_header(vgdl_json_file *file, const char *key, const char *kind,
                            int32_t version);

/* Points at member `key` of `value` if there is one, else at `value`. */
void vgdl_json_complain(vgdl_json_file *file, const json_t *value, const char *key,
                        const char *format, ...) VGDL_PRINTF(4, 5);
void vgdl_json_out_of_memory(vgdl_json_file *file);

/* Complains unless `good`, saying that member `key` must be `what`. False after any complaint. */
bool vgdl_json_expect(vgdl_json_file *file, const json_t *object, const char *key, bool good,
                      const char *what);

/* Complains unless `object` is one, and has no keys but those of a list that ends in NULL. */
bool vgdl_json_check_keys(vgdl_json_file *file, json_t *object, const char *const *keys);

/* Each complains if the member is missing or is something else. */
json_t *vgdl_json_object(vgdl_json_file *file, const json_t *object, const char *key);
json_t *vgdl_json_array(vgdl_json_file *file, const json_t *object, const char *key, size_t max);
const char *vgdl_json_text(vgdl_json_file *file, const json_t *object, const char *key);
bool vgdl_json_bool(vgdl_json_file *file, const json_t *object, const char *key);
double vgdl_json_real(vgdl_json_file *file, const json_t *object, const char *key, double min,
                      double max);
int32_t vgdl_json_int(vgdl_json_file *file, const json_t *object, const char *key, int32_t min,
                      int32_t max);
uint32_t vgdl_json_character(vgdl_json_file *file, const json_t *object, const char *key);

#endif
