#include "bracket/borrowed_mesh.h"

#include <stdlib.h>
#include <string.h>

/* The widest gap, in tolerances, that is closed from a borrowed mesh. */
static const double WIDEST_GAP = 4;

void lend_mesh(bracket_run *run, stress_guess *latest)
{
    stress_guess *guess = latest->cells ? latest : &run->guess;
    run->evidence->last = (last_mesh){domain_hold(run->domain),
                                      *guess,
                                      run->is_idle,
                                      run->schedule.inert_triangles,
                                      run->settings->tolerance,
                                      run->settings->known_kinematic};
    guess->cells = NULL;
    run->is_idle = NULL;
}

static bool same_cell(const mesh_cell *a, const mesh_cell *b)
{
    for (int i = 0; i < 3; i++)
        if (a->corner[i] != b->corner[i] || a->boundary[i] != b->boundary[i] ||
            a->is_lined[i] != b->is_lined[i])
            return false;
    return a->zone == b->zone;
}

static bool same_shape(const mesh *a, const mesh *b)
{
    if (a->vertex_count != b->vertex_count || a->cell_count != b->cell_count)
        return false;
    for (int i = 0; i < a->vertex_count; i++)
        if (vector_distance(a->vertices[i], b->vertices[i]) != 0)
            return false;
    for (int cell = 0; cell < a->cell_count; cell++)
        if (!same_cell(&a->cells[cell], &b->cells[cell]))
            return false;
    return true;
}

bool may_borrow_mesh(const bracket_run *run)
{
    const bracket_evidence *like = run->settings->like;
    const scaled_model *model = run->best.model;
    return like && like->last.domain && like->model.reduces_strength == model->reduces_strength &&
           like->last.tolerance == run->settings->tolerance &&
           like->last.domain->mesh.cell_count <= run->schedule.most_triangles &&
           same_shape(&like->model.mesh, &model->mesh);
}

static void *copy_of(const void *items, int count, size_t size)
{
    void *copy = items ? calloc((size_t)count, size) : NULL;
    return copy ? memcpy(copy, items, (size_t)count * size) : NULL;
}

/* This case's t over the other's, as far as their mechanisms show it. */
static double guessed_share(const bracket_run *run, const bracket_evidence *like)
{
    double share = run->settings->known_kinematic / like->last.known_kinematic;
    return share > 0 ? share * like->model.factor / run->best.model->factor : 1;
}

bool borrow_mesh(bracket_run *run)
{
    const bracket_evidence *like = run->settings->like;
    const last_mesh *last = &like->last;
    int count = last->domain->mesh.cell_count;
    if (!run_move_to(run, &last->domain->mesh, 0))
        return false;
    run->is_borrowed = true;
    run->schedule.inert_triangles = last->inert_triangles;
    run->schedule.expected_gap = run->schedule.tolerance;
    run->is_idle = copy_of(last->is_idle, count, sizeof *last->is_idle);
    run->guess = last->guess;
    run->guess.cells = copy_of(last->guess.cells, count, sizeof *last->guess.cells);
    run->guess.place.t *= guessed_share(run, like);
    return !run->is_idle == !last->is_idle;
}

bool borrowed_mesh_misfits(const bracket_run *run)
{
    return run->is_borrowed && !(gap_of(&run->best) < WIDEST_GAP * run->settings->tolerance);
}
