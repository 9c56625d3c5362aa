#include "figures/materials.h"

#include "figures/labels.h"
#include "problems/section/problem.h"

#include <stdlib.h>
#include <ubopt/section.h>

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

/* The numbers before it are the fields' means. */
static void describe_fields(buffer *label, const section_material *m)
{
    static const char *const symbols[] = {
        [RANDOM_C] = "COV_c", [RANDOM_PHI] = "COV_φ", [RANDOM_SU_RATIO] = "COV_S"};
    for (int which = 0; which < RANDOM_FIELDS; which++)
        add_number(label, symbols[which], m->random[which].is_given ? m->random[which].cov : NAN,
                   "");
}

static void describe(buffer *label, const section_description *s, const section_material *m)
{
    bool us_units = s->us_units;
    const char *stress = us_units ? "psf" : "kPa";
    const char *weight = us_units ? "pcf" : "kN/m3";
    label_add(label, m->rigid ? ": rigid" : s->design.name ? ", design values:" : ":");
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
    describe_fields(label, m);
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
            describe(legend_add(legend, AREA(notes->colours[i]), m.name), s, &m);
    }
    legend_end_group(legend);
    note_earthquake(s, notes);
    return !notes->seismic_label.failed;
}

/* A material's number may be an expression, so the file is read again with the case's inputs. */
static bool read_case(const ubopt_case *job, section_description *section, char *error, size_t size)
{
    const section_file *file = file_of(job->problem);
    double *inputs = calloc(file->input_count, sizeof *inputs);
    if (!inputs)
        return text_fail(error, size, "out of memory");
    for (size_t i = 0; i < file->input_count; i++)
        inputs[i] = case_input(job, i);
    bool done = section_describe(file, inputs, section, error, size);
    free(inputs);
    return done;
}

bool materials_explain(const ubopt_case *job, plot_legend *legend, section_notes *notes,
                       diagnostics *d)
{
    char error[MESSAGE_SIZE];
    section_description section = {0};
    bool done = read_case(job, &section, error, sizeof error)
                    ? explain(&section, legend, notes) || diagnose_no_memory(d)
                    : diagnose_error(d, "%s", error);
    pool_free(&section.pool);
    return done;
}

static char *list_materials(const section_description *s)
{
    buffer lines = {0};
    for (size_t i = 0; i < s->material_count; i++) {
        char line[MESSAGE_SIZE];
        buffer label = {0};
        describe(&label, s, &s->materials[i]);
        label_plain(&label, line);
        buffer_format(&lines, "%s\n", line);
        lines.failed |= label.failed;
        free(label.text);
    }
    if (lines.failed)
        free(lines.text);
    return lines.failed ? NULL : lines.text;
}

char *ubopt_drawing_legend(const ubopt_case *job, char *error, size_t size)
{
    if (!job || !file_of(job->problem)) {
        text_format(error, size, "it is not a section");
        return NULL;
    }
    section_description section = {0};
    bool is_read = read_case(job, &section, error, size);
    char *lines = is_read ? list_materials(&section) : NULL;
    if (is_read && !lines)
        text_format(error, size, "out of memory");
    pool_free(&section.pool);
    return lines;
}
