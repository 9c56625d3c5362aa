#include "problems/section/reading/reader.h"

vector read_point(reader *r, const json_place *at)
{
    if (json_array_size(at->value) != 2)
        reader_fail(r, at, "a point must be [x, y]");
    json_place x = place_item(at, 0);
    json_place y = place_item(at, 1);
    vector point = {.x = read_number(r, &x, length_unit(r))};
    point.y = read_number(r, &y, length_unit(r));
    return point;
}

polyline read_line(reader *r, const json_place *at, size_t fewest)
{
    size_t count = reader_require(r, at) ? read_list(r, at, MOST_POINTS) : 0;
    r->points_read += count;
    if (r->points_read > MOST_POINTS)
        reader_fail(r, at, "the file is past the limit of %d points", MOST_POINTS);
    polyline line = {reader_take(r, count, sizeof(vector)), 0};
    for (size_t i = 0; i < count && !r->failed; i++) {
        json_place item = place_item(at, i);
        vector point = read_point(r, &item);
        if (i == 0 || vector_distance(point, line.points[line.count - 1]) > 0)
            line.points[line.count++] = point;
    }
    if (line.count < fewest)
        reader_fail(r, at, "it needs at least %zu different point%s", fewest,
                    fewest > 1 ? "s" : "");
    return line;
}

polyline read_profile(reader *r, const json_place *at, size_t fewest)
{
    polyline line = read_line(r, at, fewest);
    if (r->failed)
        return line;
    vector *p = line.points;
    size_t last = line.count - 1;
    bool reversed = p[last].x < p[0].x;
    for (size_t i = 0; reversed && i < last - i; i++) {
        vector kept = p[i];
        p[i] = p[last - i];
        p[last - i] = kept;
    }
    double round_off = 1e-12 * (fabs(p[0].x) + fabs(p[last].x));
    for (size_t i = 1; i <= last; i++) {
        if (p[i].x < p[i - 1].x - round_off)
            reader_fail(r, at,
                        "it turns back at (%.10g, %.10g); it must run from left to right, and an "
                        "overhang needs a region",
                        p[i - 1].x, p[i - 1].y);
        p[i].x = fmax(p[i].x, p[i - 1].x);
    }
    if (fewest > 1 && p[last].x <= p[0].x)
        reader_fail(r, at, "it has no width");
    return line;
}

static int read_material_name(reader *r, const json_place *object)
{
    json_place at = place_member(object, "material");
    const char *names[MOST_MATERIALS + 2] = {0};
    for (size_t i = 0; i < r->section->material_count; i++)
        names[i] = r->section->materials[i].name;
    names[r->section->material_count] = "void";
    int index = read_choice(r, &at, "material", names);
    return (size_t)index < r->section->material_count ? index : NO_MATERIAL;
}

static void read_layer(reader *r, const json_place *at, void *item)
{
    section_shape *layer = item;
    json_place top = place_member(at, "top");
    read_object(r, at, KEYS("material", "top"));
    layer->material = read_material_name(r, at);
    layer->line = read_profile(r, &top, 2);
}

static void read_region(reader *r, const json_place *at, void *item)
{
    section_shape *region = item;
    json_place polygon = place_member(at, "polygon");
    read_object(r, at, KEYS("material", "polygon"));
    region->material = read_material_name(r, at);
    polyline ring = read_line(r, &polygon, 3);
    if (!r->failed && vector_distance(ring.points[0], ring.points[ring.count - 1]) == 0)
        ring.count--;
    if (ring.count < 3)
        reader_fail(r, &polygon, "it needs at least 3 different points");
    region->line = ring;
}

static void read_ends(reader *r, const json_place *at, double *ends)
{
    const char *unit = r->section->us_units ? "psf" : "kPa";
    if (!json_is_array(at->value)) {
        ends[0] = ends[1] = at->value ? read_number(r, at, unit) : 0;
        return;
    }
    size_t count = json_array_size(at->value);
    if (count != 1 && count != 2)
        reader_fail(r, at, "it must be one value, or two for the line's ends");
    for (size_t i = 0; i < 2; i++) {
        json_place end = place_item(at, count == 2 ? i : 0);
        ends[i] = read_number(r, &end, unit);
    }
}

static vector read_force(reader *r, const json_place *at)
{
    if (json_array_size(at->value) != 2)
        reader_fail(r, at, "a force must be [x, y]");
    json_place x = place_item(at, 0);
    json_place y = place_item(at, 1);
    vector force = {.x = read_number(r, &x, "")};
    force.y = read_number(r, &y, "");
    return force;
}

#define LOAD_KEYS "live", "variable", "favourable", "name"

