/* Triaxial tests: their readings, and the soil parameters fitted to them. */
#ifndef UBOPT_LAB_TRIAXIAL_SERIES_H
#define UBOPT_LAB_TRIAXIAL_SERIES_H

#include "support/curves.h"
#include "support/diagnostics.h"

enum { MOST_TESTS = 1000 };

// clang-format off
#define POISSON_FIELD \
    {"poisson", "", "Poisson's ratio, for each test's elastic moduli", UBOPT_BELOW_MAX, 0, 0.5, 0, NULL}
// clang-format on

typedef struct {
    double sigma3, strain, deviator; /* the strain is NaN if none was given */
    double nominal;    /* the pressure that names its test: sigma3 when the curve began */
    bool lacks_strain; /* the one that it has is a neighbour's, until the tests are told apart */
} reading;

typedef struct {
    reading *readings;
    size_t count, order;
    reading peak;
    double a, b; /* deviator = strain / (a + b strain), or NaN if that cannot be fitted */
} triaxial_test;

typedef enum { ENVELOPE_LINE, ENVELOPE_POWER, ENVELOPE_HOEK_BROWN } envelope_form;
extern const char *const ENVELOPE_WORDS[];

/* Beyond this share of the mean peak, an envelope is said to fit poorly. */
#define ENVELOPE_MISFIT 0.1

typedef struct {
    strength_curve curve;
    double misfit; /* the peaks' root mean square, over their mean; NaN if there is no curve */
} envelope_fit;

/* Start from {0}. */
typedef struct {
    triaxial_test *tests;
    size_t count;
    envelope_form form; /* what is asked for besides the line */

    /* NaN where the tests do not determine them. phi is in radians. */
    double c, phi, c_error, phi_error;
    double k, n, rf;
    double line_misfit;
    envelope_fit curved;
    char message[MESSAGE_SIZE];
} triaxial_series;

/* Adds a reading to the group at its nominal pressure. */
bool triaxial_group(triaxial_series *groups, reading r, diagnostics *d);
/* Adds each group's curves to a series, as its tests. */
bool triaxial_split(triaxial_series *groups, triaxial_series *series, diagnostics *d);
/* Adds a test of which only the peak is known. */
bool triaxial_add_peak(triaxial_series *series, reading r, diagnostics *d);
/* Puts the tests, of which there must be some, in order of confining pressure. */
void triaxial_order(triaxial_series *series);

bool triaxial_fit(triaxial_series *series, diagnostics *d);
/* Its last step, which needs the straight envelope. */
bool triaxial_fit_curved(triaxial_series *series, diagnostics *d);
bool triaxial_plot(const triaxial_series *series, const char *path, diagnostics *d);
void triaxial_free(triaxial_series *series);

/* Whether any test has strains. */
bool triaxial_has_curves(const triaxial_series *series);
/* The confining pressure under which a test's shearing began. */
double triaxial_first_pressure(const triaxial_test *test);
/* Whether two measured pressures are the same nominal one: within 2 % or 2 kPa. */
bool same_pressure(double a, double b);
/* Whether two pressures are too far apart for one to have drifted to the other. */
bool is_jump(double from, double to);

#endif
