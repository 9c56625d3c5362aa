/* The inputs and outputs of `vertical-cut` and `slope`. */
#include "problems/flow.h"
#include "problems/problems.h"
#include "problems/stability.h"

// clang-format off
#define SOIL_INPUTS \
    INPUT(COHESION, "c", "kPa", 0, 0, MOST_STRESS, "cohesion"), \
    INPUT(GAMMA, "gamma", "kN/m3", UBOPT_ABOVE_MIN, 0, MOST_GAMMA, "unit weight"), \
    INPUT(HEIGHT, "height", "m", UBOPT_ABOVE_MIN, 0, MOST_LENGTH, \
          "height H, for the factor of safety"), \
    DEFAULTED(SURCHARGE, "surcharge", "kPa", 0, 0, MOST_STRESS, "vertical load behind the crest")

#define QUESTION_INPUTS \
    MECHANISM_INPUT, \
    INPUT(SOLVE_FOR, "solve_for", "", 0, 0, 0, "the input to find, so that fos = target_fos"), \
    INPUT(TARGET_FOS, "target_fos", "", 0, 0.01, 1000, "the factor to reach; 1 by default")

#define NS_OUTPUT HEADLINE(NS, "ns", "", "stability factor, gamma h_cr / c")

#define OTHER_OUTPUTS \
    HEADLINE(H_CR, "h_cr", "m", "critical height"), \
    HEADLINE(FOS, "fos", "", "factor of safety on c and tan phi; not h_cr / height"), \
    HEADLINE(THETA0, "theta0", "deg", "the pole's ray to the entry, below the horizontal"), \
    HEADLINE(THETAH, "thetah", "deg", "the pole's ray to the exit"), \
    HEADLINE(WEDGE_ANGLE, "wedge_angle", "deg", "the wedge's slip plane, to the horizontal"), \
    OUTPUT(POLE_X, "pole_x", "H", "pole, from the toe towards the soil"), \
    OUTPUT(POLE_Y, "pole_y", "H", "pole, above the toe"), \
    OUTPUT(ENTRY_X, "entry_x", "H", "the slip line's upper end, from the toe"), \
    OUTPUT(ENTRY_Y, "entry_y", "H", "the same, above the toe"), \
    OUTPUT(EXIT_X, "exit_x", "H", "the slip line's lower end, from the toe"), \
    OUTPUT(EXIT_Y, "exit_y", "H", "the same, above the toe"), \
    OUTPUT(SLIP_DEPTH, "slip_depth", "H", "the slip line's greatest depth below the crest"), \
    SHARE(POWER_WEIGHT, "power_weight", "power of the weight, over all dissipation"), \
    SHARE(POWER_SURCHARGE, "power_surcharge", "power of the surcharge, likewise"), \
    SHARE(POWER_WATER, "power_water", "power of the pore pressure, likewise"), \
    SHARE(POWER_COHESION, "power_cohesion", "share dissipated by cohesion"), \
    SHARE(POWER_FRICTION, "power_friction", "share dissipated by friction"), \
    SEARCH_OUTPUTS
// clang-format on

static const column CUT_COLUMNS[] = {
    PHI_INPUT(80),
    CHOICE(FLOW, "flow", FLOW_WORDS, "flow rule"),
    INPUT(PSI, "psi", "deg", 0, 0, 80, "dilation, up to phi; phi/2 for nonassoc, 0 for davis"),
    SOIL_INPUTS,
    QUESTION_INPUTS,
    NS_OUTPUT,
    HEADLINE(F_STAR, "f_star", "", "f* = ns / tan(45 + phi/2)"),
    OTHER_OUTPUTS,
};

static const column SLOPE_COLUMNS[] = {
    PHI_INPUT(80),
    INPUT(BETA, "beta", "deg", UBOPT_REQUIRED | UBOPT_GRADIENT, 0.01, 90, "angle of the face"),
    INPUT(ALPHA, "alpha", "deg", UBOPT_HAS_DEFAULT | UBOPT_GRADIENT, 0, 80,
          "rise of the ground behind the crest"),
    DEFAULTED(KH, "kh", "", 0, 0, 2, "seismic coefficient, out of the slope"),
    DEFAULTED(KV, "kv", "", 0, -0.9, 2, "seismic coefficient, downward"),
    INPUT(RU, "ru", "", UBOPT_HAS_DEFAULT | UBOPT_BELOW_MAX, 0, 1, "pore pressure ratio"),
    INPUT(DEPTH_FACTOR, "depth_factor", "", 0, 0.01, 1000,
          "depth of a firm base below the crest, over H"),
    CHOICE(FLOW, "flow", FLOW_WORDS, "flow rule; nonassoc is for vertical-cut alone"),
    INPUT(PSI, "psi", "deg", 0, 0, 80, "dilation for davis, up to phi; 0 by default"),
    SOIL_INPUTS,
    QUESTION_INPUTS,
    NS_OUTPUT,
    OTHER_OUTPUTS,
};

