/* However a mesh is cut, flipped and smoothed, it must cover the same ground. */
#include "fixture.h"
#include "mesh/grading.h"
#include "mesh/quality.h"
#include "mesh/queue.h"

#include <stdlib.h>

/* A square of two zones. The four boundaries are its sides, anticlockwise from the base. */
static void make_square(mesh *m)
{
    const vector corners[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const mesh_cell halves[] = {{{0, 1, 2}, {0, 1, MESH_NONE}, 0},
                                {{0, 2, 3}, {MESH_NONE, 2, 3}, 1}};
    ck_assert(mesh_make(m, corners, 4, halves, 2));
}

static void assert_covers_square(const mesh *m)
{
    double areas[2] = {0, 0};
    double lengths[4] = {0, 0, 0, 0};
    for (int side = 0; side < 3 * m->cell_count; side++) {
        int twin = m->twin[side];
        ck_assert(cell_area(m, side / 3) > 0);
        areas[m->cells[side / 3].zone] += cell_area(m, side / 3) / 3;
        ck_assert((twin == MESH_NONE) == (side_boundary(m, side) != MESH_NONE));
        if (twin == MESH_NONE)
            lengths[side_boundary(m, side)] += side_length(m, side);
        else
            ck_assert(m->twin[twin] == side &&
                      side_vertex(m, twin) == side_vertex(m, side_after(side)));
    }
    for (int k = 0; k < 4; k++)
        ck_assert(fabs(areas[k % 2] - 0.5) < 1e-12 && fabs(lengths[k] - 1) < 1e-12);
}

START_TEST(random_changes_keep_the_zones_and_boundaries)
{
    random_stream random = {1, 0};
    mesh m;
    make_square(&m);
    ck_assert(mesh_grade(&m, (double[]){INFINITY, INFINITY, INFINITY, INFINITY}, 4, 58, 1000));
    ck_assert_int_ge(m.cell_count, 59);
    assert_covers_square(&m);
    for (int k = 0; k < 200; k++) {
        int side = (int)(random_between(&random, 0, 1) * 3 * m.cell_count);
        ck_assert(k % 2 ? mesh_split(&m, side, 0.3) : mesh_split_angle(&m, side, 0.4));
    }
    assert_covers_square(&m);
    metric *metrics = calloc((size_t)m.vertex_count, sizeof *metrics);
    for (int i = 0; i < m.vertex_count; i++)
        metrics[i] = (metric){5, 1, 4 * random_between(&random, 0, 1) - 2};
    mesh_relax(&m, metrics, (pinned_vertices){4, (bool[]){true, true, true, true}});
    assert_covers_square(&m);
    free(metrics);
    mesh_free(&m);
}
END_TEST

/* A thousandfold finer corner costs a few triangles for each halving, and none is a needle. */
START_TEST(triangles_grow_steadily_from_a_fine_place)
{
    mesh m;
    make_square(&m);
    ck_assert(mesh_grade(&m, (double[]){INFINITY, 1e-3, INFINITY, INFINITY}, 4, 0, 1000));
    assert_covers_square(&m);
    ck_assert_int_lt(m.cell_count, 60);
    for (int side = 0; side < 3 * m.cell_count; side++) {
        ck_assert_double_gt(side_angle(&m, side), 20 * DEG);
        ck_assert(side_vertex(&m, side) != 1 || side_length(&m, side) < 5e-3);
    }
    mesh_free(&m);
}
END_TEST

START_TEST(an_angle_is_cut_at_its_share)
{
    mesh m;
    make_square(&m);
    ck_assert(mesh_split_angle(&m, 0, 1.0 / 3));
    ck_assert_double_eq_tol(side_angle(&m, 0), 15 * DEG, 1e-12);
    mesh_free(&m);
}
END_TEST

START_TEST(the_queue_starts_with_the_greatest)
{
    enum { COUNT = 50 };
    random_stream random = {2, 0};
    cell_queue queue;
    ck_assert(queue_make(&queue, COUNT));
    for (int k = 0; k < 20 * COUNT; k++) {
        int cell = k < COUNT ? k
                   : k % 2   ? queue.heap[0]
                             : (int)(random_between(&random, 0, 1) * COUNT);
        queue_set(&queue, cell, random_between(&random, 0, 1));
        for (int other = 0; other < queue.count; other++)
            ck_assert(queue.priority[other] <= queue.priority[queue.heap[0]]);
    }
    queue_free(&queue);
}
END_TEST

SUITE(mesh, random_changes_keep_the_zones_and_boundaries, triangles_grow_steadily_from_a_fine_place,
      an_angle_is_cut_at_its_share, the_queue_starts_with_the_greatest)
