/* The power integrals of the rotating block. Points are measured from the entry. Along the slip
 * line the speed is |g| and dl = |m| |g| dt / cos psi, where g = exp(k sweep t). */
#include "spiral.h"

/* The power of a unit weight at z. */
static double work_rate(const spiral *s, vector z)
{
    return creal(s->force * (s->m + s->sweep * z));
}

static double triangle_work(const spiral *s, vector a, vector b)
{
    return cross(a, b) / 2 * work_rate(s, (a + b) / 3);
}

/* A thin triangle from the entry to an element of the slip line. */
static double segment_work(double t, const void *data)
{
    const spiral *s = data;
    vector shape = spiral_shape(s, s->sweep, t);
    double area = (s->sweep * squared(shape) - cross(shape, s->k)) * squared(s->m) / 2;
    return area * work_rate(s, s->m * shape * (2.0 / 3));
}

/* The block is the polygon above the chord plus the segment below it. */
static double weight_power(const ubopt_trial *trial, const spiral *s)
{
    const slip_ends *e = &s->ends;
    vector crest = -e->setback * e->uphill;
    double polygon = creal(e->exit) < 0 ? triangle_work(s, crest, -e->entry) +
                                              triangle_work(s, -e->entry, e->chord)
                                        : triangle_work(s, crest, e->chord);
    return polygon + ubopt_integrate(trial, segment_work, s, 0, 1);
}

/* One straight piece of the ground, and the slip line below it. */
typedef struct {
    const spiral *s;
    vector through;
    double gradient;
} stretch;

/* u v sin psi dl, over ru gamma |m| tan psi */
static double pore_work(double t, const void *data)
{
    const stretch *ground = data;
    const spiral *s = ground->s;
    vector shape = spiral_shape(s, s->sweep, t);
    vector z = s->ends.entry - ground->through + s->m * shape;
    return (ground->gradient * creal(z) - cimag(z)) * squared(1 + s->sweep * shape);
}

static double distance_past(double t, const void *data)
{
    const stretch *ground = data;
    return creal(ground->through - ground->s->ends.entry - spiral_at(ground->s, t));
}

static double water_power(const ubopt_trial *trial, const spiral *s)
{
    const slip_ends *e = &s->ends;
    const stretch top = {s, e->crest, cimag(e->uphill) / creal(e->uphill)};
    const stretch face = {s, 0, s->slope->run > 0 ? 1 / s->slope->run : 0};
    const stretch level = {s, 0, 0};
    /* The search starts just past the entry, since a line from the crest may first curl back. */
    double t_crest =
        creal(e->exit) < creal(e->crest) ? ubopt_crossing(distance_past, &top, 1e-12, 1) : 1;
    double t_toe = creal(e->exit) < 0 ? ubopt_crossing(distance_past, &face, t_crest, 1) : 1;
    double sum = ubopt_integrate(trial, pore_work, &top, 0, t_crest);
    if (t_crest < t_toe)
        sum += ubopt_integrate(trial, pore_work, &face, t_crest, t_toe);
    if (t_toe < 1)
        sum += ubopt_integrate(trial, pore_work, &level, t_toe, 1);
    return s->slope->ru * s->m_length * s->slope->tan_psi * sum;
}

ubopt_verdict spiral_external_power(const ubopt_trial *trial, ubopt_external *power)
{
    const spiral *s = trial->state;
    vector loaded = s->ends.setback * s->ends.uphill;
    *power = (ubopt_external){
        .weight.per_load = weight_power(trial, s),
        .surcharge.fixed = s->slope->surcharge * creal(loaded) * work_rate(s, -loaded / 2),
        .water.per_load = s->slope->ru > 0 ? water_power(trial, s) : 0,
    };
    return UBOPT_FINE;
}

/* v cos psi dl, over |m| */
static double slip(double t, const void *data)
{
    const spiral *s = data;
    return exp(2 * creal(s->k) * s->sweep * t);
}

/* The same times sin^2 b, where b is the slip line's angle to the vertical. */
static double pressed_slip(const spiral *s, vector shape)
{
    double across = creal(s->m * s->k * (1 + s->sweep * shape));
    return across * across / squared(s->m * s->k);
}

static double surcharge_friction(double t, const void *data)
{
    const spiral *s = data;
    return pressed_slip(s, spiral_shape(s, s->sweep, t));
}

static double weight_friction(double t, const void *data)
{
    const spiral *s = data;
    vector shape = spiral_shape(s, s->sweep, t);
    return -cimag(s->m * shape) * pressed_slip(s, shape);
}

/* dD = [c + sigma_n (tan phi - tan psi)] v cos psi dl, with sigma_n = (gamma h + q) sin^2 b */
ubopt_verdict spiral_dissipation(const ubopt_trial *trial, ubopt_dissipation *power)
{
    const spiral *s = trial->state;
    double friction = (s->slope->tan_phi - s->slope->tan_psi) * s->m_length;
    double q = s->slope->surcharge;
    *power = (ubopt_dissipation){
        .cohesion.fixed = s->m_length * ubopt_integrate(trial, slip, s, 0, 1),
    };
    if (friction > 0)
        power->friction.per_load = friction * ubopt_integrate(trial, weight_friction, s, 0, 1);
    if (friction > 0 && q > 0)
        power->friction.fixed = friction * q * ubopt_integrate(trial, surcharge_friction, s, 0, 1);
    return UBOPT_FINE;
}
