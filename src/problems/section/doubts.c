#include "problems/section/doubts.h"

#include "problems/section/geometry/free_water.h"
#include "problems/section/geometry/pressures.h"
#include "problems/section/output/motion.h"

#include <string.h>

static bool ends_clear_of(const section_values *v, const section_description *s, double side)
{
    const double clear_share = 0.15;
    double x = side + s->origin.x;
    return fmin(fabs(v->exit_x - x), fabs(v->entry_x - x)) >
           clear_share * fabs(v->exit_x - v->entry_x);
}

/* A mechanism that governs is better evidence than the velocities of a coarse mesh. */
static bool mechanism_stays_clear(const section_values *v, const section_solution *solution,
                                  double side)
{
    return solution->result.known_governs && ends_clear_of(v, &solution->section, side);
}

void note_doubts(ubopt_case *job, const section_solution *solution)
{
    const section_values *v = job->values;
    if (solution->section.find == SECTION_SUPPORT && v->upper < 0)
        case_note(job, "it stands without the live loads: the factor is negative, since only their "
                       "reverse makes it fail");
    const open_crack *closed = motion_closed_crack(&solution->geometry, solution->result.evidence);
    if (closed)
        case_note(
            job,
            "what fails is a wall of the crack at x = %.7g, which falls into it; a crack that "
            "could close would bear more",
            closed->x + solution->section.origin.x);
    unsigned reached = motion_reaches(&solution->geometry, solution->result.evidence);
    bool left =
        (reached & BOUNDARY_LEFT) && !mechanism_stays_clear(v, solution, solution->section.least.x);
    bool right = (reached & BOUNDARY_RIGHT) &&
                 !mechanism_stays_clear(v, solution, solution->section.greatest.x);
    if (left || right)
        case_note(job, "the failure reaches %s of the section, which is too narrow: extend it",
                  left && right ? "both sides"
                  : left        ? "the left side"
                                : "the right side");
}

/* Whether the ground is drawn with a vertical step at a side, or a structure stands there. */
static bool is_meant_as_face(const section_geometry *g, const boundary_part *side)
{
    const section_description *s = g->section;
    if (g->model.zones[side->zone].rigid)
        return true;
    if (s->layer_count == 0)
        return false;
    polyline ground = s->layers[0].line;
    const vector *end =
        side->to.y > side->from.y ? &ground.points[ground.count - 2] : ground.points;
    return end[0].x == end[1].x && end[0].y != end[1].y &&
           fabs(end->x - side->from.x) < 4 * g->graph.snap;
}

/* The default supports hold such a face, and so hide the failure that the file was written for. */
static void note_held_face(ubopt_case *job, const section_geometry *g)
{
    for (const boundary_part *f = g->places; f < g->places + g->model.boundary_count; f++) {
        if (!f->on_side || role_is_held(f->role) || !is_meant_as_face(g, f))
            continue;
        case_note(job,
                  "the face at x = %.7g is a side of the section, and so is held: to let it move, "
                  "add ground in front of it, or make it free under \"supports\"",
                  in_file(g, f->from).x);
        return;
    }
}

/* The first face with a role at the left (-1) or right (+1) end, or anywhere (0). */
static const boundary_part *find_role(const section_geometry *g, part_role role, double hand)
{
    for (const boundary_part *f = g->places; f < g->places + g->model.boundary_count; f++)
        if (f->role == role && (hand == 0 || hand * (f->to.y - f->from.y) > 0))
            return f;
    return NULL;
}

/* "left", "right" or "left and right", or NULL if neither end has the role. */
static const char *ends_with_role(const section_geometry *g, part_role role)
{
    static const char *const words[] = {NULL, "left", "right", "left and right"};
    return words[(find_role(g, role, -1) ? 1 : 0) + (find_role(g, role, 1) ? 2 : 0)];
}

static void note_uneven_ends(ubopt_case *job, const section_geometry *g)
{
    const char *leaning = ends_with_role(g, PART_LEANING_SIDE);
    const char *steep = ends_with_role(g, PART_STEEP_END);
    const boundary_part *hanging = find_role(g, PART_FREE_UNDERSIDE, 0);
    if (leaning)
        case_note(job,
                  "on the %s the side is within 1 deg of plumb, and so is held: to let it move, "
                  "make it free under \"supports\"",
                  leaning);
    if (steep)
        case_note(job,
                  "the section would float, so it is held by its underside and its steep %s %s",
                  steep, strchr(steep, ' ') ? "ends" : "end");
    else if (find_role(g, PART_UNDERSIDE, 0))
        case_note(job, "the base is not level, so the section is held by its whole underside");
    if (hanging)
        case_note(job,
                  "the underside at (%.7g, %.7g) is above the lowest level, and so hangs free: if "
                  "it rests on firm ground, fix it under \"supports\"",
                  in_file(g, part_middle(hanging)).x, in_file(g, part_middle(hanging)).y);
}

