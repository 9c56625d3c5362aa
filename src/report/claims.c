/* docs/theory.md and docs/finite-elements.md give the grounds for each claim. */
#include "report/claims.h"

#include "problems/section/problem.h"
#include "report/html.h"

enum trait {
    BRACKET = 1 << 0, /* the kinds, in the order of KINDS */
    UPPER_BOUND = 1 << 1,
    KINEMATIC_BOUND = 1 << 2,
    EXACT = 1 << 3,
    STRESS_SOLUTION = 1 << 4,
    ESTIMATE = 1 << 5,
    UNBOUNDED = 1 << 6, /* the statuses after UBOPT_OK, in their order */
    COLLAPSES = 1 << 7,
    INVALID = 1 << 8,
    FAILED = 1 << 9,
    ANSWERED = 1 << 10, /* with a number */
    BOTH_BOUNDS = 1 << 11,
    WIDE_GAP = 1 << 12,
    TIME_LIMIT = 1 << 13,
    SOUGHT = 1 << 14,
    SAFETY = 1 << 15, /* the answer is a factor of safety */
    OUTSIDER = 1 << 16,
    LIMITED_WIDTH = 1 << 17,
    SAMPLED = 1 << 18,
    SECTION = 1 << 19,
    MIN_DEPTH = 1 << 20,
    SKIN = 1 << 21, /* for the answer, and not for fos_deep */
    DEEP = 1 << 22,
    SEEPAGE = 1 << 23,
    FLOW_ALONE = 1 << 24,
    DESIGN = 1 << 25,
    WHOLE_MEMBERS = 1 << 26, /* some have limits that a factor of safety does not divide */
    REDUCED_MEMBERS = 1 << 27,
    FREE_CRACK = 1 << 28,
    FIELD_SAMPLE = 1 << 29, /* of the random fields */
    FIELD_MEANS = 1 << 30
};

static const char *const KINDS[] = {"bracket", "upper-bound",     "kinematic-bound",
                                    "exact",   "stress-solution", "estimate"};

typedef struct {
    bool is_proved;
    unsigned with, without; /* it holds for a case with all of those traits, and none of these */
    const char *text;
} claim;

