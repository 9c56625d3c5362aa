#include "bracket/program/optimise.h"

#include "bracket/program/lower.h"
#include "bracket/program/upper.h"

static bool is_lower(const bound_task *task)
{
    return task->settings.need != NEED_MULTIPLIERS;
}

void attempt_free(bound_attempt *attempt)
{
    stress_field_free(&attempt->stress);
    velocity_field_free(&attempt->velocity);
    guess_free(&attempt->guess);
}

static bound_attempt prove(const bound_task *task, const assembly *a, const cone_solution *solution)
{
    bound_attempt found = {solution->status, NO_PROOF};
    if (is_cut_short(found.status))
        return found;
    if (is_lower(task) ? !lower_field(a, solution, &found.stress)
                       : !upper_field(a, solution, &found.velocity))
        found.proof.lacks_memory = true;
    else if (task->settings.need != NEED_OBSTACLES)
        found.proof = is_lower(task) ? check_stress(task->domain, &found.stress)
                                     : check_velocity(task->domain, &found.velocity);
    found.status = found.proof.lacks_memory ? CONE_NO_MEMORY : found.status;
    return found;
}

/* Seeks a proof at one factor of safety, from the greatest multiple of all the loads that the
 * ground then carries. Stresses that carry more than the loads are scaled down to them. */
static bound_attempt try_safety(const bound_task *task, assembly *a, double safety)
{
    cone_settings settings = task->settings;
    settings.start = settings.guess.gap = 0;
    settings.small = 1;
    settings.least = is_lower(task) ? 1 : 0.9;
    settings.greatest = 1.1;
    a->safety = safety;
    cone_solution solution = cone_solve(&a->program, &settings);
    for (size_t k = 0; solution.x && k < 3 * a->program.block_count; k++)
        solution.x[k / 3].v[k % 3] /= solution.t;
    solution.t = solution.dual_t = safety;
    bound_attempt trial = prove(task, a, &solution);
    cone_solution_free(&solution);
    return trial;
}

/* With no lower bound, the first question is whether it stands at all. With both bounds, it is
 * whether this mesh betters the old one at all, since a no then ends the search. */
static double first_trial(const bound_task *task, double low, double high)
{
    if (isnan(task->low + task->high))
        return isnan(task->low) ? low : sqrt(low * high);
    return is_lower(task) ? low * (1 + task->settings.gap) : high / (1 + task->settings.gap);
}

/* With a low factor of safety the friction angle nears 90 degrees, and the optimiser may fail to
 * follow the cones as they change. Bisection needs many solves, but each is of a convex program. */
static void bisect_safety(const bound_task *task, assembly *a, bound_attempt *best)
{
    const int most_trials = 8;
    assembly_scale_all_loads(a);
    double low = isnan(task->low) ? task->settings.least : task->low;
    double high = isnan(task->high) ? 1 / low : task->high;
    for (int k = 0; k < most_trials && high > low * (1 + 1.5 * task->settings.gap); k++) {
        double safety = k ? sqrt(low * high) : first_trial(task, low, high);
        bound_attempt trial = try_safety(task, a, safety);
        bool proved = !isnan(trial.proof.bound);
        *(proved == is_lower(task) ? &low : &high) = safety;
        if (is_cut_short(trial.status)) {
            best->status = trial.status;
            attempt_free(&trial);
            return;
        }
        attempt_free(proved ? best : &trial);
        *best = proved ? trial : *best;
    }
}

static bound_attempt solve_and_prove(const bound_task *task, const assembly *a,
                                     const cone_settings *settings)
{
    cone_solution solution = cone_solve(&a->program, settings);
    bound_attempt found = prove(task, a, &solution);
    if (is_lower(task) && !isnan(found.proof.bound))
        found.guess = lower_guess(a, &solution);
    cone_solution_free(&solution);
    return found;
}

static bool has_stalled(const bound_attempt *found)
{
    return found->status == CONE_STALLED && isnan(found->proof.bound);
}

bound_attempt optimise_bound(const bound_task *task)
{
    assembly a;
    bool assembled = is_lower(task) ? lower_assemble(&a, task->domain, &task->simplified)
                                    : upper_assemble(&a, task->domain, &task->simplified);
    bound_attempt found = {assembled ? CONE_ABOVE : CONE_NO_MEMORY, NO_PROOF};
    /* If no soil may yield in the upper bound, nothing can fail. */
    if (assembled && (is_lower(task) || a.program.block_count > 0))
        found = solve_and_prove(task, &a, &task->settings);
    if (has_stalled(&found) && task->settings.guess.gap > 0) {
        cone_settings unguessed = task->settings;
        unguessed.guess.gap = 0;
        attempt_free(&found);
        found = solve_and_prove(task, &a, &unguessed);
    }
    if (has_stalled(&found) && a.program.shapes_vary && task->may_bisect)
        bisect_safety(task, &a, &found);
    assembly_free(&a);
    return found;
}

bound_attempt optimise_at_safety(const bound_task *task, double safety)
{
    assembly a;
    cone_solution solution = {CONE_NO_MEMORY};
    if (upper_assemble(&a, task->domain, &task->simplified))
        solution = cone_solve(&a.program, &task->settings);
    if (!is_cut_short(solution.status) && !assembly_linearise_safety(&a, solution.x, solution.t))
        solution.status = CONE_NO_MEMORY;
    if (!is_cut_short(solution.status)) {
        cone_settings settings = task->settings;
        settings.start = settings.guess.gap = 0;
        settings.small = a.safety = safety;
        settings.least = -settings.greatest;
        cone_solution_free(&solution);
        solution = cone_solve(&a.program, &settings);
        solution.dual_t = safety;
    }
    bound_attempt found = prove(task, &a, &solution);
    cone_solution_free(&solution);
    assembly_free(&a);
    return found;
}
