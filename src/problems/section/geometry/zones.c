/* What a section has at a point: its material, its strength and its pore pressure. */
#include "bracket/fields/water_table.h"
#include "problems/section/geometry/pressures.h"
#include "problems/section/geometry/random_tiles.h"
#include "support/text.h"

static bool under_top(polyline top, vector p)
{
    return p.x >= top.points[0].x && p.x <= top.points[top.count - 1].x && p.y < level_at(top, p.x);
}

static bool inside_ring(polyline ring, vector p)
{
    bool inside = false;
    for (size_t i = 0; i < ring.count; i++) {
        vector a = ring.points[i];
        vector b = ring.points[(i + 1) % ring.count];
        if ((a.x > p.x) != (b.x > p.x) && p.y < vector_between(a, b, (p.x - a.x) / (b.x - a.x)).y)
            inside = !inside;
    }
    return inside;
}

/* The region or layer that has the last word at a point, or NULL. */
static const section_shape *shape_at(const section_description *s, vector p, bool *is_region)
{
    *is_region = true;
    for (size_t i = s->region_count; i-- > 0;)
        if (inside_ring(s->regions[i].line, p))
            return &s->regions[i];
    *is_region = false;
    if (!s->layer_count || p.y < s->base || !under_top(s->layers[0].line, p))
        return NULL;
    size_t layer = s->layer_count - 1;
    while (layer > 0 && !under_top(s->layers[layer].line, p))
        layer--;
    return &s->layers[layer];
}

int material_at(const section_description *s, vector p)
{
    bool is_region = false;
    const section_shape *shape = shape_at(s, p, &is_region);
    return shape ? shape->material : NO_MATERIAL;
}

bool touches_ground(const section_geometry *g, vector p)
{
    for (int k = 0; k < 4; k++) {
        vector step = vector_times((vector){k % 2 ? 1 : -1, k / 2 ? 1 : -1}, 8 * g->graph.snap);
        if (material_at(g->section, vector_plus(p, step)) != NO_MATERIAL)
            return true;
    }
    return false;
}

void name_shape_at(const section_description *s, vector p, char *out, size_t size)
{
    bool is_region = false;
    const section_shape *shape = shape_at(s, p, &is_region);
    text_format(out, size, "%s", is_region || !shape ? "regions" : "layers");
    if (shape)
        text_append(out, size, "[%td]", shape - (is_region ? s->regions : s->layers));
}

void set_weight_force(vector *force, const section_description *s, double weight)
{
    vector whole = {weight * s->kh * s->towards, -weight * (1 + s->kv)};
    if (s->find == SECTION_KH) {
        whole.x = 0;
        force[LOAD_LIVE].x = weight * s->towards;
    }
    force[s->find == SECTION_GRAVITY ? LOAD_LIVE : LOAD_FIXED] = whole;
}

static void set_pore_pressure(bracket_zone *zone, const section_geometry *g, const zone_key *key)
{
    const section_description *s = g->section;
    double ru = s->materials[key->material].ru;
    bool live = s->ru_follows_gravity && s->find == SECTION_GRAVITY;
    if (pore_source_of(s, &s->materials[key->material]) >= FROM_LINE)
        zone->pore[LOAD_FIXED] = own_pore_field(s, &s->materials[key->material]);
    else if (ru > 0)
        zone->pore[live ? LOAD_LIVE : LOAD_FIXED] =
            (scalar_field){.type = &column_weight_field, .data = &g->steps, .factor = ru};
    else if (isnan(ru) && key->is_wet)
        zone->pore[LOAD_FIXED] =
            (scalar_field){.type = &water_table_field, .data = &s->table, .factor = s->water_gamma};
}

double zone_weight(const section_geometry *g, int zone)
{
    const section_material *m = &g->section->materials[g->keys[zone].material];
    return g->keys[zone].is_wet && !isnan(m->gamma_sat) ? m->gamma_sat : m->gamma;
}

static bracket_zone make_zone(section_geometry *g, int number)
{
    const zone_key *key = &g->keys[number];
    const section_material own = material_in_tile(g, key->material, key->tile);
    const section_material *m = &own;
    bracket_zone zone = {.material = (size_t)key->material,
                         .tile = key->tile,
                         .rigid = m->rigid,
                         .is_shallow = key->is_shallow,
                         .roughness = m->rigid ? material_value(m, "roughness") : 1,
                         .strength = m->strength};
    set_weight_force(zone.body_force, g->section, zone_weight(g, number));
    set_pore_pressure(&zone, g, key);
    zone.c.linear.at_origin = isnan(m->c) ? 0 : m->c;
    if (!isnan(m->su_ratio))
        zone.c = undrained_strength(g, m, &zone);
    if (key->is_below_datum)
        zone.c.linear = linear_add(zone.c.linear, m->c_gradient, (linear_field){m->c_datum, 0, -1});
    return zone;
}