static const claim CLAIMS[] = {
    {true, BRACKET | BOTH_BOUNDS, SKIN | LIMITED_WIDTH,
     "The true value for this model lies between lower and upper. One bound comes from a stress "
     "field that is in equilibrium and nowhere exceeds yield. The other comes from a failure whose "
     "loads supply more power than it dissipates. The mesh's fields were checked by code that "
     "shares no formula with the optimiser, and hold to within round-off."},
    {true, BRACKET | BOTH_BOUNDS | SKIN, 0,
     "The ground as drawn fails at the unsafe bound, by a movement that goes deeper than "
     "min_depth. With skin_c more cohesion within that depth, it stands at the value that the note "
     "gives."},
    {true, BOTH_BOUNDS | LIMITED_WIDTH, ESTIMATE | FAILED,
     "The true value lies between lower, which is the plane slope's and holds for any width, and "
     "upper, which is that of a failure of this width."},
    {true, BRACKET | MIN_DEPTH | BOTH_BOUNDS, SKIN,
     "The critical failure goes deeper than min_depth by itself, so no strength was added, and "
     "both bounds are those of the ground as drawn."},
    {true, UPPER_BOUND | ANSWERED, OUTSIDER,
     "The result is that of a mechanism which fails, so the true factor, height or load is no "
     "higher."},
    {true, KINEMATIC_BOUND | ANSWERED, OUTSIDER,
     "The result is that of a mechanism which fails, so the true thrust is no lower."},
    {true, EXACT | ANSWERED, 0,
     "A mechanism and a stress solution agree, so the result is the true value for this model."},
    {true, STRESS_SOLUTION | ANSWERED, 0,
     "Within the zone that yields, the stresses are in equilibrium and at yield, to the accuracy "
     "of the net."},
    {true, ESTIMATE | BOTH_BOUNDS, SKIN,
     "The bounds hold for a soil with associated flow and Davis's reduced strength."},
    {true, SECTION | BRACKET | UNBOUNDED, MIN_DEPTH,
     "The section stands throughout the range that was searched, which the note gives."},
    {true, SECTION | COLLAPSES, ESTIMATE | OUTSIDER,
     "The section fails throughout the range that was searched. The note gives the cause."},
    {true, FIELD_SAMPLE, INVALID | FAILED | FLOW_ALONE,
     "That is for one sample of the random fields, as it is tiled: in each tile, a field is its "
     "mean "
     "times one random factor."},
    {true, SAMPLED | BRACKET | SAFETY, SKIN | SOUGHT,
     "A sample counts in pf_lower only if it is proved to fail, and is left out of pf_upper only "
     "if "
     "it is proved to stand. So the two bracket the share of these samples that fail."},

    {false, INVALID, 0, "An invalid case was not solved. Its note says what is wrong."},
    {false, FAILED, 0,
     "The solve failed, and has no answer. A bound that is shown passed its check, and is all that "
     "is known."},
    {false, UPPER_BOUND | ANSWERED, BOTH_BOUNDS,
     "There is no bound on the safe side. The true factor, height or load may be lower, by an "
     "amount that a mechanism cannot tell."},
    {false, KINEMATIC_BOUND | ANSWERED, BOTH_BOUNDS,
     "There is no bound on the safe side. The true thrust may be higher, by an amount that a "
     "mechanism cannot tell."},
    {false, OUTSIDER, BRACKET,
     "The mechanism that governs is not one of ubopt's own. Its value is a bound only if that "
     "mechanism is right, and nothing here has verified it."},
    {false, STRESS_SOLUTION | ANSWERED, 0,
     "The stresses are not extended into the rigid soil, so this is no proved lower bound, though "
     "it is usually very close to the truth."},
    {false, ESTIMATE, FLOW_ALONE,
     "The result is an estimate, and no bound for the soil as it is described. The note gives the "
     "reason."},
    {false, FLOW_ALONE, 0,
     "Only the seepage was solved, so nothing is said of stability. The discharge is an estimate, "
     "and so is its flow_error."},
    {false, UNBOUNDED, SECTION,
     "The status unbounded means that no size or load was found at which it fails. That is no "
     "margin of safety by itself."},
    {false, COLLAPSES, SECTION,
     "The status collapses means that it was found to fail at any size, so there is no limit to "
     "bound."},
    {false, SECTION | UNBOUNDED | MIN_DEPTH, 0,
     "No failure was found, but the ground within min_depth may have been given more cohesion. It "
     "is not proved that the surface stands."},
    {false, SKIN, 0,
     "The safe bound is not one for the ground as drawn, whose surface fails sooner. It is the "
     "value with skin_c, less what that adds to the deep failure that was found. A failure to "
     "which it would add more, as it does to a shallow one, is not ruled out."},
    {false, DEEP, 0,
     "What fails first has no thickness. fos_deep leaves out failures within fos_deep_depth of the "
     "surface, by adding cohesion there and taking out its share. It is no bound for the ground as "
     "drawn."},
    {false, WIDE_GAP, 0, "The gap is wider than the tolerance that was asked for."},
    {false, WIDE_GAP | TIME_LIMIT, 0,
     "Where the time limit stopped a solve, another run may give other digits."},
    {false, SOUGHT, INVALID | FAILED,
     "An input was sought. What is proved applies to the target's output at the value that was "
     "found, and the bounds are not on that input."},
    {false, BOTH_BOUNDS, SECTION,
     "The safe bound is proved for a section of finite size. It holds for ground without end "
     "unless some larger failure is worse."},
    {false, LIMITED_WIDTH, INVALID | FAILED, "The gain over plane strain is not proved."},
    {false, SECTION, FLOW_ALONE,
     "The results are for the section as it is drawn and held, in plane strain. They say nothing "
     "of a failure that would pass beyond its sides or its base."},
    {false, SEEPAGE, FLOW_ALONE,
     "The pore pressures come from a computed steady seepage, and are not exact. Any bound is for "
     "those pressures."},
    {false, FREE_CRACK, INVALID | FAILED | FLOW_ALONE,
     "The crack that has no x was placed where the mechanisms find it worst. Nothing is proved for "
     "other places."},
    {false, WHOLE_MEMBERS | SAFETY | ANSWERED, 0,
     "The factor of safety gives no margin on the capacity of a member that is not marked as "
     "reduced, which acts in full."},
    {true, REDUCED_MEMBERS | SAFETY | ANSWERED, ESTIMATE,
     "That is with the capacities of the members that are marked as reduced divided by the factor "
     "of safety too."},
    {false, DESIGN, INVALID | FAILED,
     "The results are for the design values. The partial factors are those in this report, and no "
     "other limit state or rule of any code has been checked."},
    {false, FIELD_SAMPLE, INVALID | FAILED | FLOW_ALONE,
     "The tiles keep the share variance_kept of a random field's variance. Nothing is proved for "
     "the finer variation that they leave out, nor for any other sample."},
    {false, FIELD_MEANS, INVALID | FAILED | FLOW_ALONE,
     "No sample was drawn, so each random field has its mean everywhere. Ground that varies may "
     "fail sooner, through its weak places."},
    {false, SAMPLED | SKIN | SAFETY, 0,
     "pf_upper rests on a safe bound with skin_c, and so is no bound for the ground as drawn."},
    {false, SAMPLED, 0,
     "The statistics have a sampling error, and share any bias of the samples' answers. They are "
     "no bounds on the true probability."},
    {false, 0, FLOW_ALONE,
     "The model's materials are rigid and perfectly plastic. Nothing is said of displacements, "
     "forces in service, softening or creep."},
    {false, 0, 0, "Nothing here shows that the inputs describe the real ground."},
};

