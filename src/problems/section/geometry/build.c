/* The graph is filled three times. The first finds the materials, and so the surface. The second
 * has the lines that may part zones within a material, and shows which of them do. The third
 * triangulates what is left. */
#include "problems/section/geometry/pressures.h"
#include "problems/section/geometry/random_tiles.h"
#include "problems/section/geometry/structure.h"

#include "support/text.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* The distance within which points are one, as a share of the section's size. */
static const double SNAP = 1e-7;
static const double SMALLEST_SIZE = 1e-6;

void *geometry_take(section_geometry *geometry, size_t count, size_t size)
{
    void *room = pool_take(&geometry->section->pool, count, size);
    if (!room)
        text_format(geometry->error, geometry->error_size, "out of memory");
    return room;
}

static void enclose(section_description *s, polyline line, double lowest)
{
    for (size_t i = 0; i < line.count; i++) {
        vector p = {line.points[i].x, fmax(line.points[i].y, lowest)};
        s->least = (vector){fmin(s->least.x, p.x), fmin(s->least.y, p.y)};
        s->greatest = (vector){fmax(s->greatest.x, p.x), fmax(s->greatest.y, p.y)};
    }
}

static bool measure(section_geometry *g)
{
    section_description *s = g->section;
    s->least = (vector){INFINITY, INFINITY};
    s->greatest = (vector){-INFINITY, -INFINITY};
    if (s->layer_count) {
        enclose(s, s->layers[0].line, s->base);
        s->least.y = s->base;
        if (s->greatest.y <= s->base)
            return text_fail(g->error, g->error_size, "base: %.10g is not below the ground",
                             s->base);
    }
    for (size_t i = 0; i < s->region_count; i++)
        if (s->regions[i].material != NO_MATERIAL)
            enclose(s, s->regions[i].line, -INFINITY);
    if (!s->layer_count && s->least.y < s->base)
        return text_fail(g->error, g->error_size,
                         "base: it lies under layers, and this section has only regions");
    g->size = fmax(s->greatest.x - s->least.x, s->greatest.y - s->least.y);
    double farthest = fmax(vector_length(s->least), vector_length(s->greatest));
    g->graph.snap = fmax(SNAP * g->size, 4 * DBL_EPSILON * farthest);
    return (g->size >= SMALLEST_SIZE && g->size > 1e4 * g->graph.snap) ||
           text_fail(g->error, g->error_size, "the section is empty, or too small to measure");
}

static bool check_polygons(section_geometry *g)
{
    for (size_t i = 0; i < g->section->region_count; i++) {
        vector at;
        if (ring_is_faulty(g->section->regions[i].line, &at))
            return text_fail(g->error, g->error_size,
                             "regions[%zu].polygon: it crosses itself at (%.10g, %.10g)", i, at.x,
                             at.y);
    }
    return true;
}

static void move_line(polyline line, vector origin)
{
    for (size_t i = 0; i < line.count; i++)
        line.points[i] = vector_minus(line.points[i], origin);
}

static void move_water_lines(water_line *lines, size_t count, vector origin)
{
    for (size_t i = 0; i < count; i++)
        move_line(lines[i].along, origin);
}

static void move_water(section_description *s, vector origin)
{
    move_line(s->table, origin);
    move_line(s->pressure_points, origin);
    for (size_t i = 0; i < 2 * s->material_count; i++)
        move_line(s->materials[i / 2].piezometric[i % 2], origin);
    move_water_lines(s->seepage.heads, s->seepage.head_count, origin);
    move_water_lines(s->seepage.drains, s->seepage.drain_count, origin);
    move_water_lines(s->seepage.inflows, s->seepage.inflow_count, origin);
    for (size_t i = 0; i < s->seepage.head_count; i++)
        s->seepage.heads[i].value -= origin.y;
}

/* The origin is a round number in binary, so that moving to it seldom costs a digit. */
static void move_origin(section_description *s, double size)
{
    double unit = ldexp(1, ilogb(size) - 2);
    vector middle = vector_between(s->least, s->greatest, 0.5);
    vector origin = {round(middle.x / unit) * unit, round(middle.y / unit) * unit};
    for (size_t i = 0; i < s->layer_count; i++)
        move_line(s->layers[i].line, origin);
    for (size_t i = 0; i < s->region_count; i++)
        move_line(s->regions[i].line, origin);
    for (section_load *load = s->loads; load < s->loads + s->load_count; load++) {
        move_line(load->along, origin);
        load->at = vector_minus(load->at, origin);
    }
    for (section_support *held = s->supports; held < s->supports + s->support_count; held++) {
        move_line(held->along, origin);
        held->at = vector_minus(held->at, origin);
    }
    for (size_t i = 0; i < s->member_count; i++)
        move_line(s->members[i].along, origin);
    for (size_t i = 0; i < s->crack_count; i++)
        s->cracks[i].x -= origin.x;
    for (size_t i = 0; i < s->material_count; i++)
        s->materials[i].c_datum -= origin.y;
    move_water(s, origin);
    s->base -= origin.y;
    s->least = vector_minus(s->least, origin);
    s->greatest = vector_minus(s->greatest, origin);
    s->origin = origin;
    s->origin_is_set = true;
}

