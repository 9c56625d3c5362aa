/* Every yield criterion: its descriptions of one set of stresses agree, and its checks bite. */
#include "bracket/check/check.h"
#include "fixture.h"
#include "square.h"

enum { VARIANTS = 5, DRAWS = 400 };

/* Values for each criterion's keys. With the first, a cut of c = 0.2 has a finite factor. Those of
 * a list are the shear strengths at normal stresses of 0, 1, 2 and 3. */
static const struct {
    const char *name;
    double values[VARIANTS][CRITERION_PARAMETERS];
} FIXTURES[] = {
    {"mohr-coulomb", {{20, NAN, NAN}, {0, NAN, NAN}, {35, 0.3, NAN}, {0, 0.5, NAN}, {40, 0, 10}}},
    {"hoek_brown",
     {{2, 30, 5, 0}, {30, 50, 10, 0}, {5, 100, 4, 0}, {300, 5, 2, 0}, {80, 60, 25, 1}}},
    {"power", {{0.3, 0.6, 0.01}, {1, 0.3, 0}, {0.8, 0.5, 0.4}, {0.6, 1, 0.5}, {1.2, 0.9, 0}}},
    {"envelope",
     {{0, 0.4, 0.7, 0.9}, {0.5, 1.5, 2, 2}, {1, 1, 1, 1}, {0, 3, 4, 4.1}, {0.2, 0.7, 1.2, 1.7}}},
};

static soil_strength soil_of(const yield_criterion *criterion, int variant)
{
    size_t k = 0;
    while (k < LENGTH(FIXTURES) && strcmp(FIXTURES[k].name, criterion->name) != 0)
        k++;
    ck_assert_msg(k < LENGTH(FIXTURES), "the criterion %s has no fixture", criterion->name);
    soil_strength soil = {criterion};
    char error[128] = "";
    const double *v = FIXTURES[k].values[variant];
    static tangent_line sides[VARIANTS][4];
    const vector points[] = {{0, v[0]}, {1, v[1]}, {2, v[2]}, {3, v[3]}};
    ck_assert_msg(criterion->read ? criterion->read(v, &soil, error, sizeof error)
                                  : criterion->read_points(points, 4, sides[variant], &soil, error,
                                                           sizeof error),
                  "%s", error);
    return soil;
}

typedef void point_test(const point_strength *point, random_stream *random);

/* Each variant is tried in the soil and at a contact, with and without cohesion. Some are
 * weakened first. */
static void for_each_point(point_test *test)
{
    random_stream random = {1, 0};
    for (const yield_criterion *const *criterion = CRITERIA; *criterion; criterion++)
        for (int k = 0; k < 4 * VARIANTS; k++) {
            soil_strength soil = soil_of(*criterion, k / 4);
            tangent_line sides[4];
            if (*criterion != CRITERIA[0] && k % 3 == 1)
                soil.criterion->weaken(&soil, 1.3, sides);
            point_strength point = {&soil, 0, 1, random_between(&random, 0.5, 2)};
            point.c = k % 2 ? random_between(&random, 0.5, 1.5) : 0;
            point.roughness = k % 4 < 2 ? 1 : random_between(&random, 0.2, 0.9);
            test(&point, &random);
        }
}

/* A curve's radius is itself a search. */
static int draws_for(const point_strength *point)
{
    return is_curved(point->soil) ? DRAWS / 20 : DRAWS;
}

static tensor circle(double centre, double radius, double angle)
{
    return (tensor){centre + radius * cos(angle), centre - radius * cos(angle),
                    radius * sin(angle)};
}

/* The greatest radius that the program's cones allow, which is negative beyond their apex. */
static double cones_radius(const point_strength *point, double centre)
{
    cone_shape shapes[CRITERION_CONES];
    block_cone cones[CRITERION_CONES];
    soil_shapes(point, shapes);
    int count = soil_cones(point, cones);
    double radius = count > 0 ? INFINITY : 0;
    for (int k = 0; k < count; k++)
        radius = fmin(radius, shapes[cones[k].shape].scale * cones[k].offset -
                                  shapes[cones[k].shape].slope * centre);
    return radius;
}

