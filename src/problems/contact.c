#include "problems/contact.h"

#include "core/contest.h"
#include "problems/problems.h"

bool contact_validate(ubopt_case *job)
{
    double *v = job->v;
    if (has(v[DELTA]) && !case_forbid(job, ROUGHNESS, "delta says the same; give one of them"))
        return false;
    if (v[DELTA] > v[PHI])
        return case_refuse(job, "delta = %.10g is above phi = %.10g: it must be from 0 to phi%s",
                           v[DELTA], v[PHI], v[PHI] == 0 ? "; at phi = 0 use --roughness" : "");
    if (v[METHOD] == METHOD_KINEMATIC)
        return case_forbid(job, TOLERANCE, "method = kinematic uses no net");
    if (!has(v[TOLERANCE]))
        v[TOLERANCE] = NET_TOLERANCE;
    return true;
}

double contact_roughness(const ubopt_case *job)
{
    const double *v = job->v;
    if (v[DELTA] > 0)
        return tan(v[DELTA] * UBOPT_DEGREE) / tan(v[PHI] * UBOPT_DEGREE);
    return has(v[ROUGHNESS]) ? v[ROUGHNESS] : 0;
}

void contact_pose(case_setup *setup, double scale)
{
    setup->task = (search_task){.goal = setup->contact.direction > 0 ? GOAL_LEAST : GOAL_GREATEST,
                                .rung = RULE_FINE,
                                .contact = &setup->contact};
    setup->scale = scale;
    setup->output = BOUND;
}

void contact_sample(double *given, random_stream *stream)
{
    given[PHI] = fmax(random_between(stream, -5, 50), 0);
    given[COHESION] = random_or_zero(stream, 30) + (given[PHI] == 0);
    given[GAMMA] = fmax(random_between(stream, -3, 22), 0);
    given[SURCHARGE] = random_or_zero(stream, 40);
    given[ROUGHNESS] = fmin(fmax(random_between(stream, -0.2, 1.2), 0), 1);
}

/* Every mechanism gives the same load in a fluid, so there is no critical one to find. */
static void bound_fluid(ubopt_case *job)
{
    const ubopt_contact *k = &job->setup.contact;
    double depth = k->length * creal(contact_net(k).direction);
    job->v[BOUND] = (k->surcharge + k->gamma * depth / 2) * job->setup.scale;
    contest_dismiss(job);
    case_note(job, "with c = 0 and phi = 0 the soil is a fluid, and the pressure is hydrostatic");
}

bool contact_bound(ubopt_case *job)
{
    const ubopt_contact *k = &job->setup.contact;
    job->answer = BOUND;
    job->kind = k->direction > 0 ? "upper-bound" : "kinematic-bound";
    if (k->c == 0 && k->phi == 0) {
        bound_fluid(job);
        return true;
    }
    search_outcome outcome = contest_run(job);
    if (outcome != OUTCOME_FOUND)
        return outcome != OUTCOME_FAULT && contest_refuse_empty(job);
    /* Soil with no cohesion cannot pull, though a vanishing wedge only nears that limit. */
    job->v[BOUND] = fmax(job->winner->attempt.value, k->c > 0 ? -INFINITY : 0) + 0.0;
    contest_publish(job);
    return true;
}

/* The major stress leans (Delta + delta) / 2 from the contact's normal, where sin Delta is
 * sin delta / sin phi. This form of it holds at phi = 0, and keeps its digits near delta = phi. */
static double stress_lean(double phi, double roughness)
{
    double big = atan2(roughness, cos(phi) * sqrt((1 - roughness) * (1 + roughness)));
    return (big + atan(roughness * tan(phi))) / 2;
}

/* Where a rough base yields, it mobilises all the soil's strength. */
static double mobilised(const ubopt_contact *k)
{
    return k->structure == UBOPT_ROUGH_BASE ? 1 : k->roughness;
}

double contact_shear(const ubopt_contact *k, double pressure)
{
    return fabs(mobilised(k)) * (k->c + pressure * tan(k->phi));
}

double contact_fan(const ubopt_contact *k)
{
    return k->opening - UBOPT_PI / 2 + stress_lean(k->direction * k->phi, mobilised(k));
}

bool contact_is_mirrored(const ubopt_contact *k)
{
    return k->structure == UBOPT_ROUGH_BASE || k->structure == UBOPT_SMOOTH_BASE;
}

net_problem contact_net(const ubopt_contact *k)
{
    bool rough = k->structure == UBOPT_ROUGH_BASE;
    net_problem problem = {
        .soil = medium_of(k->direction * k->phi, k->direction * k->c, k->gamma, k->surcharge),
        .edge = EDGE_CONTACT,
        .size = contact_is_mirrored(k) ? k->length / 2 : k->length,
        .theta = UBOPT_PI / 2 - contact_fan(k),
        .direction =
            k->structure == UBOPT_WALL ? direction_of(UBOPT_PI / 2 - k->opening) : vector_of(0, -1),
    };
    /* A soil with no strength carries no wedge. */
    if (rough && k->c == 0 && k->phi * (k->gamma + k->surcharge) == 0)
        problem.theta = 0;
    else if (rough)
        problem.edge = EDGE_ROUGH_BASE;
    return problem;
}

double contact_weightless_pressure(const ubopt_contact *k)
{
    net_problem p = contact_net(k);
    node corner = node_corner(&p.soil, p.edge == EDGE_ROUGH_BASE ? 0 : p.theta);
    vector normal = p.direction * vector_of(0, 1);
    return creal(node_traction(&p.soil, &corner, normal) * conj(normal));
}

bool contact_solve_net(ubopt_case *job, net_problem problem, net_solution *solution)
{
    const char *cause = net_solve(problem, job->v[TOLERANCE], solution);
    if (cause)
        return case_fail(job, "%s; --method kinematic gives the bound alone", cause);
    job->v[NET_ERROR] = fmax(job->v[NET_ERROR], solution->error);
    return true;
}

bool contact_publish(ubopt_case *job, const net_solution *solution)
{
    double *v = job->v;
    const ubopt_contact *k = &job->setup.contact;
    v[LOAD] = solution->value[0] * job->setup.scale;
    double excess = k->direction * (v[BOUND] - v[LOAD]);
    double size = fabs(v[LOAD]) + (k->direction < 0) * k->c * job->setup.scale;
    if (excess < -2 * v[TOLERANCE] * size - 1e-12 * k->gamma * k->length * job->setup.scale)
        return case_fail(job, "mechanism '%s' gives %.8g, on the wrong side of the net's %.8g",
                         job->governing, v[BOUND], v[LOAD]);
    /* A gap within the errors of the two solutions is none. */
    bool closed = excess <= (solution->error + 1e-10) * size;
    if (closed || v[LOAD] != 0)
        v[GAP] = closed ? 0 : excess / fabs(v[LOAD]);
    job->answer = LOAD;
    job->kind = "stress-solution";
    return true;
}
