#include "viewer/watch/source.h"

#include <stdarg.h>
#include <stdio.h>

void vgdl_hud_add(vgdl_frame_info *info, const char *name, const char *format, ...) {
    if (info->hud_count == VGDL_MAX_HUD_ITEMS) {
        return;
    }
    vgdl_hud_item *item = &info->hud[info->hud_count++];
    snprintf(item->name, sizeof item->name, "%s", name);
    va_list values;
    va_start(values, format);
    vsnprintf(item->value, sizeof item->value, format, values);
    va_end(values);
}
