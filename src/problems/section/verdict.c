#include "problems/section/verdict.h"

#include "support/round_number.h"

/* A mechanism that is exact may pass an exact bound by this share. */
static const double ROUNDING = 1e-7;

bool bracket_is_answer(const ubopt_case *job, const bracket_result *result)
{
    if (result->outcome == BRACKET_CANCELLED)
        return job->out_of_time && result->bounds.lower <= result->bounds.upper;
    return result->outcome != BRACKET_FAILED;
}

void keep_meshes(mesh_history *kept, const bracket_result *result)
{
    _Static_assert((int)MOST_RECORDED_MESHES <= MOST_KEPT_MESHES, "a case must have room for all");
    kept->count = result->history.count;
    kept->has_skin = result->skin > 0;
    for (size_t i = 0; i < kept->count; i++) {
        const bracket_bounds *b = &result->history.after[i];
        kept->after[i] = (ubopt_bounds){b->lower, b->upper, b->gap, b->triangles};
    }
}

void fail_with_bounds(ubopt_case *job, const bracket_result *result, const double *gap)
{
    double *lower = case_meant(job, UBOPT_LOWER_BOUND);
    double *upper = case_meant(job, UBOPT_UPPER_BOUND);
    const char *cause =
        result->outcome == BRACKET_CANCELLED ? case_stop_cause(job) : result->remark;
    const char *colon = *cause ? ": " : "";
    /* The message has the numbers too, since it is all that an exception in Python shows. */
    if (has(*lower) && has(*upper))
        case_fail(job, "the bracket is unfinished, at %.10g to %.10g%s%s", rounded_down(*lower, 10),
                  rounded_up(*upper, 10), colon, cause);
    else if (has(*upper))
        case_fail(job, "no lower bound was proved, only an upper one of %.10g%s%s",
                  rounded_up(*upper, 10), colon, cause);
    else if (has(*lower))
        case_fail(job, "no upper bound was proved, only a lower one of %.10g%s%s",
                  rounded_down(*lower, 10), colon, cause);
    else
        case_fail(job, "no bracket could be proved%s%s", colon, cause);
    case_keep(job, lower);
    case_keep(job, upper);
    if (has(*lower) && has(*upper))
        case_keep(job, gap);
}

void note_open_gap(ubopt_case *job, double gap, double tolerance)
{
    job->answered_in_time = true;
    if (gap > tolerance)
        case_note(job, "%sthe gap of %.3g is wider than the tolerance of %g, but both bounds hold",
                  job->out_of_time ? "the time limit passed, so " : "", gap, tolerance);
}

void note_outside_bound(ubopt_case *job, const char *mechanism, const double *bound, double margin)
{
    const char *name = case_field(job, bound)->name;
    if (margin < -ROUNDING * fabs(*bound))
        case_note(job,
                  "mechanism '%s' is wrong: its %s of %.5g lies %s bound, and has no part in the "
                  "bracket",
                  mechanism, name, *bound,
                  *bound < *case_meant(job, UBOPT_LOWER_BOUND) ? "below the proved lower"
                                                               : "above the proved upper");
    else if (has(*bound))
        case_note(job,
                  "%s is from mechanism '%s', which is not verified and so has no part in the "
                  "bracket",
                  name, mechanism);
}
