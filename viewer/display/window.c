/* The only file that uses SDL2. It copies the playback's pixels to a window, and passes keys back.
 */
#include "viewer/display/display.h"

#include "support/buffer.h"
#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

#define SDL_MAIN_HANDLED
#include <SDL.h>

struct vgdl_window {
    SDL_Window *handle;
    vgdl_image screen;
    double scale;   /* the window's units for each pixel of an ordinary screen */
    double density; /* pixels for each of those units, as last drawn */
    bool dragging;
};

/* Without a display SDL falls back to drivers that show nothing. */
static bool driver_is_visible(void) {
    const char *driver = SDL_GetCurrentVideoDriver();
    return strcmp(driver, "offscreen") != 0 && strcmp(driver, "dummy") != 0 &&
           strcmp(driver, "evdev") != 0;
}

static bool has_display(void) {
#ifdef __APPLE__
    return true;
#else
    const char *x11 = getenv("DISPLAY"), *wayland = getenv("WAYLAND_DISPLAY");
    return (x11 && *x11) || (wayland && *wayland);
#endif
}

/* ISO C has no cast from an object pointer to a function pointer. */
static bool load_function(void *library, const char *name, void *function) {
    void *address = library ? SDL_LoadFunction(library, name) : NULL;
    memcpy(function, (const void *)&address, sizeof address);
    return address != NULL;
}

/* The density that an X11 desktop asks programs to assume, or 0. SDL2 does not pass it on, so it is
 * read through the Xlib that SDL2 has loaded. */
static double xft_dpi(void) {
    static const char key[] = "Xft.dpi:";
    void *(*open_display)(const char *) = NULL;
    char *(*resources_of)(void *) = NULL;
    int (*close_display)(void *) = NULL;
    void *xlib = SDL_LoadObject("libX11.so.6");
    bool loaded = load_function(xlib, "XOpenDisplay", (void *)&open_display) &&
                  load_function(xlib, "XResourceManagerString", (void *)&resources_of) &&
                  load_function(xlib, "XCloseDisplay", (void *)&close_display);
    void *display = loaded ? open_display(NULL) : NULL;
    const char *resources = display ? resources_of(display) : NULL;
    const char *line = resources ? strstr(resources, key) : NULL;
    double dpi = line ? (double)strtol(line + strlen(key), NULL, 10) : 0;
    if (display) {
        close_display(display);
    }
    SDL_UnloadObject(xlib);
    return dpi;
}

/* Wayland and macOS measure windows in points and supply the pixels. X11 measures in pixels, so
 * there the window must grow by itself: as the desktop says, or else by the screen's density. */
static double desktop_scale(void) {
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0) {
        return 1;
    }
    static const char *const variables[] = {"GDK_SCALE", "QT_SCALE_FACTOR"};
    for (size_t i = 0; i < VGDL_COUNT_OF(variables); i++) {
        const char *text = getenv(variables[i]);
        double scale = 0;
        if (text && vgdl_parse_real(text, &scale) && scale >= 1 && scale <= VGDL_MAX_SCALE) {
            return scale;
        }
    }
    const double ordinary_dpi = 96, min_height = 600;
    const double asked = xft_dpi();
    if (asked > 0) {
        return vgdl_clamp_real(asked / ordinary_dpi, 1, VGDL_MAX_SCALE);
    }
    float dpi = 0;
    SDL_Rect desktop;
    if (SDL_GetDisplayDPI(0, NULL, NULL, &dpi) != 0 || SDL_GetDisplayBounds(0, &desktop) != 0) {
        return 1;
    }
    /* In halves. Some screens claim a size that they do not have, hence the limit by height. */
    double scale = fmin(dpi / ordinary_dpi + 0.1, desktop.h / min_height);
    return vgdl_clamp_real(floor(2 * scale) / 2, 1, VGDL_MAX_SCALE);
}

