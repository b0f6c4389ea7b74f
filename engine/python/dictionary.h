/* The order in which a dictionary of Python 2.7 gives its keys. py-vgdl 1 and EMPA list the types
 * of a group in that order. */
#ifndef VGDL_ENGINE_PYTHON_DICTIONARY_H
#define VGDL_ENGINE_PYTHON_DICTIONARY_H

#include <vgdl/description.h>

/* Takes distinct types in the order in which their names are added, and leaves them in that order.
 */
void vgdl_sort_as_dictionary(const vgdl_description *description, int32_t *types, int32_t count);

#endif
