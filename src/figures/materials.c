#include "figures/materials.h"

#include "figures/labels.h"
#include "problems/section/problem.h"

#include <stdlib.h>

/* They are pale and cool, so that the warm colours of the shear rate stand out on each. */
static unsigned soil_colour(size_t index)
{
    static const unsigned colours[] = {0xefe6cf, 0xc9d8bc, 0xcdbfae, 0xc6cfdb, 0xdfe3a8, 0xdccfe0,
                                       0xaec7bd, 0xe2e2e2, 0xbdb98f, 0xb4b0c9, 0xd5ece4, 0xa9bd98};
    return colours[index % LENGTH(colours)];
}

static void add_number(buffer *label, const char *symbol, double value, const char *unit)
{
    if (isnan(value))
        return;
    buffer_add_text(label, label->length && label->text[label->length - 1] == ':' ? " " : ", ");
    label_add_symbol(label, symbol);
    buffer_format(label, TIE "=" TIE "%.6g", value);
    label_unit(label, unit);
}

static void describe_strength(buffer *label, const section_material *m, const char *stress)
{
    add_number(label, "σ_ci", material_value(m, "sigma_ci"), stress);
    add_number(label, "GSI", material_value(m, "gsi"), "");
    add_number(label, "m_i", material_value(m, "mi"), "");
    add_number(label, "D", material_value(m, "disturbance"), "");
    add_number(label, "a", material_value(m, "power_a"), "");
    add_number(label, "b", material_value(m, "power_b"), "");
    add_number(label, "t", material_value(m, "power_t"), stress);
    if (m->strength.side_count > 0)
        label_add(label, " tabulated envelope");
    if (m->envelope_divisor > 1)
        buffer_format(label, ", τ" TIE "/" TIE "%.6g", m->envelope_divisor);
    add_number(label, "S", m->su_ratio, "");
    add_number(label, "OCR", m->ocr, "");
    add_number(label, "POP", m->pop, stress);
    add_number(label, "m", m->su_exponent, "");
    add_number(label, "dip", m->bedding_dip, "deg");
    add_number(label, "c_bed", m->bedding_c, stress);
    add_number(label, "φ_bed", m->bedding_phi, "deg");
}

static void describe(buffer *label, const section_material *m, bool us_units, bool is_factored)
{
    const char *stress = us_units ? "psf" : "kPa";
    const char *weight = us_units ? "pcf" : "kN/m3";
    label_add(label, m->rigid ? ": rigid" : is_factored ? ", design values:" : ":");
    if (!m->rigid)
        add_number(label, "c", m->c, stress);
    if (!m->rigid && isfinite(m->c_gradient) && m->c_gradient != 0) {
        buffer_format(label, " %s" TIE "%.6g", m->c_gradient > 0 ? "+" : MINUS,
                      fabs(m->c_gradient));
        label_unit(label, us_units ? "psf/ft" : "kPa/m");
        if (isfinite(m->c_datum))
            buffer_format(label, " below y" TIE "=" TIE "%s%.10g" TIE "%s",
                          m->c_datum < 0 ? MINUS : "", fabs(m->c_datum), us_units ? "ft" : "m");
    }
    add_number(label, "φ", material_value(m, "phi"), "deg");
    add_number(label, "ψ", material_value(m, "psi"), "deg");
    describe_strength(label, m, stress);
    add_number(label, "γ", m->gamma, weight);
    add_number(label, "γ_sat", m->gamma_sat, weight);
    add_number(label, "r_u", m->ru, "");
    add_number(label, "k", m->k, us_units ? "ft/s" : "m/s");
    add_number(label, "k_ratio", m->k_ratio, "");
    add_number(label, "k_angle", m->k_angle, "deg");
    add_number(label, "tension", material_value(m, "tension"), stress);
    add_number(label, "roughness", material_value(m, "roughness"), "");
}

static void note_earthquake(const section_description *s, section_notes *notes)
{
    bool sought = s->find == SECTION_KH;
    buffer *label = &notes->seismic_label;
    notes->seismic = (ubopt_point){(sought ? 1 : s->kh) * s->towards, sought ? 0 : -s->kv};
    label_add(label, sought ? "seismic force that is sought" : "seismic force:");
    add_number(label, "k_h", sought || s->kh == 0 ? NAN : s->kh, "");
    add_number(label, "k_v", s->kv == 0 ? NAN : s->kv, "");
}

static bool explain(const section_description *s, plot_legend *legend, section_notes *notes)
{
    notes->colours = calloc(s->material_count + 1, sizeof *notes->colours);
    if (!notes->colours)
        return false;
    for (size_t i = 0, soils = 0, bodies = 0; i < s->material_count; i++) {
        section_material m = s->materials[i];
        notes->colours[i] =
            m.rigid ? RIGID_COLOUR - 0x202020 * (unsigned)(bodies++ % 3) : soil_colour(soils++);
        if (notes->is_plain && !m.rigid)
            notes->colours[i] = PLAIN_SOIL_COLOUR;
        else
            describe(legend_add(legend, AREA(notes->colours[i]), m.name), &m, s->us_units,
                     s->design.name != NULL);
    }
    legend_end_group(legend);
    note_earthquake(s, notes);
    return !notes->seismic_label.failed;
}

/* A material's number may be an expression, so the file is read again with the case's inputs. */
bool materials_explain(const study_plan *plan, const ubopt_case *job, plot_legend *legend,
                       section_notes *notes, diagnostics *d)
{
    double *inputs = calloc(plan->field_count, sizeof *inputs);
    if (!inputs)
        return diagnose_no_memory(d);
    for (size_t i = 0; i < plan->field_count; i++)
        inputs[i] = case_input(plan, job, i);
    char error[MESSAGE_SIZE];
    section_description section = {0};
    bool done = section_describe(file_of(plan->problem), inputs, &section, error, sizeof error)
                    ? explain(&section, legend, notes) || diagnose_no_memory(d)
                    : diagnose_error(d, "%s", error);
    pool_free(&section.pool);
    free(inputs);
    return done;
}
