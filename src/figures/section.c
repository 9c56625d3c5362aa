/* The figure of a cross-section, with a second panel below it for a closer view of a small failure,
 * for a deeper failure than one at the surface, or for the friction after the cohesion. */
#include "figures/figures.h"
#include "figures/labels.h"
#include "figures/maps.h"
#include "figures/materials.h"
#include "figures/member_diagrams.h"
#include "figures/member_marks.h"
#include "figures/outline.h"
#include "figures/shapes.h"
#include "figures/structure.h"
#include "figures/water.h"

#include <stdlib.h>

enum { PADDING = 14, OVERVIEW_HEIGHT = 260, CLOSE_UP_HEIGHT = 340 };

/* A closer view must magnify at least this much, or it is not worth its room. */
static const double LEAST_ZOOM = 2.5;
/* The members' diagrams are fine work, and are worth a closer view sooner. */
static const double LEAST_ZOOM_ON_MEMBERS = 1.5;

#define BLOCK_STYLE ((plot_style){MARK_AREA, 0xff9500, .transparency = 0.7})
#define BOUND_STYLE LINE(0x14003c, 1.4)
#define CLOSE_UP_STYLE ((plot_style){MARK_LINE, GREY, 1, .dash = 1})

typedef struct {
    ubopt_drawing *drawing;
    section_notes notes;
    map_subject subject;
    ubopt_drawing *maps[MOST_MAPS]; /* the second may be NULL */
    const char *names[MOST_MAPS];
    bool has_close_up;
    member_diagrams diagrams;
    case_outline mechanism; /* empty where there is a map */
    case_outline bound;     /* beside a map, any mechanism that gives the upper bound */
} section_scene;

static bool is_loaded(const section_scene *s)
{
    return shapes_have(s->drawing, UBOPT_SHAPE_LOAD) ||
           shapes_have(s->drawing, UBOPT_SHAPE_LIVE_LOAD);
}

/* The seismic arrow has a strip of its own, above everything else. */
static double seismic_strip(const section_scene *s)
{
    ubopt_point force = s->notes.seismic;
    return magnitude(force) > 0 ? PADDING + SEISMIC_LENGTH * fabs(force.y) / magnitude(force) : 0;
}

/* The failure at the surface then has the first panel to itself. */
static bool has_two_failures(const section_scene *s)
{
    return shapes_have(s->maps[0], UBOPT_SHAPE_SURFACE_FAILURE) &&
           shapes_have(s->maps[0], UBOPT_SHAPE_MOVING_GROUND);
}

static box failure_extent(const section_scene *s)
{
    box extent = map_extent(s->maps[0]);
    for (size_t i = 0; i < s->mechanism.count; i++) {
        const outline_path *p = &s->mechanism.paths[i];
        for (size_t k = 0; (p->role == UBOPT_BLOCK || p->role == UBOPT_SLIP_LINE) && k < p->count;
             k++)
            box_enclose(&extent, p->points[k]);
    }
    diagrams_enclose(&s->diagrams, false, &extent);
    return extent;
}

/* The symbols have their sizes on the page, so the frame that holds them is found in rounds. */
static box whole_extent(section_scene *s, box padding)
{
    box content = shapes_extent(s->drawing);
    water_enclose(s->drawing, &content);
    for (int round = 0; round < 2; round++) {
        double pixel = frame_pixel_for(content, padding, FRAME_HEIGHT);
        structure_enclose(s->drawing, pixel, &content);
        diagrams_fit(&s->diagrams, pixel);
        diagrams_enclose(&s->diagrams, true, &content);
    }
    return content;
}

static double close_up_height(const section_scene *s)
{
    return s->diagrams.members ? FRAME_HEIGHT : CLOSE_UP_HEIGHT;
}

