#include "problems/section/geometry/random_tiles.h"

#include "support/local_averages.h"
#include "support/random.h"
#include "support/text.h"

#include <string.h>

/* A soil has at most so many tiles. A few cost nothing, so it has the second number each way,
 * unless they would be shorter than a usual one by the third. */
static const double MOST_TILES = 2000;
static const double FEW_TILES = 6;
static const double FINEST = 8;

static extent box_around(const section_geometry *g, int material)
{
    const planar_graph *graph = &g->graph;
    extent box = EMPTY_EXTENT;
    for (const graph_edge *e = graph->edges; e < graph->edges + graph->edge_count; e++)
        if ((e->left != MESH_NONE && g->keys[e->left].material == material) ||
            (e->right != MESH_NONE && g->keys[e->right].material == material)) {
            extent_widen(&box, graph->points[e->from].at);
            extent_widen(&box, graph->points[e->to].at);
        }
    return box;
}

static double tiles_along(double lengths, double divisions)
{
    const double round_off = 1e-9;
    double usual = lengths * divisions * (1 - round_off);
    return fmin(ceil(fmax(usual, fmin(FINEST * usual, FEW_TILES))), MOST_TILES);
}

/* The shorter length of a soil's two fields sets its grid. Too many tiles are thinned alike both
 * ways. */
static void choose_grid(random_tiles *tiles, const section_material *m, double divisions)
{
    vector size = vector_minus(tiles->box.greatest, tiles->box.least);
    vector count = {0, 0};
    for (int which = 0; which < RANDOM_FIELDS && size.x > 0; which++)
        if (field_varies(m, which)) {
            count.x = fmax(count.x, tiles_along(size.x / m->random[which].lengths.x, divisions));
            count.y = fmax(count.y, tiles_along(size.y / m->random[which].lengths.y, divisions));
        }
    double thinning = fmax(sqrt(count.x * count.y / MOST_TILES), 1);
    tiles->columns = (int)(count.x / thinning);
    tiles->rows = (int)(count.y / thinning);
}

/* It depends on names, and so not on the order of the file. */
static uint64_t stream_of(const section_sampling *sampling, const section_material *m, int which)
{
    uint64_t stream =
        random_named(random_named(random_mix(sampling->seed, 1), m->name), RANDOM_KEYS[which]);
    return random_mix(stream, sampling->sample);
}

/* The logarithm is the normal field times sigma. Its mean is set so that of the factors is 1. */
static bool draw_factors(section_geometry *g, const section_material *m, int which,
                         random_tiles *tiles)
{
    const section_sampling *sampling = &g->section->sampling;
    const random_field *field = &m->random[which];
    vector size = vector_minus(tiles->box.greatest, tiles->box.least);
    tile_axis x = {tiles->columns, size.x / tiles->columns / field->lengths.x};
    tile_axis y = {tiles->rows, size.y / tiles->rows / field->lengths.y};
    size_t count = (size_t)tiles->columns * (size_t)tiles->rows;
    double *factors = tiles->factors[which] = geometry_take(g, count, sizeof *factors);
    double sigma = sqrt(log1p(field->cov * field->cov));
    double shared = which == RANDOM_C ? 1 : m->correlation;
    if (!factors || !add_local_averages(factors, x, y, stream_of(sampling, m, RANDOM_C), shared) ||
        !add_local_averages(factors, x, y, stream_of(sampling, m, which),
                            sqrt(1 - shared * shared)))
        return text_fail(g->error, g->error_size, "out of memory");
    double kept = variance_kept(x) * variance_kept(y);
    for (size_t k = 0; k < count; k++)
        factors[k] = exp(sigma * factors[k] - sigma * sigma * kept / 2);
    g->variance_kept = fmin(g->variance_kept, kept);
    return true;
}

