#include "tests/generators/tiles/maps.h"

#include "generators/tiles/pcgnn/evolution.h"
#include "generators/tiles/pcgnn/lanes.h"
#include "generators/tiles/pcgnn/train.h"
#include "support/buffer.h"
#include "tests/common/scratch.h"

#include <math.h>
#include <string.h>

static const vgdl_tile_domain *const maze = &vgdl_tile_domains[VGDL_DOMAIN_MAZE];

Test(pcgnn, vector_arithmetic_is_accurate) {
    for (int i = -600; i <= 600; i++) {
        float x = (float)i / 10;
        lanes power = LANES_OF(x);
        lanes sine = LANES_OF(x);
        lanes_exp(&power);
        lanes_sin(&sine);
        cr_assert_float_eq(power[3] / exp((double)x), 1, 1e-6);
        cr_assert_float_eq(sine[3], sin((double)x), 1e-6);
    }
    bit_lanes counter = {1, 2, 3, 4, 5, 6, 7, 8};
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < 20000; i++) {
        lanes noise = {0};
        lanes_add_noise(&noise, &counter, 2);
        sum += noise[i % 8];
        squares += noise[i % 8] * noise[i % 8];
    }
    cr_expect_float_eq(sum / 20000, 0, 0.05);
    cr_expect_float_eq(sqrt(squares / 20000), 2, 0.05);
}

/* A genome with hidden nodes and disabled links, after many rounds of mutation. */
static vgdl_genome grown_genome(const vgdl_network_scan *scan, int32_t tiles, uint64_t seed) {
    vgdl_random random = vgdl_random_seeded(seed);
    int32_t inputs = vgdl_scan_inputs(scan, tiles);
    vgdl_innovations innovations = {.next_node = inputs + tiles, .next_link = inputs * tiles};
    vgdl_genome genome;
    cr_assert(vgdl_genome_random(&genome, inputs, tiles, &random));
    for (int i = 0; i < 12; i++) {
        vgdl_genome child;
        innovations.count = 0;
        cr_assert(vgdl_genome_breed(&child, &genome, &genome, &innovations, &random));
        vgdl_genome_clear(&genome);
        genome = child;
    }
    vgdl_free(innovations.recent);
    return genome;
}

/* The value of a node straight from the genes, or NAN if it is never computed. */
static double plain_value(const vgdl_genome *genome, const double *inputs, int32_t id) {
    if (id < genome->inputs) {
        return inputs[id];
    }
    const vgdl_node_gene *node = &genome->nodes[vgdl_genome_find(genome, id)];
    double z = NAN;
    bool fed = false;
    for (const vgdl_link_gene *link = genome->links; link < genome->links + genome->link_count;
         link++) {
        if (link->enabled && link->to == id) {
            z = (fed ? z : node->bias) + link->weight * plain_value(genome, inputs, link->from);
            fed = true;
        }
    }
    if (isnan(z)) {
        return z;
    }
    double steep = fmax(-60, fmin(60, 5 * z));
    return node->activation == VGDL_SINE    ? sin(steep)
           : node->activation == VGDL_GAUSS ? exp(-5 * fmin(z * z, 3.4 * 3.4))
                                            : 1 / (1 + exp(-steep));
}

/* Checks the tile chosen at a cell, which saw finished cells before it and tile 1 from there on. */
static void expect_best_tile(const vgdl_genome *genome, const vgdl_network_scan *scan,
                             const vgdl_tilemap *map, int32_t x, int32_t y, int32_t layer) {
    double inputs[81];
    int count = 0;
    for (int i = 0; i < 27; i++) {
        int32_t u = x + i % 3 - 1;
        int32_t w = layer + i / 3 % 3 - 1;
        int32_t v = y + i / 9 - 1;
        if ((w != layer && !scan->cube) || (i == 13 && !scan->centre)) {
            continue;
        }
        bool inside = u >= 0 && v >= 0 && w >= 0 && u < 5 && v < 4 && w < map->size.layers;
        int tile = !inside ? -1 : i < 13 ? *vgdl_tile_at(map, u, v, w) : 1;
        for (int k = 0; k < (scan->one_hot ? 3 : 1); k++) {
            inputs[count++] = scan->one_hot ? (tile + 3) % 3 == k : tile;
        }
    }
    double outputs[3];
    for (int i = 0; i < 3; i++) {
        outputs[i] = plain_value(genome, inputs, count + i);
        outputs[i] = isnan(outputs[i]) ? 0 : outputs[i];
    }
    cr_assert_geq(outputs[*vgdl_tile_at(map, x, y, layer)] + 1e-3,
                  fmax(outputs[0], fmax(outputs[1], outputs[2])));
}

