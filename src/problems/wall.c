/* The earth pressure on a straight wall that retains level ground. */
#include "problems/contact.h"
#include "problems/problems.h"

enum { SIDE_ACTIVE, SIDE_PASSIVE };

static const char *const SIDES[] = {"active", "passive", NULL};
static const char *const METHODS[] = {"characteristics", "kinematic", NULL};

static const column COLUMNS[] = {
    PHI_INPUT(60),
    CONTACT_SOIL_INPUTS,
    INPUT(HEIGHT, "height", "m", UBOPT_REQUIRED, 1e-6, MOST_LENGTH, "vertical height H"),
    DEFAULTED(SURCHARGE, "surcharge", "kPa", 0, 0, MOST_STRESS, "load on the ground behind it"),
    INPUT(DELTA, "delta", "deg", 0, 0, 60, "wall friction, up to phi; smooth by default"),
    INPUT(ROUGHNESS, "roughness", "", 0, 0, 1, "the same as tan delta / tan phi, or adhesion / c"),
    DEFAULTED(BATTER, "batter", "deg", 0, -45, 45,
              "lean from the vertical; positive if the top leans into the soil"),
    CHOICE(SIDE, "side", SIDES, "whether the wall yields or pushes"),
    CHOICE(METHOD, "method", METHODS, "what to compute"),
    TOLERANCE_INPUT,
    MECHANISM_INPUT,
    HEADLINE(LOAD, "thrust", "kN/m", "force normal to the wall"),
    HEADLINE(BOUND, "thrust_bound", "kN/m", "the mechanism's: high if passive, low if active"),
    HEADLINE_SHARE(GAP, "gap", "their difference, over the thrust"),
    OUTPUT(SHEAR, "shear", "kN/m", "force along the wall: down on it if active, up if passive"),
    OUTPUT(RESULTANT_AT, "thrust_height", "m", "the point of action, above the wall's foot"),
    HEADLINE(K_NORMAL, "k_normal", "", "thrust / (gamma H^2 / 2 + q H)"),
    HEADLINE(K_RESULTANT, "k_resultant", "", "the same for the resultant: k_normal / cos delta"),
    OUTPUT(TENSION_DEPTH, "tension_depth", "m", "depth to which the pressure is tensile"),
    SANDWICH_OUTPUTS,
    NET_ERROR_OUTPUT,
    SEARCH_OUTPUTS,
};

static bool pose(const ubopt_case *job, case_setup *setup)
{
    const double *v = job->v;
    double length = v[HEIGHT] / cos(v[BATTER] * UBOPT_DEGREE);
    setup->contact = (ubopt_contact){
        .structure = UBOPT_WALL,
        .phi = v[PHI] * UBOPT_DEGREE,
        .c = v[COHESION],
        .gamma = v[GAMMA],
        .surcharge = v[SURCHARGE],
        .length = length,
        .opening = UBOPT_PI / 2 + v[BATTER] * UBOPT_DEGREE,
        .roughness = contact_roughness(job),
        .direction = v[SIDE] == SIDE_PASSIVE ? 1 : -1,
    };
    contact_pose(setup, length);
    return true;
}

static bool record_tension(ubopt_case *job, const net_solution *whole)
{
    double *v = job->v;
    const ubopt_contact *k = &job->setup.contact;
    net_problem problem = contact_net(k);
    net_solution tensile = {.value = {k->length}};
    problem.edge = EDGE_TENSION;
    if (whole->end_pressure > 0 && !contact_solve_net(job, problem, &tensile))
        return false;
    v[TENSION_DEPTH] = v[HEIGHT] * fmin(tensile.value[0] / k->length, 1);
    case_note(job,
              "the pressure is tensile down to %.4g m, and the thrust counts that tension: "
              "if the soil cracks or parts from the wall, the thrust is greater",
              v[TENSION_DEPTH]);
    return true;
}

static bool solve_stresses(ubopt_case *job, bool tensile)
{
    net_solution solution;
    if (!contact_solve_net(job, contact_net(&job->setup.contact), &solution) ||
        !contact_publish(job, &solution))
        return false;
    /* Tension can put the line of action beyond the wall, where it would only mislead. */
    double share = 1 - solution.value[1] / solution.value[0];
    if (job->v[LOAD] > 0 && share >= 0 && share <= 1)
        job->v[RESULTANT_AT] = job->v[HEIGHT] * share;
    return !tensile || record_tension(job, &solution);
}

/* Weight and surcharge have the same coefficient only in Rankine's state. */
static void record_coefficients(ubopt_case *job)
{
    double *v = job->v;
    const ubopt_contact *k = &job->setup.contact;
    bool rankine = k->roughness == 0 && v[BATTER] == 0;
    double vertical = (k->gamma * v[HEIGHT] / 2 + k->surcharge) * v[HEIGHT];
    if (k->c > 0 || vertical == 0 || (k->gamma > 0 && k->surcharge > 0 && !rankine))
        return;
    v[K_NORMAL] = v[job->answer] / vertical;
    v[K_RESULTANT] = v[K_NORMAL] * hypot(1, k->roughness * tan(k->phi));
}

/* If not, says why. */
static bool admits_net(ubopt_case *job)
{
    const double *v = job->v;
    double fan = contact_fan(&job->setup.contact) / UBOPT_DEGREE;
    bool rests = v[SIDE] == SIDE_ACTIVE && v[GAMMA] > 0 && 90 - v[BATTER] <= v[PHI];
    if (fan < -1e-10)
        case_note(job,
                  "this is the bound alone: the soil's corner is %.3g deg too narrow for a fan, so "
                  "the net would need a stress discontinuity",
                  -fan);
    else if (rests)
        case_note(job, "this is the bound alone: the wall is no steeper than phi, so friction "
                       "holds the soil and no active net reaches down the wall");
    return fan >= -1e-10 && !rests;
}

static void solve(ubopt_case *job)
{
    double *v = job->v;
    const ubopt_contact *k = &job->setup.contact;
    job->answer = job->given[METHOD] == METHOD_KINEMATIC ? BOUND : LOAD;
    if (!case_prepare(job, -1, 0) || !pose(job, &job->setup) || !contact_bound(job))
        return;
    bool tensile = contact_weightless_pressure(k) < -1e-9 * k->c;
    if (v[METHOD] == METHOD_CHARACTERISTICS && admits_net(job)) {
        if (!solve_stresses(job, tensile))
            return;
    } else if (tensile) {
        case_note(job, "the pressure is tensile near the top, and the bound counts that tension");
    }
    v[SHEAR] = k->length * contact_shear(k, v[job->answer] / k->length);
    record_coefficients(job);
}

static void sample(double *given, random_stream *stream)
{
    contact_sample(given, stream);
    given[HEIGHT] = random_between(stream, 1, 10);
    given[BATTER] = random_or_zero(stream, 30) - random_or_zero(stream, 30);
    given[SIDE] = floor(random_between(stream, 0, 2));
}

const problem_type wall_problem = {
    .name = "wall",
    .summary = "active or passive thrust on a retaining wall",
    .example = "--phi 30 --gamma 18 --height 5 --delta 20 --side passive",
    .columns = COLUMNS,
    .column_count = LENGTH(COLUMNS),
    .profile_fields = CONTACT_PROFILE,
    .profile_count = LENGTH(CONTACT_PROFILE),
    .validate = contact_validate,
    .solve = solve,
    .figure = contact_figure,
    .profile = contact_profile,
    .pose = pose,
    .sample = sample,
};
