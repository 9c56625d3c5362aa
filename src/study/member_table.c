#include "study/member_table.h"

#include "sheet/prose.h"
#include "sheet/text_table.h"
#include "support/text.h"

typedef struct {
    const char *length, *force, *moment;
} member_units;

/* A row of members is given as its file gives it: for each one, and not per unit length. */
static member_units units_for(bool is_us, bool is_spaced)
{
    if (is_us)
        return is_spaced ? (member_units){"ft", "lb", "lb.ft"}
                         : (member_units){"ft", "lb/ft", "lb.ft/ft"};
    return is_spaced ? (member_units){"m", "kN", "kNm"} : (member_units){"m", "kN/m", "kNm/m"};
}

/* What is too small to show beside its capacity is the optimiser's noise. Only a beam may have no
 * limit on a force, and it always has one on its moment. */
static cell force_cell(const ubopt_member *m, double force, double capacity)
{
    const double least_share = 1e-6;
    bool is_noise =
        fabs(force) < least_share * (isinf(capacity) ? fmin(m->moment_capacity, 1) : capacity);
    return NUMBER_CELL(is_noise ? 0 : force * m->spacing + 0.0);
}

static cell capacity_cell(const ubopt_member *m, double capacity)
{
    return NUMBER_CELL(isinf(capacity) ? NAN : capacity * m->spacing);
}

/* A joint is always reduced, as the soil is, and has no capacity to show. */
static bool has_reduced_capacity(const ubopt_member *m)
{
    return m->is_reduced && m->kind != UBOPT_MEMBER_JOINT;
}

void member_cells(const ubopt_member *m, cell *cells)
{
    const cell row[MEMBER_COLUMNS] = {TEXT_CELL(m->name),
                                      TEXT_CELL(ubopt_member_kind_name(m->kind)),
                                      TEXT_CELL(ubopt_fate_name(m->fate)),
                                      NUMBER_CELL(m->spacing != 1 ? m->spacing : NAN),
                                      force_cell(m, m->axial, m->axial_capacity),
                                      capacity_cell(m, m->axial_capacity),
                                      force_cell(m, m->shear, m->shear_capacity),
                                      capacity_cell(m, m->shear_capacity),
                                      force_cell(m, m->moment, m->moment_capacity),
                                      capacity_cell(m, m->moment_capacity),
                                      TEXT_CELL(has_reduced_capacity(m) ? "yes" : "")};
    memcpy(cells, row, sizeof row);
}

const char *member_fields(const ubopt_problem *problem, bool is_spaced, ubopt_field *fields)
{
    bool is_us = strcmp(ubopt_figure_unit(problem), "ft") == 0;
    member_units units = units_for(is_us, is_spaced);
    const ubopt_field columns[MEMBER_COLUMNS] = {RESULT_FIELD("name", "", 0, ""),
                                                 RESULT_FIELD("kind", "", 0, ""),
                                                 RESULT_FIELD("at failure", "", 0, ""),
                                                 RESULT_FIELD("spacing", units.length, 0, ""),
                                                 RESULT_FIELD("axial", units.force, 0, ""),
                                                 RESULT_FIELD("capacity", units.force, 0, ""),
                                                 RESULT_FIELD("shear", units.force, 0, ""),
                                                 RESULT_FIELD("capacity", units.force, 0, ""),
                                                 RESULT_FIELD("moment", units.moment, 0, ""),
                                                 RESULT_FIELD("capacity", units.moment, 0, ""),
                                                 RESULT_FIELD("reduced", "", 0, "")};
    memcpy(fields, columns, sizeof columns);
    return is_spaced ? "for each one in its row"
           : is_us   ? "per foot out of the plane"
                     : "per metre out of the plane";
}

static bool add_member(text_table *table, const ubopt_member *m)
{
    char name[MESSAGE_SIZE];
    cell cells[MEMBER_COLUMNS];
    text_format(name, sizeof name, "  %s", m->name);
    member_cells(m, cells);
    cells[0].text = name;
    return table_add(table, cells, MEMBER_DIGITS);
}

static bool print_rows(FILE *stream, const ubopt_members *members, const ubopt_field *fields,
                       bool is_spaced)
{
    text_table *table = table_new(stream, fields, MEMBER_COLUMNS, false);
    if (!table)
        return false;
    const ubopt_member *m = NULL;
    bool is_whole = true;
    for (size_t i = 0; is_whole && (m = ubopt_member_at(members, i)); i++)
        is_whole = (m->spacing != 1) != is_spaced || add_member(table, m);
    return table_finish(table) && is_whole;
}

static bool print_group(FILE *stream, const ubopt_problem *problem, const ubopt_members *members,
                        bool is_spaced)
{
    const ubopt_member *m = NULL;
    for (size_t i = 0; (m = ubopt_member_at(members, i)) && (m->spacing != 1) != is_spaced;)
        i++;
    if (!m)
        return true;
    ubopt_field fields[MEMBER_COLUMNS];
    fprintf(stream, "\nMembers, %s\n", member_fields(problem, is_spaced, fields));
    fields[0].name = "  name";
    return print_rows(stream, members, fields, is_spaced);
}

void members_caution(const ubopt_members *members, char *text)
{
    bool has_forces = false;
    bool is_reduced = false;
    const ubopt_member *m = NULL;
    for (size_t i = 0; (m = ubopt_member_at(members, i)); i++) {
        has_forces = has_forces || !isnan(m->axial);
        is_reduced = is_reduced || has_reduced_capacity(m);
    }
    text_format(text, MESSAGE_SIZE, "%s%s%s",
                ubopt_members_are_deep(members) ? "This is the failure that fos_deep is for. " : "",
                has_forces ? "These are the greatest forces at failure, not the forces in service. "
                             "Tension is positive. Where a member did not give way, other forces "
                             "may be in equilibrium too. "
                           : "",
                is_reduced ? "A reduced capacity has been divided by the factor of safety." : "");
}

bool report_members(FILE *stream, const ubopt_problem *problem, const ubopt_case *job)
{
    ubopt_members *members = ubopt_members_new(job);
    if (!members)
        return true;
    bool is_whole =
        print_group(stream, problem, members, false) && print_group(stream, problem, members, true);
    char caution[MESSAGE_SIZE];
    members_caution(members, caution);
    if (*caution) {
        fputs("\n  ", stream);
        print_wrapped(stream, 2, caution);
    }
    ubopt_members_free(members);
    return is_whole;
}
