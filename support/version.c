#include <vgdl/base.h>

const char *vgdl_version(void) {
    return VGDL_VERSION_TEXT;
}
