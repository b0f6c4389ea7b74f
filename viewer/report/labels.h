/* Plain words for the names that a run stores. */
#ifndef VGDL_VIEWER_REPORT_LABELS_H
#define VGDL_VIEWER_REPORT_LABELS_H

#include "support/buffer.h"

#include <vgdl/evaluate.h>

const char *vgdl_factor_label(vgdl_factor factor);

/* Appends the label of a row of the `settings` table. A name that has none is spelt as words. */
void vgdl_write_setting_label(vgdl_buffer *text, const char *name);

/* Appends a setting's value with its unit. */
void vgdl_write_setting_value(vgdl_buffer *text, const char *name, const char *value);

/* Appends "1.5 s", "2.0 min" and so on. */
void vgdl_write_duration(vgdl_buffer *text, double seconds);

#endif