static SDL_Window *create_handle(double scale) {
    SDL_Rect desktop = {0, 0, INT32_MAX, INT32_MAX};
    SDL_GetDisplayUsableBounds(0, &desktop);
    SDL_Window *handle =
        SDL_CreateWindow("vgdl", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                         vgdl_min((int32_t)(VGDL_SCREEN_WIDTH * scale), desktop.w),
                         vgdl_min((int32_t)(VGDL_SCREEN_HEIGHT * scale), desktop.h),
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (handle) {
        SDL_SetWindowMinimumSize(handle, vgdl_min((int32_t)(500 * scale), desktop.w),
                                 vgdl_min((int32_t)(390 * scale), desktop.h));
        SDL_StopTextInput();
    }
    return handle;
}

vgdl_window *vgdl_window_open(double scale, char reason[VGDL_LINE_SIZE]) {
    if (!has_display()) {
        snprintf(reason, VGDL_LINE_SIZE, "there is no display (DISPLAY is not set)");
        return NULL;
    }
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint("SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR", "0");
    bool started = SDL_Init(SDL_INIT_VIDEO) == 0 && driver_is_visible();
    if (started && strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0"); /* OpenGL is slow over ssh -X */
    }
    vgdl_window *window = started ? vgdl_allocate(1, sizeof *window) : NULL;
    if (window) {
        window->scale = scale > 0 ? scale : desktop_scale();
        window->handle = create_handle(window->scale);
        if (window->handle) {
            return window;
        }
    }
    snprintf(reason, VGDL_LINE_SIZE, "the display cannot be opened%s%s", started ? ": " : "",
             started ? SDL_GetError() : "");
    vgdl_free(window);
    SDL_Quit();
    return NULL;
}

/* 0 for a key of no meaning. */
static int32_t key_of(SDL_Keycode code) {
    static const struct {
        SDL_Keycode code;
        int32_t key;
    } keys[] = {{SDLK_UP, VGDL_KEY_UP},
                {SDLK_LEFT, VGDL_KEY_LEFT},
                {SDLK_DOWN, VGDL_KEY_DOWN},
                {SDLK_RIGHT, VGDL_KEY_RIGHT},
                {SDLK_LSHIFT, VGDL_KEY_SHIFT},
                {SDLK_RSHIFT, VGDL_KEY_SHIFT},
                {SDLK_HOME, VGDL_KEY_HOME},
                {SDLK_END, VGDL_KEY_END},
                {SDLK_PAGEUP, VGDL_KEY_PAGE_UP},
                {SDLK_PAGEDOWN, VGDL_KEY_PAGE_DOWN},
                {SDLK_ESCAPE, VGDL_KEY_ESCAPE},
                {SDLK_F1, 'h'},
                {SDLK_SLASH, '?'},
                {SDLK_KP_PLUS, '+'},
                {SDLK_KP_MINUS, '-'}};
    for (size_t i = 0; i < VGDL_COUNT_OF(keys); i++) {
        if (keys[i].code == code) {
            return keys[i].key;
        }
    }
    return code < 128 ? code : 0;
}

static vgdl_xy pixel_at(const vgdl_window *window, int32_t x, int32_t y) {
    return (vgdl_xy){x * window->density, y * window->density};
}

static void handle_event(vgdl_window *window, vgdl_playback *playback, const SDL_Event *event) {
    if (event->type == SDL_QUIT) {
        playback->closed = true;
    } else if (event->type == SDL_WINDOWEVENT) {
        playback->stale = true;
    } else if (event->type == SDL_KEYDOWN &&
               !(event->key.keysym.mod & (KMOD_CTRL | KMOD_ALT | KMOD_GUI))) {
        vgdl_playback_press(playback, key_of(event->key.keysym.sym), event->key.repeat != 0);
    } else if (event->type == SDL_KEYUP) {
        vgdl_playback_release(playback, key_of(event->key.keysym.sym));
    } else if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT) {
        window->dragging = vgdl_playback_click(
            playback, pixel_at(window, event->button.x, event->button.y), false);
    } else if (event->type == SDL_MOUSEBUTTONUP) {
        window->dragging = false;
    } else if (event->type == SDL_MOUSEMOTION && window->dragging) {
        vgdl_playback_click(playback, pixel_at(window, event->motion.x, event->motion.y), true);
    }
}

/* The title bar says how things stand, also for a task bar or a screen reader. */
static void set_title(vgdl_window *window, const vgdl_playback *playback) {
    const vgdl_frame_info *info = &playback->info;
    vgdl_buffer title = {0};
    vgdl_buffer_format(&title, "%s - ", info->title);
    if (strcmp(vgdl_playback_mode(playback), "playing") != 0) {
        for (int32_t i = 0; i < info->hud_count; i++) {
            vgdl_buffer_format(&title, "%s %s, ", info->hud[i].name, info->hud[i].value);
        }
    }
    vgdl_buffer_format(&title, "%s",
                       info->error      ? "error"
                       : *info->outcome ? info->outcome
                                        : vgdl_playback_mode(playback));
    if (*info->cause && !info->error) {
        vgdl_buffer_format(&title, ": %s", info->cause);
    }
    vgdl_buffer_format(&title, "%s%s - vgdl", *info->remark ? " - " : "", info->remark);
    if (!title.failed && strcmp(title.data, SDL_GetWindowTitle(window->handle)) != 0) {
        SDL_SetWindowTitle(window->handle, title.data);
    }
    vgdl_buffer_clear(&title);
}

static vgdl_status redraw(vgdl_window *window, vgdl_playback *playback) {
    SDL_Surface *surface = SDL_GetWindowSurface(window->handle);
    if (!surface) {
        return VGDL_ERROR_IO;
    }
    int width = 0;
    SDL_GetWindowSize(window->handle, &width, NULL);
    window->density = (double)surface->w / vgdl_max(width, 1);
    playback->view.scale = window->scale * window->density;
    vgdl_image *screen = &window->screen;
    vgdl_status status = VGDL_OK;
    if (surface->w != screen->width || surface->h != screen->height) {
        vgdl_image_clear(screen);
        status = vgdl_image_create(screen, surface->w, surface->h, (vgdl_color){0}, NULL);
    }
    status = status == VGDL_OK ? vgdl_playback_draw(playback, screen) : status;
    if (status == VGDL_OK) {
        SDL_ConvertPixels(screen->width, screen->height, SDL_PIXELFORMAT_RGBA32, screen->pixels,
                          screen->width * (int)sizeof *screen->pixels, surface->format->format,
                          surface->pixels, surface->pitch);
        SDL_UpdateWindowSurface(window->handle);
        set_title(window, playback);
    }
    return status;
}

vgdl_status vgdl_window_show(vgdl_window *window, vgdl_playback *playback) {
    const double frame_seconds = 1.0 / 60;
    vgdl_status status = VGDL_OK;
    for (double before = vgdl_wall_seconds(); status == VGDL_OK && !playback->closed;) {
        double now = vgdl_wall_seconds();
        for (SDL_Event event; SDL_PollEvent(&event);) {
            handle_event(window, playback, &event);
        }
        vgdl_playback_update(playback, now - before);
        before = now;
        if (playback->stale) {
            playback->stale = false;
            status = redraw(window, playback);
        }
        SDL_Delay(
            (Uint32)vgdl_clamp_real((now + frame_seconds - vgdl_wall_seconds()) * 1000, 1, 17));
    }
    vgdl_image_clear(&window->screen);
    SDL_DestroyWindow(window->handle);
    vgdl_free(window);
    SDL_Quit();
    return status;
}