void note_boundary(ubopt_case *job, const section_geometry *g)
{
    note_held_face(job, g);
    note_uneven_ends(job, g);
    double step = wall_of_water(g);
    if (has(step))
        case_note(job,
                  "the water table steps at x = %.7g, in the open, and the water behind that step "
                  "holds the ground up: if it is not there, draw the table along the surface",
                  step + g->section->origin.x);
}

static void note_free_end(ubopt_case *job, double hand)
{
    case_note(job,
              "what fails is the free face at the %s end, which is more than 1 deg off plumb: if "
              "the ground goes on there, fix it under \"supports\"",
              hand < 0 ? "left" : "right");
}

bool mechanism_leaves_doubt(const ubopt_case *job, const section_geometry *g)
{
    const section_description *s = g->section;
    return g->crack_count > 0 || find_role(g, PART_FREE_END, 0) ||
           !ends_clear_of(job->values, s, s->least.x) ||
           !ends_clear_of(job->values, s, s->greatest.x);
}

void note_moving_end(ubopt_case *job, const section_solution *solution)
{
    for (int hand = -1; hand <= 1; hand += 2)
        if (find_role(&solution->geometry, PART_FREE_END, hand) &&
            motion_moves_free_end(&solution->geometry, solution->result.evidence, hand))
            note_free_end(job, hand);
}

void note_exit_at_end(ubopt_case *job, const section_geometry *g, double exit_x)
{
    double x = exit_x - g->section->origin.x;
    double reach = SURFACE_REACH * g->size;
    for (const boundary_part *f = g->places; f < g->places + g->model.boundary_count; f++) {
        if (f->role == PART_FREE_END && x > fmin(f->from.x, f->to.x) - reach &&
            x < fmax(f->from.x, f->to.x) + reach) {
            note_free_end(job, f->to.y - f->from.y);
            return;
        }
    }
}

static const char *remedy_for_tear(const section_geometry *g, const boundary_part *place)
{
    const section_material *m = &g->section->materials[g->model.zones[place->zone].material];
    if (pore_source_of(g->section, m) >= FROM_LINE)
        return "lower the pressures there, or add a water table that ponds against the face";
    if (isnan(m->ru))
        return "let the water table fall towards the face, in place of its step there";
    return place->on_crack ? "give the crack a water_depth, or a water table in place of ru"
                           : "lower ru, or give a water table in its place";
}

bool note_torn_face(ubopt_case *job, const section_geometry *g)
{
    for (size_t i = 0; i < 2 * g->model.boundary_count; i++) {
        const boundary_part *place = &g->places[i / 2];
        vector p = i % 2 ? place->to : place->from;
        if (!is_torn_at(g, i / 2, p))
            continue;
        p = in_file(g, p);
        case_note(job,
                  "the pore pressure at (%.7g, %.7g) tears off the %s, since it passes the soil's "
                  "tensile strength with no water outside to balance it: %s",
                  p.x, p.y, place->on_crack ? "crack's wall" : "free face",
                  remedy_for_tear(g, place));
        return true;
    }
    return false;
}

void note_design(ubopt_case *job, const section_description *s)
{
    static const char *const meanings[] = {
        [SECTION_FOS] = "fos is an over-design factor that must exceed 1",
        [SECTION_LOAD] = "load_factor multiplies the factored live loads, and must exceed 1",
        [SECTION_SUPPORT] =
            "load_factor gives the design value of the support, which is not factored",
        [SECTION_GRAVITY] = "gravity_factor is an over-design factor that must exceed 1",
        [SECTION_KH] = "kh_yield must exceed the design acceleration"};
    if (!s->design.name || job->status >= UBOPT_INVALID)
        return;
    bool has_capacities = false;
    for (size_t i = 0; i < s->member_count; i++)
        has_capacities |= s->members[i].type->form != FORM_SURFACE;
    if (job->status == UBOPT_OK)
        case_note(job, "the design's partial factors are applied, so %s", meanings[s->find]);
    else
        case_note(job, "that is with the design's partial factors");
    if (has_capacities)
        case_note(job, "the members' capacities are taken as design values");
}

void note_random_fields(ubopt_case *job, const section_geometry *g)
{
    const double usual_share = 0.75;
    const section_description *s = g->section;
    if (s->sampling.has_fields && s->sampling.sample == 0) {
        case_note(job, "each random field is taken to have its mean everywhere; --samples or "
                       "--sample draws them");
        return;
    }
    for (const section_material *m = s->materials; m < s->materials + s->material_count; m++)
        for (int which = 0; which < RANDOM_FIELDS; which++)
            if (m->random[which].cov > 0 && !field_varies(m, which))
                case_note(job, "the %s of %s has a mean of 0, and so does not vary",
                          RANDOM_KEYS[which], m->name);
    if (g->variance_kept < usual_share)
        case_note(job,
                  "the tiles are coarse, and keep only %.2g of a random field's variance, so they "
                  "hide its weakest places",
                  g->variance_kept);
}