/* Soil with no strength at all is given no room, and not a cone. */
static bool is_fluid(const point_strength *point)
{
    return yield_radius(point, circle(-1, 0, 0)) <= 0;
}

/* A curve lies between its two polygons, which close in on it. */
static void compare_polygons(const point_strength *point, random_stream *random)
{
    polygon_corners corners = {MOST_SIDES - 1};
    for (int k = 0; k < corners.count; k++)
        corners.rise[k] = 20 * pow(0.85, corners.count - 1 - k);
    tangent_line sides[2][MOST_SIDES];
    soil_strength soils[2];
    point_strength points[2] = {*point, *point};
    for (int inside = 0; inside < 2; inside++) {
        soils[inside] =
            point->soil->criterion->polygon(point->soil, &corners, inside, sides[inside]);
        points[inside].soil = &soils[inside];
    }
    for (int k = 0; k < DRAWS; k++) {
        double centre = tangent_at(point, 0).tension - 6 * pow(random_between(random, 0, 1), 4);
        double radius = yield_radius(point, circle(centre, 0, 0));
        double outer = cones_radius(&points[0], centre);
        double inner = cones_radius(&points[1], centre);
        ck_assert_msg(inner <= radius + 1e-9 && radius <= outer + 1e-9, "%s: %g, %g and %g",
                      point->soil->criterion->name, inner, radius, outer);
        ck_assert_double_le(outer - inner, 0.002 * radius + 0.002);
    }
}

static void compare_cones(const point_strength *point, random_stream *random)
{
    if (is_curved(point->soil))
        compare_polygons(point, random);
    for (int k = 0; k < DRAWS && !is_curved(point->soil) && !is_fluid(point); k++) {
        double centre = random_between(random, -6, 3);
        double radius = random_between(random, 0, 3);
        double excess =
            excess_over_yield(point, circle(centre, radius, random_between(random, 0, 7)));
        double allowed = cones_radius(point, centre);
        if (allowed >= 0)
            ck_assert_double_eq_tol(excess, radius - allowed, 1e-12);
        else
            ck_assert_double_gt(excess, radius);
    }
}

START_TEST(the_cones_hold_the_stresses_that_have_no_excess)
{
    for_each_point(compare_cones);
}
END_TEST

/* The greatest value of a concave function of Mohr's centre, by ternary search. */
typedef double concave(const point_strength *point, double centre, const double *data);

static double greatest(concave *f, const point_strength *point, const double *data, double low,
                       double high)
{
    for (int k = 0; k < 100; k++) {
        double third = (high - low) / 3;
        if (f(point, low + third, data) < f(point, high - third, data))
            low += third;
        else
            high -= third;
    }
    return f(point, low, data);
}

static double radius_at(const point_strength *point, double centre)
{
    return yield_radius(point, circle(centre, 0, 0));
}

/* How far a circle at yield reaches beyond a normal stress and a shear. */
static double reach(const point_strength *point, double centre, const double *traction)
{
    return radius_at(point, centre) - hypot(traction[0] - centre, traction[1]);
}

/* A contact's plane carries a traction if some stress within yield has it. Where an envelope bends
 * too sharply for circles to reach it, the plane carries all that lies under it. */
static void compare_planes(const point_strength *point, random_stream *random)
{
    for (int k = 0; k < draws_for(point) && point->roughness < 1; k++) {
        double traction[2] = {random_between(random, -4, 2), 0};
        traction[1] = random_between(random, -2, 2);
        double excess = point->soil->criterion->plane_excess(point, traction[0], traction[1]);
        double beyond_circles = -greatest(reach, point, traction, -100, 100);
        tangent_line line = tangent_at(point, -traction[0]);
        if (point->soil->criterion == CRITERIA[0])
            ck_assert_double_eq_tol(excess, beyond_circles, 1e-9);
        ck_assert(excess <= 1e-9 || beyond_circles > 0);
        ck_assert((excess > 0) == ((is_curved(point->soil) && traction[0] > line.tension) ||
                                   fabs(traction[1]) > line.c - traction[0] * line.tan_phi));
    }
}

