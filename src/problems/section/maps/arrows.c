/* The upper bound's velocities, as arrows on a regular grid: the mesh is too uneven to carry them.
 */
#include "mesh/locate.h"
#include "problems/section/maps/map.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

/* In pixels. */
enum { SPACING = 21, SHORTEST = 3 };

/* An arrow at this quantile of the speeds is nearly as long as the spacing. One more than twice as
 * fast, as at the edge of a footing on sand, is left out, or it would dwarf the rest. */
static const double TYPICAL = 0.9;
/* Ground slower than this share of the fastest is at rest, once a few such nodes are set aside. */
static const double AT_REST = 0.02;
enum { SET_ASIDE = 8 };

typedef struct {
    vector origin;
    double step;
    size_t columns, rows;
    vector *velocities;
} arrow_grid;

static vector node_at(const arrow_grid *grid, size_t node)
{
    size_t row = node / grid->columns;
    vector steps = {(double)(node % grid->columns), (double)row};
    return vector_plus(grid->origin, vector_times(steps, grid->step));
}

static size_t first_beyond(double offset, double step, size_t count)
{
    return (size_t)fmin(fmax(ceil(offset / step), 0), (double)count);
}

static void sample_node(const bracket_evidence *e, int cell, arrow_grid *grid, size_t node)
{
    const mesh *m = &e->velocity_domain->mesh;
    double weights[3];
    cell_weights(m, cell, node_at(grid, node), weights);
    if (cell_holds(m, cell, node_at(grid, node)))
        grid->velocities[node] = evidence_velocity(e, cell, weights);
}

static void sample_cell(const bracket_evidence *e, int cell, arrow_grid *grid)
{
    extent box = cell_extent(&e->velocity_domain->mesh, cell);
    vector least = vector_minus(box.least, grid->origin);
    vector greatest = vector_minus(box.greatest, grid->origin);
    for (size_t row = first_beyond(least.y, grid->step, grid->rows);
         row < first_beyond(greatest.y, grid->step, grid->rows); row++)
        for (size_t column = first_beyond(least.x, grid->step, grid->columns);
             column < first_beyond(greatest.x, grid->step, grid->columns); column++)
            sample_node(e, cell, grid, row * grid->columns + column);
}

/* `speeds` has room for each node's. */
static double usual_speed(const arrow_grid *grid, double *speeds)
{
    size_t count = grid->rows * grid->columns;
    for (size_t i = 0; i < count; i++)
        speeds[i] = vector_length(grid->velocities[i]);
    gsl_sort(speeds, 1, count);
    double fastest =
        fmax(count > SET_ASIDE ? speeds[count - 1 - SET_ASIDE] : 0, AT_REST * speeds[count - 1]);
    size_t resting = 0;
    while (resting + 1 < count && speeds[resting] < AT_REST * fastest)
        resting++;
    return speeds[resting + (size_t)(TYPICAL * (double)(count - resting))];
}

/* On a grid that misses the failure, the speeds are only round-off. */
static void add_grid(const section_map *map, const arrow_grid *grid, double usual, bool is_closer)
{
    const double round_off = 1e-4;
    for (size_t i = 0; usual > round_off && i < grid->rows * grid->columns; i++) {
        vector half = vector_times(grid->velocities[i], 0.85 * grid->step / usual / 2);
        double length = 2 * vector_length(half) / grid->step;
        vector ends[] = {vector_minus(node_at(grid, i), half), vector_plus(node_at(grid, i), half)};
        if (length * SPACING >= SHORTEST && vector_length(grid->velocities[i]) <= 2 * usual)
            map_add(map, (ubopt_shape){UBOPT_SHAPE_VELOCITY, is_closer, NULL, 2}, ends);
    }
}

void map_arrows(const section_map *map, const bracket_evidence *e, extent window, bool is_closer)
{
    double step = SPACING * pixel_within(window);
    vector size = vector_minus(window.greatest, window.least);
    vector spaces = {floor(fmax(size.x / step - 0.5, 0)), floor(fmax(size.y / step - 0.5, 0))};
    vector middle = vector_between(window.least, window.greatest, 0.5);
    arrow_grid grid = {vector_minus(middle, vector_times(spaces, step / 2)), step,
                       (size_t)spaces.x + 1, (size_t)spaces.y + 1};
    grid.velocities = calloc(grid.rows * grid.columns, sizeof *grid.velocities);
    double *speeds = calloc(grid.rows * grid.columns, sizeof *speeds);
    bool allocated = grid.velocities && speeds;
    for (int cell = 0; allocated && cell < e->velocity_domain->mesh.cell_count; cell++)
        sample_cell(e, cell, &grid);
    if (allocated)
        add_grid(map, &grid, usual_speed(&grid, speeds), is_closer);
    map->drawing->failed |= !allocated;
    free(grid.velocities);
    free(speeds);
}
