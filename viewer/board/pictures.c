#include "viewer/board/pictures.h"

#include "support/buffer.h"
#include "support/random.h"

#include <dirent.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* ---- Finding files ---- */

/* Appends "/name" to the path of a folder, in the letter case of an entry there. */
static bool descend(char path[PATH_MAX], const char *name, size_t length) {
    size_t end = strlen(path);
    if (end + length + 2 > PATH_MAX) {
        return false;
    }
    DIR *folder = opendir(path);
    if (!folder) {
        return false;
    }
    bool found = false, exact = false;
    for (const struct dirent *entry; !exact && (entry = readdir(folder));) {
        if (strlen(entry->d_name) == length && strncasecmp(entry->d_name, name, length) == 0) {
            snprintf(path + end, PATH_MAX - end, "/%s", entry->d_name);
            found = true;
            exact = strncmp(entry->d_name, name, length) == 0;
        }
    }
    closedir(folder);
    return found;
}

static bool find_file(const char *folder, const char *name, char found[PATH_MAX]) {
    char path[PATH_MAX];
    if (!realpath(folder, path)) {
        return false;
    }
    size_t root = strlen(path);
    while (*name) {
        size_t length = strcspn(name, "/\\");
        if (!descend(path, name, length)) {
            return false;
        }
        name += length + (name[length] != '\0');
    }
    struct stat file;
    return realpath(path, found) && strncmp(found, path, root) == 0 && found[root] == '/' &&
           stat(found, &file) == 0 && S_ISREG(file.st_mode);
}

static bool add_picture(vgdl_pictures *pictures, const char *folder, const char *name,
                        const char *suffix) {
    size_t length = strlen(name);
    length -= length > 4 && strcasecmp(name + length - 4, ".png") == 0 ? 4 : 0;
    char *file = vgdl_format("%.*s%s.png", (int)length, name, suffix);
    char path[PATH_MAX];
    bool added = file && find_file(folder, file, path) &&
                 vgdl_png_read(path, &pictures->images[pictures->count], NULL) == VGDL_OK;
    vgdl_free(file);
    pictures->count += added;
    return added;
}

static void add_numbered(vgdl_pictures *pictures, const char *folder, const char *name) {
    char suffix[16];
    do {
        snprintf(suffix, sizeof suffix, "_%d", pictures->count);
    } while (pictures->count < VGDL_MAX_PICTURES && add_picture(pictures, folder, name, suffix));
}

static bool add_headings(vgdl_pictures *pictures, const char *folder, const char *name) {
    static const char *const suffixes[] = {"_R", "_D", "_L", "_U"};
    for (int32_t i = 0; i < 4; i++) {
        if (!add_picture(pictures, folder, name, suffixes[i]) &&
            !add_picture(pictures, folder, name, suffixes[i] + 1)) {
            vgdl_pictures_clear(pictures);
            return false;
        }
    }
    return true;
}

void vgdl_pictures_load(vgdl_pictures *pictures, const char *folder,
                        const vgdl_appearance *appearance) {
    *pictures = (vgdl_pictures){0};
    if (appearance->oriented_image && add_headings(pictures, folder, appearance->oriented_image)) {
        pictures->series = VGDL_SERIES_HEADINGS;
        return;
    }
    const char *name = appearance->image ? appearance->image : appearance->oriented_image;
    if (!name) {
        return;
    }
    pictures->series = appearance->autotiling          ? VGDL_SERIES_TILES
                       : appearance->random_tiling > 0 ? VGDL_SERIES_RANDOM
                       : appearance->frame_rate > 0    ? VGDL_SERIES_ANIMATION
                                                       : VGDL_SERIES_SINGLE;
    if (pictures->series != VGDL_SERIES_SINGLE) {
        add_numbered(pictures, folder, name);
    }
    if (pictures->count == 0 && !add_picture(pictures, folder, name, "")) {
        add_picture(pictures, folder, name, "_0");
    }
}

