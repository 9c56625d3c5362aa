#include "figures/maps.h"

#include "figures/shapes.h"

#define MESH_STYLE LINE(0x505050, 0.4)
#define BORDER_SLIP_STYLE LINE(0xf5402c, 5)
#define THIN_LAYER_STYLE LINE(0xe0182d, 4.5)
#define THIN_PLACE_STYLE                                                                           \
    ((plot_style){MARK_POINTS, 0xe0182d, 1, .marker = MARKER_DOT, .size = 1.2, .has_rim = true})

static bool is_coloured(const ubopt_shape *shape)
{
    return shape->kind == UBOPT_SHAPE_BAND || shape->kind == UBOPT_SHAPE_LEVEL;
}

box map_extent(const ubopt_drawing *map)
{
    box extent = EMPTY_BOX;
    const ubopt_shape *moving = shapes_next(map, UBOPT_SHAPE_MOVING_GROUND, &(size_t){0});
    for (size_t k = 0; moving && k < moving->count; k++)
        box_enclose(&extent, moving->points[k]);
    return extent;
}

static bool has_surface_failure(const ubopt_drawing *map, bool at_point)
{
    const ubopt_shape *shape = NULL;
    for (size_t i = 0; (shape = shapes_next(map, UBOPT_SHAPE_SURFACE_FAILURE, &i));)
        if ((shape->count == 1) == at_point)
            return true;
    return false;
}

void map_explain(const ubopt_drawing *map, plot_legend *legend)
{
    if (has_surface_failure(map, true))
        legend_add(legend, THIN_PLACE_STYLE, "fails first, at a point");
    if (has_surface_failure(map, false))
        legend_add(legend, THIN_LAYER_STYLE, "fails first, with no thickness");
    if (shapes_have(map, UBOPT_SHAPE_SLIP))
        legend_add(legend, BORDER_SLIP_STYLE, "slip along a contact");
    if (shapes_have(map, UBOPT_SHAPE_VELOCITY))
        legend_add(legend, VELOCITY_STYLE, "velocity");
    if (shapes_have(map, UBOPT_SHAPE_MESH_LINE))
        legend_add(legend, MESH_STYLE, "mesh");
}

void map_explain_scale(const ubopt_drawing *map, const char *quantity, plot_legend *legend)
{
    if (!shapes_have(map, UBOPT_SHAPE_BAND) && !shapes_have(map, UBOPT_SHAPE_LEVEL))
        return;
    legend_end_group(legend);
    legend_add(legend, (plot_style){MARK_NONE}, quantity);
    const ubopt_shape *shape = NULL;
    for (size_t i = 0; (shape = ubopt_shape_at(map, i)); i++) {
        const ubopt_shape *next = ubopt_shape_at(map, i + 1);
        if (next && next->kind == shape->kind && next->value == shape->value)
            continue;
        if (shape->kind == UBOPT_SHAPE_BAND)
            legend_add_step(legend, (unsigned)shape->index, shape->value);
        if (shape->kind == UBOPT_SHAPE_LEVEL)
            buffer_format(legend_add(legend, AREA((unsigned)shape->index), ""), "%.4g",
                          shape->value);
    }
    legend_end_group(legend);
}

static void draw_lines(const ubopt_drawing *map, plot_page *page, ubopt_shape_kind kind,
                       const char *name, plot_style style)
{
    const ubopt_shape *shape = NULL;
    page_layer(page, name, style);
    for (size_t i = 0; (shape = shapes_next(map, kind, &i));)
        if ((shape->count == 1) == (style.kind == MARK_POINTS))
            page_path(page, shape->points, shape->count);
}

void map_draw_ground(const ubopt_drawing *map, plot_page *page, const char *name)
{
    const ubopt_shape *shape = NULL;
    for (size_t i = 0; (shape = ubopt_shape_at(map, i)); i++)
        if (is_coloured(shape)) {
            page_layer(page, name, AREA((unsigned)shape->index));
            page_path(page, shape->points, shape->count);
        }
    draw_lines(map, page, UBOPT_SHAPE_MESH_LINE, "mesh", MESH_STYLE);
}

void map_draw_slip(const ubopt_drawing *map, plot_page *page)
{
    draw_lines(map, page, UBOPT_SHAPE_SLIP, "contact_slip", BORDER_SLIP_STYLE);
}

void map_draw_arrows(const ubopt_drawing *map, plot_page *page, bool is_closer)
{
    const ubopt_shape *shape = NULL;
    page_layer(page, "velocity", VELOCITY_STYLE);
    for (size_t i = 0; (shape = shapes_next(map, UBOPT_SHAPE_VELOCITY, &i));)
        if (shape->index == is_closer)
            page_arrow(page, shape->points[0], shape->points[1]);
}

void map_draw_surface_failure(const ubopt_drawing *map, plot_page *page)
{
    draw_lines(map, page, UBOPT_SHAPE_SURFACE_FAILURE, "surface_failure", THIN_LAYER_STYLE);
    draw_lines(map, page, UBOPT_SHAPE_SURFACE_FAILURE, "surface_failure", THIN_PLACE_STYLE);
    draw_lines(map, page, UBOPT_SHAPE_SURFACE_FAILURE, "rim", style_of_rim(THIN_PLACE_STYLE));
}
