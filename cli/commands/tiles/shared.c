#include "cli/commands/tiles/shared.h"

#include "cli/output.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <string.h>

bool cli_tile_domain(const cli_call *call, const vgdl_tile_domain **domain) {
    const char *name = cli_text(call, "--domain", NULL);
    vgdl_diagnostics diagnostics = {0};
    *domain = name ? vgdl_find_tile_domain(name, &diagnostics) : NULL;
    if (diagnostics.count > 0) {
        cli_complain(call, "%s", diagnostics.items[0].message);
    }
    vgdl_diagnostics_clear(&diagnostics);
    return !name || *domain;
}

bool cli_tile_size(const cli_call *call, vgdl_extent *size) {
    const char *text = cli_text(call, "--size", NULL);
    if (!text) {
        return true;
    }
    int32_t sides[3] = {0, 0, 1};
    const char *rest = text;
    for (int32_t i = 0; i < 3 && (i == 0 || *rest == 'x' || *rest == 'X'); i++) {
        rest += i > 0;
        for (sides[i] = 0; *rest >= '0' && *rest <= '9'; rest++) {
            sides[i] = vgdl_min(sides[i] * 10 + (*rest - '0'), VGDL_MAX_TILE_SIDE + 1);
        }
    }
    *size = (vgdl_extent){sides[0], sides[1], sides[2]};
    if (*rest || !vgdl_extent_allowed(*size)) {
        cli_complain(call,
                     "--size needs WIDTHxHEIGHT or WIDTHxHEIGHTxLAYERS, up to %d a side and %d "
                     "tiles, not '%s'",
                     VGDL_MAX_TILE_SIDE, VGDL_MAX_TILE_VOLUME, text);
        return false;
    }
    return true;
}

cli_exit cli_read_grids(const cli_call *call, const char *flag, const vgdl_tile_domain *domain,
                        cli_grids *grids) {
    int32_t count = flag ? cli_count(call, flag) : call->operand_count;
    grids->items = vgdl_allocate((size_t)count, sizeof *grids->items);
    if (!grids->items) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = VGDL_OK;
    for (; grids->count < count; grids->count++) {
        const char *path = flag ? cli_nth(call, flag, grids->count) : call->operands[grids->count];
        vgdl_status read =
            vgdl_read_tile_grid(path, domain, &grids->items[grids->count], &diagnostics);
        status = status == VGDL_OK ? read : status;
    }
    return cli_conclude(status, &diagnostics);
}

const vgdl_tile_domain *cli_guess_domain(const cli_call *call, const char *flag,
                                         const cli_grids *grids) {
    const vgdl_tile_domain *domain = vgdl_guess_tile_domain(grids->items, grids->count);
    vgdl_diagnostics diagnostics = {0};
    for (int32_t i = 0; i < grids->count; i++) {
        vgdl_warn_of_simplified_tiles(domain, &grids->items[i],
                                      flag ? cli_nth(call, flag, i) : call->operands[i],
                                      &diagnostics);
    }
    cli_conclude(VGDL_OK, &diagnostics);
    return domain;
}

void cli_grids_clear(cli_grids *grids) {
    for (int32_t i = 0; i < grids->count; i++) {
        vgdl_grid_clear(&grids->items[i]);
    }
    vgdl_free(grids->items);
    *grids = (cli_grids){0};
}

json_t *cli_json_measure(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}
