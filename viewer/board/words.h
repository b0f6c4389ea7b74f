/* What the English words in a type's names suggest. */
#ifndef VGDL_VIEWER_BOARD_WORDS_H
#define VGDL_VIEWER_BOARD_WORDS_H

#include <vgdl/description.h>

/* Where a word was found, from the weakest evidence to the strongest. */
typedef enum vgdl_mention {
    VGDL_MENTION_NONE,
    VGDL_MENTION_PICTURE,
    VGDL_MENTION_ANCESTOR,
    VGDL_MENTION_NAME
} vgdl_mention;

/* Looks for any of the blank-separated `words`. Names are parted by capitals and by anything but
 * letters, as in "slowRedCar_2". A short word must be whole or plural, lest "car" be found in
 * "carcass", unless a * lets it join on at that side. */
vgdl_mention vgdl_find_mention(const vgdl_description *description, int32_t type,
                               const char *words);

#endif
