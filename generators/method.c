/* The table of methods. */
#include "generators/method.h"

#include "support/memory.h"

static const vgdl_method *const methods[] = {
    &vgdl_method_auto,     &vgdl_method_constructive, &vgdl_method_random,     &vgdl_method_genetic,
    &vgdl_method_pwg,      &vgdl_method_meta,         &vgdl_method_likeliness, &vgdl_method_pcgnn,
    &vgdl_method_etpkldiv, &vgdl_method_wfc,
};

const vgdl_method *vgdl_method_row(int32_t index) {
    return index >= 0 && (size_t)index < VGDL_COUNT_OF(methods) ? methods[index] : NULL;
}

const vgdl_method_entry *vgdl_method_at(int32_t index) {
    const vgdl_method *method = vgdl_method_row(index);
    return method ? &method->entry : NULL;
}
