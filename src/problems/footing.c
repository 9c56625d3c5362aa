/* The bearing capacity of a strip footing. */
#include "core/contest.h"
#include "problems/contact.h"
#include "problems/flow.h"
#include "problems/problems.h"

enum { BASE_ROUGH, BASE_SMOOTH, BASE_INCLINED };

static const char *const BASES[] = {"rough", "smooth", "inclined", NULL};
static const char *const METHODS[] = {"characteristics", "kinematic", "superposition", NULL};

static const column COLUMNS[] = {
    PHI_INPUT(60),
    CONTACT_SOIL_INPUTS,
    INPUT(WIDTH, "width", "m", UBOPT_REQUIRED, 1e-6, MOST_LENGTH, "full width B"),
    DEFAULTED(SURCHARGE, "surcharge", "kPa", 0, 0, MOST_STRESS, "load on the ground beside it"),
    CHOICE(BASE, "base", BASES, "the base; inclined is the one-sided solution"),
    INPUT(DELTA, "delta", "deg", 0, 0, 60,
          "an inclined load: shear = (pressure + c cot phi) tan delta; up to phi"),
    INPUT(ROUGHNESS, "roughness", "", 0, 0, 1, "the same as tan delta / tan phi, or shear / c"),
    INPUT(PHI_BEDDING, "phi_bedding", "deg", 0, 0, 60,
          "friction of weak horizontal planes, in weightless sand"),
    CHOICE(FLOW, "flow", FLOW_WORDS, "flow rule"),
    INPUT(PSI, "psi", "deg", 0, 0, 60, "dilation for davis, up to phi; 0 by default"),
    CHOICE(METHOD, "method", METHODS, "what to compute"),
    TOLERANCE_INPUT,
    MECHANISM_INPUT,
    HEADLINE(LOAD, "q_ult", "kPa", "mean normal pressure at failure"),
    HEADLINE(BOUND, "q_upper", "kPa", "the mechanism's upper bound on it"),
    HEADLINE_SHARE(GAP, "gap", "(q_upper - q_ult) / q_ult"),
    OUTPUT(SHEAR, "shear", "kPa", "mean shear stress under an inclined load"),
    HEADLINE(RESULTANT_AT, "resultant_from_edge", "m", "resultant, from the edge that it leans to"),
    HEADLINE(NC, "nc", "", "factor on c"),
    HEADLINE(NQ, "nq", "", "factor on the surcharge"),
    HEADLINE(NGAMMA, "ngamma", "", "factor on gamma B / 2"),
    OUTPUT(Q_FULL, "q_full", "kPa", "q_ult of the full solution"),
    HEADLINE_SHARE(SUPERPOSITION_ERROR, "superposition_error", "(q_ult - q_full) / q_full"),
    SANDWICH_OUTPUTS,
    OUTPUT(V_FAN_START, "v_fan_start", "", "weightless field's speed at the fan's start, over V"),
    OUTPUT(V_FAN_MIDDLE, "v_fan_middle", "", "the same 45 deg into the fan"),
    OUTPUT(V_FAN_END, "v_fan_end", "", "the same at its end, and in the side wedge"),
    NET_ERROR_OUTPUT,
    SEARCH_OUTPUTS,
};

static bool validate_bedding(ubopt_case *job)
{
    const double *v = job->v;
    if (v[COHESION] > 0 || v[GAMMA] > 0 || v[BASE] == BASE_INCLINED || v[FLOW] != FLOW_ASSOC ||
        v[METHOD] != METHOD_CHARACTERISTICS)
        return case_refuse(job,
                           "phi_bedding = %.10g has a solution only for weightless sand under a "
                           "vertical load: use c = 0, gamma = 0, and the default flow and method",
                           v[PHI_BEDDING]);
    if (v[PHI_BEDDING] > v[PHI])
        return case_refuse(job,
                           "phi_bedding = %.10g is above phi = %.10g: it must be from 0 to phi",
                           v[PHI_BEDDING], v[PHI]);
    const char *reason = "phi_bedding has a closed form";
    return case_forbid(job, CHOSEN_MECHANISM, reason) && case_forbid(job, TOLERANCE, reason);
}