Test(pcgnn, the_compiled_program_chooses_as_the_genes_do) {
    vgdl_tile_scratch scratch = {0};
    for (int kind = 0; kind < 16; kind++) {
        vgdl_network_scan scan = {.context = 1,
                                  .one_hot = kind & 1,
                                  .centre = kind & 2,
                                  .cube = kind & 4,
                                  .iterations = 1,
                                  .start = 1,
                                  .fill = 1};
        vgdl_genome genome = grown_genome(&scan, 3, (uint64_t)kind);
        vgdl_tilemap *map = vgdl_tilemaps_create(1, (vgdl_extent){5, 4, scan.cube ? 3 : 1});
        vgdl_network network;
        cr_assert(vgdl_network_compile(&network, &genome, &scan, 3));
        vgdl_network_generate(&network, 1, 0, map, 1, &scratch);
        for (int32_t i = 0; i < vgdl_extent_volume(map->size); i++) {
            expect_best_tile(&genome, &scan, map, i % 5, i / 5 % 4, i / 20);
        }
        vgdl_network_clear(&network);
        vgdl_genome_clear(&genome);
        vgdl_free(map);
    }
    vgdl_tile_scratch_clear(&scratch);
}

Test(pcgnn, a_map_depends_on_neither_its_lane_nor_the_instruction_set) {
    vgdl_network_scan scan = {
        .context = 2, .random_inputs = 2, .noise = 0.2, .iterations = 2, .start = -1};
    vgdl_genome genome = grown_genome(&scan, 4, 7);
    vgdl_tilemap *maps = vgdl_tilemaps_create(12, (vgdl_extent){20, 10, 1});
    vgdl_tile_scratch scratch = {0};
    vgdl_network network;
    cr_assert(vgdl_network_compile(&network, &genome, &scan, 4));
    vgdl_network_generate(&network, 5, 0, maps, 11, &scratch);
    cr_expect_gt(vgdl_count_differences(maps[0].tiles, maps[1].tiles, 200), 0);
    network.portable = true;
    for (int32_t i = 0; i < 11; i++) {
        vgdl_network_generate(&network, 5, i, &maps[11], 1, &scratch);
        cr_expect_arr_eq(maps[i].tiles, maps[11].tiles, 200);
    }
    vgdl_tile_scratch_clear(&scratch);
    vgdl_network_clear(&network);
    vgdl_genome_clear(&genome);
    vgdl_free(maps);
}

Test(pcgnn, one_change_has_one_innovation_number_within_a_generation) {
    vgdl_random random = vgdl_random_seeded(3);
    vgdl_neat_population population;
    cr_assert(vgdl_neat_start(&population, 40, 2, 1, &random));
    cr_assert(vgdl_neat_advance(&population, &random));
    /* Two links can be split, however many children split one. */
    cr_expect_eq(population.innovations.next_node, 3 + 2);
    const vgdl_link_gene *by_number[64] = {0};
    for (int32_t i = 0; i < population.count; i++) {
        const vgdl_genome *genome = &population.members[i].genome;
        expect_near(vgdl_genome_distance(genome, genome), 0);
        for (const vgdl_link_gene *link = genome->links; link < genome->links + genome->link_count;
             link++) {
            const vgdl_link_gene *match = by_number[link->innovation];
            cr_assert(!match || (match->from == link->from && match->to == link->to));
            cr_assert(link == genome->links || link[-1].innovation < link->innovation);
            by_number[link->innovation] = link;
        }
    }
    vgdl_neat_clear(&population);
}

Test(pcgnn, published_novelty_sees_earlier_items_at_no_distance) {
    double row[] = {0.5, 0.9, 0, 0.3, 0.7};
    double again[] = {0.5, 0.9, 0, 0.3, 0.7};
    expect_near(vgdl_novelty(row, 5, 2, 3, VGDL_NOVELTY_INTENDED), 0.5);
    expect_near(vgdl_novelty(again, 5, 2, 3, VGDL_NOVELTY_PUBLISHED), 0.1);
}

Test(pcgnn, each_distance_is_found_by_name_and_tells_two_mazes_apart) {
    vgdl_tilemap maps[] = {map_of_rows(".#", "....../#####./#####./##...."),
                           map_of_rows(".#", ".#####/.###.#/..####/#.....")};
    vgdl_tile_scratch scratch = {0};
    for (const vgdl_tile_distance *row = vgdl_tile_distances; row->name; row++) {
        vgdl_pcgnn_settings settings;
        char *option = vgdl_format("distance=%s", row->name);
        cr_assert_eq(vgdl_pcgnn_read_settings(&settings, maze, option, NULL), VGDL_OK);
        cr_expect_eq(&vgdl_tile_distances[settings.distance], row);
        vgdl_sketch sketches[2] = {{0}};
        vgdl_sketch_draw(&sketches[0], row, &maps[0], 2, &scratch);
        vgdl_sketch_draw(&sketches[1], row, &maps[1], 2, &scratch);
        double apart = row->between(&sketches[0], &sketches[1]);
        cr_expect(apart > 0 && apart <= 1, "%s gives %g", row->name, apart);
        expect_near(row->between(&sketches[1], &sketches[1]), 0);
        vgdl_sketch_clear(&sketches[0]);
        vgdl_sketch_clear(&sketches[1]);
        vgdl_free(option);
    }
    vgdl_tile_scratch_clear(&scratch);
    vgdl_tilemap_clear(&maps[0]);
    vgdl_tilemap_clear(&maps[1]);
}

