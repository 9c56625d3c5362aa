/* A thick-walled cylinder with radial seepage: the mechanism's bound beside the stress solution. */
#include "core/contest.h"
#include "problems/problems.h"

enum { MODE_BURST, MODE_COLLAPSE, PROFILE_POINTS = 101 };

static const char *const MODES[] = {"burst", "collapse", NULL};

static const column COLUMNS[] = {
    PHI_INPUT(80),
    INPUT(COHESION, "c", "kPa", UBOPT_REQUIRED, 0, MOST_STRESS, "cohesion"),
    INPUT(RA, "ra", "m", UBOPT_REQUIRED, 1e-6, MOST_LENGTH, "inner radius"),
    INPUT(RB, "rb", "m", UBOPT_REQUIRED, 1e-6, MOST_LENGTH, "outer radius"),
    DEFAULTED(PB, "pb", "kPa", 0, -MOST_STRESS, MOST_STRESS, "total outer pressure"),
    DEFAULTED(UA, "ua", "kPa", 0, -MOST_STRESS, MOST_STRESS, "inner pore pressure"),
    DEFAULTED(UB, "ub", "kPa", 0, -MOST_STRESS, MOST_STRESS, "outer pore pressure"),
    CHOICE(MODE, "mode", MODES, "outward or inward failure"),
    MECHANISM_INPUT,
    HEADLINE(PA_LIMIT, "pa_limit", "kPa", "total inner pressure at failure, from the mechanism"),
    HEADLINE(PA_EXACT, "pa_exact", "kPa", "the same, from the stress solution"),
    SEARCH_OUTPUTS,
};

static const ubopt_field PROFILE[] = {
    PROFILE_FIELD("radius", "m", "radius"),
    PROFILE_FIELD("radial", "kPa", "effective radial stress"),
    PROFILE_FIELD("hoop", "kPa", "effective hoop stress"),
    PROFILE_FIELD("pore", "kPa", "pore pressure"),
};

static bool pose(const ubopt_case *job, case_setup *setup)
{
    const double *v = job->v;
    bool burst = v[MODE] == MODE_BURST;
    setup->cylinder = (ubopt_cylinder){
        v[PHI] * UBOPT_DEGREE, v[COHESION], v[RA], v[RB], v[PB], v[UA], v[UB], burst ? 1 : -1};
    setup->task = (search_task){.goal = burst ? GOAL_LEAST : GOAL_GREATEST,
                                .rung = RULE_FINE,
                                .cylinder = &setup->cylinder};
    setup->scale = 1;
    setup->output = PA_LIMIT;
    return true;
}

/* Yield ties the effective stresses: hoop = (1 - A) radial - K. */
typedef struct {
    double a, k;
} yield_line;

static yield_line yield_of(const ubopt_cylinder *cy)
{
    double sine = cy->direction * sin(cy->phi);
    return (yield_line){2 * sine / (1 + sine),
                        2 * cy->direction * cy->c * cos(cy->phi) / (1 + sine)};
}

/* Equilibrium, r d(radial)/dr + A radial + K = B, integrated inward from the outer face. */
static double radial_stress(const ubopt_cylinder *cy, double r)
{
    yield_line line = yield_of(cy);
    double seepage = (cy->ua - cy->ub) / log(cy->rb / cy->ra);
    double s = log(cy->rb / r);
    double spread = line.a == 0 ? s : expm1(line.a * s) / line.a;
    return (cy->pb - cy->ub) * exp(line.a * s) + (line.k - seepage) * spread;
}

static bool beyond_apex(const ubopt_cylinder *cy, double stress)
{
    return stress * sin(cy->phi) < -cy->c * cos(cy->phi) * (1 + 1e-12);
}