static void fit(section_scene *s, plot_page *page, const char *unit)
{
    double room = PADDING + (is_loaded(s) ? LOAD_LENGTH : 0);
    box padding = {room, room, PADDING, room + seismic_strip(s)};
    box content = whole_extent(s, padding);
    outline_make_room_for_pole(&s->mechanism, &content, padding);
    box failure = failure_extent(s);
    box close = {3 * PADDING, 3 * PADDING, 2 * PADDING, room + PADDING};
    double pixel = frame_pixel_for(failure, close, close_up_height(s));
    double zoom = s->diagrams.members ? LEAST_ZOOM_ON_MEMBERS : LEAST_ZOOM;
    s->has_close_up = pixel > 0 && frame_pixel_for(content, padding, FRAME_HEIGHT) > zoom * pixel;
    page->panel_count = s->has_close_up || s->maps[1] || has_two_failures(s) ? 2 : 1;
    double height = s->has_close_up         ? OVERVIEW_HEIGHT
                    : page->panel_count > 1 ? CLOSE_UP_HEIGHT
                                            : FRAME_HEIGHT;
    for (size_t i = 0; i < page->panel_count - s->has_close_up; i++)
        frame_fit(&page->panels[i], content, padding, height, unit);
    if (!s->has_close_up)
        return;
    /* The two views are equally wide, where the closer one has room to grow. */
    double spare = page->panels[0].x.length - close.left - close.right -
                   (failure.right - failure.left) / pixel;
    close.left += fmax(spare, 0) / 2;
    close.right += fmax(spare, 0) / 2;
    frame_fit(&page->panels[1], failure, close, close_up_height(s), unit);
    diagrams_fit(&s->diagrams, pixel);
}

/* Writes the quantity of a map's colours, with its unit, to MESSAGE_SIZE bytes. */
static void name_quantity(const char *map, const char *length_unit, char *out)
{
    const char *stress = strcmp(length_unit, "ft") == 0 ? "psf" : "kPa";
    if (strcmp(map, "failure") == 0)
        text_format(out, MESSAGE_SIZE, "shear rate / greatest speed (1/%s)", length_unit);
    else if (strcmp(map, "pore-pressure") == 0)
        text_format(out, MESSAGE_SIZE, "pore pressure (%s)", stress);
    else if (strcmp(map, "cohesion") == 0)
        text_format(out, MESSAGE_SIZE, "cohesion (%s)", stress);
    else
        text_format(out, MESSAGE_SIZE, "%s",
                    strcmp(map, "friction") == 0 ? "friction angle (°)" : map);
}

static void explain_maps(const section_scene *s, plot_page *page, const char *unit)
{
    for (size_t i = 0; i < MOST_MAPS && s->maps[i]; i++) {
        char quantity[MESSAGE_SIZE];
        name_quantity(s->names[i], unit, quantity);
        map_explain(s->maps[i], &page->legend);
        map_explain_scale(s->maps[i], quantity, &page->legend);
        if (s->maps[1])
            label_add(&page->panels[i].title, quantity);
    }
}

/* A title that gives no number has the message's first remark already. */
static void explain_message(const section_scene *s, const ubopt_case *job, plot_legend *legend)
{
    const char *message = ubopt_message(job);
    if (isnan(ubopt_get_at(job, ubopt_answer(job)))) {
        const char *rest = strstr(message, "; ");
        message = rest && shapes_have(s->maps[0], UBOPT_SHAPE_SURFACE_FAILURE) ? rest + 2 : "";
    }
    legend_end_group(legend);
    if (*message)
        label_add(legend_add(legend, (plot_style){MARK_NONE}, "Note: "), message);
}

