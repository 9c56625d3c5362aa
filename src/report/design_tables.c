/* The partial factors of each design, and the values that the solver was given beside the
 * characteristic ones. */
#include "problems/section/problem.h"
#include "report/chapters.h"
#include "report/html.h"

#include <stdlib.h>

typedef struct {
    grid rows;
    const char *item;
} value_table;

static void put_number(grid *g, const char *heading, double value, int digits)
{
    char text[MESSAGE_SIZE] = "";
    if (isfinite(value))
        text_format(text, sizeof text, "%.*g", digits, value + 0.0);
    grid_put(g, grid_column(g, heading, ""), text, "", true);
}

static void write_factors(report_draft *r, const partial_factors *f)
{
    static const char *const bearers[] = {
        [LOAD_ON_GROUND] = "on the ground", [LOAD_ON_STRUCTURE] = "on a structure"};
    bool differ = f->permanent[LOAD_ON_GROUND] != f->permanent[LOAD_ON_STRUCTURE] ||
                  f->variable[LOAD_ON_GROUND] != f->variable[LOAD_ON_STRUCTURE];
    grid g = {0};
    for (int on = 0; on < (differ ? LOAD_BEARERS : 1); on++) {
        grid_next_row(&g);
        grid_put_text(&g, "loads", differ ? bearers[on] : "all");
        put_number(&g, "permanent", f->permanent[on], 10);
        put_number(&g, "variable", f->variable[on], 10);
        put_number(&g, "friction", f->friction, 10);
        put_number(&g, "cohesion", f->cohesion, 10);
        put_number(&g, "undrained", f->undrained, 10);
    }
    grid_write(&g, &r->page);
}

static void put_value(value_table *t, const char *quantity, const char *unit, double characteristic,
                      double factor, double design)
{
    grid_next_row(&t->rows);
    grid_put_text(&t->rows, "of", t->item);
    grid_put_text(&t->rows, "quantity", quantity);
    grid_put_text(&t->rows, "unit", unit);
    put_number(&t->rows, "characteristic", characteristic, 10);
    put_number(&t->rows, "factor", factor, 6);
    put_number(&t->rows, "design", design, 6);
}

/* The factor is read back from the two values, so it is the one that was applied. */
static void put_strength(value_table *t, const char *quantity, const char *unit,
                         double characteristic, double design)
{
    bool is_angle = strcmp(unit, "deg") == 0;
    double factor = is_angle ? tan(characteristic * UBOPT_DEGREE) / tan(design * UBOPT_DEGREE)
                             : characteristic / design;
    if (isfinite(characteristic))
        put_value(t, quantity, unit, characteristic, factor, design);
}

static void put_material(value_table *t, const section_description *s, size_t index)
{
    static const char *const strengths[][3] = {
        {"c", "kPa", "psf"},         {"phi", "deg", "deg"},
        {"psi", "deg", "deg"},       {"c_gradient", "kPa/m", "psf/ft"},
        {"tension", "kPa", "psf"},   {"su_ratio", "", ""},
        {"bedding_c", "kPa", "psf"}, {"bedding_phi", "deg", "deg"}};
    const section_material *m = &s->materials[index];
    t->item = m->name;
    if (m->envelope_divisor > 0)
        put_value(t, "τ at each σ′, as a share", "", 1, m->envelope_divisor,
                  1 / m->envelope_divisor);
    for (size_t i = 0; i < LENGTH(strengths) && !m->rigid; i++)
        put_strength(t, strengths[i][0], strengths[i][1 + s->us_units],
                     material_value(&s->design.materials[index], strengths[i][0]),
                     material_value(m, strengths[i][0]));
}

static void put_joint(value_table *t, const section_description *s, size_t index)
{
    const tangent_line *given = &s->design.members[index].properties.strength.friction;
    const tangent_line *design = &s->members[index].properties.strength.friction;
    const char *stress = s->us_units ? "psf" : "kPa";
    t->item = s->members[index].name;
    put_strength(t, "c", stress, given->c, design->c);
    put_strength(t, "phi", "deg", atan(given->tan_phi) / UBOPT_DEGREE,
                 atan(design->tan_phi) / UBOPT_DEGREE);
    put_strength(t, "tension", stress, given->tension, design->tension);
}

