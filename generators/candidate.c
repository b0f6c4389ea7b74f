/* Candidates, and the two collections that methods add to. */
#include "generators/candidate.h"

#include "support/memory.h"

#include <string.h>

void vgdl_candidate_clear(vgdl_candidate *candidate) {
    vgdl_grid_clear(&candidate->grid);
    vgdl_buffer_clear(&candidate->payload);
    *candidate = (vgdl_candidate){0};
}

vgdl_status vgdl_candidate_copy(vgdl_candidate *candidate, const vgdl_candidate *original) {
    vgdl_candidate copy = *original;
    copy.grid = (vgdl_grid){0};
    copy.payload = (vgdl_buffer){0};
    if (original->payload.length > 0) {
        vgdl_buffer_append(&copy.payload, original->payload.data, original->payload.length);
    }
    if (copy.payload.failed ||
        (original->grid.cells && vgdl_grid_clone(&copy.grid, &original->grid) != VGDL_OK)) {
        vgdl_candidate_clear(&copy);
        return VGDL_ERROR_MEMORY;
    }
    vgdl_candidate_clear(candidate);
    *candidate = copy;
    return VGDL_OK;
}

/* ---- As bytes ---- */

void vgdl_bytes_evaluation(vgdl_bytes *bytes, vgdl_evaluation *evaluation) {
    int32_t measured = (int32_t)evaluation->measured;
    vgdl_bytes_int(bytes, &measured, 0, INT32_MAX);
    evaluation->measured = (uint32_t)measured;
    vgdl_bytes_reals(bytes, evaluation->factors, VGDL_FACTOR_COUNT);
    vgdl_bytes_long(bytes, &evaluation->steps);
    vgdl_bytes_int(bytes, &evaluation->plays, 0, INT32_MAX);
    vgdl_bytes_int(bytes, &evaluation->strong_plays, 0, INT32_MAX);
    vgdl_bytes_bool(bytes, &evaluation->playable);
    vgdl_bytes_bool(bytes, &evaluation->winnable);
}

static void transfer_outcome(vgdl_bytes *bytes, vgdl_outcome *outcome) {
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_bytes_bool(bytes, &outcome->won[player]);
        vgdl_bytes_long(bytes, &outcome->scores[player]);
    }
    vgdl_bytes_int(bytes, &outcome->ticks, 0, INT32_MAX);
    int32_t ending = (int32_t)outcome->ending;
    vgdl_bytes_int(bytes, &ending, VGDL_ENDING_NONE, VGDL_ENDING_NO_MEMORY);
    outcome->ending = (vgdl_ending)ending;
}

void vgdl_bytes_replay(vgdl_bytes *bytes, vgdl_replay *replay) {
    if (vgdl_bytes_reading(bytes)) {
        *replay = (vgdl_replay){0};
    }
    vgdl_bytes_long(bytes, &replay->seed);
    vgdl_bytes_int(bytes, &replay->player_count, 0, VGDL_MAX_PLAYERS);
    vgdl_bytes_bool(bytes, &replay->has_outcome);
    transfer_outcome(bytes, &replay->outcome);
    vgdl_bytes_int(bytes, &replay->length, 0, VGDL_MAX_TICKS + 1);
    vgdl_bytes_raw(bytes, replay->actions, (size_t)replay->length * sizeof replay->actions[0]);
    for (int32_t tick = 0; tick < replay->length; tick++) {
        for (int32_t player = 0; player < replay->player_count; player++) {
            bytes->failed |= replay->actions[tick][player] >= VGDL_ACTION_COUNT;
        }
    }
}

void vgdl_bytes_candidate(vgdl_bytes *bytes, vgdl_candidate *candidate) {
    vgdl_bytes_long(bytes, &candidate->number);
    vgdl_bytes_word(bytes, &candidate->seed);
    vgdl_bytes_grid(bytes, &candidate->grid);
    vgdl_bytes_int(bytes, &candidate->tag, INT32_MIN, INT32_MAX);
    vgdl_bytes_buffer(bytes, &candidate->payload);
    vgdl_bytes_evaluation(bytes, &candidate->evaluation);
    vgdl_bytes_replay(bytes, &candidate->replay);
    vgdl_bytes_real(bytes, &candidate->merit);

    int32_t length = (int32_t)strnlen(candidate->verdict, VGDL_VERDICT_SIZE - 1);
    vgdl_bytes_int(bytes, &length, 0, VGDL_VERDICT_SIZE - 1);
    vgdl_bytes_raw(bytes, candidate->verdict, (size_t)length);
    candidate->verdict[length] = '\0';
}

/* ---- Batches ---- */

vgdl_candidate *vgdl_batch_add(vgdl_batch *batch) {
    if (!VGDL_RESERVE(batch->candidates, batch->capacity, batch->count + 1)) {
        return NULL;
    }
    int64_t number = batch->first + (int64_t)batch->count;
    vgdl_candidate *candidate = &batch->candidates[batch->count++];
    *candidate =
        (vgdl_candidate){.number = number, .seed = vgdl_derive_seed(batch->seed, (uint64_t)number)};
    return candidate;
}

void vgdl_batch_empty(vgdl_batch *batch) {
    for (size_t i = 0; i < batch->count; i++) {
        vgdl_candidate_clear(&batch->candidates[i]);
    }
    batch->count = 0;
}

void vgdl_batch_clear(vgdl_batch *batch) {
    vgdl_batch_empty(batch);
    vgdl_free(batch->candidates);
    *batch = (vgdl_batch){0};
}

/* ---- By-products ---- */

static vgdl_generated_file *add_file(vgdl_files *files, const char *name) {
    static const char safe[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-";

    char *copy = vgdl_copy_text(name);
    if (!copy || !VGDL_RESERVE(files->items, files->capacity, files->count + 1)) {
        vgdl_free(copy);
        return NULL;
    }
    for (char *at = copy; *at; at++) {
        if (!strchr(safe, *at)) {
            *at = '_';
        }
    }
    files->items[files->count] = (vgdl_generated_file){.name = copy};
    return &files->items[files->count++];
}

vgdl_status vgdl_files_add_text(vgdl_files *files, const char *name, const char *text) {
    vgdl_generated_file *file = add_file(files, name);
    if (file) {
        file->text = vgdl_copy_text(text);
    }
    return file && file->text ? VGDL_OK : VGDL_ERROR_MEMORY;
}

vgdl_status vgdl_files_add_picture(vgdl_files *files, const char *name, const vgdl_grid *greys) {
    vgdl_generated_file *file = add_file(files, name);
    return file ? vgdl_grid_clone(&file->picture, greys) : VGDL_ERROR_MEMORY;
}

void vgdl_files_clear(vgdl_files *files) {
    for (size_t i = 0; i < files->count; i++) {
        vgdl_free(files->items[i].name);
        vgdl_free(files->items[i].text);
        vgdl_grid_clear(&files->items[i].picture);
    }
    vgdl_free(files->items);
    *files = (vgdl_files){0};
}