static void explain(const section_scene *s, const ubopt_case *job, plot_page *page,
                    const char *unit)
{
    plot_legend *legend = &page->legend;
    shapes_explain(s->drawing, unit, legend);
    water_explain(s->drawing, unit, legend);
    structure_explain(s->drawing, unit, legend);
    if (seismic_strip(s) > 0)
        buffer_add_text(legend_add(legend, SEISMIC_STYLE, ""), s->notes.seismic_label.text);
    if (s->has_close_up)
        legend_add(legend, CLOSE_UP_STYLE, "closer view");
    if (outline_find(&s->bound, UBOPT_SLIP_LINE))
        legend_add(legend, BOUND_STYLE, "mechanism of the upper bound");
    explain_maps(s, page, unit);
    diagrams_explain(&s->diagrams, unit, legend);
    marks_explain(s->diagrams.members, legend);
    if (s->mechanism.count > 0) {
        legend_end_group(legend);
        label_add(legend_add(legend, BLOCK_STYLE, "mechanism: "), ubopt_governing(job));
        legend_add(legend, SLIP_STYLE, "slip line");
        legend_add(legend, ARROW(INK, 1.3), "velocity");
        outline_explain_pole(&s->mechanism, page);
    }
    /* A caution, such as that the section is too narrow, must go wherever the picture goes. */
    if (case_is_solved(job))
        explain_message(s, job, legend);
}

/* Arrows would hide the diagrams, so they go on the other view of the failure if there is one. */
static bool has_arrows(const section_scene *s, bool is_second)
{
    bool has_diagrams =
        s->diagrams.greatest[DIAGRAM_AXIAL] + s->diagrams.greatest[DIAGRAM_MOMENT] > 0;
    return !s->has_close_up || has_two_failures(s) || is_second != has_diagrams;
}

static void draw_section(const section_scene *s, plot_page *page)
{
    shapes_draw_lines(s->drawing, page);
    water_draw(s->drawing, page);
    structure_draw(s->drawing, page);
}

static void draw_surface_panel(const section_scene *s, plot_page *page)
{
    shapes_draw_areas(s->drawing, s->notes.colours, page);
    draw_section(s, page);
    map_draw_surface_failure(s->maps[0], page);
}

static void draw_panel(const section_scene *s, plot_page *page, bool is_second)
{
    const ubopt_drawing *map = s->maps[is_second && s->maps[1]];
    bool in_detail = is_second || page->panel_count == 1;
    shapes_draw_areas(s->drawing, s->notes.colours, page);
    map_draw_ground(map, page, s->subject == SHOW_FAILURE ? "shear" : "band");
    map_draw_slip(map, page);
    outline_draw(&s->mechanism, page, UBOPT_BLOCK, "block", BLOCK_STYLE);
    outline_draw_pole(&s->mechanism, page);
    outline_draw(&s->bound, page, UBOPT_SLIP_LINE, "slip", BOUND_STYLE);
    if (in_detail)
        diagrams_draw(&s->diagrams, page);
    draw_section(s, page);
    outline_draw(&s->mechanism, page, UBOPT_SLIP_LINE, "slip", SLIP_STYLE);
    if (has_arrows(s, is_second)) {
        outline_draw_velocities(&s->mechanism, page);
        map_draw_arrows(map, page, is_second && s->has_close_up);
    }
    if (in_detail)
        marks_draw(s->diagrams.members, page);
    if (!is_second)
        map_draw_surface_failure(map, page);
}

/* The mark is never too small to find. */
static void mark_close_up(plot_page *page)
{
    box b = frame_box(&page->panels[1]);
    ubopt_point middle = {(b.left + b.right) / 2, (b.bottom + b.top) / 2};
    for (int side = -1; side <= 1; side += 2)
        box_enclose(
            &b, moved(middle, (ubopt_point){side, side}, PADDING * frame_pixel(page->panel) / 2));
    const ubopt_point corners[] = {{b.left, b.bottom},
                                   {b.right, b.bottom},
                                   {b.right, b.top},
                                   {b.left, b.top},
                                   {b.left, b.bottom}};
    page_layer(page, "close_up", CLOSE_UP_STYLE);
    page_path(page, corners, LENGTH(corners));
}

