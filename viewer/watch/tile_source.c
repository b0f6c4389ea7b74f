#include "viewer/watch/tile_source.h"

#include "viewer/tiles/board.h"

#include <stdio.h>

static void describe(void *self, int32_t frame, vgdl_frame_info *info) {
    const vgdl_tile_source_data *data = self;
    const vgdl_tile_scene *scene = data->scene;
    bool mario = scene->style == VGDL_TILE_STYLE_MARIO;
    info->frame_count = scene->frame_count;
    info->frames_per_second = vgdl_tile_play_rate(scene);
    info->won = scene->won;
    snprintf(info->title, sizeof info->title, "%s", data->title);
    snprintf(info->subtitle, sizeof info->subtitle, "A* player");
    vgdl_hud_add(info, mario ? "frame" : "move", "%d", frame);
    if (mario) {
        vgdl_hud_add(info, "coins", "%d", scene->frames[frame].coins);
    }
    if (frame == scene->frame_count - 1) {
        snprintf(info->outcome, sizeof info->outcome, scene->won ? "Solved" : "No way found");
    }
}

static vgdl_status draw(void *self, const vgdl_view *view, vgdl_image *picture) {
    const vgdl_tile_source_data *data = self;
    return vgdl_draw_tile_frame(data->scene, view->frame, view->width, view->height, picture);
}

vgdl_source vgdl_tile_play_source(vgdl_tile_source_data *data) {
    return (vgdl_source){.self = data, .describe = describe, .draw = draw};
}
