#include "problems/section/maps/samples.h"

#include "mesh/locate.h"

#include <stdlib.h>

/* Each triangle's sides are divided into equal parts, as many as these allow. */
enum { LEAST_PARTS = 2, MOST_PARTS = 8, ENOUGH_TRIANGLES = 160000, MOST_CUT_TRIANGLES = 30000 };

bool side_is_between(const mesh *m, const bracket_zone *zones, int side)
{
    int twin = m->twin[side];
    if (!zones || twin == MESH_NONE)
        return side_is_kept(m, side);
    return side_boundary(m, side) != MESH_NONE || side_is_lined(m, side) ||
           zones[m->cells[side / 3].zone].material != zones[m->cells[twin / 3].zone].material;
}

int side_through(const mesh *m, int cell, vector p)
{
    double weights[3];
    cell_weights(m, cell, p, weights);
    int opposite = weights[1] < weights[0];
    opposite = weights[2] < weights[opposite] ? 2 : opposite;
    return 3 * cell + (opposite + 1) % 3;
}

bool cell_holds(const mesh *m, int cell, vector p)
{
    const double round_off = 1e-9;
    double weights[3];
    cell_weights(m, cell, p, weights);
    return fmin(weights[0], fmin(weights[1], weights[2])) >= -round_off;
}

/* ---- Cutting the long sides ---- */

static bool reaches_into(extent a, extent b)
{
    return a.least.x <= b.greatest.x && b.least.x <= a.greatest.x && a.least.y <= b.greatest.y &&
           b.least.y <= a.greatest.y;
}

/* The longest go first, which keeps the triangles in shape. */
static bool cut_long_sides(mesh *m, extent window, double longest)
{
    const double next_share = 0.8;
    double limit = 0;
    for (int side = 0; side < 3 * m->cell_count; side++)
        limit = fmax(limit, side_length(m, side));
    while (limit > longest && m->cell_count < MOST_CUT_TRIANGLES) {
        limit = fmax(next_share * limit, longest);
        for (int side = 0; side < 3 * m->cell_count; side++)
            if (side_length(m, side) > limit && reaches_into(cell_extent(m, side / 3), window) &&
                !mesh_split(m, side, 0.5))
                return false;
    }
    return true;
}

/* ---- Dividing each triangle into a lattice ---- */

/* The coarse mesh's vertices come first, then those within each side, and then the inner ones. */
typedef struct {
    const mesh *coarse;
    int parts;
    vector *vertices;
    mesh_cell *cells;
    int vertex_count, cell_count;
} lattice;

/* The vertex that lies `step` parts along a side. Twins share theirs. */
static int vertex_on_side(const lattice *l, int side, int step)
{
    const mesh *m = l->coarse;
    if (step == 0)
        return side_vertex(m, side);
    bool is_own = m->twin[side] < side;
    return m->vertex_count + (is_own ? side : m->twin[side]) * (l->parts - 1) +
           (is_own ? step : l->parts - step) - 1;
}

/* The vertex that lies i parts towards corner 1 and j parts towards corner 2. */
static int add_vertex(lattice *l, int cell, int i, int j)
{
    int n = l->parts;
    int vertex = j == 0 && i < n       ? vertex_on_side(l, 3 * cell, i)
                 : i + j == n && j < n ? vertex_on_side(l, 3 * cell + 1, j)
                 : i == 0              ? vertex_on_side(l, 3 * cell + 2, n - j)
                                       : l->vertex_count++;
    const double weights[] = {(double)(n - i - j) / n, (double)i / n, (double)j / n};
    l->vertices[vertex] = cell_point(l->coarse, cell, weights);
    return vertex;
}

/* `is_outer` tells which of its sides lie along the same side of the whole. */
static void add_part(lattice *l, const mesh_cell *whole, const int *corners, const bool *is_outer)
{
    mesh_cell *part = &l->cells[l->cell_count++];
    part->zone = whole->zone;
    for (int k = 0; k < 3; k++) {
        part->corner[k] = corners[k];
        part->boundary[k] = is_outer[k] ? whole->boundary[k] : MESH_NONE;
        part->is_lined[k] = is_outer[k] && whole->is_lined[k];
    }
}