static void read_point_load(reader *r, const json_place *at, section_load *load)
{
    json_place point = place_member(at, "at");
    json_place force = place_member(at, "force");
    json_place moment = place_member(at, "moment");
    json_place width = place_member(at, "width");
    read_object(r, at, KEYS("at", "force", "moment", "width", LOAD_KEYS));
    load->is_point = reader_require(r, &point);
    load->at = read_point(r, &point);
    if ((force.value || !moment.value) && reader_require(r, &force))
        load->force = read_force(r, &force);
    load->moment = moment.value ? read_number(r, &moment, "") : 0;
    load->width = width.value ? read_size(r, &width, length_unit(r)) : 0;
    if (load->width > 0 && load->moment != 0)
        reader_fail(r, &moment,
                    "it acts at a point of a beam or rigid body, so leave out the width");
}

static void read_line_load(reader *r, const json_place *at, section_load *load)
{
    json_place along = place_member(at, "along");
    json_place pressure = place_member(at, "pressure");
    json_place shear = place_member(at, "shear");
    json_place vertical = place_member(at, "vertical");
    read_object(r, at, KEYS("along", "pressure", "shear", "vertical", LOAD_KEYS));
    load->along = read_line(r, &along, 2);
    if (!shear.value)
        reader_require(r, &pressure);
    read_ends(r, &pressure, load->pressure);
    read_ends(r, &shear, load->shear);
    load->vertical = read_flag(r, &vertical);
}

static void read_load(reader *r, const json_place *at, void *item)
{
    section_load *load = item;
    json_place live = place_member(at, "live");
    json_place variable = place_member(at, "variable");
    json_place favourable = place_member(at, "favourable");
    bool is_point = !place_member(at, "along").value &&
                    (place_member(at, "at").value || place_member(at, "force").value);
    (is_point ? read_point_load : read_line_load)(r, at, load);
    load->live = read_flag(r, &live);
    load->variable = read_flag(r, &variable);
    load->favourable = read_flag(r, &favourable);
    read_entry_name(r, at);
}

static void read_crack(reader *r, const json_place *at, void *item)
{
    section_crack *crack = item;
    json_place x = place_member(at, "x");
    json_place depth = place_member(at, "depth");
    json_place water = place_member(at, "water_depth");
    read_object(r, at, KEYS("x", "depth", "water_depth"));
    crack->x = x.value ? read_number(r, &x, length_unit(r)) : NAN;
    crack->depth = read_size(r, &depth, length_unit(r));
    crack->water_depth = water.value ? read_size(r, &water, length_unit(r)) : 0;
    if (crack->water_depth > crack->depth)
        reader_fail(r, &water, "%.10g is more than the crack's depth of %.10g", crack->water_depth,
                    crack->depth);
}

static void read_support(reader *r, const json_place *at, void *item)
{
    static const char *const kinds[] = {
        [SUPPORT_FREE] = "free", [SUPPORT_FIXED] = "fixed", [SUPPORT_ROLLER] = "roller", NULL};
    section_support *support = item;
    json_place along = place_member(at, "along");
    json_place type = place_member(at, "type");
    json_place point = place_member(at, "at");
    read_object(r, at, KEYS(point.value && !along.value ? "at" : "along", "type", "name"));
    read_entry_name(r, at);
    if (point.value) {
        support->at = read_point(r, &point);
        support->at_node =
            read_choice(r, &type, "type", KEYS("pinned", "fixed")) ? NODE_FIXED : NODE_PINNED;
        support->kind = SUPPORT_FIXED;
        return;
    }
    support->along = read_line(r, &along, 2);
    support->kind = (support_kind)read_choice(r, &type, "type", kinds);
}

void *read_items(reader *r, const json_place *root, const char *key, size_t size,
                 void (*read_item)(reader *, const json_place *, void *), size_t *count)
{
    json_place list = place_member(root, key);
    *count = read_list(r, &list, MOST_ITEMS);
    char *items = reader_take(r, *count, size);
    for (size_t i = 0; i < *count && !r->failed; i++) {
        json_place at = place_item(&list, i);
        read_item(r, &at, items + i * size);
    }
    return items;
}

void read_shapes(reader *r, const json_place *root)
{
    section_description *s = r->section;
    json_place base = place_member(root, "base");
    s->layers = read_items(r, root, "layers", sizeof *s->layers, read_layer, &s->layer_count);
    s->base = s->layer_count || base.value ? read_number(r, &base, length_unit(r)) : NAN;
    s->regions = read_items(r, root, "regions", sizeof *s->regions, read_region, &s->region_count);
    if (s->layer_count + s->region_count == 0)
        reader_fail(r, root, "a section needs layers or regions");
    read_water(r, root);
    s->loads = read_items(r, root, "loads", sizeof *s->loads, read_load, &s->load_count);
    s->cracks = read_items(r, root, "cracks", sizeof *s->cracks, read_crack, &s->crack_count);
    s->supports =
        read_items(r, root, "supports", sizeof *s->supports, read_support, &s->support_count);
}