void vgdl_pictures_clear(vgdl_pictures *pictures) {
    while (pictures->count > 0) {
        vgdl_image_clear(&pictures->images[--pictures->count]);
    }
}

/* ---- Drawing ---- */

int32_t vgdl_pictures_choose(const vgdl_pictures *pictures, const vgdl_appearance *appearance,
                             const vgdl_pose *pose, vgdl_point cell, int32_t tick) {
    if (pictures->count < 2) {
        return 0;
    }
    vgdl_random rng = vgdl_random_seeded(vgdl_derive_seed((uint64_t)cell.x, (uint64_t)cell.y));
    switch (pictures->series) {
    case VGDL_SERIES_TILES:
        return pose->joins < pictures->count ? pose->joins : 0;
    case VGDL_SERIES_RANDOM:
        return vgdl_random_chance(&rng, appearance->random_tiling)
                   ? 0
                   : vgdl_random_between(&rng, 1, pictures->count - 1);
    case VGDL_SERIES_ANIMATION:
        return (int32_t)(tick / fmax(appearance->frame_rate, 1)) % pictures->count;
    default:
        return (pose->heading + VGDL_HEADINGS / 8) / (VGDL_HEADINGS / 4) % 4;
    }
}

/* Fills `turned`, of the same size, with the picture mirrored and then turned clockwise. */
static void turn(const vgdl_image *picture, bool mirrored, double angle, vgdl_image *turned) {
    double c = cos(angle), s = sin(angle);
    for (int32_t y = 0; y < turned->height; y++) {
        for (int32_t x = 0; x < turned->width; x++) {
            double u = (x + 0.5) / turned->width - 0.5, v = (y + 0.5) / turned->height - 0.5;
            double across = (u * c + v * s) * (mirrored ? -1 : 1) + 0.5, down = v * c - u * s + 0.5;
            if (across > 0 && across < 1 && down > 0 && down < 1) {
                *vgdl_pixel(turned, x, y) = *vgdl_pixel(picture, (int32_t)(across * picture->width),
                                                        (int32_t)(down * picture->height));
            }
        }
    }
}

bool vgdl_picture_turns(const vgdl_type *type) {
    return (type->traits & VGDL_TRAIT_ROTATES) ||
           (type->sprite_class == VGDL_CLASS_MISSILE && type->orientation == VGDL_DIRECTION_NONE);
}

/* A picture is taken to show the type's own orientation, or else to face right. Steered craft and
 * shots turn; everything else stays upright, and is mirrored when it goes the other way. */
vgdl_status vgdl_pictures_draw(vgdl_image *bitmap, const vgdl_pictures *pictures,
                               const vgdl_type *type, const vgdl_pose *pose) {
    const vgdl_image *picture = &pictures->images[pose->variant];
    vgdl_box whole = {0, 0, bitmap->width, bitmap->height};
    bool posed = pose->heading >= 0 && pictures->series != VGDL_SERIES_HEADINGS &&
                 pictures->series != VGDL_SERIES_TILES;
    bool turns = vgdl_picture_turns(type);
    double angle = pose->heading * 2 * M_PI / VGDL_HEADINGS;
    bool mirrored =
        !turns && cos(angle) * (type->orientation == VGDL_DIRECTION_LEFT ? -1 : 1) < -0.01;
    if (!posed || !(turns || mirrored)) {
        vgdl_draw_image(bitmap, picture, whole);
        return VGDL_OK;
    }
    vgdl_image turned;
    vgdl_status status =
        vgdl_image_create(&turned, picture->width, picture->height, (vgdl_color){0}, NULL);
    if (status == VGDL_OK) {
        turn(picture, mirrored, turns ? angle : 0, &turned);
        vgdl_draw_image(bitmap, &turned, whole);
        vgdl_image_clear(&turned);
    }
    return status;
}
