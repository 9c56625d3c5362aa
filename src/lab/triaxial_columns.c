/* The columns that a laboratory may save, with their usual headings. */
#include "lab/triaxial_log.h"

static const char *const ANY_TEXT[] = {NULL};

// clang-format off
#define STRESS(name, help) {name, "kPa", help, 0, -1e9, 1e9, 0, NULL}
#define ALSO(...) (const char *const[]){__VA_ARGS__, NULL}

static const struct {
    ubopt_field field;
    const char *const *names;
} COLUMNS[LOG_COLUMNS] = {
    {{"sigma3", "kPa", "", 0, 0, 1e9, 0, NULL},
     ALSO("cell pressure", "confining pressure", "confining stress", "confinement", "s3", "σr",
          "σc", "σ3f", "chamber pressure", "radial pressure", "radial stress", "cell stress",
          "lateral pressure", "lateral stress", "minor principal stress", "total cell pressure",
          "cell pressure at failure")},
    {{"axial_strain", "", "", 0, -0.01, 0.6, 0, NULL},
     ALSO("strain", "ε", "εa", "ε1", "εax", "εz", "ε axial", "ea", "e1", "vertical strain",
          "axial strain at failure", "failure strain", "strain at peak", "axial deformation",
          "vertical deformation")},
    {STRESS("deviator", ""),
     ALSO("q", "σ1-σ3", "σ1'-σ3'", "s1-s3", "σd", "Δσ", "Δσd", "qf", "qmax", "qpeak", "(σ1-σ3)f",
          "deviator stress", "differential stress", "stress difference",
          "principal stress difference", "corrected deviator stress", "deviator stress at failure",
          "peak deviator", "max deviator", "axial deviator stress")},
    {STRESS("sigma3_effective", ""),
     ALSO("s3'", "σr'", "σ3f'", "effective cell pressure", "effective confining pressure",
          "effective confining stress", "effective radial stress", "effective radial pressure",
          "effective lateral stress", "minor effective principal stress", "minor effective stress",
          "effective cell pressure at failure")},
    {STRESS("sigma1", ""),
     ALSO("s1", "σa", "σ1f", "axial stress", "vertical stress", "major principal stress",
          "total axial stress", "axial stress at failure", "peak axial stress", "max axial stress")},
    {STRESS("sigma1_effective", ""),
     ALSO("s1'", "σa'", "σ1f'", "effective axial stress", "effective vertical stress",
          "major effective principal stress", "major effective stress",
          "effective axial stress at failure")},
    {STRESS("mean_stress", ""), ALSO("p", "cambridge p", "total mean stress")},
    {STRESS("mean_stress_effective", ""),
     ALSO("p'", "cambridge p'", "mean effective pressure")},
    {STRESS("consolidation_pressure", ""),
     ALSO("σc'", "σ3c", "σ3c'", "p0'", "consolidation stress", "effective consolidation pressure",
          "initial effective confining pressure", "initial effective stress")},
    {STRESS("pore_pressure", ""),
     ALSO("u", "uw", "uf", "pwp", "pore water pressure", "pore pressure at failure",
          "pore pressure at peak")},
    {STRESS("excess_pore_pressure", ""),
     ALSO("Δu", "Δuf", "du", "ue", "excess pwp", "excess pore water pressure",
          "pore pressure change", "induced pore pressure", "excess pore pressure at failure")},
    {STRESS("back_pressure", ""), ALSO("ub", "bp")},
    {{"stage", "", "", 0, 0, 0, 0, ANY_TEXT},
     ALSO("stage number", "stage no", "stage name", "stage type", "test stage", "phase", "test phase")},
    {{"test", "", "", 0, 0, 0, 0, ANY_TEXT},
     ALSO("specimen", "sample", "test number", "test no", "test id", "test name")},
};
// clang-format on

void log_vocabulary(vocabulary *known)
{
    for (size_t i = 0; i < LOG_COLUMNS; i++) {
        vocabulary_add(known, &COLUMNS[i].field);
        for (const char *const *name = COLUMNS[i].names; *name; name++)
            vocabulary_also(known, *name);
    }
}
