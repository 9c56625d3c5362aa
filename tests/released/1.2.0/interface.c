/* The interface of release 1.2.0, written by record.py. This compiles only while
 * each layout, constant and signature is still the same. Never edit it. */
#include <ubopt/mechanism.h>
#include <ubopt/section.h>
#include <ubopt/section_mechanism.h>
#include <ubopt/study.h>
#include <ubopt/triaxial.h>
#include <ubopt/ubopt.h>

#define SAME_MEMBER(type, member)                                                                  \
    _Static_assert(                                                                                \
        offsetof(ubopt_##type, member) == offsetof(struct released_##type, member) &&              \
            __builtin_types_compatible_p(__typeof__(((ubopt_##type *)0)->member),                  \
                                         __typeof__(((struct released_##type *)0)->member)),       \
        #type "." #member " has changed")
#define SAME_SIZE(type)                                                                            \
    _Static_assert(sizeof(ubopt_##type) == sizeof(struct released_##type), #type " has grown")
#define SAME_VALUE(name, value) _Static_assert((name) == (value), #name " has changed")
#define SAME_TYPE(name, type)                                                                      \
    _Static_assert(__builtin_types_compatible_p(name, type), #name " has changed")
#define SAME_FUNCTION(name, type)                                                                  \
    _Static_assert(__builtin_types_compatible_p(__typeof__(name), type), #name " has changed")

SAME_VALUE(UBOPT_MECHANISM_VERSION, 1);
SAME_VALUE(UBOPT_MAX_VARIABLES, 32);
SAME_VALUE(UBOPT_STATE_SIZE, 2048);
SAME_VALUE(UBOPT_MAX_INTEGRALS, 8);
SAME_VALUE(UBOPT_MAX_SLIPS, 128);
SAME_VALUE(UBOPT_WALL, 0);
SAME_VALUE(UBOPT_ROUGH_BASE, 1);
SAME_VALUE(UBOPT_SMOOTH_BASE, 2);
SAME_VALUE(UBOPT_INCLINED_BASE, 3);
SAME_VALUE(UBOPT_FINE, 0);
SAME_VALUE(UBOPT_INADMISSIBLE, 1);
SAME_VALUE(UBOPT_FATAL, 2);
SAME_VALUE(UBOPT_KNOWS_WALL_LOADS, 1);
SAME_VALUE(UBOPT_KNOWS_EXTENT, 2);
SAME_VALUE(UBOPT_KNOWS_MIN_DEPTH, 4);
SAME_VALUE(UBOPT_KNOWS_REINFORCEMENT, 8);
SAME_VALUE(UBOPT_KNOWS_JOINTS, 16);
SAME_VALUE(UBOPT_KNOWS_PORE_FIELDS, 32);
SAME_VALUE(UBOPT_KNOWS_WIDTH, 64);
SAME_VALUE(UBOPT_KNOWS_KT, 128);
SAME_VALUE(UBOPT_KNOWS_CURVES, 256);
SAME_VALUE(UBOPT_KNOWS_SU_RATIO, 4096);
SAME_VALUE(UBOPT_KNOWS_BEDDING, 8192);
SAME_VALUE(UBOPT_SHAPE_SOIL, 0);
SAME_VALUE(UBOPT_SHAPE_RIGID, 1);
SAME_VALUE(UBOPT_SHAPE_HOLE, 2);
SAME_VALUE(UBOPT_SHAPE_POND, 3);
SAME_VALUE(UBOPT_SHAPE_WATER_TABLE, 4);
SAME_VALUE(UBOPT_SHAPE_FIXED, 5);
SAME_VALUE(UBOPT_SHAPE_ROLLER, 6);
SAME_VALUE(UBOPT_SHAPE_CRACK, 7);
SAME_VALUE(UBOPT_SHAPE_CRACK_WATER, 8);
SAME_VALUE(UBOPT_SHAPE_LOAD, 9);
SAME_VALUE(UBOPT_SHAPE_LIVE_LOAD, 10);
SAME_VALUE(UBOPT_SHAPE_SEISMIC, 11);
SAME_VALUE(UBOPT_SHAPE_SHEET, 12);
SAME_VALUE(UBOPT_SHAPE_NAIL, 13);
SAME_VALUE(UBOPT_SHAPE_FREE_LENGTH, 14);
SAME_VALUE(UBOPT_SHAPE_PLATE, 15);
SAME_VALUE(UBOPT_SHAPE_BEAM, 16);
SAME_VALUE(UBOPT_SHAPE_PILES, 17);
SAME_VALUE(UBOPT_SHAPE_PROP, 18);
SAME_VALUE(UBOPT_SHAPE_JOINT, 19);
SAME_VALUE(UBOPT_SHAPE_FORCE, 20);
SAME_VALUE(UBOPT_SHAPE_LIVE_FORCE, 21);
SAME_VALUE(UBOPT_SHAPE_MOMENT, 22);
SAME_VALUE(UBOPT_SHAPE_LIVE_MOMENT, 23);
SAME_VALUE(UBOPT_SHAPE_PIN, 24);
SAME_VALUE(UBOPT_SHAPE_CLAMP, 25);
SAME_VALUE(UBOPT_SHAPE_PIEZOMETRIC, 26);
SAME_VALUE(UBOPT_SHAPE_PRESSURE_POINT, 27);
SAME_VALUE(UBOPT_SHAPE_HEAD, 28);
SAME_VALUE(UBOPT_SHAPE_DRAIN, 29);
SAME_VALUE(UBOPT_SHAPE_INFLOW, 30);
SAME_VALUE(UBOPT_SHAPE_FREE_SURFACE, 31);
SAME_VALUE(UBOPT_SHAPE_SEEPAGE_FACE, 32);
SAME_VALUE(UBOPT_SHAPE_EQUIPOTENTIAL, 33);
SAME_VALUE(UBOPT_SHAPE_FLOW_LINE, 34);
SAME_VALUE(UBOPT_SHAPE_BAND, 35);
SAME_VALUE(UBOPT_SHAPE_LEVEL, 36);
SAME_VALUE(UBOPT_SHAPE_MESH_LINE, 37);
SAME_VALUE(UBOPT_SHAPE_SLIP, 38);
SAME_VALUE(UBOPT_SHAPE_SURFACE_FAILURE, 39);
SAME_VALUE(UBOPT_SHAPE_MOVING_GROUND, 40);
SAME_VALUE(UBOPT_SHAPE_VELOCITY, 41);
SAME_VALUE(UBOPT_MEMBER_SHEET, 0);
SAME_VALUE(UBOPT_MEMBER_NAIL, 1);
SAME_VALUE(UBOPT_MEMBER_ANCHOR, 2);
SAME_VALUE(UBOPT_MEMBER_BEAM, 3);
SAME_VALUE(UBOPT_MEMBER_PILES, 4);
SAME_VALUE(UBOPT_MEMBER_PROP, 5);
SAME_VALUE(UBOPT_MEMBER_JOINT, 6);
SAME_VALUE(UBOPT_FATE_UNKNOWN, 0);
SAME_VALUE(UBOPT_FATE_NO_PART, 1);
SAME_VALUE(UBOPT_FATE_HELD, 2);
SAME_VALUE(UBOPT_FATE_MOVED, 3);
SAME_VALUE(UBOPT_FATE_BROKE, 4);
SAME_VALUE(UBOPT_FATE_YIELDED, 5);
SAME_VALUE(UBOPT_FATE_SHEARED, 6);
SAME_VALUE(UBOPT_FATE_HINGED, 7);
SAME_VALUE(UBOPT_FATE_PULLED_OUT, 8);
SAME_VALUE(UBOPT_FATE_PASSED, 9);
SAME_VALUE(UBOPT_FATE_SLID, 10);
SAME_VALUE(UBOPT_OUTPUT, 1);
SAME_VALUE(UBOPT_REQUIRED, 2);
SAME_VALUE(UBOPT_HAS_DEFAULT, 4);
SAME_VALUE(UBOPT_ABOVE_MIN, 8);
SAME_VALUE(UBOPT_BELOW_MAX, 16);
SAME_VALUE(UBOPT_GRADIENT, 32);
SAME_VALUE(UBOPT_HEADLINE, 64);
SAME_VALUE(UBOPT_COUNT, 128);
SAME_VALUE(UBOPT_SHARE, 256);
SAME_VALUE(UBOPT_ERROR, 512);
SAME_VALUE(UBOPT_PLAIN, 0);
SAME_VALUE(UBOPT_MECHANISM_CHOICE, 1);
SAME_VALUE(UBOPT_MECHANISM_FIELD, 2);
SAME_VALUE(UBOPT_SOLVE_FOR, 3);
SAME_VALUE(UBOPT_TARGET_OUTPUT, 4);
SAME_VALUE(UBOPT_TARGET_VALUE, 5);
SAME_VALUE(UBOPT_TARGET_SAFETY, 6);
SAME_VALUE(UBOPT_SAFETY_FACTOR, 7);
SAME_VALUE(UBOPT_LOWER_BOUND, 8);
SAME_VALUE(UBOPT_UPPER_BOUND, 9);
SAME_VALUE(UBOPT_GEOMETRY, 10);
SAME_VALUE(UBOPT_EVALUATIONS, 11);
SAME_VALUE(UBOPT_QUADRATURE_ERROR, 12);
SAME_VALUE(UBOPT_SEEPAGE, 13);
SAME_VALUE(UBOPT_OK, 0);
SAME_VALUE(UBOPT_UNBOUNDED, 1);
SAME_VALUE(UBOPT_COLLAPSES, 2);
SAME_VALUE(UBOPT_INVALID, 3);
SAME_VALUE(UBOPT_FAILED, 4);
SAME_VALUE(UBOPT_GROUND, 0);
SAME_VALUE(UBOPT_BLOCK, 1);
SAME_VALUE(UBOPT_SLIP_LINE, 2);
SAME_VALUE(UBOPT_VELOCITY, 3);
SAME_VALUE(UBOPT_POLE, 4);
SAME_VALUE(UBOPT_FIRM_BASE, 5);
SAME_VALUE(UBOPT_STRUCTURE, 6);
SAME_VALUE(UBOPT_NET, 7);
SAME_VALUE(UBOPT_PRESSURE, 8);
SAME_VALUE(UBOPT_SURCHARGE, 9);
SAME_VALUE(UBOPT_SEISMIC, 10);
SAME_VALUE(UBOPT_PRESSURE_SCALE, 11);
SAME_VALUE(UBOPT_STRESS_JUMP, 12);
SAME_VALUE(UBOPT_RIB, 13);

struct released_slope {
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
    double extent;
    double width;
    double kt, cohesion;
    bool curved;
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
SAME_MEMBER(slope, extent);
SAME_MEMBER(slope, width);
SAME_MEMBER(slope, kt);
SAME_MEMBER(slope, cohesion);
SAME_MEMBER(slope, curved);

struct released_cylinder {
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

struct released_contact {
    ubopt_structure structure;
    double phi, c, gamma, surcharge;
    double length;
    double opening;
    double roughness;
    double direction;
    double backfill;
    double kh, kv;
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
SAME_MEMBER(contact, backfill);
SAME_MEMBER(contact, kh);
SAME_MEMBER(contact, kv);

struct released_trial {
    const double *x;
    size_t variable_count;
    const double *inputs;
    void *state;
    const ubopt_slope *slope;
    const ubopt_cylinder *cylinder;
    const ubopt_contact *contact;
    const struct ubopt_section_view *section;
};
SAME_MEMBER(trial, x);
SAME_MEMBER(trial, variable_count);
SAME_MEMBER(trial, inputs);
SAME_MEMBER(trial, state);
SAME_MEMBER(trial, slope);
SAME_MEMBER(trial, cylinder);
SAME_MEMBER(trial, contact);
SAME_MEMBER(trial, section);

struct released_power {
    double fixed, per_load;
};
SAME_MEMBER(power, fixed);
SAME_MEMBER(power, per_load);
SAME_SIZE(power);

struct released_external {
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

struct released_dissipation {
    ubopt_power cohesion;
    ubopt_power friction;
};
SAME_MEMBER(dissipation, cohesion);
SAME_MEMBER(dissipation, friction);
SAME_SIZE(dissipation);

struct released_variable {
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

struct released_mechanism {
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
    unsigned long knows;
    void (*suggest)(const ubopt_trial *trial);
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
SAME_MEMBER(mechanism, knows);
SAME_MEMBER(mechanism, suggest);

struct released_shape {
    ubopt_shape_kind kind;
    size_t index;
    const ubopt_point *points;
    size_t count;
    double value;
};
SAME_MEMBER(shape, kind);
SAME_MEMBER(shape, index);
SAME_MEMBER(shape, points);
SAME_MEMBER(shape, count);
SAME_MEMBER(shape, value);

struct released_station {
    double distance;
    ubopt_point at, heading;
    double axial;
    double shear;
    double moment;
    double bond;
    double lateral;
};
SAME_MEMBER(station, distance);
SAME_MEMBER(station, at);
SAME_MEMBER(station, heading);
SAME_MEMBER(station, axial);
SAME_MEMBER(station, shear);
SAME_MEMBER(station, moment);
SAME_MEMBER(station, bond);
SAME_MEMBER(station, lateral);
SAME_SIZE(station);

struct released_yield_point {
    ubopt_fate fate;
    ubopt_point at;
};
SAME_MEMBER(yield_point, fate);
SAME_MEMBER(yield_point, at);
SAME_SIZE(yield_point);

struct released_member {
    const char *name;
    ubopt_member_kind kind;
    ubopt_fate fate;
    bool is_reduced;
    double spacing;
    double axial, shear, moment;
    double axial_capacity, shear_capacity, moment_capacity;
    const ubopt_station *stations;
    size_t station_count;
    const ubopt_yield_point *yield_points;
    size_t yield_point_count;
};
SAME_MEMBER(member, name);
SAME_MEMBER(member, kind);
SAME_MEMBER(member, fate);
SAME_MEMBER(member, is_reduced);
SAME_MEMBER(member, spacing);
SAME_MEMBER(member, axial);
SAME_MEMBER(member, shear);
SAME_MEMBER(member, moment);
SAME_MEMBER(member, axial_capacity);
SAME_MEMBER(member, shear_capacity);
SAME_MEMBER(member, moment_capacity);
SAME_MEMBER(member, stations);
SAME_MEMBER(member, station_count);
SAME_MEMBER(member, yield_points);
SAME_MEMBER(member, yield_point_count);
SAME_SIZE(member);

struct released_section_view {
    const ubopt_point *ground;
    size_t ground_count;
    double size;
    double kh, kv;
    ubopt_point origin;
    double mirror;
    double min_depth;
    size_t reinforcement_count;
    double relief;
    bool curved, bedded;
};
SAME_MEMBER(section_view, ground);
SAME_MEMBER(section_view, ground_count);
SAME_MEMBER(section_view, size);
SAME_MEMBER(section_view, kh);
SAME_MEMBER(section_view, kv);
SAME_MEMBER(section_view, origin);
SAME_MEMBER(section_view, mirror);
SAME_MEMBER(section_view, min_depth);
SAME_MEMBER(section_view, reinforcement_count);
SAME_MEMBER(section_view, relief);
SAME_MEMBER(section_view, curved);
SAME_MEMBER(section_view, bedded);

struct released_force {
    double x, y, moment;
};
SAME_MEMBER(force, x);
SAME_MEMBER(force, y);
SAME_MEMBER(force, moment);
SAME_SIZE(force);

struct released_rise {
    size_t toe, crest;
};
SAME_MEMBER(rise, toe);
SAME_MEMBER(rise, crest);
SAME_SIZE(rise);

struct released_line {
    double at_zero, slope;
};
SAME_MEMBER(line, at_zero);
SAME_MEMBER(line, slope);
SAME_SIZE(line);

struct released_linear {
    double at_origin, per_x, per_y;
};
SAME_MEMBER(linear, at_origin);
SAME_MEMBER(linear, per_x);
SAME_MEMBER(linear, per_y);
SAME_SIZE(linear);

struct released_cell {
    double left, right;
    ubopt_line top, bottom;
    ubopt_line ground;
    size_t material;
    bool rigid;
    bool curved, follows_overburden, bedded;
    double gamma;
    ubopt_linear pore;
};
SAME_MEMBER(cell, left);
SAME_MEMBER(cell, right);
SAME_MEMBER(cell, top);
SAME_MEMBER(cell, bottom);
SAME_MEMBER(cell, ground);
SAME_MEMBER(cell, material);
SAME_MEMBER(cell, rigid);
SAME_MEMBER(cell, curved);
SAME_MEMBER(cell, follows_overburden);
SAME_MEMBER(cell, bedded);
SAME_MEMBER(cell, gamma);
SAME_MEMBER(cell, pore);
SAME_SIZE(cell);

struct released_strength {
    ubopt_linear c;
    double tan_phi;
};
SAME_MEMBER(strength, c);
SAME_MEMBER(strength, tan_phi);
SAME_SIZE(strength);

struct released_weight {
    double total, times_x, times_y;
};
SAME_MEMBER(weight, total);
SAME_MEMBER(weight, times_x);
SAME_MEMBER(weight, times_y);
SAME_SIZE(weight);

struct released_seam {
    const ubopt_point *floor;
    size_t count;
    double first_station, last_station;
};
SAME_MEMBER(seam, floor);
SAME_MEMBER(seam, count);
SAME_MEMBER(seam, first_station);
SAME_MEMBER(seam, last_station);
SAME_SIZE(seam);

struct released_slip {
    ubopt_point from, to;
    ubopt_point velocity;
    double spin;
};
SAME_MEMBER(slip, from);
SAME_MEMBER(slip, to);
SAME_MEMBER(slip, velocity);
SAME_MEMBER(slip, spin);
SAME_SIZE(slip);

struct released_bedding {
    ubopt_point heading;
    double c, tan_phi;
};
SAME_MEMBER(bedding, heading);
SAME_MEMBER(bedding, c);
SAME_MEMBER(bedding, tan_phi);
SAME_SIZE(bedding);

struct released_crack {
    double x;
    double top;
    double depth, water_depth;
};
SAME_MEMBER(crack, x);
SAME_MEMBER(crack, top);
SAME_MEMBER(crack, depth);
SAME_MEMBER(crack, water_depth);
SAME_SIZE(crack);

struct released_study_progress {
    size_t done, total;
    const ubopt_bounds *bounds;
};
SAME_MEMBER(study_progress, done);
SAME_MEMBER(study_progress, total);
SAME_MEMBER(study_progress, bounds);

struct released_field {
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

struct released_bounds {
    double lower, upper, gap;
    size_t triangles;
};
SAME_MEMBER(bounds, lower);
SAME_MEMBER(bounds, upper);
SAME_MEMBER(bounds, gap);
SAME_MEMBER(bounds, triangles);

struct released_attempt {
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

struct released_point {
    double x, y;
};
SAME_MEMBER(point, x);
SAME_MEMBER(point, y);
SAME_SIZE(point);

SAME_TYPE(ubopt_function, double(double t, const void *data));
SAME_TYPE(ubopt_functions, void(double t, const void *data, double *values));
SAME_TYPE(ubopt_study_listener, void(void *data, bool warning, const char *line));
SAME_TYPE(ubopt_study_watcher, bool(void *data, const ubopt_study_progress *progress));
SAME_TYPE(ubopt_study_row, bool(void *data, const double *numbers, const char *const *texts));
SAME_TYPE(ubopt_triaxial_listener, void(void *data, bool warning, const char *line));
SAME_TYPE(ubopt_watcher, bool(void *data, const ubopt_bounds *so_far));
SAME_TYPE(ubopt_pen, void(void *data, ubopt_role role, const ubopt_point *points, size_t count));
SAME_TYPE(ubopt_profile_row, void(void *data, const double *values));
SAME_TYPE(ubopt_check_result, void(void *data, const char *test, const char *failure));
SAME_FUNCTION(ubopt_integrate, double(const ubopt_trial *trial, ubopt_function *f, const void *data,
                                      double a, double b));
SAME_FUNCTION(ubopt_integrate_several,
              void(const ubopt_trial *trial, ubopt_functions *f, const void *data, double a,
                   double b, double *integrals, size_t count));
SAME_FUNCTION(ubopt_crossing, double(ubopt_function *f, const void *data, double a, double b));
SAME_FUNCTION(ubopt_intercept, double(const ubopt_trial *trial, double tan_phi));
SAME_FUNCTION(ubopt_suggest, void(const ubopt_trial *trial, size_t group, const double *x));
SAME_FUNCTION(ubopt_report, void(const ubopt_trial *trial, const char *output, double value));
SAME_FUNCTION(ubopt_draw, void(const ubopt_trial *trial, ubopt_role role, const ubopt_point *points,
                               size_t count));
SAME_FUNCTION(ubopt_section_open, ubopt_problem *(const ubopt_context *context, const char *path,
                                                  char *error, size_t size));
SAME_FUNCTION(ubopt_section_parse, ubopt_problem *(const ubopt_context *context, const char *text,
                                                   size_t length, char *error, size_t size));
SAME_FUNCTION(ubopt_section_free, void(ubopt_problem *section));
SAME_FUNCTION(ubopt_section_title, const char *(const ubopt_problem *section));
SAME_FUNCTION(ubopt_section_remarks, const char *(const ubopt_problem *section));
SAME_FUNCTION(ubopt_section_material_at, const char *(const ubopt_problem *section, size_t index));
SAME_FUNCTION(ubopt_problem_has_section, bool(const ubopt_problem *problem));
SAME_FUNCTION(ubopt_section_text, char *(const ubopt_case *job, char *error, size_t size));
SAME_FUNCTION(ubopt_drawing_new, ubopt_drawing *(const ubopt_case *job, char *error, size_t size));
SAME_FUNCTION(ubopt_drawing_map,
              ubopt_drawing *(const ubopt_case *job, const char *name, char *error, size_t size));
SAME_FUNCTION(ubopt_drawing_legend, char *(const ubopt_case *job, char *error, size_t size));
SAME_FUNCTION(ubopt_drawing_free, void(ubopt_drawing *drawing));
SAME_FUNCTION(ubopt_shape_at, const ubopt_shape *(const ubopt_drawing *drawing, size_t index));
SAME_FUNCTION(ubopt_members_new, ubopt_members *(const ubopt_case *job));
SAME_FUNCTION(ubopt_members_free, void(ubopt_members *members));
SAME_FUNCTION(ubopt_members_are_deep, bool(const ubopt_members *members));
SAME_FUNCTION(ubopt_member_at, const ubopt_member *(const ubopt_members *members, size_t index));
SAME_FUNCTION(ubopt_member_kind_name, const char *(ubopt_member_kind kind));
SAME_FUNCTION(ubopt_fate_name, const char *(ubopt_fate fate));
SAME_FUNCTION(ubopt_mesh_new, ubopt_mesh *(const ubopt_case *job));
SAME_FUNCTION(ubopt_mesh_deep, ubopt_mesh *(const ubopt_case *job));
SAME_FUNCTION(ubopt_mesh_flow, ubopt_mesh *(const ubopt_case *job));
SAME_FUNCTION(ubopt_mesh_of_velocities, const ubopt_mesh *(const ubopt_mesh *solved));
SAME_FUNCTION(ubopt_mesh_free, void(ubopt_mesh *solved));
SAME_FUNCTION(ubopt_mesh_array, const double *(const ubopt_mesh *solved, const char *name,
                                               size_t *rows, size_t *columns));
SAME_FUNCTION(ubopt_mesh_name_at, const char *(size_t index));
SAME_FUNCTION(ubopt_mesh_write_vtu, bool(const ubopt_mesh *solved, FILE *stream));
SAME_FUNCTION(ubopt_section_ground, ubopt_point(const ubopt_section_view *view, double station));
SAME_FUNCTION(ubopt_section_station_of, double(const ubopt_section_view *view, size_t index));
SAME_FUNCTION(ubopt_section_station_at, double(const ubopt_section_view *view, double x));
SAME_FUNCTION(ubopt_section_load,
              bool(const ubopt_section_view *view, ubopt_point p, ubopt_force *sum));
SAME_FUNCTION(ubopt_section_rise_at,
              const ubopt_rise *(const ubopt_section_view *view, size_t index));
SAME_FUNCTION(ubopt_section_cell, const ubopt_cell *(const ubopt_section_view *view, ubopt_point p,
                                                     ubopt_point heading));
SAME_FUNCTION(ubopt_cell_crossing,
              double(const ubopt_cell *cell, ubopt_point p, ubopt_point heading));
SAME_FUNCTION(ubopt_cell_strength,
              ubopt_strength(const ubopt_section_view *view, const ubopt_cell *cell));
SAME_FUNCTION(ubopt_cell_weight_above,
              ubopt_weight(const ubopt_cell *cell, ubopt_point a, ubopt_point b));
SAME_FUNCTION(ubopt_section_seam_at,
              const ubopt_seam *(const ubopt_section_view *view, size_t index));
SAME_FUNCTION(ubopt_section_joint_at,
              const ubopt_seam *(const ubopt_section_view *view, size_t index));
SAME_FUNCTION(ubopt_joint_cell, const ubopt_cell *(const ubopt_section_view *view,
                                                   const ubopt_seam *joint, double x));
SAME_FUNCTION(ubopt_section_reinforcement,
              double(const ubopt_section_view *view, const ubopt_slip *slips, size_t count));
SAME_FUNCTION(ubopt_cell_intercept,
              ubopt_linear(const ubopt_section_view *view, const ubopt_cell *cell, double tan_phi));
SAME_FUNCTION(ubopt_section_overburden, double(const ubopt_section_view *view, ubopt_point p));
SAME_FUNCTION(ubopt_cell_tangent,
              ubopt_strength(const ubopt_section_view *view, const ubopt_cell *cell,
                             double overburden, ubopt_point heading, double sense));
SAME_FUNCTION(ubopt_cell_undrained, double(const ubopt_section_view *view, const ubopt_cell *cell,
                                           const ubopt_slip *slip));
SAME_FUNCTION(ubopt_cell_bedding,
              bool(const ubopt_section_view *view, const ubopt_cell *cell, ubopt_bedding *beds));
SAME_FUNCTION(ubopt_section_crack_at,
              const ubopt_crack *(const ubopt_section_view *view, size_t index));
SAME_FUNCTION(ubopt_section_crack_load,
              bool(const ubopt_section_view *view, const ubopt_crack *crack, ubopt_point foot,
                   ubopt_force *sum));
SAME_FUNCTION(ubopt_study_new,
              ubopt_study *(const ubopt_context *context, const ubopt_problem *problem));
SAME_FUNCTION(ubopt_study_free, void(ubopt_study *study));
SAME_FUNCTION(ubopt_study_error, const char *(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_set, bool(ubopt_study *study, const char *name, const char *text));
SAME_FUNCTION(ubopt_study_set_number, bool(ubopt_study *study, const char *name, double value));
SAME_FUNCTION(ubopt_study_set_numbers,
              bool(ubopt_study *study, const char *name, const double *values, size_t rows));
SAME_FUNCTION(ubopt_study_set_texts,
              bool(ubopt_study *study, const char *name, const char *const *texts, size_t rows));
SAME_FUNCTION(ubopt_study_add_numbers,
              bool(ubopt_study *study, const char *heading, const double *values, size_t rows));
SAME_FUNCTION(ubopt_study_add_texts,
              bool(ubopt_study *study, const char *heading, const char *const *texts, size_t rows));
SAME_FUNCTION(ubopt_study_option, bool(ubopt_study *study, const char *name, const char *value));
SAME_FUNCTION(ubopt_study_listen,
              void(ubopt_study *study, ubopt_study_listener *listener, void *data));
SAME_FUNCTION(ubopt_study_watch,
              void(ubopt_study *study, ubopt_study_watcher *watcher, void *data));
SAME_FUNCTION(ubopt_study_prepare, bool(ubopt_study *study));
SAME_FUNCTION(ubopt_study_size, size_t(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_column_at, const ubopt_field *(const ubopt_study *study, size_t index));
SAME_FUNCTION(ubopt_study_run, bool(ubopt_study *study));
SAME_FUNCTION(ubopt_study_stream, bool(ubopt_study *study, ubopt_study_row *row, void *data));
SAME_FUNCTION(ubopt_study_write, bool(ubopt_study *study, FILE *stream));
SAME_FUNCTION(ubopt_study_row_count, size_t(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_values, const double *(const ubopt_study *study, size_t column));
SAME_FUNCTION(ubopt_study_take_values, double *(ubopt_study *study, size_t column));
SAME_FUNCTION(ubopt_study_words, const char *const *(const ubopt_study *study, size_t column));
SAME_FUNCTION(ubopt_study_count, size_t(const ubopt_study *study, ubopt_status status));
SAME_FUNCTION(ubopt_study_status, ubopt_status(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_message, const char *(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_advice, const char *(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_case, const ubopt_case *(const ubopt_study *study));
SAME_FUNCTION(ubopt_study_plot, bool(ubopt_study *study, const char *path));
SAME_FUNCTION(ubopt_study_draw, bool(ubopt_study *study));
SAME_FUNCTION(ubopt_study_report,
              bool(ubopt_study *study, const char *path, const char *source, const char *command));
SAME_FUNCTION(ubopt_study_save_report, bool(ubopt_study *study));
SAME_FUNCTION(ubopt_triaxial_new, ubopt_triaxial *(void));
SAME_FUNCTION(ubopt_triaxial_free, void(ubopt_triaxial *series));
SAME_FUNCTION(ubopt_triaxial_error, const char *(const ubopt_triaxial *series));
SAME_FUNCTION(ubopt_triaxial_listen,
              void(ubopt_triaxial *series, ubopt_triaxial_listener *listener, void *data));
SAME_FUNCTION(ubopt_triaxial_option,
              bool(ubopt_triaxial *series, const char *name, const char *value));
SAME_FUNCTION(ubopt_triaxial_add_file, bool(ubopt_triaxial *series, const char *path));
SAME_FUNCTION(ubopt_triaxial_add_table,
              bool(ubopt_triaxial *series, const char *const *headings,
                   const double *const *numbers, const char *const *const *texts, size_t columns,
                   size_t rows));
SAME_FUNCTION(ubopt_triaxial_fit, bool(ubopt_triaxial *series));
SAME_FUNCTION(ubopt_triaxial_field_at, const ubopt_field *(size_t index));
SAME_FUNCTION(ubopt_triaxial_test_field_at, const ubopt_field *(size_t index));
SAME_FUNCTION(ubopt_triaxial_get, double(const ubopt_triaxial *series, const char *name));
SAME_FUNCTION(ubopt_triaxial_test_get,
              double(const ubopt_triaxial *series, size_t test, const char *name));
SAME_FUNCTION(ubopt_triaxial_message, const char *(const ubopt_triaxial *series));
SAME_FUNCTION(ubopt_triaxial_readings, size_t(const ubopt_triaxial *series, size_t test,
                                              const char *name, double *values, size_t room));
SAME_FUNCTION(ubopt_triaxial_draw, bool(ubopt_triaxial *series, const char *path));
SAME_FUNCTION(ubopt_version, const char *(void));
SAME_FUNCTION(ubopt_context_new, ubopt_context *(void));
SAME_FUNCTION(ubopt_context_free, void(ubopt_context *context));
SAME_FUNCTION(ubopt_context_add, bool(ubopt_context *context, const ubopt_mechanism *mechanism));
SAME_FUNCTION(ubopt_context_load, bool(ubopt_context *context, const char *path));
SAME_FUNCTION(ubopt_context_error, const char *(const ubopt_context *context));
SAME_FUNCTION(ubopt_problem_at, const ubopt_problem *(const ubopt_context *context, size_t index));
SAME_FUNCTION(ubopt_problem_find,
              const ubopt_problem *(const ubopt_context *context, const char *name));
SAME_FUNCTION(ubopt_problem_name, const char *(const ubopt_problem *problem));
SAME_FUNCTION(ubopt_problem_summary, const char *(const ubopt_problem *problem));
SAME_FUNCTION(ubopt_problem_example, const char *(const ubopt_problem *problem));
SAME_FUNCTION(ubopt_field_at, const ubopt_field *(const ubopt_problem *problem, size_t index));
SAME_FUNCTION(ubopt_field_find, int(const ubopt_problem *problem, const char *name));
SAME_FUNCTION(ubopt_mechanism_at,
              const ubopt_mechanism *(const ubopt_problem *problem, size_t index));
SAME_FUNCTION(ubopt_field_meaning, ubopt_meaning(const ubopt_problem *problem, size_t index));
SAME_FUNCTION(ubopt_meaning_find, int(const ubopt_problem *problem, ubopt_meaning meaning));
SAME_FUNCTION(ubopt_field_symbol, const char *(const ubopt_problem *problem, size_t index));
SAME_FUNCTION(ubopt_field_label, const char *(const ubopt_problem *problem, size_t index));
SAME_FUNCTION(ubopt_field_alias_at,
              const char *(const ubopt_problem *problem, size_t index, size_t alias));
SAME_FUNCTION(ubopt_field_parse, bool(const ubopt_field *field, const char *text, double *value,
                                      char *error, size_t size));
SAME_FUNCTION(ubopt_field_allows,
              bool(const ubopt_field *field, double value, char *error, size_t size));
SAME_FUNCTION(ubopt_status_name, const char *(ubopt_status status));
SAME_FUNCTION(ubopt_case_new, ubopt_case *(const ubopt_problem *problem));
SAME_FUNCTION(ubopt_case_free, void(ubopt_case *job));
SAME_FUNCTION(ubopt_case_clear, void(ubopt_case *job));
SAME_FUNCTION(ubopt_set, bool(ubopt_case *job, const char *name, double value));
SAME_FUNCTION(ubopt_set_text, bool(ubopt_case *job, const char *name, const char *text));
SAME_FUNCTION(ubopt_set_at, bool(ubopt_case *job, size_t index, double value));
SAME_FUNCTION(ubopt_case_watch, void(ubopt_case *job, ubopt_watcher *watcher, void *data));
SAME_FUNCTION(ubopt_case_threads, void(ubopt_case *job, size_t count));
SAME_FUNCTION(ubopt_solve, ubopt_status(ubopt_case *job));
SAME_FUNCTION(ubopt_get, double(const ubopt_case *job, const char *name));
SAME_FUNCTION(ubopt_get_at, double(const ubopt_case *job, size_t index));
SAME_FUNCTION(ubopt_answer, size_t(const ubopt_case *job));
SAME_FUNCTION(ubopt_governing, const char *(const ubopt_case *job));
SAME_FUNCTION(ubopt_kind, const char *(const ubopt_case *job));
SAME_FUNCTION(ubopt_message, const char *(const ubopt_case *job));
SAME_FUNCTION(ubopt_attempt_at, const ubopt_attempt *(const ubopt_case *job, size_t index));
SAME_FUNCTION(ubopt_evaluate,
              double(const ubopt_case *job, const char *mechanism, const double *x));
SAME_FUNCTION(ubopt_figure_unit, const char *(const ubopt_problem *problem));
SAME_FUNCTION(ubopt_figure, bool(const ubopt_case *job, ubopt_pen *pen, void *data));
SAME_FUNCTION(ubopt_profile_field_at,
              const ubopt_field *(const ubopt_problem *problem, size_t index));
SAME_FUNCTION(ubopt_profile, bool(const ubopt_case *job, ubopt_profile_row *row, void *data));
SAME_FUNCTION(ubopt_check_mechanism,
              bool(const ubopt_problem *problem, const char *mechanism, size_t count,
                   unsigned long seed, ubopt_check_result *result, void *data));