static bool validate_sizes(ubopt_case *job)
{
    double *v = job->v;
    const int needed[] = {COHESION, GAMMA, HEIGHT};
    const char *purpose = has(v[SOLVE_FOR]) ? "solve_for" : "the factor of safety";
    for (size_t i = 0; i < LENGTH(needed) && (has(v[HEIGHT]) || has(v[SOLVE_FOR])); i++)
        if (!has(v[needed[i]]))
            return case_refuse(job, "%s is missing: %s needs c, gamma and height",
                               case_field(job, needed[i])->name, purpose);
    if (!has(v[COHESION]) && v[SURCHARGE] > 0)
        return case_refuse(job, "c is missing: with surcharge = %.10g, ns depends on it",
                           v[SURCHARGE]);
    if (!has(v[COHESION]) && !case_forbid(job, GAMMA, "h_cr also needs c"))
        return false;
    if (!has(v[SOLVE_FOR]))
        return case_forbid(job, TARGET_FOS, "it goes with --solve-for");
    if (!has(v[TARGET_FOS]))
        v[TARGET_FOS] = 1;
    return true;
}

static bool validate_cut(ubopt_case *job)
{
    return flow_validate(job) && validate_sizes(job);
}

static bool validate_slope(ubopt_case *job)
{
    const double *v = job->v;
    if (flow_of(job) == FLOW_NONASSOC)
        return case_refuse(job, "flow = nonassoc rests on a stress field that holds for the "
                                "vertical cut alone; use --flow davis");
    if (v[ALPHA] >= v[BETA])
        return case_refuse(job, "alpha = %.10g must be below beta = %.10g", v[ALPHA], v[BETA]);
    if (v[RU] >= 1 + v[KV])
        return case_refuse(job, "ru = %.10g must be below 1 + kv = %.10g, or the soil floats",
                           v[RU], 1 + v[KV]);
    return validate_cut(job);
}

static void sample_cut(double *given, random_stream *stream)
{
    given[PHI] = fmax(random_between(stream, -5, 60), 0);
    given[FLOW] = floor(random_between(stream, 0, 3));
    if (given[FLOW] != FLOW_ASSOC)
        given[PSI] = random_between(stream, 0, given[PHI]);
    given[COHESION] = 10;
    given[GAMMA] = 20;
    given[HEIGHT] = 5;
    given[SURCHARGE] = random_or_zero(stream, 19);
}

static void sample_slope(double *given, random_stream *stream)
{
    sample_cut(given, stream);
    if (given[FLOW] == FLOW_NONASSOC)
        given[FLOW] = FLOW_DAVIS;
    given[PHI] *= random_between(stream, 0.2, 1);
    given[PSI] = given[FLOW] == FLOW_DAVIS ? given[PHI] / 2 : NAN;
    given[BETA] = fmin(random_between(stream, given[PHI] + 1, 95), 90);
    given[ALPHA] = random_or_zero(stream, given[PHI] / 2);
    given[KH] = random_or_zero(stream, 0.3);
    given[KV] = random_or_zero(stream, 0.1);
    given[RU] = random_or_zero(stream, 0.5);
    if (random_or_zero(stream, 1) > 0)
        given[DEPTH_FACTOR] = random_between(stream, 0.8, 3);
}

/* Three zones of uniaxial and hydrostatic stress carry the cut until its toe yields. */
static double cut_lower_bound(const case_setup *setup)
{
    const ubopt_slope *s = &setup->slope;
    return s->psi == s->phi ? 2 * passive_tangent(s->phi) - s->surcharge : NAN;
}

const problem_type vertical_cut_problem = {
    .name = "vertical-cut",
    .summary = "critical height and factor of safety of a vertical cut",
    .example = "--phi 20 --c 15 --gamma 19",
    .columns = CUT_COLUMNS,
    .column_count = LENGTH(CUT_COLUMNS),
    .validate = validate_cut,
    .solve = stability_solve,
    .figure = stability_figure,
    .pose = stability_pose,
    .sample = sample_cut,
    .lower_bound = cut_lower_bound,
};

const problem_type slope_problem = {
    .name = "slope",
    .summary = "critical height and factor of safety of a slope",
    .example = "--phi 20 --beta 2h:1v --c 10 --gamma 20 --height 10",
    .columns = SLOPE_COLUMNS,
    .column_count = LENGTH(SLOPE_COLUMNS),
    .validate = validate_slope,
    .solve = stability_solve,
    .figure = stability_figure,
    .pose = stability_pose,
    .sample = sample_slope,
};
