#include "core/contest.h"

/* Costs this close are one mechanism seen twice, such as a wedge and a spiral of no sweep. */
static const double TIE = 1e-10;

/* The first of a mechanism's inputs that has neither a value nor a default, or NULL. */
static const ubopt_field *lacking_input(const ubopt_case *job, const member *m)
{
    for (size_t i = 0; i < m->descriptor.field_count; i++) {
        const ubopt_field *field = &m->descriptor.fields[i];
        if (!(field->flags & (UBOPT_OUTPUT | UBOPT_HAS_DEFAULT)) &&
            !has(job->v[m->first_slot + (int)i]))
            return field;
    }
    return NULL;
}

static void admit(ubopt_case *job, const member *m, bool *used)
{
    double *inputs = &job->v[m->first_slot];
    for (size_t i = 0; i < m->descriptor.field_count; i++) {
        const ubopt_field *field = &m->descriptor.fields[i];
        if (!has(inputs[i]) && !(field->flags & UBOPT_OUTPUT))
            inputs[i] = field->fallback;
        used[m->first_slot + (int)i] = true;
    }
    contender *entry = &job->contenders[job->contender_count++];
    entry->who = (entrant){&m->descriptor, inputs};
    entry->best.outcome = OUTCOME_ABSENT;
    entry->attempt = (ubopt_attempt){&m->descriptor, "", NAN, entry->best.x, false};
}

bool contest_enter(ubopt_case *job)
{
    const ubopt_problem *problem = job->problem;
    const char *chosen = case_word(job, CHOSEN_MECHANISM);
    bool used[SLOT_COUNT] = {false};
    for (const member *m = problem->members; m < problem->members + problem->member_count; m++) {
        if (chosen && !problem_selects(problem, chosen, m->descriptor.name))
            continue;
        const ubopt_field *lacking = lacking_input(job, m);
        if (!lacking)
            admit(job, m, used);
        else if (chosen || (lacking->flags & UBOPT_REQUIRED))
            return case_refuse(job, "%s is missing: mechanism '%s' needs it", lacking->name,
                               m->descriptor.name);
    }

    for (int slot = FIRST_PLUGIN_SLOT; slot < problem->next_slot; slot++)
        if (!used[slot] &&
            !case_forbid(job, slot, "its mechanism is not chosen, or lacks an input"))
            return false;
    return true;
}

bool contest_search(ubopt_case *job, contender *entry, bool global)
{
    optimum *best = &entry->best;
    driver_search(entry->who, &job->setup.task, global ? NULL : best->unit, best);
    job->v[EVALUATIONS] =
        (has(job->v[EVALUATIONS]) ? job->v[EVALUATIONS] : 0) + (double)best->evaluations;

    bool found = best->outcome == OUTCOME_FOUND;
    bool utilisation = job->setup.task.goal == GOAL_UTILISATION;
    entry->attempt.quantity =
        utilisation ? "utilisation" : case_field(job, job->setup.output)->name;
    entry->attempt.value = found ? best->value * (utilisation ? 1 : job->setup.scale) : NAN;
    entry->attempt.at_search_bound = found && best->at_search_bound;
    return best->outcome != OUTCOME_FAULT ||
           case_fail(job, "mechanism '%s': %s", entry->who.mechanism->name,
                     fault_text(best->fault));
}

static bool beats(const optimum *a, const optimum *b)
{
    if (a->outcome != b->outcome)
        return a->outcome > b->outcome;
    return a->outcome == OUTCOME_FOUND && a->cost < b->cost - TIE * fabs(b->cost);
}

search_outcome contest_run(ubopt_case *job)
{
    job->winner = NULL;
    for (contender *entry = job->contenders; entry < job->contenders + job->contender_count;
         entry++) {
        if (!contest_search(job, entry, true))
            return OUTCOME_FAULT;
        if (!job->winner || beats(&entry->best, &job->winner->best))
            job->winner = entry;
    }
    return job->winner ? job->winner->best.outcome : OUTCOME_ABSENT;
}

bool contest_refuse_empty(ubopt_case *job)
{
    const char *chosen = case_word(job, CHOSEN_MECHANISM);
    if (!chosen)
        return case_fail(job, "no mechanism could form");
    return case_refuse(job, "mechanism = %s cannot form with these inputs; leave it out to try all",
                       chosen);
}

int contest_reportable(const ubopt_problem *problem, const char *output)
{
    int index = ubopt_field_find(problem, output);
    if (index < 0 || !(problem->columns[index].field.flags & UBOPT_OUTPUT))
        return -1;
    int slot = problem->columns[index].slot;
    bool geometry = (slot >= THETA0 && slot <= SLIP_DEPTH) || slot == FAN_ANGLE;
    return geometry || slot >= FIRST_PLUGIN_SLOT ? slot : -1;
}

static void store_output(void *data, const char *output, double value)
{
    ubopt_case *job = data;
    int slot = contest_reportable(job->problem, output);
    if (slot >= 0)
        job->v[slot] = value;
}

void contest_publish(ubopt_case *job)
{
    const contender *winner = job->winner;
    job->governing = winner->who.mechanism->name;
    job->v[QUADRATURE_ERROR] = winner->best.quadrature_error;
    driver_report(winner->who, &job->setup.task, &winner->best, store_output, job);
    if (winner->best.at_search_bound)
        case_note(job, "this is no optimum: the value is approached as the mechanism grows without "
                       "limit, or reaches the end of its search range");
}

void contest_dismiss(ubopt_case *job)
{
    job->winner = NULL;
    job->contender_count = 0;
}

const ubopt_attempt *ubopt_attempt_at(const ubopt_case *job, size_t index)
{
    return index < job->contender_count ? &job->contenders[index].attempt : NULL;
}

double ubopt_evaluate(const ubopt_case *job, const char *mechanism, const double *x)
{
    const member *m = problem_member(job->problem, mechanism);
    case_setup setup;
    if (!m || job->status >= UBOPT_INVALID || !job->problem->type->pose(job, &setup))
        return NAN;
    entrant who = {&m->descriptor, &job->v[m->first_slot]};
    return setup.scale * driver_value_at(who, &setup.task, x);
}