static bool validate_inclination(ubopt_case *job)
{
    const char *reason = "it goes with --base inclined";
    if (job->v[BASE] != BASE_INCLINED)
        return case_forbid(job, DELTA, reason) && case_forbid(job, ROUGHNESS, reason);
    double most = flow_strength(job, 1).cohesion_factor;
    return job->v[DELTA] > job->v[PHI] || contact_roughness(job) <= most ||
           case_refuse(job,
                       "the load's inclination, a roughness of %.6g, is above the %.6g that "
                       "flow = davis leaves: the footing slides",
                       contact_roughness(job), most);
}

static bool validate(ubopt_case *job)
{
    if (flow_of(job) == FLOW_NONASSOC &&
        !case_forbid(job, PSI, "a footing's nonassoc field has psi = phi/2"))
        return false;
    if (flow_of(job) != FLOW_NONASSOC && !flow_validate(job))
        return false;
    return validate_inclination(job) &&
           (has(job->v[PHI_BEDDING]) ? validate_bedding(job) : contact_validate(job));
}

static bool pose(const ubopt_case *job, case_setup *setup)
{
    const ubopt_structure structures[] = {UBOPT_ROUGH_BASE, UBOPT_SMOOTH_BASE, UBOPT_INCLINED_BASE};
    const double *v = job->v;
    strength soil = flow_strength(job, 1);
    setup->contact = (ubopt_contact){
        .structure = structures[(size_t)v[BASE]],
        .phi = soil.phi,
        .c = v[COHESION] * soil.cohesion_factor,
        .gamma = v[GAMMA],
        .surcharge = v[SURCHARGE],
        .length = v[WIDTH],
        .opening = UBOPT_PI,
        .roughness = -contact_roughness(job) / soil.cohesion_factor,
        .direction = 1,
    };
    contact_pose(setup, 1);
    return !has(v[PHI_BEDDING]);
}

/* p/q = tan^2(45 + phi/2) (cos delta + S) exp(2 Delta tan phi) / (cos delta - S) */
static void solve_bedding(ubopt_case *job)
{
    double phi = job->v[PHI] * UBOPT_DEGREE;
    double delta = job->v[PHI_BEDDING] * UBOPT_DEGREE;
    double s = sqrt(sin(phi + delta) * sin(phi - delta));
    double passive = passive_tangent(phi) * passive_tangent(phi);
    job->v[NQ] =
        passive * (cos(delta) + s) / (cos(delta) - s) * exp(2 * atan2(sin(delta), s) * tan(phi));
    job->v[LOAD] = job->v[NQ] * job->v[SURCHARGE];
    job->answer = LOAD;
    job->kind = "stress-solution";
    contest_dismiss(job);
    case_note(job, "this is Sokolovskii's closed form; no mechanism allows for the weak planes");
}

/* For a footing that sinks at V. Hill's wedges slide, and move twice as fast as Prandtl's fan. */
static void record_velocities(ubopt_case *job)
{
    double phi = job->setup.contact.phi;
    bool associated = flow_of(job) != FLOW_NONASSOC;
    double start = associated ? 1 / (2 * cos(UBOPT_PI / 4 + phi / 2)) : 1 / sqrt(2);
    double rate = tan(associated ? phi : phi / 2);
    for (int i = 0; i < 3; i++)
        job->v[V_FAN_START + i] =
            (job->v[BASE] == BASE_SMOOTH ? 2 : 1) * start * exp(i * UBOPT_PI / 4 * rate);
}