_Static_assert(LENGTH(CLAIMS) <= MOST_CLAIMS, "each claim needs a count");

/* A section's parameter may have taken a field's name, but not its place among the values. */
static int section_field(const ubopt_problem *problem, size_t offset)
{
    for (size_t i = 0; i < problem->own_count; i++)
        if (problem->columns[i].offset == offset)
            return (int)i;
    return -1;
}

static unsigned traits_of_file(const section_file *file)
{
    unsigned traits = SECTION;
    size_t i = 0;
    const json_t *entry = NULL;
    json_array_foreach(json_object_get(file->root, "cracks"), i, entry)
    {
        const json_t *x = json_object_get(entry, "x");
        traits |= !x || json_is_null(x) ? FREE_CRACK : 0;
    }
    for (const member_type *const *type = MEMBER_TYPES; *type; type++) {
        const json_t *list = json_object_get(file->root, (*type)->list);
        for (i = 0; (*type)->form != FORM_SURFACE && (entry = json_array_get(list, i)); i++)
            traits |=
                json_is_true(json_object_get(entry, "reduced")) ? REDUCED_MEMBERS : WHOLE_MEMBERS;
    }
    return traits;
}

static int find_design(const ubopt_problem *problem)
{
    const section_file *file = file_of(problem);
    for (size_t i = 0; file && i < file->input_count; i++)
        if (is_design_input(&file->inputs[i]))
            return (int)i;
    return -1;
}

claim_tally claims_start(const study_plan *plan)
{
    const ubopt_problem *problem = plan->problem;
    claim_tally tally = {plan,
                         .gap = ubopt_field_find(problem, "gap"),
                         .tolerance = ubopt_field_find(problem, "tolerance"),
                         .time_limit = ubopt_field_find(problem, "time_limit"),
                         .min_depth = -1,
                         .width = ubopt_field_find(problem, "width_ratio"),
                         .design = find_design(problem),
                         .seepage = ubopt_meaning_find(problem, UBOPT_SEEPAGE),
                         .common = plan_is_random(plan) ? SAMPLED : 0};
    if (!file_of(problem))
        return tally;
    tally.time_limit = section_field(problem, offsetof(section_values, time_limit));
    tally.min_depth = section_field(problem, offsetof(section_values, min_depth));
    tally.width = -1;
    tally.common |= traits_of_file(file_of(problem));
    return tally;
}

static double value_of(const case_row *row, int field)
{
    return field < 0 ? NAN : row->values[field];
}