static bool same_key(const zone_key *a, const zone_key *b)
{
    return a->material == b->material && a->strip == b->strip && a->bed == b->bed &&
           a->tile == b->tile && a->is_wet == b->is_wet && a->is_under_table == b->is_under_table &&
           a->is_below_datum == b->is_below_datum && a->is_shallow == b->is_shallow;
}

static int number_zone(section_geometry *g, zone_key key)
{
    for (size_t i = 0; i < g->zone_count; i++)
        if (same_key(&g->keys[i], &key))
            return (int)i;
    if (!graph_grow(&g->graph, &g->zones, g->zone_count, &g->zone_room, sizeof *g->zones) ||
        !graph_grow(&g->graph, &g->keys, g->zone_count, &g->key_room, sizeof key))
        return MESH_NONE;
    g->keys[g->zone_count] = key;
    g->zones[g->zone_count] = make_zone(g, (int)g->zone_count);
    return (int)g->zone_count++;
}

/* Patches part the wet ground from the dry only where the soil changes there. */
static zone_key key_of_material(const section_description *s, int material, vector p)
{
    zone_key key = {material,
                    .is_under_table = s->table.count > 0 && p.y < level_at(s->table, p.x)};
    if (key.material == NO_MATERIAL)
        return key;
    const section_material *m = &s->materials[key.material];
    pore_source source = pore_source_of(s, m);
    scalar_field pore = source >= FROM_LINE ? own_pore_field(s, m) : (scalar_field){0};
    key.is_wet = source < FROM_LINE
                     ? key.is_under_table
                     : (source == FROM_LINE || changes_when_wet(m)) && field_at(&pore, p) > 0;
    return key;
}

/* A soil is not replaced until its patches are known, since they are made from its own shape. */
static zone_key coarse_key_at(const section_description *s, vector p)
{
    zone_key key = key_of_material(s, material_at(s, p), p);
    if (key.material == NO_MATERIAL || key.is_wet)
        return key;
    const section_material *m = &s->materials[key.material];
    bool is_known = pore_source_of(s, m) != FROM_PATCHES || own_pore_field(s, m).type;
    return is_known && m->above_water != NO_MATERIAL ? key_of_material(s, m->above_water, p) : key;
}

int find_material(void *data, vector p)
{
    section_geometry *g = data;
    zone_key key = coarse_key_at(g->section, p);
    return key.material == NO_MATERIAL ? MESH_NONE : number_zone(g, key);
}

static int strip_of(const kink_list *kinks, double x)
{
    int strip = 0;
    while ((size_t)strip < kinks->count && kinks->x[strip] < x)
        strip++;
    return strip;
}

int find_zone(void *data, vector p)
{
    section_geometry *g = data;
    const section_description *s = g->section;
    zone_key key = coarse_key_at(s, p);
    if (key.material == NO_MATERIAL)
        return MESH_NONE;
    const section_material *m = &s->materials[key.material];
    key.is_below_datum = p.y < m->c_datum && m->c_gradient != 0;
    if (follows_weight(m))
        key.strip = strip_of(&g->weight_kinks, p.x);
    if (isnan(m->ru) && key.is_wet && !m->rigid && pore_source_of(s, m) != FROM_PATCHES)
        key.strip += strip_of(&g->table_kinks, p.x);
    key.tile = tile_at(g, key.material, p);
    key.bed = bed_at(g, key.material, p);
    for (size_t i = 0; i < s->shallow_count && !m->rigid; i++)
        key.is_shallow ^= inside_ring(s->shallow[i], p);
    return number_zone(g, key);
}

bool list_weight_steps(section_geometry *g)
{
    weight_step *steps = geometry_take(g, g->graph.edge_count, sizeof *steps);
    if (!steps)
        return false;
    g->steps = (weight_steps){steps, 0};
    for (size_t i = 0; i < g->graph.edge_count; i++) {
        graph_edge edge = g->graph.edges[i];
        vector a = g->graph.points[edge.from].at;
        vector b = g->graph.points[edge.to].at;
        double change = (edge.right == MESH_NONE ? 0 : zone_weight(g, edge.right)) -
                        (edge.left == MESH_NONE ? 0 : zone_weight(g, edge.left));
        if (change != 0 && a.x != b.x)
            steps[g->steps.count++] =
                a.x < b.x ? (weight_step){a, b, change} : (weight_step){b, a, -change};
    }
    weight_steps_index(&g->steps);
    return true;
}

linear_field field_within(const section_geometry *g, const scalar_field *field,
                          const boundary_part *part)
{
    vector along = vector_minus(part->to, part->from);
    vector inward =
        vector_times((vector){-along.y, along.x}, 4 * g->graph.snap / vector_length(along));
    return field_near(field, vector_plus(part_middle(part), inward));
}

linear_field table_within(const section_geometry *g, const boundary_part *part)
{
    const section_description *s = g->section;
    scalar_field table = {.type = &water_table_field, .data = &s->table, .factor = s->water_gamma};
    return g->keys[part->zone].is_under_table ? field_within(g, &table, part) : (linear_field){0};
}
