# shellcheck shell=sh
# Sourced by window_test.c: a private X display, and words for driving `vgdl` on it. Nothing here
# waits for a time, only for conditions, so a busy machine is merely slow.
set -eu
server='' program=''
trap 'kill $program $server 2>/dev/null || true; wait' EXIT

# await COMMAND...: until it succeeds, for up to two minutes.
await() {
    deadline=$(($(date +%s) + 120))
    until "$@"; do
        if [ "$(date +%s)" -gt "$deadline" ]; then
            echo "timed out on '$*'; the title was '${title-}'" >&2
            exit 1
        fi
        sleep 0.05
    done
}

find_window() {
    window=$(xdotool search --onlyvisible --name ' - vgdl$' 2>/dev/null)
}

has_focus() {
    xdotool windowfocus "$window" 2>/dev/null && [ "$(xdotool getwindowfocus)" = "$window" ]
}

title_has() {
    title=$(xdotool getwindowname "$window")
    case $title in *"$1"*) ;; *) return 1 ;; esac
}

launch() {
    vgdl "$@" &
    program=$!
    await find_window
    await has_focus
}

# press KEYS TEXT: the keys, one after another, must lead to a title with this text.
press() {
    # shellcheck disable=SC2086 # a word for each key
    xdotool key $1
    await title_has "$2"
}

quit() {
    xdotool key q
    wait "$program"
    program=''
}

# Without repeats, a press that a busy machine drags out still counts once.
Xvfb -displayfd 3 -screen 0 800x600x24 -nolisten tcp -noreset -r 3>display 2>server.log &
server=$!
await test -s display
unset WAYLAND_DISPLAY
DISPLAY=:$(cat display)
export DISPLAY SDL_VIDEODRIVER=x11

# SDL looks for the desktop's D-Bus, which is none of a test's business, and whose library never
# frees its tables.
echo 'leak:libdbus' >leaks
export DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:
export LSAN_OPTIONS="${LSAN_OPTIONS:+$LSAN_OPTIONS:}suppressions=$PWD/leaks:print_suppressions=0"
