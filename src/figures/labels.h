/* A problem's quantities, in the symbols and words that it declares. */
#ifndef UBOPT_FIGURES_LABELS_H
#define UBOPT_FIGURES_LABELS_H

#include "figures/lettering.h"
#include "study/plan.h"

/* "φ", or "gravity factor" for a field that has no symbol. */
void label_name(buffer *label, const ubopt_problem *problem, size_t field);
/* What follows a number: "°", " kN/m³" or nothing. */
void label_unit(buffer *label, const char *unit);
/* Adds "φ = 20°" to a list. */
void label_value(buffer *label, const study_plan *plan, size_t field, double value);
/* "friction angle φ (°)". */
void label_axis(buffer *label, const study_plan *plan, size_t field);
/* " (upper bound)". */
void label_kind(buffer *label, const char *kind);
/* Starts a study's title: the problem, and the kind of its answers. */
void label_study(buffer *label, const study_plan *plan, const char *kind);
/* Adds a line of the inputs that all the cases share, and of any distributions. */
void label_shared_inputs(buffer *label, const study_plan *plan);
/* Writes counts of cases by their status, as "unbounded in 3 cases, invalid in 1 case", to
 * MESSAGE_SIZE bytes. */
void describe_blanks(const size_t *blanks, char *out);

/* ---- One case ---- */

/* Whether the case was solved, and not only checked. */
bool case_is_solved(const ubopt_case *job);
/* An input of a case, solved or not. Before solving, it is NaN unless a flag gave it. */
double case_input(const ubopt_case *job, size_t field);
/* "F = 1.3682". */
void label_result(buffer *label, const study_plan *plan, const ubopt_case *job, size_t field);
/* Whether its title gives bounds in place of its answer. */
bool case_is_bracketed(const study_plan *plan, const ubopt_case *job);
/* Says that a panel is of the bracket behind `fos_deep`, if the case has one. */
void label_deep_failure(buffer *label, const study_plan *plan, const ubopt_case *job);
/* A line with the answer or its bracket, and what that proves; then a line of the inputs. */
void label_case(buffer *label, const study_plan *plan, const ubopt_case *job);

#endif
