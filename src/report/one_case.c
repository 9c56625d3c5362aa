/* The chapters on a case that has been kept whole. */
#include "problems/section/problem.h"
#include "report/chapters.h"
#include "report/html.h"
#include "sheet/number.h"
#include "study/member_table.h"
#include "study/report.h"

static void put_output(grid *g, const study_plan *plan, const case_row *row, size_t index)
{
    ubopt_field field = *ubopt_field_at(plan->problem, index);
    double value = row->values[index];
    field.flags |= UBOPT_OUTPUT; /* an input that was sought is rounded like one */
    grid_add_line(g, &field,
                  field.words && !isnan(value) ? TEXT_CELL(field.words[(size_t)value])
                                               : layout_number(plan, row, index),
                  layout_field_digits(plan, row, index));
}

/* Adds the headlines, or else the other outputs. The answer is neither. */
static void put_outputs(grid *g, const study_plan *plan, const case_row *row, bool headlines)
{
    for (size_t i = 0; i < plan->field_count; i++) {
        unsigned flags = ubopt_field_at(plan->problem, i)->flags;
        if ((flags & UBOPT_OUTPUT) && i != row->answer && !(flags & UBOPT_HEADLINE) == !headlines)
            put_output(g, plan, row, i);
    }
}

void write_result(report_draft *r, const ubopt_case *job, const case_row *row)
{
    write_answer(r, job, row);
    grid g = {0};
    if (row->status < UBOPT_INVALID)
        put_output(&g, r->plan, row, row->answer);
    put_outputs(&g, r->plan, row, true);
    grid_add_line(&g, &(ubopt_field)RESULT_FIELD("mechanism", "", 0, "the one that governs"),
                  TEXT_CELL(row->governing), 0);
    grid_add_line(&g, &(ubopt_field)RESULT_FIELD("kind", "", 0, meaning_of_kind(row)),
                  TEXT_CELL(row->kind), 0);
    grid_add_line(&g, &(ubopt_field)RESULT_FIELD("status", "", 0, ""),
                  TEXT_CELL(ubopt_status_name(row->status)), 0);
    grid_write(&g, &r->page);
    if (*row->message)
        html_element(&r->page, "p", "Note: %s.", row->message);
    if (row->status < UBOPT_INVALID)
        picture_of_case(r, job, SHOW_FAILURE, "The case and its result.");
}

static void write_member_group(report_draft *r, const ubopt_members *members, bool is_spaced)
{
    ubopt_field fields[MEMBER_COLUMNS];
    const char *heading = member_fields(r->plan->problem, is_spaced, fields);
    grid g = {0};
    for (size_t k = 0; k < MEMBER_COLUMNS; k++)
        grid_add_column(&g, fields[k].name, fields[k].unit);
    const ubopt_member *m = NULL;
    for (size_t i = 0; (m = ubopt_member_at(members, i)); i++) {
        cell cells[MEMBER_COLUMNS];
        if ((m->spacing != 1) != is_spaced)
            continue;
        member_cells(m, cells);
        grid_next_row(&g);
        for (size_t k = 0; k < MEMBER_COLUMNS; k++)
            grid_put_cell(&g, k, &fields[k], cells[k], MEMBER_DIGITS);
    }
    if (g.row_count > 0)
        html_element(&r->page, "h3", "Members at failure, %s", heading);
    grid_write(&g, &r->page);
}

static void write_members(report_draft *r, const ubopt_case *job)
{
    ubopt_members *members = ubopt_members_new(job);
    if (!members)
        return;
    char caution[MESSAGE_SIZE];
    members_caution(members, caution);
    write_member_group(r, members, false);
    write_member_group(r, members, true);
    html_element(&r->page, "p class=small", "%s", caution);
    ubopt_members_free(members);
}

static void write_attempts(report_draft *r, const ubopt_case *job, const case_row *row)
{
    const ubopt_attempt *attempt = ubopt_attempt_at(job, 0);
    if (!attempt)
        return;
    html_element(&r->page, "h3", "Mechanisms tried, by %s", attempt_measure(r->plan, attempt));
    grid g = {0};
    for (size_t i = 0; (attempt = ubopt_attempt_at(job, i)); i++) {
        char text[MESSAGE_SIZE];
        ubopt_field line;
        cell value = attempt_line(r->plan, attempt, row, &line, text);
        grid_add_line(&g, &line, value, READABLE_DIGITS);
    }
    grid_write(&g, &r->page);
}

void write_details(report_draft *r, const ubopt_case *job, const case_row *row)
{
    write_meshes(r, job, row);
    write_members(r, job);
    write_attempts(r, job, row);
    grid g = {0};
    put_outputs(&g, r->plan, row, false);
    int safety = ubopt_meaning_find(r->plan->problem, UBOPT_SAFETY_FACTOR);
    if (g.row_count > 0)
        html_element(&r->page, "h3", "Other results");
    if (safety >= 0 && !isnan(row->values[safety]) && ubopt_attempt_at(job, 0))
        html_element(&r->page, "p class=lead", "A mechanism's are at the reduced strength.");
    grid_write(&g, &r->page);
}

/* Elsewhere a map of the strength would only repeat the table of materials. */
static bool has_uneven_strength(const ubopt_problem *problem)
{
    static const char *const keys[] = {"c_gradient", "su_ratio", "above_water", "random"};
    const section_file *file = file_of(problem);
    const json_t *materials = json_object_get(file->root, "materials");
    for (size_t i = 0; i < file->material_count; i++)
        for (size_t k = 0; k < LENGTH(keys); k++)
            if (json_object_get(json_object_get(materials, file->materials[i]), keys[k]))
                return true;
    return false;
}

void write_views(report_draft *r, const ubopt_case *job)
{
    static const char *const captions[MAP_SUBJECTS] = {[SHOW_PORE_PRESSURE] = "The pore pressure.",
                                                       [SHOW_UTILISATION] =
                                                           "How near the stress field is to yield.",
                                                       [SHOW_STRENGTH] = "The strength.",
                                                       [SHOW_MESH] = "The mesh."};
    for (map_subject subject = 0; subject < MAP_SUBJECTS; subject++)
        if (captions[subject] && section_can_show(job, subject) &&
            (subject != SHOW_STRENGTH || has_uneven_strength(r->plan->problem)))
            picture_of_case(r, job, subject, captions[subject]);
}