static void divide_cell(lattice *l, int cell)
{
    const mesh_cell *whole = &l->coarse->cells[cell];
    int n = l->parts;
    int at[MOST_PARTS + 1][MOST_PARTS + 1] = {{0}};
    for (int i = 0; i <= n; i++)
        for (int j = 0; i + j <= n; j++)
            at[i][j] = add_vertex(l, cell, i, j);
    for (int i = 0; i < n; i++)
        for (int j = 0; i + j < n; j++) {
            add_part(l, whole, (int[]){at[i][j], at[i + 1][j], at[i][j + 1]},
                     (bool[]){j == 0, i + j == n - 1, i == 0});
            if (i + j < n - 1)
                add_part(l, whole, (int[]){at[i + 1][j], at[i + 1][j + 1], at[i][j + 1]},
                         (bool[]){false, false, false});
        }
}

static bool divide_cells(mesh *fine, const mesh *coarse)
{
    double affordable = sqrt((double)ENOUGH_TRIANGLES / coarse->cell_count);
    int n = (int)fmin(fmax(affordable, LEAST_PARTS), MOST_PARTS);
    size_t cells = (size_t)coarse->cell_count * (size_t)(n * n);
    int on_sides = coarse->vertex_count + 3 * coarse->cell_count * (n - 1);
    lattice l = {coarse, n, calloc((size_t)on_sides + cells, sizeof(vector)),
                 calloc(cells, sizeof(mesh_cell)), on_sides};
    for (int cell = 0; l.vertices && l.cells && cell < coarse->cell_count; cell++)
        divide_cell(&l, cell);
    bool done = l.vertices && l.cells &&
                mesh_make(fine, l.vertices, (size_t)l.vertex_count, l.cells, cells);
    for (int cell = 0; done && cell < fine->cell_count; cell++)
        fine->origin[cell] = coarse->origin[cell / (n * n)];
    free(l.vertices);
    free(l.cells);
    return done;
}

/* ---- The values ---- */

static void join_corners(field_samples *s)
{
    int corners = 3 * s->fine.cell_count;
    for (int corner = 0; corner < corners; corner++)
        s->node[corner] = corner;
    for (int side = 0; side < corners; side++)
        if (!samples_part_at(s, side))
            merge_sets(s->node, side, side_after(s->fine.twin[side]));
    for (int corner = 0; corner < corners; corner++)
        s->node[corner] = first_merged(s->node, corner);
}

bool samples_make(field_samples *s, sampling plan)
{
    *s = (field_samples){plan};
    mesh coarse = {0};
    bool done = mesh_copy(&coarse, plan.source) &&
                cut_long_sides(&coarse, plan.window, plan.longest) &&
                divide_cells(&s->fine, &coarse);
    mesh_free(&coarse);
    if (!done)
        return false;
    s->node = calloc(3 * (size_t)s->fine.cell_count, sizeof *s->node);
    s->value = calloc(3 * (size_t)s->fine.cell_count, sizeof *s->value);
    if (!s->node || !s->value)
        return false;
    join_corners(s);
    return true;
}

void samples_free(field_samples *s)
{
    mesh_free(&s->fine);
    free(s->node);
    free(s->value);
}

void corner_weights(const field_samples *s, int corner, double *weights)
{
    cell_weights(s->plan.source, s->fine.origin[corner / 3], side_start(&s->fine, corner), weights);
}

bool samples_average(field_samples *s,
                     double (*at)(const field_samples *s, int corner, const void *data),
                     const void *data)
{
    int corners = 3 * s->fine.cell_count;
    struct {
        double integral, area;
    } *sums = calloc((size_t)corners, sizeof *sums);
    if (!sums)
        return false;
    for (int corner = 0; corner < corners; corner++) {
        double area = cell_area(&s->fine, corner / 3);
        sums[s->node[corner]].integral += area * at(s, corner, data);
        sums[s->node[corner]].area += area;
    }
    for (int node = 0; node < corners; node++)
        s->value[node] = sums[node].area > 0 ? sums[node].integral / sums[node].area : NAN;
    free(sums);
    return true;
}
