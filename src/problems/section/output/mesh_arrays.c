/* A case's meshes and a bracket's fields, as arrays in the file's coordinates. */
#include "problems/section/output/mesh_arrays.h"

#include "bracket/member_results.h"
#include "mesh/locate.h"

#include <stdlib.h>
#include <string.h>

/* The proof's arrays are filled only on their field's own mesh. */
typedef enum { ON_BRACKET, ON_STRESSES, ON_VELOCITIES, ON_FLOW, ON_ALL } array_home;

static const struct {
    const char *name;
    size_t rows_per_cell, columns;
    array_home home;
} ARRAYS[ARRAY_COUNT] = {
    [VERTICES] = {"vertices", 0, 2, ON_ALL},
    [TRIANGLES] = {"triangles", 1, 3, ON_ALL},
    [MATERIAL] = {"material", 1, 1, ON_ALL},
    [SHEAR_RATE] = {"shear_rate", 1, 1},
    [POINTS] = {"points", 3, 2, ON_ALL},
    [STRESS] = {"stress", 3, 3},
    [PORE_PRESSURE] = {"pore_pressure", 3, 1, ON_ALL},
    [UTILISATION] = {"utilisation", 3, 1},
    [VELOCITY] = {"velocity", 3, 2},
    [STRESS_FACTOR] = {"stress_factor", 0, 1, ON_STRESSES},
    [STRESS_COEFFICIENTS] = {"stress_coefficients", QUADRATIC_TERMS, 3, ON_STRESSES},
    [PORE_COEFFICIENTS] = {"pore_coefficients", QUADRATIC_TERMS, 1, ON_STRESSES},
    [COHESION_COEFFICIENTS] = {"cohesion_coefficients", QUADRATIC_TERMS, 1, ON_STRESSES},
    [BODY_FORCE] = {"body_force", 1, 2, ON_STRESSES},
    [VELOCITY_FACTOR] = {"velocity_factor", 0, 1, ON_VELOCITIES},
    [VELOCITY_COEFFICIENTS] = {"velocity_coefficients", CUBIC_TERMS, 2, ON_VELOCITIES},
    [OUTSIDE_COEFFICIENTS] = {"outside_coefficients", 3 * (size_t)SIDE_TERMS, 2, ON_VELOCITIES},
    [MEMBER_SEGMENTS] = {"member_segments", 0, 5, ON_STRESSES},
    [MEMBER_COEFFICIENTS] = {"member_coefficients", 0, 2 * SIDE_TERMS + MOMENT_TERMS, ON_STRESSES},
    [HEAD] = {"head", 3, 1, ON_FLOW},
    [STREAM] = {"stream", 3, 1, ON_FLOW},
    [FLUX] = {"flux", 1, 2, ON_FLOW},
    [SEEPING] = {"seeping", 1, 3, ON_FLOW},
    [COHESION] = {"cohesion", 1, 1},
    [FRICTION_ANGLE] = {"friction_angle", 1, 1},
};

static void set_row(mesh_array *array, int row, double a, double b, double c)
{
    const double values[] = {a, b, c};
    memcpy(array->values + (size_t)row * array->columns, values, array->columns * sizeof *values);
}

void array_set_vector(mesh_array *array, int row, vector value)
{
    set_row(array, row, value.x, value.y, 0);
}

/* The same place on another mesh. It is sought from a little inside the triangle, since the fields
 * jump at its sides. `*found` is also where the search starts. */
static void find_on(const domain *other, const domain *d, int cell, double *weights, int *found)
{
    const double inward = 1e-6;
    if (other == d) {
        *found = cell;
        return;
    }
    vector p = cell_point(&d->mesh, cell, weights);
    *found =
        mesh_locate(&other->mesh, vector_between(p, cell_centre(&d->mesh, cell), inward), *found);
    cell_weights(&other->mesh, *found, p, weights);
}

static void sample_stresses(const bracket_evidence *e, const domain *d, mesh_array *arrays)
{
    int found = 0;
    for (int corner = 0; corner < 3 * d->mesh.cell_count; corner++) {
        double weights[] = {corner % 3 == 0, corner % 3 == 1, corner % 3 == 2};
        find_on(e->stress_domain, d, corner / 3, weights, &found);
        stress_sample sample = evidence_stress(e, found, weights);
        set_row(&arrays[STRESS], corner, sample.total.xx, sample.total.yy, sample.total.xy);
        arrays[PORE_PRESSURE].values[corner] = sample.pore;
        arrays[UTILISATION].values[corner] = sample.utilisation;
    }
}

/* They stay zero where the structure fails alone. */
static void sample_velocities(const bracket_evidence *e, const domain *d, mesh_array *arrays)
{
    if (evidence_ground_rests(e))
        return;
    int found = 0;
    for (int cell = 0; cell < d->mesh.cell_count; cell++) {
        find_on(e->velocity_domain, d, cell, (double[]){1.0 / 3, 1.0 / 3, 1.0 / 3}, &found);
        arrays[SHEAR_RATE].values[cell] = evidence_shear_rate(e, found);
        for (int k = 0; k < 3; k++) {
            double weights[] = {k == 0, k == 1, k == 2};
            find_on(e->velocity_domain, d, cell, weights, &found);
            array_set_vector(&arrays[VELOCITY], 3 * cell + k, evidence_velocity(e, found, weights));
        }
    }
}

