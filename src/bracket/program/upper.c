#include "bracket/program/upper.h"

#include "bracket/model/contact.h"
#include "bracket/program/bodies.h"
#include "bracket/program/structure.h"

/* The mean of a quadratic under each polynomial of the strain rate, in fifteenths of
 * its coefficients. They are counted from that corner or side. */
static const double CORNER_MEAN[QUADRATIC_TERMS] = {6, 1, 1, 3, 1, 3};
static const double SIDE_MEAN[QUADRATIC_TERMS] = {3, 3, 1, 4, 2, 2};

static int *term_pairs(const assembly *a, int cell)
{
    return a->numbers + (size_t)cell * CUBIC_TERMS;
}

static bool deforms(const assembly *a, int cell)
{
    return a->body[cell] == MESH_NONE;
}

static side_motion own_motion(const assembly *a, int side)
{
    side_motion motion = NO_MOTION;
    motion.body = a->body[side / 3];
    for (int k = 0; deforms(a, side / 3) && k < SIDE_TERMS; k++)
        motion.pair[k] = term_pairs(a, side / 3)[cubic_term(side, k)];
    return motion;
}

side_motion motion_beyond(const assembly *a, int side)
{
    return reversed_motion(a, own_motion(a, a->domain->mesh.twin[side]));
}

side_motion motion_apart(assembly *a, int side)
{
    return deforms(a, side / 3) ? new_motion(a) : own_motion(a, side);
}

void add_slip(assembly *a, int side, const side_motion *from, const side_motion *to,
              double roughness)
{
    for (int k = 0; k < SIDE_TERMS; k++) {
        cone_block block = block_between(a, side, from, to, k);
        if (block.term_count && roughness > 0)
            add_stress(a, block, soil_along(a, side, k), roughness);
        else if (block.term_count)
            add_reaction(a, block, side / 3, true);
    }
}

static bool has_one_strength(const domain *d, int side)
{
    const bracket_zone *own = cell_zone(d, side / 3);
    const bracket_zone *other = cell_zone(d, d->mesh.twin[side] / 3);
    return is_one_soil(own, other) && own->is_shallow == other->is_shallow &&
           (own == other || !own->c.type) && pore_is_continuous(d, side) &&
           pore_is_continuous(d, d->mesh.twin[side]);
}

/* Where two strengths meet, the side has velocities of its own, so that slip may lie in either. */
static side_motion motion_between_soils(assembly *a, int side)
{
    int twin = a->domain->mesh.twin[side];
    if (twin < side)
        return reversed_motion(a, a->outside[twin]);
    if (!deforms(a, side / 3))
        return own_motion(a, side);
    if (!deforms(a, twin / 3) || has_one_strength(a->domain, side))
        return motion_beyond(a, side);
    return motion_apart(a, side);
}

static void load_motion(assembly *a, int cell, int term, int part, vector force)
{
    if (deforms(a, cell))
        add_force(a, part, term_pairs(a, cell)[term], force);
    else
        load_body(a, a->body[cell], part, cubic_place(&a->domain->mesh, cell, term), force);
}

/* The motion outside a lined side is its lining's. */
static void add_side(assembly *a, int side)
{
    const contact_type *contact = contact_on(a->domain, side);
    side_motion own = own_motion(a, side);
    side_motion *outside = &a->outside[side];
    if (contact)
        contact->add_upper(a, side, outside);
    else if (has_support(a->domain, side, SUPPORT_FREE)) {
        *outside = own;
        load_side(a, side, &own);
    } else if (!side_is_lined(&a->domain->mesh, side))
        *outside = boundary_on(a->domain, side) ? NO_MOTION : motion_between_soils(a, side);
    add_slip(a, side, &own, outside, 1);
}

/* A coefficient of the velocity's gradient is three times the sum, over the corners, of the next
 * cubic coefficient towards that corner times the gradient of its coordinate. It stands for a sixth
 * of the area. */
static void add_strain_rates(assembly *a, int cell)
{
    for (int term = 0; term < QUADRATIC_TERMS; term++) {
        int i = term % 3;
        int side = 3 * cell + i;
        bool corner = term < 3;
        int towards[3] = {cubic_term(side, !corner), cubic_term(side, 1 + !corner),
                          corner ? cubic_term(side_before(side), 2) : CUBIC_TERMS - 1};
        cone_block block = {0};
        for (int k = 0; k < 3; k++)
            act_on_pair(&block, term_pairs(a, cell)[towards[k]],
                        vector_times(area_gradient(&a->domain->mesh, cell, (i + k) % 3), 0.5));
        add_stress(a, block, strongest_soil(a->domain, side, corner ? CORNER_MEAN : SIDE_MEAN), 1);
    }
}