static bool is_outsider(const ubopt_problem *problem, const char *name)
{
    const registered_mechanism *m = problem_mechanism(problem, name);
    return m && m >= problem->mechanisms + problem->built_in_count;
}

static unsigned traits_of_answer(const study_plan *plan, const case_row *row)
{
    unsigned traits = row->status == UBOPT_OK ? 0 : (unsigned)UNBOUNDED << (row->status - 1);
    for (size_t i = 0; i < LENGTH(KINDS); i++)
        traits |= strcmp(row->kind, KINDS[i]) == 0 ? (unsigned)BRACKET << i : 0;
    if (row->status >= UBOPT_INVALID)
        return traits;
    ubopt_meaning meaning = ubopt_field_meaning(plan->problem, row->answer);
    int safety = ubopt_meaning_find(plan->problem, UBOPT_SAFETY_FACTOR);
    bool is_output = ubopt_field_at(plan->problem, row->answer)->flags & UBOPT_OUTPUT;
    return traits | (has(row->values[row->answer]) ? ANSWERED : 0) | (is_output ? 0 : SOUGHT) |
           (has(value_of(row, safety)) ? SAFETY : 0) | (meaning == UBOPT_SEEPAGE ? FLOW_ALONE : 0) |
           (is_outsider(plan->problem, row->governing) ? OUTSIDER : 0);
}

static unsigned traits_of_values(const claim_tally *t, const case_row *row)
{
    bool has_both = has(value_of(row, t->plan->lower)) && has(value_of(row, t->plan->upper));
    bool has_depth = value_of(row, t->min_depth) > 0;
    const struct {
        unsigned trait;
        bool holds;
    } tests[] = {
        {BOTH_BOUNDS, has_both},
        {WIDE_GAP, has_both && value_of(row, t->gap) > value_of(row, t->tolerance)},
        {TIME_LIMIT, value_of(row, t->time_limit) > 0},
        {LIMITED_WIDTH, has(value_of(row, t->width))},
        {MIN_DEPTH, has_depth},
        {SKIN, has_depth && has(value_of(row, t->plan->skin))},
        {DEEP, has(value_of(row, t->plan->deep))},
        {SEEPAGE, has(value_of(row, t->seepage))},
        {FIELD_SAMPLE, has(value_of(row, t->plan->sample))},
        {FIELD_MEANS, t->plan->sample >= 0 && !has(value_of(row, t->plan->sample))},
        {DESIGN, value_of(row, t->design) > 0}, /* its first word is "none" */
    };
    unsigned traits = 0;
    for (size_t i = 0; i < LENGTH(tests); i++)
        traits |= tests[i].holds ? tests[i].trait : 0;
    return traits;
}

void claims_add(claim_tally *tally, const case_row *row)
{
    unsigned traits =
        tally->common | traits_of_answer(tally->plan, row) | traits_of_values(tally, row);
    tally->cases++;
    for (size_t i = 0; i < LENGTH(CLAIMS); i++)
        tally->counts[i] +=
            (traits & CLAIMS[i].with) == CLAIMS[i].with && !(traits & CLAIMS[i].without);
}

static void write_list(const claim_tally *tally, bool is_proved, buffer *page)
{
    html_element(page, "h3", "%s", is_proved ? "Proved" : "Not proved");
    buffer_add_text(page, "<ul>\n");
    size_t start = page->length;
    for (size_t i = 0; i < LENGTH(CLAIMS); i++) {
        size_t count = CLAIMS[i].is_proved == is_proved ? tally->counts[i] : 0;
        if (count > 0 && count < tally->cases)
            html_element(page, "li", "In %zu of the %zu cases: %s", count, tally->cases,
                         CLAIMS[i].text);
        else if (count > 0)
            html_element(page, "li", "%s", CLAIMS[i].text);
    }
    if (page->length == start)
        html_element(page, "li", "Nothing.");
    buffer_add_text(page, "</ul>\n");
}

void claims_write(const claim_tally *tally, buffer *page)
{
    html_element(page, "h2", "What is and is not proved");
    write_list(tally, true, page);
    write_list(tally, false, page);
}
