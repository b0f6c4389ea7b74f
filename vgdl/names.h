/* Hash tables from a name to a number, in a reader's arena. An empty table is NULL. */
#ifndef VGDL_VGDL_NAMES_H
#define VGDL_VGDL_NAMES_H

#include "support/suggest.h"
#include "vgdl/reader.h"

/* `name` must be new to the table, and outlive it. */
void vgdl_names_add(vgdl_reader *reader, vgdl_name **table, const char *name, int32_t number);

/* The number, or -1. */
int32_t vgdl_names_find(const vgdl_name *table, const char *name);

/* Suggestions are costly, and nobody reads that far into a flood of messages. */
static inline bool vgdl_worth_suggesting(const vgdl_reader *reader) {
    return reader->messages < 200;
}

vgdl_suggestion vgdl_names_nearest(const vgdl_reader *reader, const vgdl_name *table,
                                   const char *name);

#endif