static char *train(vgdl_training training, double *level_score) {
    vgdl_pcgnn_model model;
    vgdl_training_progress progress;
    training.domain = maze;
    training.size = (vgdl_extent){8, 8, 1};
    training.options = "population=24,levels=8,archive=1,level-weight=3,audition=64";
    cr_assert_eq(vgdl_pcgnn_train(&training, &model, &progress, NULL), VGDL_OK);
    char *text = vgdl_pcgnn_model_text(&model, "test");
    vgdl_pcgnn_model_clear(&model);
    *level_score = progress.level_score;
    return text;
}

Test(pcgnn, training_learns_and_is_the_same_on_threads_and_after_a_pause) {
    double score = 0;
    const char *folder = scratch_path("run");
    char *straight = train((vgdl_training){.seed = 4, .generations = 12}, &score);
    cr_expect_gt(score, 0.95);
    char *early = train((vgdl_training){.seed = 4, .generations = 5, .folder = folder}, &score);
    char *resumed = train((vgdl_training){.seed = 9,
                                          .seed_is_fallback = true,
                                          .generations = 12,
                                          .threads = 2,
                                          .folder = folder,
                                          .resume = true},
                          &score);
    cr_expect_str_neq(early, straight);
    cr_expect_str_eq(resumed, straight);

    vgdl_pcgnn_model model;
    cr_assert_eq(vgdl_pcgnn_model_parse(&model, "model", straight, NULL), VGDL_OK);
    char *rewritten = vgdl_pcgnn_model_text(&model, "test");
    cr_expect_str_eq(rewritten, straight);
    vgdl_pcgnn_model_clear(&model);
    vgdl_free(rewritten);
    vgdl_free(straight);
    vgdl_free(early);
    vgdl_free(resumed);
}

static const char sound_model[] =
    "{\"format\": \"cvgdl-pcgnn\", \"version\": 1,\n"
    "\"domain\": \"maze\", \"tiles\": \".#\", \"size\": [4, 4],\n"
    "\"scan\": {\"context\": 1, \"random\": 0, \"noise\": 0, \"one-hot\": false, \"centre\": "
    "false,\n"
    "  \"cube\": false, \"threshold\": true, \"iterations\": 1, \"start\": -1, \"fill\": 1},\n"
    "\"nodes\": [{\"id\": 8, \"activation\": \"sin\", \"bias\": 0},\n"
    "  {\"id\": 20, \"activation\": \"gauss\", \"bias\": 0}],\n"
    "\"links\": [{\"from\": 3, \"to\": 20, \"weight\": 1},\n"
    "  {\"from\": 20, \"to\": 8, \"weight\": 2}]}\n";

Test(pcgnn, damage_to_a_model_is_located) {
    const char *cases[][3] = {
        {"\"version\": 1", "\"version\": 2", "m:1:38: error: version 2 is from a newer cvgdl"},
        {"\"maze\"", "\"cave\"", "m:2:11: error: unknown domain 'cave'"},
        {"[4, 4]", "[4, 0]", "m:2:42: error: 'size' must be [width, height]"},
        {"\"cube\": false", "\"cube\": null", "m:4:11: error: 'cube' must be true or false"},
        {"\"start\": -1", "\"start\": 2", "m:3:9: error: start is not the number of a tile"},
        {"\"gauss\"", "\"relu\"", "m:6:28: error: 'activation' must be sigmoid, sin or gauss"},
        {"\"to\": 8", "\"to\": 9", "m:8:22: error: there is no node 9"},
        {"\"from\": 3", "\"from\": 8", "form a cycle"},
        {", \"weight\": 2", "", "m:8:3: error: 'weight' is missing"},
        {"2}]}", "2}", "error: this is not valid JSON"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *at = strstr(sound_model, cases[i][0]);
        char *text = vgdl_format("%.*s%s%s", (int)(at - sound_model), sound_model, cases[i][1],
                                 at + strlen(cases[i][0]));
        vgdl_pcgnn_model model;
        vgdl_diagnostics messages = {0};
        cr_assert_eq(vgdl_pcgnn_model_parse(&model, "m", text, &messages), VGDL_ERROR_INPUT);
        cr_expect(messages.count == 1 && strstr(messages.items[0].text, cases[i][2]), "%s",
                  messages.items[0].text);
        vgdl_diagnostics_clear(&messages);
        vgdl_free(text);
    }
}