static void put_action(value_table *t, const char *quantity, const char *unit, double size,
                       double factor)
{
    if (size != 0)
        put_value(t, quantity, unit, size, factor, size * factor);
}

static void put_traction(value_table *t, const char *name, const char *unit, const double *ends,
                         double factor)
{
    static const char *const places[] = {" at its start", " at its end"};
    bool is_even = ends[0] == ends[1];
    for (size_t i = 0; i < (is_even ? 1 : 2); i++) {
        char quantity[MESSAGE_SIZE];
        text_format(quantity, sizeof quantity, "%s%s", name, is_even ? "" : places[i]);
        put_action(t, quantity, unit, ends[i], factor);
    }
}

static void put_load(value_table *t, const section_description *s, size_t index, int on)
{
    const section_load *load = &s->loads[index];
    bool differ = load->factor[LOAD_ON_GROUND] != load->factor[LOAD_ON_STRUCTURE];
    if (differ ? !load->bears_on[on] : on != LOAD_ON_GROUND)
        return;
    char item[MESSAGE_SIZE];
    text_format(item, sizeof item, "loads[%zu], %s%s", index,
                load->variable ? "variable" : "permanent", load->favourable ? ", favourable" : "");
    if (differ)
        text_append(item, sizeof item,
                    on == LOAD_ON_GROUND ? ", on the ground" : ", on a structure");
    double factor = load->factor[on];
    value_table own = {t->rows, item};
    put_traction(&own, "pressure", s->us_units ? "psf" : "kPa", load->pressure, factor);
    put_traction(&own, "shear", s->us_units ? "psf" : "kPa", load->shear, factor);
    put_action(&own, "force in x", s->us_units ? "lb/ft" : "kN/m", load->force.x, factor);
    put_action(&own, "force in y", s->us_units ? "lb/ft" : "kN/m", load->force.y, factor);
    put_action(&own, "moment", s->us_units ? "lb.ft/ft" : "kNm/m", load->moment, factor);
    t->rows = own.rows;
}

static void write_values(report_draft *r, const section_description *s)
{
    value_table t = {{0}};
    for (size_t i = 0; i < s->material_count; i++)
        put_material(&t, s, i);
    for (size_t i = 0; i < s->member_count; i++)
        if (s->members[i].type->form == FORM_SURFACE)
            put_joint(&t, s, i);
    for (size_t i = 0; i < s->load_count * LOAD_BEARERS; i++)
        put_load(&t, s, i / LOAD_BEARERS, (int)(i % LOAD_BEARERS));
    grid_write(&t.rows, &r->page);
}

static bool others_vary(const report_draft *r)
{
    for (size_t i = 0; i < file_of(r->plan->problem)->input_count; i++)
        if ((int)i != r->found->claims.design && findings_vary(r->found, i))
            return true;
    return false;
}

/* What a load bears on is known only once the section has been built. */
static void write_design(report_draft *r, const case_row *row)
{
    char error[MESSAGE_SIZE];
    section_solution built = {0};
    double *values = given_values(r, row);
    bool is_built =
        values && solution_build(&built, file_of(r->plan->problem), values, error, sizeof error);
    r->page.failed |= !is_built;
    if (is_built && built.section.design.name) {
        html_element(&r->page, "h3", "Design %s", built.section.design.name);
        html_element(&r->page, "p class=lead",
                     "The tables above have the characteristic values. The factors multiply loads, "
                     "and divide strengths and the tangents of their angles. Weights, water and "
                     "the members' capacities are not factored.");
        write_factors(r, &built.section.design.factors);
        if (others_vary(r))
            html_element(&r->page, "p class=lead",
                         "Other inputs vary too. These are the values of case %zu.",
                         row->number + 1);
        write_values(r, &built.section);
    }
    solution_free(&built);
    free(values);
}

void write_designs(report_draft *r)
{
    if (!r->found->first_valid.row.values)
        write_design(r, &r->found->listed->row);
    for (size_t i = 0; i < MOST_DESIGNS; i++)
        if (r->found->designs[i].row.values)
            write_design(r, &r->found->designs[i].row);
}