static void record_shear(ubopt_case *job)
{
    double *v = job->v;
    v[SHEAR] = contact_shear(&job->setup.contact, v[job->answer]);
    if (v[DELTA] > 0 && v[COHESION] > 0)
        case_note(job, "delta mobilises cohesion too, so the load itself leans at %.4g deg",
                  atan2(v[SHEAR], v[job->answer]) / UBOPT_DEGREE);
}

/* Sokolovskii's approximation: the weightless solution plus the cohesionless one. */
static bool superpose(ubopt_case *job, net_solution *solution)
{
    double *v = job->v;
    ubopt_contact unit = job->setup.contact;
    unit.c = unit.surcharge = 0;
    unit.gamma = 2;
    unit.length = 1;
    net_solution heavy;
    if (!contact_solve_net(job, contact_net(&unit), &heavy))
        return false;
    v[NGAMMA] = heavy.value[0];
    unit.surcharge = 1;
    v[NQ] = contact_weightless_pressure(&unit);
    unit.surcharge = 0;
    unit.c = flow_strength(job, 1).cohesion_factor;
    v[NC] = contact_weightless_pressure(&unit);

    double uniform = v[COHESION] * v[NC] + v[SURCHARGE] * v[NQ];
    double weight = v[GAMMA] * v[WIDTH] / 2;
    v[Q_FULL] = solution->value[0];
    solution->value[0] = uniform + weight * heavy.value[0];
    solution->value[1] = uniform / 2 + weight * heavy.value[1];
    double error = v[Q_FULL] > 0 ? solution->value[0] / v[Q_FULL] - 1 : 0;
    v[SUPERPOSITION_ERROR] = fabs(error) > v[NET_ERROR] + 1e-12 ? error : 0;
    return true;
}

static bool solve_stresses(ubopt_case *job)
{
    double *v = job->v;
    const ubopt_contact *k = &job->setup.contact;
    bool superposed = v[METHOD] == METHOD_SUPERPOSITION;
    net_solution solution;
    if (!contact_solve_net(job, contact_net(k), &solution) ||
        (superposed && !superpose(job, &solution)) || !contact_publish(job, &solution))
        return false;
    if (superposed)
        job->kind = "estimate";
    if (v[BASE] == BASE_INCLINED && v[LOAD] > 0)
        v[RESULTANT_AT] = v[WIDTH] * solution.value[1] / solution.value[0];
    return true;
}

static void solve(ubopt_case *job)
{
    double *v = job->v;
    job->answer = job->given[METHOD] == METHOD_KINEMATIC ? BOUND : LOAD;
    if (!case_prepare(job, -1, 0))
        return;
    if (!pose(job, &job->setup)) {
        solve_bedding(job);
        return;
    }
    if (!contact_bound(job) || (v[METHOD] != METHOD_KINEMATIC && !solve_stresses(job)))
        return;
    if (v[BASE] == BASE_INCLINED)
        record_shear(job);
    else
        record_velocities(job);
    if (flow_of(job) == FLOW_NONASSOC) {
        job->kind = "estimate";
        case_note(job, "nonassoc changes the velocities and leaves the associated load, so it is "
                       "not a safe estimate; davis is the cautious one");
    }
    flow_qualify_davis(job);
}

static void sample(double *given, random_stream *stream)
{
    contact_sample(given, stream);
    given[WIDTH] = random_between(stream, 0.5, 5);
    given[BASE] = floor(random_between(stream, 0, 3));
    if (given[BASE] != BASE_INCLINED)
        given[ROUGHNESS] = NAN;
}

const problem_type footing_problem = {
    .name = "footing",
    .summary = "bearing capacity of a strip footing",
    .example = "--phi 30 --c 5 --gamma 18 --width 2 --surcharge 18",
    .columns = COLUMNS,
    .column_count = LENGTH(COLUMNS),
    .profile_fields = CONTACT_PROFILE,
    .profile_count = LENGTH(CONTACT_PROFILE),
    .validate = validate,
    .solve = solve,
    .figure = contact_figure,
    .profile = contact_profile,
    .pose = pose,
    .sample = sample,
};
