#include "figures/legend.h"

#include "support/memory.h"

#include <math.h>

enum { KEY_WIDTH = 26, DASHED_KEY_WIDTH = 44, KEY_GAP = 7, ENTRY_GAP = 18, GROUP_GAP = 4 };
enum { STEP_WIDTH = 44, SWATCH_HEIGHT = 12 };

buffer *legend_add(plot_legend *legend, plot_style style, const char *text)
{
    if (!MAKE_ROOM(legend->entries, legend->count)) {
        legend->failed = true;
        return &legend->spare;
    }
    legend_entry *entry = &legend->entries[legend->count++];
    *entry = (legend_entry){style, .starts_group = legend->group_ended};
    legend->group_ended = false;
    label_add(&entry->label, text);
    return &entry->label;
}

void legend_add_step(plot_legend *legend, unsigned colour, double value)
{
    buffer_format(legend_add(legend, AREA(colour), ""), "%.3g", value);
    if (!legend->failed)
        legend->entries[legend->count - 1].in_scale = true;
}

void legend_end_group(plot_legend *legend)
{
    legend->group_ended = true;
}

static double key_width(plot_style style)
{
    if (style.kind == MARK_LENGTH)
        return style.width;
    return style.kind == MARK_NONE ? 0 : style.dash ? DASHED_KEY_WIDTH : KEY_WIDTH;
}

static double indent(const legend_entry *entry)
{
    return entry->style.kind == MARK_NONE ? 0 : key_width(entry->style) + KEY_GAP;
}

static double entry_width(const legend_entry *entry)
{
    if (entry->in_scale)
        return fmax(STEP_WIDTH, label_width(&entry->label) + KEY_GAP);
    return indent(entry) + label_width(&entry->label) + ENTRY_GAP;
}

/* A list of like entries that does not fit on one line is set in equal columns. Returns the level
 * below the group. */
static double arrange_group(legend_entry *entries, size_t count, double width, double top)
{
    double total = 0;
    double widest = 0;
    bool alike = true;
    for (size_t i = 0; i < count; i++) {
        label_wrap(&entries[i].label, width - indent(&entries[i]));
        alike = alike && entries[i].style.kind == entries->style.kind;
        total += entry_width(&entries[i]);
        widest = fmax(widest, entry_width(&entries[i]));
    }
    bool in_columns = alike && total - ENTRY_GAP > width;
    ubopt_point at = {0, top};
    double bottom = top;
    for (legend_entry *entry = entries; entry < entries + count; entry++) {
        double taken = in_columns ? widest : entry_width(entry);
        if (at.x > 0 && at.x + taken - ENTRY_GAP > width)
            at = (ubopt_point){0, bottom};
        entry->at = at;
        at.x += taken;
        double height = label_wrap(&entry->label, INFINITY) + (entry->in_scale ? LINE_HEIGHT : 0);
        bottom = fmax(bottom, at.y + fmax(height, LINE_HEIGHT));
    }
    return bottom + GROUP_GAP;
}

double legend_arrange(plot_legend *legend, double width)
{
    double height = 0;
    for (size_t first = 0, end = 1; first < legend->count; first = end++) {
        while (end < legend->count && !legend->entries[end].starts_group)
            end++;
        height = arrange_group(legend->entries + first, end - first, width, height);
    }
    return height;
}

static void draw_key(const canvas *c, plot_style style, ubopt_point left, double width)
{
    ubopt_point right = {left.x + width, left.y};
    double half = SWATCH_HEIGHT / 2.0;
    if (style.kind == MARK_AREA || style.kind == MARK_BAND)
        canvas_box(c, (ubopt_point){left.x, left.y - half}, (ubopt_point){right.x, left.y + half},
                   style);
    if (style.kind == MARK_LINE || style.kind == MARK_ARROW)
        canvas_line(c, left, right, style);
    if (style.marker)
        canvas_marker(c, (ubopt_point){left.x + width / 2, left.y}, style);
    if (style.has_rim)
        canvas_marker(c, (ubopt_point){left.x + width / 2, left.y}, style_of_rim(style));
    if (style.kind != MARK_LENGTH)
        return;
    plot_style bar = LINE(style.colour, 1.4);
    canvas_line(c, left, right, bar);
    canvas_line(c, (ubopt_point){left.x, left.y - half}, (ubopt_point){left.x, left.y + half}, bar);
    canvas_line(c, (ubopt_point){right.x, left.y - half}, (ubopt_point){right.x, left.y + half},
                bar);
}

void legend_draw(const plot_legend *legend, const canvas *c, ubopt_point corner)
{
    for (size_t i = 0; i < legend->count; i++) {
        const legend_entry *entry = &legend->entries[i];
        ubopt_point at = {corner.x + entry->at.x, corner.y + entry->at.y};
        draw_key(c, entry->style, (ubopt_point){at.x, at.y + LINE_HEIGHT / 2.0},
                 entry->in_scale ? entry_width(entry) : key_width(entry->style));
        if (entry->in_scale)
            canvas_text(c, (ubopt_point){at.x, at.y + LINE_HEIGHT - 2}, ALIGN_CENTRE,
                        &entry->label);
        else
            canvas_text(c, (ubopt_point){at.x + indent(entry), at.y}, ALIGN_LEFT, &entry->label);
    }
}

bool legend_free(plot_legend *legend)
{
    bool whole = !legend->failed;
    for (size_t i = 0; i < legend->count; i++) {
        whole = whole && !legend->entries[i].label.failed;
        free(legend->entries[i].label.text);
    }
    free(legend->entries);
    free(legend->spare.text);
    return whole;
}