/* The radial stress is monotonic, so only the two faces can pass the apex. */
static bool validate(ubopt_case *job)
{
    const double *v = job->v;
    if (v[RB] <= v[RA])
        return case_refuse(job, "rb = %.10g must be above ra = %.10g", v[RB], v[RA]);
    case_setup setup;
    pose(job, &setup);
    const ubopt_cylinder *cy = &setup.cylinder;
    double apex = -cy->c / tan(cy->phi) + 0.0;
    if (beyond_apex(cy, cy->pb - cy->ub))
        return case_refuse(job,
                           "pb - ub = %.10g is more tension than the soil can carry: it must be at "
                           "least -c cot phi = %.6g kPa",
                           cy->pb - cy->ub, apex);
    if (beyond_apex(cy, radial_stress(cy, cy->ra)))
        return case_refuse(job,
                           "ua - ub = %.10g is too high: its seepage would need an effective "
                           "stress of %.6g kPa at the inner face, beyond -c cot phi = %.6g kPa",
                           cy->ua - cy->ub, radial_stress(cy, cy->ra), apex);
    return true;
}

static void solve(ubopt_case *job)
{
    if (!case_prepare(job, -1, 0))
        return;
    pose(job, &job->setup);
    search_outcome outcome = contest_run(job);
    if (outcome != OUTCOME_FOUND) {
        if (outcome != OUTCOME_FAULT)
            contest_refuse_empty(job);
        return;
    }
    const ubopt_cylinder *cy = &job->setup.cylinder;
    double *v = job->v;
    v[PA_LIMIT] = job->winner->attempt.value;
    v[PA_EXACT] = cy->ua + radial_stress(cy, cy->ra);
    contest_publish(job);
    double size = fabs(v[PA_EXACT]) + fabs(cy->pb) + fabs(cy->ua) + fabs(cy->ub) + cy->c;
    double excess = cy->direction * (v[PA_LIMIT] - v[PA_EXACT]);
    job->kind = excess <= 1e-9 * size ? "exact" : "upper-bound";
    if (excess < -1e-9 * size)
        case_fail(job, "mechanism '%s' gives %.10g, on the wrong side of the exact %.10g",
                  job->governing, v[PA_LIMIT], v[PA_EXACT]);
    else if (cy->direction < 0 && v[PA_LIMIT] < 0)
        case_note(job, "the cavity stands with no support: only suction would collapse it");
}

static bool profile(const ubopt_case *job, ubopt_profile_row *row, void *data)
{
    const ubopt_cylinder *cy = &job->setup.cylinder;
    yield_line line = yield_of(cy);
    for (int i = 0; i < PROFILE_POINTS; i++) {
        double share = (double)i / (PROFILE_POINTS - 1);
        double r = cy->ra * pow(cy->rb / cy->ra, share);
        double radial = radial_stress(cy, r);
        row(data, (const double[]){r, radial, (1 - line.a) * radial - line.k,
                                   cy->ua + share * (cy->ub - cy->ua)});
    }
    return true;
}

static void sample(double *given, random_stream *stream)
{
    given[PHI] = random_or_zero(stream, 60);
    given[COHESION] = random_between(stream, 0, 50);
    given[RA] = random_between(stream, 0.1, 5);
    given[RB] = given[RA] * exp(random_between(stream, 0.001, 7));
    given[PB] = random_between(stream, 50, 300);
    given[UA] = random_or_zero(stream, 50);
    given[UB] = random_or_zero(stream, 50);
    given[MODE] = floor(random_between(stream, 0, 2));
}

const problem_type cylinder_problem = {
    .name = "cylinder",
    .summary = "limit pressure of a thick-walled cylinder with seepage",
    .example = "--phi 30 --c 10 --ra 1 --rb 2 --pb 50 --ua 30",
    .columns = COLUMNS,
    .column_count = LENGTH(COLUMNS),
    .profile_fields = PROFILE,
    .profile_count = LENGTH(PROFILE),
    .validate = validate,
    .solve = solve,
    .profile = profile,
    .pose = pose,
    .sample = sample,
};