START_TEST(a_plane_s_excess_is_that_over_the_nearest_circle_at_yield)
{
    for_each_point(compare_planes);
}
END_TEST

/* The greatest centre that is within yield, up to the limit. */
static double apex_of(const point_strength *point, double limit)
{
    double low = -limit;
    double high = limit;
    for (int k = 0; k < 70; k++)
        *(radius_at(point, (low + high) / 2) >= 0 ? &low : &high) = (low + high) / 2;
    return low;
}

/* The stress is coaxial with the rate, whose volume and shear are given. */
static double power_at(const point_strength *point, double centre, const double *rate)
{
    return centre * rate[0] + radius_at(point, centre) * rate[1];
}

static double searched_power(const point_strength *point, const double *rate, double limit)
{
    return greatest(power_at, point, rate, -limit, apex_of(point, limit));
}

/* Straining is forbidden just where a higher limit would find more power. */
static void compare_powers(const point_strength *point, random_stream *random)
{
    const double limit = 100;
    for (int k = 0; k < draws_for(point); k++) {
        double rate[2] = {random_between(random, -1, 2), 0};
        rate[1] = random_between(random, 0, 2);
        tensor strain = circle(rate[0] / 2, rate[1] / 2, random_between(random, 0, 7));
        dissipation found = point->soil->criterion->dissipation(point, strain, limit);
        double power = searched_power(point, rate, limit);
        if (is_curved(point->soil)) {
            /* Its limit is on the normal stress or on sigma3, and so lies further out. */
            double unlimited = searched_power(point, rate, 10 * limit);
            ck_assert_double_ge(found.power, power - 1e-6);
            ck_assert_msg(found.leftover > 0 ? found.power <= unlimited + 1e-6
                                             : fabs(found.power - unlimited) < 1e-6,
                          "%s: %g for %g", point->soil->criterion->name, found.power, unlimited);
            continue;
        }
        ck_assert_double_eq_tol(found.power, power, 1e-9);
        ck_assert((found.leftover > 0) == (searched_power(point, rate, 2 * limit) > power + 1e-9));
    }
}

START_TEST(the_dissipation_is_the_greatest_power_within_yield)
{
    for_each_point(compare_powers);
}
END_TEST

/* How far a circle at yield crosses the line with this intercept and slope. */
static double crossing(const point_strength *point, double centre, const double *line)
{
    return radius_at(point, centre) - (line[0] - centre * line[1]) / hypot(1, line[1]);
}

static void compare_tangents(const point_strength *point, random_stream *random)
{
    double apex = apex_of(point, 100);
    for (int k = 0; k < draws_for(point) / 10; k++) {
        tangent_line line = tangent_at(point, random_between(random, 2, 10));
        ck_assert_double_eq_tol(
            greatest(crossing, point, (double[]){line.c, line.tan_phi}, -100, apex), 0, 1e-9);
        double centre = random_between(random, -10, apex);
        ck_assert(point->roughness < 1 ||
                  centre + radius_at(point, centre) <= line.tension + 1e-12);
    }
}

START_TEST(a_tangent_touches_the_envelope_from_outside)
{
    for_each_point(compare_tangents);
}
END_TEST

/* With level beds. The data are the rate's xx, yy and xy, and then the stress across the beds. */
static double power_along_beds(const point_strength *point, double along, const double *data)
{
    double excess = excess_over_yield(point, (tensor){along, data[3], 0});
    double low = 0;
    double high = 100;
    for (int k = 0; k < 40 && excess <= 0; k++)
        *(excess_over_yield(point, (tensor){along, data[3], (low + high) / 2}) <= 0 ? &low
                                                                                    : &high) =
            (low + high) / 2;
    return along * data[0] + data[3] * data[1] + 2 * low * fabs(data[2]) - 1e9 * fmax(excess, 0);
}

static double power_across_beds(const point_strength *point, double across, const double *rate)
{
    return greatest(power_along_beds, point, (double[]){rate[0], rate[1], rate[2], across}, -50, 5);
}