static bool check_friction(section_geometry *g, int material)
{
    const random_tiles *tiles = &g->tiles[material];
    const section_material *m = &g->section->design.materials[material];
    for (int k = 0; tiles->factors[RANDOM_PHI] && k < tiles->columns * tiles->rows; k++) {
        double phi = material_value(m, "phi") * tiles->factors[RANDOM_PHI][k];
        if (phi >= 90)
            return text_fail(g->error, g->error_size,
                             "this sample draws a phi of %.4g deg for %s, which must be below 90",
                             phi, m->name);
    }
    return true;
}

static void draw_grid(section_geometry *g, const random_tiles *tiles)
{
    vector low = tiles->box.least;
    vector high = tiles->box.greatest;
    for (int i = 1; i < tiles->columns; i++) {
        double x = vector_between(low, high, (double)i / tiles->columns).x;
        draw_within_frame(g, (vector){x, low.y}, (vector){x, high.y});
    }
    for (int j = 1; j < tiles->rows; j++) {
        double y = vector_between(low, high, (double)j / tiles->rows).y;
        draw_within_frame(g, (vector){low.x, y}, (vector){high.x, y});
    }
}

static bool lay_material(section_geometry *g, int material)
{
    const section_material *m = &g->section->materials[material];
    random_tiles *tiles = &g->tiles[material];
    tiles->box = box_around(g, material);
    choose_grid(tiles, m, g->section->sampling.divisions);
    for (int which = 0; which < RANDOM_FIELDS && tiles->columns > 0; which++)
        if (field_varies(m, which) && !draw_factors(g, m, which, tiles))
            return false;
    draw_grid(g, tiles);
    return check_friction(g, material);
}

bool lay_random_tiles(section_geometry *g)
{
    const section_description *s = g->section;
    g->variance_kept = NAN;
    if (s->sampling.sample == 0 || awaits_flow(s))
        return true;
    g->tiles = geometry_take(g, s->material_count, sizeof *g->tiles);
    for (int material = 0; g->tiles && material < (int)s->material_count; material++)
        if (!lay_material(g, material))
            return false;
    return g->tiles;
}

static int place_among(double x, double least, double greatest, int count)
{
    return (int)fmin(fmax((x - least) / (greatest - least) * count, 0), count - 1);
}

int tile_at(const section_geometry *g, int material, vector p)
{
    const random_tiles *tiles = g->tiles ? &g->tiles[material] : NULL;
    if (!tiles || tiles->columns == 0)
        return 0;
    extent box = tiles->box;
    return place_among(p.y, box.least.y, box.greatest.y, tiles->rows) * tiles->columns +
           place_among(p.x, box.least.x, box.greatest.x, tiles->columns);
}

/* It is the characteristic angle that varies. The dilation cannot exceed the friction. */
static void vary_friction(const section_design *design, int material, double factor,
                          section_material *m)
{
    double phi = factor * material_value(&design->materials[material], "phi");
    phi = design->name ? design_angle(&design->factors, phi) : phi;
    for (size_t i = 0; i < m->strength.criterion->key_count; i++) {
        const char *key = m->strength.criterion->keys[i].field.name;
        double *value = &m->criterion_keys[i];
        if (strcmp(key, "phi") == 0 || (strcmp(key, "psi") == 0 && *value > phi))
            *value = phi;
    }
    m->strength.criterion->read(m->criterion_keys, &m->strength, NULL, 0);
}

section_material material_in_tile(const section_geometry *g, int material, int tile)
{
    section_material m = g->section->materials[material];
    if (!g->tiles)
        return m;
    double *const *factors = g->tiles[material].factors;
    if (factors[RANDOM_C]) {
        m.c *= factors[RANDOM_C][tile];
        m.c_gradient *= factors[RANDOM_C][tile];
    }
    if (factors[RANDOM_SU_RATIO])
        m.su_ratio *= factors[RANDOM_SU_RATIO][tile];
    if (factors[RANDOM_PHI])
        vary_friction(&g->section->design, material, factors[RANDOM_PHI][tile], &m);
    return m;
}
