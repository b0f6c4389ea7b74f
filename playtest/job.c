#include "playtest/job.h"

#include "support/report.h"

void vgdl_job_perform(vgdl_job *job, const vgdl_worker *worker, void *self, vgdl_stop stop) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_buffer_clear(&job->output);
    vgdl_status status = VGDL_INTERRUPTED;
    if (!vgdl_stop_wanted(stop)) {
        status =
            worker->run(self, job->input.data, job->input.length, &job->output, stop, &diagnostics);
    }
    if (status == VGDL_OK && job->output.failed) {
        status = vgdl_out_of_memory(&diagnostics);
    }
    vgdl_job_conclude(job, status, &diagnostics);
}

void vgdl_job_conclude(vgdl_job *job, vgdl_status status, vgdl_diagnostics *diagnostics) {
    job->status = status;
    if (status != VGDL_OK) {
        vgdl_buffer_clear(&job->output);
    }
    for (size_t i = 0; status != VGDL_OK && i < diagnostics->count; i++) {
        const vgdl_diagnostic *item = &diagnostics->items[i];
        if (item->severity == VGDL_ERROR) {
            vgdl_buffer_format(&job->output, "%s%s%s", item->file ? item->file : "",
                               item->file ? ": " : "", item->message);
            break;
        }
    }
    vgdl_diagnostics_clear(diagnostics);
}

vgdl_status vgdl_job_report(const vgdl_job *job, vgdl_diagnostics *diagnostics) {
    if (job->status != VGDL_OK && job->output.length > 0) {
        return VGDL_FAIL(diagnostics, job->status, NULL, "%s", job->output.data);
    }
    return job->status;
}

void vgdl_job_clear(vgdl_job *job) {
    vgdl_buffer_clear(&job->input);
    vgdl_buffer_clear(&job->output);
}