static void copy_triangles(const section_geometry *g, const bracket_evidence *e, const domain *d,
                           mesh_array *arrays)
{
    for (int cell = 0; cell < d->mesh.cell_count; cell++) {
        const int *corner = d->mesh.cells[cell].corner;
        set_row(&arrays[TRIANGLES], cell, corner[0], corner[1], corner[2]);
        arrays[MATERIAL].values[cell] = (double)cell_zone(d, cell)->material;
        tangent_line strength = straight_strength(&g->zones[d->mesh.cells[cell].zone],
                                                  evidence_point(e, cell_centre(&d->mesh, cell)));
        arrays[COHESION].values[cell] = strength.c;
        arrays[FRICTION_ANGLE].values[cell] = atan(strength.tan_phi) * (180 / M_PI);
        for (int k = 0; k < 3; k++) {
            vector p = in_file(g, evidence_point(e, d->mesh.vertices[corner[k]]));
            array_set_vector(&arrays[VERTICES], corner[k], p);
            array_set_vector(&arrays[POINTS], 3 * cell + k, p);
        }
    }
}

static void copy_stress_proof(const bracket_evidence *e, mesh_array *arrays)
{
    const domain *d = e->stress_domain;
    arrays[STRESS_FACTOR].values[0] = e->stress.cells ? e->stress.t * e->model.factor : NAN;
    for (int row = 0; row < QUADRATIC_TERMS * d->mesh.cell_count; row++) {
        stress_sample term = evidence_stress_term(e, row / QUADRATIC_TERMS, row % QUADRATIC_TERMS);
        set_row(&arrays[STRESS_COEFFICIENTS], row, term.total.xx, term.total.yy, term.total.xy);
        arrays[PORE_COEFFICIENTS].values[row] = term.pore;
        arrays[COHESION_COEFFICIENTS].values[row] = term.c;
    }
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        array_set_vector(&arrays[BODY_FORCE], cell,
                         vector_times(body_force_at(cell_zone(d, cell), e->stress.t),
                                      e->model.stress[LOAD_FIXED] / e->model.length));
}

static void copy_member_proof(const section_geometry *g, const bracket_evidence *e,
                              mesh_array *arrays)
{
    double *places = arrays[MEMBER_SEGMENTS].values;
    double *terms = arrays[MEMBER_COEFFICIENTS].values;
    for (int i = 0; i < e->stress_domain->laid.segment_count && e->stress.cells; i++) {
        member_segment segment;
        if (!evidence_segment(e, i, &segment))
            continue;
        vector from = in_file(g, segment.from);
        vector to = in_file(g, segment.to);
        const double place[] = {segment.member, from.x, from.y, to.x, to.y};
        places = mempcpy(places, place, sizeof place);
        terms = mempcpy(terms, segment.forces.axial, sizeof segment.forces.axial);
        terms = mempcpy(terms, segment.forces.shear, sizeof segment.forces.shear);
        terms = mempcpy(terms, segment.forces.moment, sizeof segment.forces.moment);
    }
}

static size_t count_rows(const bracket_evidence *e, const domain *d, int array)
{
    const bool is_home[] = {true, d == e->stress_domain, d == e->velocity_domain, false, true};
    if (!is_home[ARRAYS[array].home])
        return 0;
    if (array == VERTICES)
        return (size_t)d->mesh.vertex_count;
    if (array != MEMBER_SEGMENTS && array != MEMBER_COEFFICIENTS)
        return ARRAYS[array].rows_per_cell
                   ? ARRAYS[array].rows_per_cell * (size_t)d->mesh.cell_count
                   : 1;
    size_t count = 0;
    for (int i = 0; i < d->laid.segment_count && e->stress.cells; i++)
        count += evidence_segment(e, i, &(member_segment){0});
    return count;
}

static void copy_velocity_proof(const bracket_evidence *e, mesh_array *arrays)
{
    const domain *d = e->velocity_domain;
    arrays[VELOCITY_FACTOR].values[0] = e->velocity_bound * e->model.factor;
    for (int cell = 0; cell < d->mesh.cell_count; cell++) {
        cell_velocity own = evidence_velocity_terms(e, cell);
        for (int k = 0; k < CUBIC_TERMS; k++)
            array_set_vector(&arrays[VELOCITY_COEFFICIENTS], CUBIC_TERMS * cell + k, own.at[k]);
        for (int k = 0; k < 3 * SIDE_TERMS; k++)
            array_set_vector(&arrays[OUTSIDE_COEFFICIENTS], 3 * SIDE_TERMS * cell + k,
                             own.outside[k / SIDE_TERMS][k % SIDE_TERMS]);
    }
}

