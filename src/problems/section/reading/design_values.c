/* Turns the characteristic strengths and loads that have been read into design values. */
#include "problems/section/reading/reader.h"

#include <string.h>

/* A strength with no friction is an undrained one. */
static double cohesion_factor(const partial_factors *f, double friction)
{
    return friction > 0 ? f->cohesion : f->undrained;
}

double design_angle(const partial_factors *f, double degrees)
{
    return f->friction == 1 ? degrees
                            : atan(tan(degrees * (M_PI / 180)) / f->friction) * (180 / M_PI);
}

/* The cut-off on tension goes with c, and psi with phi, as they do under a factor of safety. */
static void factor_straight(const partial_factors *f, section_material *m)
{
    const yield_criterion *criterion = m->strength.criterion;
    double divisor = cohesion_factor(f, material_value(m, "phi"));
    m->c /= divisor;
    m->c_gradient /= divisor;
    m->su_ratio /= divisor;
    for (size_t i = 0; i < criterion->key_count; i++) {
        double *value = &m->criterion_keys[i];
        bool is_angle = strcmp(criterion->keys[i].field.unit, "deg") == 0;
        *value = is_angle ? design_angle(f, *value) : *value / divisor;
    }
    criterion->read(m->criterion_keys, &m->strength, NULL, 0);
}

static void factor_envelope(reader *r, const json_place *design, section_material *m)
{
    const partial_factors *f = &r->section->design.factors;
    soil_strength *soil = &m->strength;
    double friction = tangent_at(&(point_strength){soil, 0, 1, 1}, 0).tan_phi;
    if (friction > 0 && f->friction != f->cohesion)
        reader_fail(r, design,
                    "the %s of %s has no c and phi to factor apart; give friction and cohesion the "
                    "same factor, which then divides its shear strength",
                    soil->criterion->key, m->name);
    m->envelope_divisor = cohesion_factor(f, friction);
    tangent_line *sides = reader_take(r, (size_t)soil->side_count, sizeof *sides);
    if (!r->failed)
        soil->criterion->weaken(soil, m->envelope_divisor, sides);
}

static void factor_material(reader *r, const json_place *design, section_material *m)
{
    const partial_factors *f = &r->section->design.factors;
    if (m->strength.criterion->key)
        factor_envelope(r, design, m);
    else
        factor_straight(f, m);
    if (isnan(m->bedding_dip))
        return;
    m->bedding_c /= cohesion_factor(f, m->bedding_phi);
    m->bedding_phi = design_angle(f, m->bedding_phi);
    m->strength.bedding = bedding_of(m->bedding_dip, m->bedding_c, m->bedding_phi);
}

static void factor_joint(const partial_factors *f, tangent_line *line)
{
    double divisor = cohesion_factor(f, line->tan_phi);
    *line = (tangent_line){line->c / divisor, line->tan_phi / f->friction, line->tension / divisor};
}

/* A load that is sought as a support is favourable, and a factor above 1 would understate it. */
static void factor_load(const section_description *s, section_load *load)
{
    const partial_factors *f = &s->design.factors;
    bool helps = load->favourable || (load->live && s->find == SECTION_SUPPORT);
    for (int on = 0; on < LOAD_BEARERS; on++) {
        if (helps && s->design.name)
            load->factor[on] = load->variable ? 0 : 1;
        else
            load->factor[on] = load->variable ? f->variable[on] : f->permanent[on];
    }
}

static void check_live_loads(reader *r, const json_place *design)
{
    const section_description *s = r->section;
    bool any_left = s->find != SECTION_LOAD && s->find != SECTION_SUPPORT;
    for (const section_load *load = s->loads; load < s->loads + s->load_count; load++)
        any_left = any_left || (load->live && load->factor[LOAD_ON_GROUND] > 0);
    if (!any_left)
        reader_fail(r, design, "every live load has the factor 0, so none is left to multiply%s",
                    s->find == SECTION_SUPPORT ? "; a support cannot be variable" : "");
}

static void *copy_of(reader *r, const void *items, size_t count, size_t size)
{
    void *copy = reader_take(r, count, size);
    return copy ? memcpy(copy, items, count * size) : NULL;
}

void apply_design(reader *r, const json_place *root)
{
    section_description *s = r->section;
    json_place design = place_member(root, DESIGN_KEY);
    s->design.materials = s->materials;
    s->design.members = s->members;
    for (size_t i = 0; i < s->load_count && !r->failed; i++)
        factor_load(s, &s->loads[i]);
    if (!s->design.name || r->failed)
        return;
    check_live_loads(r, &design);
    s->design.materials = copy_of(r, s->materials, s->material_count, sizeof *s->materials);
    s->design.members = copy_of(r, s->members, s->member_count, sizeof *s->members);
    for (size_t i = 0; i < s->material_count && !r->failed; i++)
        if (!s->materials[i].rigid)
            factor_material(r, &design, &s->materials[i]);
    for (section_member *m = s->members; m < s->members + s->member_count; m++)
        if (m->type->form == FORM_SURFACE)
            factor_joint(&s->design.factors, &m->properties.strength.friction);
}