static bool fill(section_geometry *g, zone_finder *find)
{
    g->zone_count = 0;
    graph_node(&g->graph);
    graph_connect(&g->graph);
    graph_fill(&g->graph, find, g, &g->triangles);
    if (g->graph.fault)
        return text_fail(g->error, g->error_size, "cannot build the section: %s", g->graph.fault);
    return g->triangles.count > 0 ||
           text_fail(g->error, g->error_size, "the section is empty: all of it is void");
}

/* The model has only the points that its triangles use. */
static bool make_model(section_geometry *g)
{
    static const bracket_goal goals[] = {
        [SECTION_FOS] = FIND_SAFETY,         [SECTION_LOAD] = FIND_GREATEST_LOAD,
        [SECTION_SUPPORT] = FIND_LEAST_LOAD, [SECTION_GRAVITY] = FIND_GREATEST_LOAD,
        [SECTION_KH] = FIND_GREATEST_LOAD,   [SECTION_FLOW] = FIND_SAFETY};
    int *numbers = geometry_take(g, g->graph.point_count, sizeof *numbers);
    vector *vertices = geometry_take(g, g->graph.point_count, sizeof *vertices);
    mesh_cell *cells = geometry_take(g, g->triangles.count, sizeof *cells);
    if (!numbers || !vertices || !cells)
        return false;
    int count = 0;
    for (size_t i = 0; i < g->triangles.count; i++) {
        cells[i] = g->triangles.cells[i];
        for (int *corner = cells[i].corner; corner < cells[i].corner + 3; corner++) {
            if (!numbers[*corner]) {
                vertices[count++] = g->graph.points[*corner].at;
                numbers[*corner] = count;
            }
            *corner = numbers[*corner] - 1;
        }
    }
    bracket_model *model = &g->model;
    model->goal = goals[g->section->find];
    model->vertices = vertices;
    model->vertex_count = (size_t)count;
    model->cells = cells;
    model->cell_count = g->triangles.count;
    model->resolution = 2 * g->graph.snap;
    model->zones = g->zones;
    model->zone_count = g->zone_count;
    return true;
}

static bool fill_and_simplify(section_geometry *g, zone_finder *find)
{
    if (!fill(g, find))
        return false;
    graph_simplify(&g->graph);
    return true;
}

/* Leaves the graph with the borders between materials and between weights. */
static bool lay_materials(section_geometry *g)
{
    draw_materials(g);
    return fill_and_simplify(g, find_material) && make_pressure_patches(g) &&
           (!draw_wet_borders(g) || fill_and_simplify(g, find_material)) && list_weight_steps(g);
}

/* Adds all that acts on the materials, and the lines that part their zones. */
static bool lay_zones(section_geometry *g)
{
    if (!plan_structure(g) || !mark_surface(g) || !find_kinks(g))
        return false;
    mark_pond_kinks(g);
    bool has_beds = draw_bedding(g);
    if (!lay_random_tiles(g))
        return false;
    draw_structure(g);
    draw_drains(g);
    return (!(draw_kinks(g) || has_beds || g->tiles) || fill_and_simplify(g, find_zone)) &&
           fill(g, find_zone);
}

bool section_build(section_description *section, section_geometry *out, char *error, size_t size)
{
    *out = (section_geometry){.section = section, .error_size = size};
    out->error = error;
    if (!check_polygons(out) || !measure(out))
        return false;
    if (!section->origin_is_set)
        move_origin(section, out->size);
    settle_steps(section, out->size);
    return lay_materials(out) && lay_zones(out) && make_boundaries(out) && list_overburden(out) &&
           make_model(out) && bind_structure(out) && check_model(out) &&
           (!awaits_flow(section) || pose_flow(out, &out->flow));
}

void section_geometry_free(section_geometry *geometry)
{
    graph_free(&geometry->graph);
    free(geometry->triangles.cells);
    free(geometry->zones);
    free(geometry->keys);
    free(geometry->model.structure.legs);
    free(geometry->model.structure.nodes);
    *geometry = (section_geometry){0};
}