/* The beds and the straining are turned together, which must change nothing. */
START_TEST(bedding_dissipates_the_greatest_power_within_both_strengths)
{
    random_stream random = {2, 0};
    soil_strength soil = soil_of(CRITERIA[0], 0);
    point_strength point = {&soil, 1, 1, 1.3};
    for (int k = 0; k < 8; k++) {
        double volume = random_between(&random, 0.15, 0.7);
        double angle = random_between(&random, 0, 7);
        double dip = random_between(&random, -90, 90);
        tensor e = circle(volume, 0.5, angle);
        soil.bedding = bedding_of(0, 0.3, 15);
        double searched = greatest(power_across_beds, &point, (double[]){e.xx, e.yy, e.xy}, -50, 5);
        soil.bedding = bedding_of(dip, 0.3, 15);
        ck_assert_double_eq_tol(
            soil_dissipation(&point, circle(volume, 0.5, angle + dip * M_PI / 90), 100).power,
            searched, 1e-5);
    }
}
END_TEST

START_TEST(weaker_bedding_fails_the_stresses_and_stronger_the_velocities)
{
    square s;
    square_cut(&s, 0.2, 20);
    s.zones[0].strength.bedding = s.zones[1].strength.bedding = bedding_of(-40, 0.03, 25);
    bracket_evidence *e = square_solve(&s, 0.05).evidence;
    bedding_planes sound = e->model.zones[0].strength.bedding;
    for (int k = -1; k <= 1; k++) {
        for (int zone = 0; zone < 2; zone++) {
            e->model.zones[zone].strength.bedding.c = sound.c * (1 + 0.2 * k);
            e->model.zones[zone].strength.bedding.tan_phi = sound.tan_phi * (1 + 0.2 * k);
        }
        ck_assert(isnan(check_stress(e->stress_domain, &e->stress).bound) == (k < 0));
        ck_assert(k < 0 ||
                  isnan(check_velocity(e->velocity_domain, &e->velocity).bound) == (k > 0));
    }
    evidence_free(e);
}
END_TEST

static double no_excess(const point_strength *point, tensor effective)
{
    (void)point, (void)effective;
    return 0;
}

static dissipation no_dissipation(const point_strength *point, tensor rate, double limit)
{
    (void)point, (void)rate, (void)limit;
    return (dissipation){0, 0};
}

static void assert_proofs(const bracket_evidence *e, bool hold)
{
    ck_assert(!isnan(check_stress(e->stress_domain, &e->stress).bound) == hold);
    ck_assert(!isnan(check_velocity(e->velocity_domain, &e->velocity).bound) == hold);
}

/* The spoilt fields pass again without the criterion's checks, so it is those that reject them. */
START_TEST(each_criterion_rejects_spoilt_fields)
{
    for (const yield_criterion *const *criterion = CRITERIA; *criterion; criterion++) {
        square s;
        square_cut(&s, 0.2, 0);
        s.zones[0].strength = s.zones[1].strength = soil_of(*criterion, 0);
        bracket_evidence *e = square_solve(&s, 0.1).evidence;
        assert_proofs(e, true);
        e->stress.t *= 1.01;
        e->velocity.t *= 0.99;
        assert_proofs(e, false);
        yield_criterion lenient = **criterion;
        lenient.excess = no_excess;
        lenient.dissipation = no_dissipation;
        e->model.zones[0].strength.criterion = e->model.zones[1].strength.criterion = &lenient;
        assert_proofs(e, true);
        evidence_free(e);
    }
}
END_TEST

SUITE(criteria, the_cones_hold_the_stresses_that_have_no_excess,
      a_plane_s_excess_is_that_over_the_nearest_circle_at_yield,
      the_dissipation_is_the_greatest_power_within_yield,
      a_tangent_touches_the_envelope_from_outside,
      bedding_dissipates_the_greatest_power_within_both_strengths,
      weaker_bedding_fails_the_stresses_and_stronger_the_velocities,
      each_criterion_rejects_spoilt_fields)