static bool make_array(memory_pool *pool, int array, size_t rows, mesh_array *arrays)
{
    size_t columns = ARRAYS[array].columns;
    arrays[array] = (mesh_array){pool_take(pool, rows * columns, sizeof(double)), rows, columns};
    return arrays[array].values;
}

static bool fill_mesh(const section_geometry *g, const bracket_evidence *e, const domain *d,
                      memory_pool *pool, mesh_array *arrays)
{
    for (int i = 0; i < ARRAY_COUNT; i++)
        if (!make_array(pool, i, count_rows(e, d, i), arrays))
            return false;
    copy_triangles(g, e, d, arrays);
    sample_stresses(e, d, arrays);
    sample_velocities(e, d, arrays);
    if (d == e->stress_domain) {
        copy_stress_proof(e, arrays);
        copy_member_proof(g, e, arrays);
    }
    if (d == e->velocity_domain)
        copy_velocity_proof(e, arrays);
    return true;
}

static bool add_velocity_mesh(const section_geometry *g, const bracket_evidence *e,
                              ubopt_mesh *solved)
{
    ubopt_mesh *other = pool_take(&solved->pool, 1, sizeof *other);
    if (!other)
        return false;
    solved->of_velocities = other->of_velocities = other;
    return fill_mesh(g, e, e->velocity_domain, &solved->pool, other->arrays);
}

static bool fill_flow_mesh(const section_geometry *g, const flow_solution *flow, memory_pool *pool,
                           ubopt_mesh *own)
{
    own->of_flow = own->of_velocities = own;
    for (int i = 0; i < ARRAY_COUNT; i++) {
        bool is_home = ARRAYS[i].home == ON_FLOW || ARRAYS[i].home == ON_ALL;
        size_t rows = is_home ? ARRAYS[i].rows_per_cell * (size_t)flow->mesh.cell_count : 0;
        if (!make_array(pool, i, i == VERTICES ? (size_t)flow->mesh.vertex_count : rows,
                        own->arrays))
            return false;
    }
    return fill_flow_arrays(g, flow, own->arrays);
}

ubopt_mesh *mesh_of_flow(const section_geometry *g, const flow_solution *flow)
{
    ubopt_mesh *own = flow ? calloc(1, sizeof *own) : NULL;
    if (!own || fill_flow_mesh(g, flow, &own->pool, own))
        return own;
    ubopt_mesh_free(own);
    return NULL;
}

static bool add_flow_samples(const section_geometry *g, const flow_solution *flow,
                             ubopt_mesh *solved, mesh_array *arrays)
{
    return make_array(&solved->pool, HEAD, 3 * arrays[TRIANGLES].rows, arrays) &&
           make_array(&solved->pool, FLUX, arrays[TRIANGLES].rows, arrays) &&
           sample_flow_arrays(g, flow, solved->of_flow, arrays);
}

static bool add_flow_mesh(const section_geometry *g, const flow_solution *flow, ubopt_mesh *solved)
{
    solved->of_flow = pool_take(&solved->pool, 1, sizeof *solved);
    return solved->of_flow && fill_flow_mesh(g, flow, &solved->pool, solved->of_flow) &&
           add_flow_samples(g, flow, solved, solved->arrays) &&
           (solved->of_velocities == solved ||
            add_flow_samples(g, flow, solved, solved->of_velocities->arrays));
}

ubopt_mesh *mesh_of_evidence(const section_geometry *g, const bracket_evidence *e,
                             const flow_solution *flow)
{
    ubopt_mesh *solved = e ? calloc(1, sizeof *solved) : NULL;
    if (!solved)
        return NULL;
    solved->of_velocities = solved;
    if (fill_mesh(g, e, e->stress_domain, &solved->pool, solved->arrays) &&
        (e->velocity_domain == e->stress_domain || add_velocity_mesh(g, e, solved)) &&
        (!flow || add_flow_mesh(g, flow, solved)))
        return solved;
    ubopt_mesh_free(solved);
    return NULL;
}

void ubopt_mesh_free(ubopt_mesh *solved)
{
    if (solved)
        pool_free(&solved->pool);
    free(solved);
}

const ubopt_mesh *ubopt_mesh_of_velocities(const ubopt_mesh *solved)
{
    return solved ? solved->of_velocities : NULL;
}

const double *ubopt_mesh_array(const ubopt_mesh *solved, const char *name, size_t *rows,
                               size_t *columns)
{
    mesh_array found = {0};
    for (int i = 0; solved && name && i < ARRAY_COUNT; i++)
        if (strcmp(name, ARRAYS[i].name) == 0)
            found = solved->arrays[i];
    if (rows)
        *rows = found.rows;
    if (columns)
        *columns = found.columns;
    return found.values;
}

const char *ubopt_mesh_name_at(size_t index)
{
    return index < ARRAY_COUNT ? ARRAYS[index].name : NULL;
}
