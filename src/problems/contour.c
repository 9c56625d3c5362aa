/* Sokolovskii's limiting slope: the face that is just stable under a surcharge on its crest. */
#include "characteristics/sketch.h"
#include "core/case.h"
#include "problems/flow.h"
#include "problems/problems.h"

#include <stdlib.h>

enum { FIGURE_LINES = 64, PROFILE_LINES = 256 };

static const char *const METHODS[] = {"characteristics", NULL};

static const column COLUMNS[] = {
    PHI_INPUT(60),
    INPUT(COHESION, "c", "kPa", UBOPT_REQUIRED, 0, MOST_STRESS, "cohesion"),
    INPUT(GAMMA, "gamma", "kN/m3", UBOPT_REQUIRED, 0, MOST_GAMMA, "unit weight"),
    INPUT(SURCHARGE, "surcharge", "kPa", 0, 0, MOST_STRESS,
          "load on the crest; by default the least, 2 c tan(45 + phi/2)"),
    INPUT(DEPTH, "depth", "m", UBOPT_REQUIRED, 0, MOST_LENGTH, "depth below the crest"),
    CHOICE(METHOD, "method", METHODS, "what to compute"),
    TOLERANCE_INPUT,
    HEADLINE(OFFSET, "offset", "m", "horizontal distance from the crest to the face at that depth"),
    HEADLINE(FACE_ANGLE, "face_angle", "deg", "the face's angle to the horizontal there"),
    HEADLINE(CREST_ANGLE, "crest_angle", "deg", "the same at the crest"),
    NET_ERROR_OUTPUT,
};

static const ubopt_field PROFILE[] = {
    PROFILE_FIELD("depth", "m", "depth below the crest"),
    PROFILE_FIELD("offset", "m", "horizontal distance from the crest"),
    PROFILE_FIELD("face_angle", "deg", "the face's angle to the horizontal"),
};

static double least_surcharge(const double *v)
{
    return 2 * v[COHESION] * passive_tangent(v[PHI] * UBOPT_DEGREE);
}

/* The face's angle to the horizontal at the crest. With a0 its angle to the vertical,
 * 2 a0 = cot phi ln[(q tan phi / c + 1) (1 - sin phi) / (1 + sin phi)], here kept exact as phi
 * goes to zero. */
static double crest_angle(const double *v)
{
    double phi = v[PHI] * UBOPT_DEGREE;
    double passive = passive_tangent(phi) * passive_tangent(phi);
    double extra = fmax(v[SURCHARGE] - least_surcharge(v), 0) / (v[COHESION] * passive);
    if (v[COHESION] == 0)
        return phi;
    return UBOPT_PI / 2 - (phi > 0 ? log1p(extra * tan(phi)) / tan(phi) : extra) / 2;
}

static bool validate(ubopt_case *job)
{
    double *v = job->v;
    if (!has(v[TOLERANCE]))
        v[TOLERANCE] = NET_TOLERANCE;
    if (!has(v[SURCHARGE]))
        v[SURCHARGE] = least_surcharge(v);
    /* The margin lets the least surcharge, as printed, read back in. */
    if (v[SURCHARGE] < least_surcharge(v) * (1 - 1e-9))
        return case_refuse(job,
                           "surcharge = %.10g must be at least 2 c tan(45 + phi/2) = %.10g kPa; a "
                           "layer of soil with a vertical face may stand in for it",
                           v[SURCHARGE], least_surcharge(v));
    /* At phi = 0 the face flattens by gamma / 2c per metre of depth. */
    double deepest = 2 * v[COHESION] * crest_angle(v) / v[GAMMA];
    return v[PHI] > 0 || !(deepest > 0) || v[DEPTH] < deepest ||
           case_refuse(job,
                       "depth = %.10g must be below %.6g m, where a face with phi = 0 is level",
                       v[DEPTH], deepest);
}

/* Loose sand stands at phi, and weightless soil keeps the crest's angle. */
static bool is_straight(const double *v)
{
    return v[COHESION] == 0 || v[GAMMA] == 0 || v[DEPTH] == 0;
}

