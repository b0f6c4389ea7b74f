#include "generators/tiles/json.h"

#include <math.h>

vgdl_json_file vgdl_json_parse(const char *name, const char *text, const char *format,
                               int32_t version, vgdl_diagnostics *diagnostics) {
    vgdl_json_file file = vgdl_json_open(name, text, diagnostics);
    vgdl_json_check_header(&file, "format", format, version);
    return file;
}

vgdl_extent vgdl_json_extent(vgdl_json_file *file, const json_t *object, const char *key) {
    const json_t *list = json_object_get(object, key);
    size_t count = json_array_size(list);
    int32_t sides[3] = {0, 0, 1};
    for (size_t i = 0; count <= 3 && i < count; i++) {
        double side = json_number_value(json_array_get(list, i));
        sides[i] = side < 0 || side != floor(side) ? 0
                   : side > INT32_MAX              ? INT32_MAX
                                                   : (int32_t)side;
    }
    vgdl_extent size = {sides[0], sides[1], sides[2]};
    vgdl_json_expect(file, object, key, sides[0] > 0 && sides[1] > 0 && sides[2] > 0,
                     "[width, height] or [width, height, layers], in whole numbers from 1");
    if (!vgdl_extent_allowed(size)) {
        vgdl_json_complain(file, object, key,
                           "this is too large: the limits are %d a side and %d tiles in all",
                           VGDL_MAX_TILE_SIDE, VGDL_MAX_TILE_VOLUME);
    }
    return file->status == VGDL_OK ? size : (vgdl_extent){1, 1, 1};
}