static void draw(const section_scene *s, plot_page *page)
{
    if (has_two_failures(s))
        draw_surface_panel(s, page);
    else
        draw_panel(s, page, false);
    box frame = frame_box(page->panel);
    double depth = (PADDING + seismic_strip(s)) / 2 * frame_pixel(page->panel);
    frame_draw_seismic(page, (ubopt_point){(frame.left + frame.right) / 2, frame.top - depth},
                       s->notes.seismic);
    if (page->panel_count == 1)
        return;
    if (s->has_close_up)
        mark_close_up(page);
    page_next_panel(page);
    draw_panel(s, page, true);
}

static bool is_zero_throughout(const ubopt_drawing *map)
{
    const ubopt_shape *shape = NULL;
    for (size_t i = 0; (shape = ubopt_shape_at(map, i)); i++)
        if (shape->kind != UBOPT_SHAPE_LEVEL || shape->value != 0)
            return false;
    return ubopt_shape_at(map, 0);
}

/* Of two maps, one that is zero throughout is left out. */
static bool gather_maps(section_scene *s, const ubopt_case *job, diagnostics *d)
{
    char error[MESSAGE_SIZE];
    size_t count = 0;
    for (const char *const *name = subject_maps(s->subject); *name; name++) {
        ubopt_drawing *map = ubopt_drawing_map(job, *name, error, sizeof error);
        if (!map)
            return diagnose_error(d, "%s", error);
        if ((count > 0 || name[1]) && is_zero_throughout(map)) {
            ubopt_drawing_free(map);
            continue;
        }
        s->names[count] = *name;
        s->maps[count++] = map;
    }
    return true;
}

static bool gather(section_scene *s, const ubopt_case *job, diagnostics *d)
{
    char error[MESSAGE_SIZE];
    s->drawing = ubopt_drawing_new(job, error, sizeof error);
    if (!s->drawing)
        return diagnose_error(d, "%s", error);
    if (!gather_maps(s, job, d))
        return false;
    if (!case_is_solved(job) || s->subject != SHOW_FAILURE)
        return true;
    s->diagrams.members = ubopt_members_new(job);
    if (*ubopt_governing(job))
        *(ubopt_shape_at(s->maps[0], 0) ? &s->bound : &s->mechanism) = outline_of(job);
    return !(s->mechanism.out_of_memory || s->bound.out_of_memory) || diagnose_no_memory(d);
}

static void add_titles(const section_scene *s, const study_plan *plan, const ubopt_case *job,
                       plot_page *page)
{
    label_case(&page->title, plan, job);
    if (has_two_failures(s)) {
        label_add(&page->panels[0].title, "what fails first");
        label_deep_failure(&page->panels[1].title, plan, job);
    } else if (s->subject != SHOW_PORE_PRESSURE && s->subject != SHOW_STRENGTH) {
        label_deep_failure(&page->panels[0].title, plan, job);
    }
}

static bool plot_scene(const plot_target *target, const study_plan *plan, const ubopt_case *job,
                       section_scene *s)
{
    plot_page page = {0};
    s->notes.is_plain = s->subject != SHOW_FAILURE && s->subject != SHOW_MESH;
    if (!materials_explain(job, &page.legend, &s->notes, target->diagnostics)) {
        legend_free(&page.legend);
        return false;
    }
    const char *unit = ubopt_figure_unit(plan->problem);
    add_titles(s, plan, job, &page);
    fit(s, &page, unit);
    explain(s, job, &page, unit);
    if (!page_begin(&page, target))
        return false;
    draw(s, &page);
    return page_finish(&page);
}

bool plot_section(const plot_target *target, const study_plan *plan, const ubopt_case *job)
{
    section_scene s = {.subject = target->subject};
    bool plotted = gather(&s, job, target->diagnostics) && plot_scene(target, plan, job, &s);
    ubopt_drawing_free(s.drawing);
    free(s.notes.colours);
    free(s.notes.seismic_label.text);
    for (size_t i = 0; i < MOST_MAPS; i++)
        ubopt_drawing_free(s.maps[i]);
    ubopt_members_free(s.diagrams.members);
    outline_free(&s.mechanism);
    outline_free(&s.bound);
    return plotted;
}