static const char *solve_net(const double *v, net_solution *solution)
{
    net_problem problem = {
        .soil = medium_of(-v[PHI] * UBOPT_DEGREE, -v[COHESION], v[GAMMA], v[SURCHARGE]),
        .edge = EDGE_FACE,
        .size = v[DEPTH],
        .theta = crest_angle(v),
    };
    return net_solve(problem, v[TOLERANCE], solution);
}

static void solve(ubopt_case *job)
{
    double *v = job->v;
    if (!case_prepare(job, -1, 0))
        return;
    double crest = crest_angle(v);
    job->kind = "stress-solution";
    if (crest <= 0 || (v[COHESION] == 0 && v[SURCHARGE] > 0)) {
        job->status = UBOPT_COLLAPSES;
        case_note(job, "no face that slopes downward can carry this load at its crest: reduce the "
                       "surcharge, or check --c");
        return;
    }
    net_solution solution = {.value = {v[DEPTH] * tan(UBOPT_PI / 2 - crest), crest}};
    const char *cause = is_straight(v) ? NULL : solve_net(v, &solution);
    if (cause)
        case_fail(job, "%s", cause);
    v[OFFSET] = solution.value[0];
    v[FACE_ANGLE] = solution.value[1] / UBOPT_DEGREE;
    v[CREST_ANGLE] = crest / UBOPT_DEGREE;
    v[NET_ERROR] = solution.error;
}

/* The caller closes the net, whatever the result. */
static bool reopen(const ubopt_case *job, size_t lines, net_solution *solution, net *n)
{
    *n = (net){0};
    return !solve_net(job->v, solution) && net_revisit(n, solution, lines);
}

static bool profile(const ubopt_case *job, ubopt_profile_row *row, void *data)
{
    const double *v = job->v;
    net_solution solution;
    net n = {0};
    bool solved = is_straight(v) || reopen(job, PROFILE_LINES, &solution, &n);
    if (solved)
        row(data, (const double[]){0, 0, v[CREST_ANGLE]});
    for (size_t i = 2; solved && i + 2 < n.edge_count; i += 2) {
        const node *at = &n.edge[i];
        row(data, (const double[]){creal(at->place), -cimag(at->place), at->theta / UBOPT_DEGREE});
    }
    if (solved)
        row(data, (const double[]){v[DEPTH], v[OFFSET], v[FACE_ANGLE]});
    net_close(&n);
    return solved;
}

static bool draw_ground(const ubopt_case *job, const net *n, ubopt_pen *pen, void *data)
{
    const double *v = job->v;
    ubopt_point *ground = malloc((n->edge_count + 4) * sizeof *ground);
    if (!ground)
        return false;
    double margin = 0.1 * v[DEPTH];
    size_t count = 0;
    ground[count++] = (ubopt_point){-v[OFFSET] - margin, -v[DEPTH]};
    ground[count++] = (ubopt_point){-v[OFFSET], -v[DEPTH]};
    for (size_t i = n->edge_count; i-- > 1;)
        ground[count++] = figure_point(n->edge[i].place);
    ground[count++] = (ubopt_point){0, 0};
    ground[count++] = (ubopt_point){margin, 0};
    pen(data, UBOPT_GROUND, ground, count);
    free(ground);
    return true;
}

static bool figure(const ubopt_case *job, ubopt_pen *pen, void *data)
{
    if (job->status != UBOPT_OK || job->v[DEPTH] == 0)
        return false;
    net_solution solution;
    net n = {0};
    bool drawn = (is_straight(job->v) || reopen(job, FIGURE_LINES, &solution, &n)) &&
                 draw_ground(job, &n, pen, data);
    if (drawn && n.edge_count > 0)
        net_sketch(&n, pen, data);
    net_close(&n);
    return drawn;
}

const problem_type slope_contour_problem = {
    .name = "slope-contour",
    .summary = "the shape of a slope that is just stable",
    .example = "--phi 30 --c 10 --gamma 20 --depth 10",
    .columns = COLUMNS,
    .column_count = LENGTH(COLUMNS),
    .profile_fields = PROFILE,
    .profile_count = LENGTH(PROFILE),
    .validate = validate,
    .solve = solve,
    .figure = figure,
    .profile = profile,
};