static void add_cell(assembly *a, int cell)
{
    double share = cell_area(&a->domain->mesh, cell) / CUBIC_TERMS;
    if (deforms(a, cell))
        add_strain_rates(a, cell);
    for (int term = 0; term < CUBIC_TERMS; term++)
        for (int part = 0; part < LOAD_PARTS; part++)
            load_motion(a, cell, term, part,
                        vector_times(cell_zone(a->domain, cell)->body_force[part], share));
    for (int side = 3 * cell; side < 3 * cell + 3; side++)
        add_side(a, side);
}

static bool moves_as_whole(const void *data, int cell)
{
    const assembly *a = data;
    return !is_soil(a->domain, cell) || (a->simplified.is_idle && a->simplified.is_idle[cell]) ||
           exceeds_cap(a, cell, 1);
}

/* Soil that is taken as rigid may still slide on a structure. */
static bool is_joined(const void *data, int side)
{
    const assembly *a = data;
    const domain *d = a->domain;
    int other = cell_beyond(d, side);
    if (other == MESH_NONE || is_soil(d, side / 3) == is_soil(d, other))
        return other != MESH_NONE;
    int soil = is_soil(d, other) ? other : side / 3;
    double roughness = cell_zone(d, is_soil(d, other) ? side / 3 : other)->roughness;
    return roughness >= 1 || exceeds_cap(a, soil, roughness);
}

/* Jumps in velocity would more than double the unknowns. They are worth that only between soils,
 * and in fans. */
static bool is_welded(const assembly *a, int side)
{
    const mesh *m = &a->domain->mesh;
    const scaled_model *model = a->domain->model;
    return !side_is_kept(m, side) && deforms(a, side / 3) && deforms(a, m->twin[side] / 3) &&
           !vertex_has_fan(model, side_vertex(m, side)) &&
           !vertex_has_fan(model, side_vertex(m, side_after(side)));
}

/* The coefficients along a welded side are shared by its two triangles. */
static void number_pairs(assembly *a)
{
    const mesh *m = &a->domain->mesh;
    int *n = a->numbers;
    for (int k = 0; k < CUBIC_TERMS * m->cell_count; k++)
        n[k] = k;
    for (int side = 0; side < 3 * m->cell_count; side++)
        for (int k = 0; side < m->twin[side] && is_welded(a, side) && k < SIDE_TERMS; k++)
            merge_sets(n, side / 3 * CUBIC_TERMS + cubic_term(side, k),
                       m->twin[side] / 3 * CUBIC_TERMS + cubic_term(m->twin[side], 3 - k));
    for (int k = 0; k < CUBIC_TERMS * m->cell_count; k++)
        if (deforms(a, k / CUBIC_TERMS))
            n[k] = n[k] == k ? program_add_pairs(&a->program, 1) : n[n[k]];
}

bool upper_assemble(assembly *a, const domain *d, const simplification *simplified)
{
    if (!assembly_start(a, d, simplified, NEED_MULTIPLIERS))
        return false;
    a->body_count = mesh_label_pieces(&d->mesh, moves_as_whole, is_joined, a, a->body);
    if (!add_bodies(a) || !add_structure(a))
        return false;
    number_pairs(a);
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        if (is_soil(d, cell))
            add_cell(a, cell);
    return !a->program.lacks_memory;
}

static void read_cell(const assembly *a, const double *y, int cell, cell_velocity *out)
{
    for (int side = 3 * cell; side < 3 * cell + 3; side++) {
        side_motion own = own_motion(a, side);
        for (int k = 0; k < SIDE_TERMS; k++) {
            out->at[cubic_term(side, k)] = motion_term(a, y, &own, side, k);
            out->outside[side % 3][k] = motion_term(a, y, &a->outside[side], side, k);
        }
    }
    out->at[CUBIC_TERMS - 1] =
        deforms(a, cell)
            ? pair_velocity(y, term_pairs(a, cell)[CUBIC_TERMS - 1])
            : motion_at(body_motion(a, a->body[cell], y), cell_centre(&a->domain->mesh, cell));
}

bool upper_field(const assembly *a, const cone_solution *solution, velocity_field *field)
{
    const domain *d = a->domain;
    *field = velocity_field_new(d, solution->dual_t);
    if (!field->cells)
        return false;
    for (int cell = 0; cell < d->mesh.cell_count; cell++)
        if (is_soil(d, cell))
            read_cell(a, solution->y, cell, &field->cells[cell]);
        else
            field->bodies[d->body[cell]] = body_motion(a, a->body[cell], solution->y);
    read_member_motions(a, solution, field);
    return true;
}
