/* The interface of release 1.0.0, copied from its headers. This compiles only while each layout,
 * constant and signature is still the same. Never edit it. */
#include <ubopt/mechanism.h>

#define SAME_MEMBER(type, member)                                                                  \
    _Static_assert(offsetof(ubopt_##type, member) == offsetof(struct type, member) &&              \
                       __builtin_types_compatible_p(__typeof__(((ubopt_##type *)0)->member),       \
                                                    __typeof__(((struct type *)0)->member)),       \
                   #type "." #member " has changed")
#define SAME_SIZE(type)                                                                            \
    _Static_assert(sizeof(ubopt_##type) == sizeof(struct type), #type " has grown")
#define SAME_VALUE(name, value) _Static_assert(UBOPT_##name == (value), #name " has changed")

struct field {
    const char *name;
    const char *unit;
    const char *help;
    unsigned flags;
    double min, max;
    double fallback;
    const char *const *words;
};
SAME_MEMBER(field, name);
SAME_MEMBER(field, unit);
SAME_MEMBER(field, help);
SAME_MEMBER(field, flags);
SAME_MEMBER(field, min);
SAME_MEMBER(field, max);
SAME_MEMBER(field, fallback);
SAME_MEMBER(field, words);
SAME_SIZE(field);

struct attempt {
    const ubopt_mechanism *mechanism;
    const char *quantity;
    double value;
    const double *x;
    bool at_search_bound;
};
SAME_MEMBER(attempt, mechanism);
SAME_MEMBER(attempt, quantity);
SAME_MEMBER(attempt, value);
SAME_MEMBER(attempt, x);
SAME_MEMBER(attempt, at_search_bound);

struct point {
    double x, y;
};
SAME_MEMBER(point, x);
SAME_MEMBER(point, y);
SAME_SIZE(point);

struct slope {
    double phi, tan_phi;
    double psi, tan_psi;
    double beta, run;
    double alpha;
    double kh, kv;
    double ru;
    double surcharge;
    double base;
    double repose;
    double stress_unit;
    double length_unit;
};
SAME_MEMBER(slope, phi);
SAME_MEMBER(slope, tan_phi);
SAME_MEMBER(slope, psi);
SAME_MEMBER(slope, tan_psi);
SAME_MEMBER(slope, beta);
SAME_MEMBER(slope, run);
SAME_MEMBER(slope, alpha);
SAME_MEMBER(slope, kh);
SAME_MEMBER(slope, kv);
SAME_MEMBER(slope, ru);
SAME_MEMBER(slope, surcharge);
SAME_MEMBER(slope, base);
SAME_MEMBER(slope, repose);
SAME_MEMBER(slope, stress_unit);
SAME_MEMBER(slope, length_unit);

struct cylinder {
    double phi, c;
    double ra, rb;
    double pb, ua, ub;
    double direction;
};
SAME_MEMBER(cylinder, phi);
SAME_MEMBER(cylinder, c);
SAME_MEMBER(cylinder, ra);
SAME_MEMBER(cylinder, rb);
SAME_MEMBER(cylinder, pb);
SAME_MEMBER(cylinder, ua);
SAME_MEMBER(cylinder, ub);
SAME_MEMBER(cylinder, direction);

struct contact {
    ubopt_structure structure;
    double phi, c, gamma, surcharge;
    double length;
    double opening;
    double roughness;
    double direction;
};
SAME_MEMBER(contact, structure);
SAME_MEMBER(contact, phi);
SAME_MEMBER(contact, c);
SAME_MEMBER(contact, gamma);
SAME_MEMBER(contact, surcharge);
SAME_MEMBER(contact, length);
SAME_MEMBER(contact, opening);
SAME_MEMBER(contact, roughness);
SAME_MEMBER(contact, direction);

struct trial {
    const double *x;
    size_t variable_count;
    const double *inputs;
    void *state;
    const ubopt_slope *slope;
    const ubopt_cylinder *cylinder;
    const ubopt_contact *contact;
};
SAME_MEMBER(trial, x);
SAME_MEMBER(trial, variable_count);
SAME_MEMBER(trial, inputs);
SAME_MEMBER(trial, state);
SAME_MEMBER(trial, slope);
SAME_MEMBER(trial, cylinder);
SAME_MEMBER(trial, contact);

struct power {
    double fixed, per_load;
};
SAME_MEMBER(power, fixed);
SAME_MEMBER(power, per_load);
SAME_SIZE(power);

struct external {
    ubopt_power weight;
    ubopt_power surcharge;
    ubopt_power water;
    ubopt_power boundary;
};
SAME_MEMBER(external, weight);
SAME_MEMBER(external, surcharge);
SAME_MEMBER(external, water);
SAME_MEMBER(external, boundary);
SAME_SIZE(external);

struct dissipation {
    ubopt_power cohesion;
    ubopt_power friction;
};
SAME_MEMBER(dissipation, cohesion);
SAME_MEMBER(dissipation, friction);
SAME_SIZE(dissipation);

struct variable {
    const char *name;
    const char *unit;
    double lower, upper;
    double scale;
    double far_scale;
    bool open_ended;
};
SAME_MEMBER(variable, name);
SAME_MEMBER(variable, unit);
SAME_MEMBER(variable, lower);
SAME_MEMBER(variable, upper);
SAME_MEMBER(variable, scale);
SAME_MEMBER(variable, far_scale);
SAME_MEMBER(variable, open_ended);
SAME_SIZE(variable);

struct mechanism {
    unsigned version;
    unsigned size;
    const char *name;
    const char *problem;
    const char *summary;
    const ubopt_variable *variables;
    size_t variable_count;
    const ubopt_field *fields;
    size_t field_count;
    size_t samples;
    ubopt_verdict (*prepare)(const ubopt_trial *trial);
    void (*bounds)(const ubopt_trial *trial, size_t index, ubopt_variable *variable);
    ubopt_verdict (*admissible)(const ubopt_trial *trial);
    ubopt_verdict (*external_power)(const ubopt_trial *trial, ubopt_external *power);
    ubopt_verdict (*dissipation)(const ubopt_trial *trial, ubopt_dissipation *power);
    void (*report)(const ubopt_trial *trial);
    void (*outline)(const ubopt_trial *trial);
};
SAME_MEMBER(mechanism, version);
SAME_MEMBER(mechanism, size);
SAME_MEMBER(mechanism, name);
SAME_MEMBER(mechanism, problem);
SAME_MEMBER(mechanism, summary);
SAME_MEMBER(mechanism, variables);
SAME_MEMBER(mechanism, variable_count);
SAME_MEMBER(mechanism, fields);
SAME_MEMBER(mechanism, field_count);
SAME_MEMBER(mechanism, samples);
SAME_MEMBER(mechanism, prepare);
SAME_MEMBER(mechanism, bounds);
SAME_MEMBER(mechanism, admissible);
SAME_MEMBER(mechanism, external_power);
SAME_MEMBER(mechanism, dissipation);
SAME_MEMBER(mechanism, report);
SAME_MEMBER(mechanism, outline);

SAME_VALUE(OUTPUT, 1);
SAME_VALUE(REQUIRED, 2);
SAME_VALUE(HAS_DEFAULT, 4);
SAME_VALUE(ABOVE_MIN, 8);
SAME_VALUE(BELOW_MAX, 16);
SAME_VALUE(GRADIENT, 32);
SAME_VALUE(HEADLINE, 64);
SAME_VALUE(COUNT, 128);
SAME_VALUE(SHARE, 256);
SAME_VALUE(ERROR, 512);
SAME_VALUE(OK, 0);
SAME_VALUE(UNBOUNDED, 1);
SAME_VALUE(COLLAPSES, 2);
SAME_VALUE(INVALID, 3);
SAME_VALUE(FAILED, 4);
SAME_VALUE(GROUND, 0);
SAME_VALUE(BLOCK, 1);
SAME_VALUE(SLIP_LINE, 2);
SAME_VALUE(VELOCITY, 3);
SAME_VALUE(POLE, 4);
SAME_VALUE(FIRM_BASE, 5);
SAME_VALUE(STRUCTURE, 6);
SAME_VALUE(NET, 7);
SAME_VALUE(PRESSURE, 8);
SAME_VALUE(WALL, 0);
SAME_VALUE(ROUGH_BASE, 1);
SAME_VALUE(SMOOTH_BASE, 2);
SAME_VALUE(INCLINED_BASE, 3);
SAME_VALUE(FINE, 0);
SAME_VALUE(INADMISSIBLE, 1);
SAME_VALUE(FATAL, 2);
_Static_assert(UBOPT_MAX_VARIABLES >= 32, "fewer variables");
_Static_assert(UBOPT_STATE_SIZE >= 2048, "less state");

// NOLINTBEGIN(readability-redundant-declaration): a changed signature conflicts with these
typedef void ubopt_pen(void *data, ubopt_role role, const ubopt_point *points, size_t count);
typedef void ubopt_profile_row(void *data, const double *values);
typedef void ubopt_check_result(void *data, const char *test, const char *failure);
typedef double ubopt_function(double t, const void *data);
const char *ubopt_version(void);
ubopt_context *ubopt_context_new(void);
void ubopt_context_free(ubopt_context *context);
bool ubopt_context_add(ubopt_context *context, const ubopt_mechanism *mechanism);
bool ubopt_context_load(ubopt_context *context, const char *path);
const char *ubopt_context_error(const ubopt_context *context);
const ubopt_problem *ubopt_problem_at(const ubopt_context *context, size_t index);
const ubopt_problem *ubopt_problem_find(const ubopt_context *context, const char *name);
const char *ubopt_problem_name(const ubopt_problem *problem);
const char *ubopt_problem_summary(const ubopt_problem *problem);
const char *ubopt_problem_example(const ubopt_problem *problem);
const ubopt_field *ubopt_field_at(const ubopt_problem *problem, size_t index);
int ubopt_field_find(const ubopt_problem *problem, const char *name);
const ubopt_mechanism *ubopt_mechanism_at(const ubopt_problem *problem, size_t index);
bool ubopt_field_parse(const ubopt_field *field, const char *text, double *value, char *error,
                       size_t size);
bool ubopt_field_allows(const ubopt_field *field, double value, char *error, size_t size);
const char *ubopt_status_name(ubopt_status status);
ubopt_case *ubopt_case_new(const ubopt_problem *problem);
void ubopt_case_free(ubopt_case *job);
void ubopt_case_clear(ubopt_case *job);
bool ubopt_set(ubopt_case *job, const char *name, double value);
bool ubopt_set_text(ubopt_case *job, const char *name, const char *text);
bool ubopt_set_at(ubopt_case *job, size_t index, double value);
ubopt_status ubopt_solve(ubopt_case *job);
double ubopt_get(const ubopt_case *job, const char *name);
double ubopt_get_at(const ubopt_case *job, size_t index);
size_t ubopt_answer(const ubopt_case *job);
const char *ubopt_governing(const ubopt_case *job);
const char *ubopt_kind(const ubopt_case *job);
const char *ubopt_message(const ubopt_case *job);
const ubopt_attempt *ubopt_attempt_at(const ubopt_case *job, size_t index);
double ubopt_evaluate(const ubopt_case *job, const char *mechanism, const double *x);
bool ubopt_figure(const ubopt_case *job, ubopt_pen *pen, void *data);
const ubopt_field *ubopt_profile_field_at(const ubopt_problem *problem, size_t index);
bool ubopt_profile(const ubopt_case *job, ubopt_profile_row *row, void *data);
bool ubopt_check_mechanism(const ubopt_problem *problem, const char *mechanism, size_t count,
                           unsigned long seed, ubopt_check_result *result, void *data);
double ubopt_integrate(const ubopt_trial *trial, ubopt_function *f, const void *data, double a,
                       double b);
double ubopt_crossing(ubopt_function *f, const void *data, double a, double b);
void ubopt_report(const ubopt_trial *trial, const char *output, double value);
void ubopt_draw(const ubopt_trial *trial, ubopt_role role, const ubopt_point *points, size_t count);
// NOLINTEND(readability-redundant-declaration)
