#include "viewer/board/words.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    LONG_WORD = 5 /* letters, from which a word is unlikely to be part of another by chance */
};

static bool has_word(const char *name, const char *word, size_t length) {
    bool joins_left = word[0] == '*', joins_right = word[length - 1] == '*';
    word += joins_left;
    length -= (size_t)joins_left + joins_right;
    for (const char *at = name; *at; at++) {
        if (strncasecmp(at, word, length) != 0) {
            continue;
        }
        bool starts = at == name || !isalpha((uint8_t)at[-1]) || isupper((uint8_t)*at);
        bool ends = !islower((uint8_t)at[length + (at[length] == 's')]);
        if (length >= LONG_WORD || ((starts || joins_left) && (ends || joins_right))) {
            return true;
        }
    }
    return false;
}

static bool has_any(const char *name, const char *words) {
    while (name && *words) {
        size_t length = strcspn(words, " ");
        if (has_word(name, words, length)) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

vgdl_mention vgdl_find_mention(const vgdl_description *description, int32_t type,
                               const char *words) {
    const vgdl_type *own = &description->types[type];
    if (has_any(own->name, words)) {
        return VGDL_MENTION_NAME;
    }
    for (int32_t i = 0; i < own->ancestors.count; i++) {
        if (has_any(description->types[own->ancestors.items[i]].name, words)) {
            return VGDL_MENTION_ANCESTOR;
        }
    }
    return has_any(own->appearance.image, words) ? VGDL_MENTION_PICTURE : VGDL_MENTION_NONE;
}
