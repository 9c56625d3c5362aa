/* Chooses which of a case's solutions each map is drawn from, or says why there is none. */
#include "problems/section/maps/choice.h"

#include "problems/section/maps/map.h"
#include "support/text.h"

#include <stdlib.h>

static const bracket_evidence *evidence_of(const map_sources *from)
{
    return from->shown ? from->shown->evidence : NULL;
}

/* ---- What may stand in the way ---- */

static const char *no_obstacle(const map_sources *from)
{
    (void)from;
    return NULL;
}

static bool awaits_seepage(const map_sources *from)
{
    return from->geometry->section->seepage.is_given && !from->flow;
}

static const char *lacks_pressures(const map_sources *from)
{
    if (awaits_seepage(from))
        return "its pore pressures are not known until its seepage is solved";
    return has_pore_pressure(&from->geometry->model) ? NULL : "it has no pore pressure";
}

static const char *lacks_strength(const map_sources *from)
{
    const section_description *s = from->geometry->section;
    for (size_t i = 0; i < s->material_count && awaits_seepage(from); i++)
        if (!isnan(s->materials[i].su_ratio))
            return "its undrained strength is not known until its seepage is solved";
    return has_linear_strength(&from->geometry->model)
               ? NULL
               : "it has no soil whose envelope is straight, and so no one c and phi";
}

static const char *lacks_stresses(const map_sources *from)
{
    if (!evidence_of(from))
        return "it has no stresses, which only a bracket finds";
    return evidence_of(from)->stress.cells ? NULL : "no stress field was found for it";
}

static const char *lacks_mesh(const map_sources *from)
{
    return evidence_of(from) || from->flow
               ? NULL
               : "it has no mesh, which only a bracket or a seepage makes";
}

/* ---- The maps ---- */

static section_map map_on(const section_map *plain, const bracket_result *bracket)
{
    return (section_map){plain->drawing, plain->geometry, bracket->evidence->model.length};
}

/* Whether the mechanism and the mesh's failure share little of the wider one's width. */
static bool lies_elsewhere(const map_sources *from, extent moving)
{
    const double least_shared = 0.25;
    double length = from->shown->evidence->model.length;
    double left = in_file(from->geometry, vector_times(moving.least, length)).x;
    double right = in_file(from->geometry, vector_times(moving.greatest, length)).x;
    double shared = fmin(right, fmax(from->exit_x, from->entry_x)) -
                    fmax(left, fmin(from->exit_x, from->entry_x));
    return shared < least_shared * fmax(right - left, fabs(from->exit_x - from->entry_x));
}

/* The box round the mesh's failure. It is empty if another failure gave the upper bound: one that
 * has no thickness, or a mechanism in some other place. */
static extent failure_extent(const map_sources *from)
{
    extent moving = moving_extent(evidence_of(from));
    if (!(pixel_within(moving) > 0) || from->shown->is_thin ||
        (from->shown->known_governs && lies_elsewhere(from, moving)))
        return EMPTY_EXTENT;
    return moving;
}

static void add_surface_failure(const section_map *plain, const map_sources *from)
{
    if (from->is_torn)
        map_torn_faces(plain);
    if (!from->answered || !from->answered->is_thin || !from->answered->evidence)
        return;
    section_map map = map_on(plain, from->answered);
    map_thin_failure(&map, from->answered->evidence->velocity_domain);
}

static void add_failure(const section_map *plain, const map_sources *from)
{
    const bracket_evidence *e = evidence_of(from);
    extent moving = failure_extent(from);
    if (pixel_within(moving) > 0) {
        section_map map = map_on(plain, from->shown);
        map_add_closer_view(&map, moving);
        map_shear(&map, e, moving);
        map_arrows(&map, e, mesh_extent(&e->velocity_domain->mesh), false);
        map_arrows(&map, e, moving, true);
    }
    add_surface_failure(plain, from);
}

static void add_pore_pressure(const section_map *plain, const map_sources *from)
{
    (void)from;
    map_pore_pressure(plain);
}

static void add_cohesion(const section_map *plain, const map_sources *from)
{
    (void)from;
    map_cohesion(plain);
}

static void add_friction(const section_map *plain, const map_sources *from)
{
    (void)from;
    map_friction(plain);
}

static void add_utilisation(const section_map *plain, const map_sources *from)
{
    section_map map = map_on(plain, from->shown);
    extent moving = failure_extent(from);
    map_add_closer_view(&map, moving);
    map_utilisation(&map, evidence_of(from), moving);
}

static void add_mesh(const section_map *plain, const map_sources *from)
{
    if (!evidence_of(from)) {
        map_mesh(plain, &from->flow->mesh);
        return;
    }
    section_map map = map_on(plain, from->shown);
    map_add_closer_view(&map, failure_extent(from));
    map_mesh(&map, &evidence_of(from)->stress_domain->mesh);
}

static const struct {
    const char *name;
    const char *(*obstacle)(const map_sources *from);
    void (*add)(const section_map *plain, const map_sources *from);
} MAPS[] = {
    {"failure", no_obstacle, add_failure},
    {"pore-pressure", lacks_pressures, add_pore_pressure},
    {"utilisation", lacks_stresses, add_utilisation},
    {"cohesion", lacks_strength, add_cohesion},
    {"friction", lacks_strength, add_friction},
    {"mesh", lacks_mesh, add_mesh},
};

static size_t map_named(const char *name)
{
    size_t i = 0;
    while (i < LENGTH(MAPS) && !text_same_name(name, MAPS[i].name))
        i++;
    return i;
}

const char *map_obstacle(const map_sources *from, const char *name)
{
    size_t i = map_named(name);
    return i < LENGTH(MAPS) ? MAPS[i].obstacle(from) : "there is no map of that name";
}

ubopt_drawing *map_of(const map_sources *from, const char *name)
{
    ubopt_drawing *drawing = calloc(1, sizeof *drawing);
    if (!drawing)
        return NULL;
    MAPS[map_named(name)].add(&(section_map){drawing, from->geometry, 1}, from);
    if (!drawing->failed)
        return drawing;
    ubopt_drawing_free(drawing);
    return NULL;
}
