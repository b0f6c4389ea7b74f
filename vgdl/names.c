#include "vgdl/names.h"

/* Tables grow in the arena, which leaves through vgdl_give_up when memory runs out. */
#define HASH_NONFATAL_OOM 1
#define uthash_malloc(size) vgdl_arena_allocate(reader, 1, (size))
#define uthash_free(memory, size) ((void)0)
#include <uthash.h>

struct vgdl_name {
    const char *text;
    int32_t number;
    UT_hash_handle hh;
};

void vgdl_names_add(vgdl_reader *reader, vgdl_name **table, const char *name, int32_t number) {
    vgdl_name *entry = VGDL_ARENA_NEW(reader, vgdl_name, 1);
    entry->text = name;
    entry->number = number;
    HASH_ADD_KEYPTR(hh, *table, name, (unsigned)strlen(name), entry);
}

int32_t vgdl_names_find(const vgdl_name *table, const char *name) {
    const vgdl_name *entry = NULL;
    HASH_FIND(hh, table, name, (unsigned)strlen(name), entry);
    return entry ? entry->number : -1;
}

vgdl_suggestion vgdl_names_nearest(const vgdl_reader *reader, const vgdl_name *table,
                                   const char *name) {
    vgdl_suggestion suggestion = {.wanted = name};
    for (; table && vgdl_worth_suggesting(reader); table = table->hh.next) {
        vgdl_suggest(&suggestion, table->text);
    }
    return suggestion;
}
