/* The bounds as they closed in, with a bar for each mesh that spans them. */
#include "core/case.h"
#include "report/chapters.h"
#include "report/html.h"
#include "sheet/number.h"

static void write_number(buffer *page, cell value, unsigned flags)
{
    char number[NUMBER_SIZE] = "";
    if (isfinite(value.number))
        number_readable(&(ubopt_field)RESULT_FIELD("", "", flags, ""),
                        cell_rounded(value, READABLE_DIGITS), READABLE_DIGITS, number);
    html_element(page, "td class=n", "%s", number);
}

/* A bound that is not yet known runs to the edge. */
static void write_bar(buffer *page, const ubopt_bounds *bounds, double least, double greatest)
{
    double left = fmax((bounds->lower - least) / (greatest - least), 0);
    double right = fmin((bounds->upper - least) / (greatest - least), 1);
    buffer_format(page, "<td class=span><div style=\"margin-left:%.1f%%;width:%.1f%%\"></div></td>",
                  100 * left, 100 * fmax(right - left, 0));
}

static void write_history(buffer *page, const mesh_history *history, const char *unit)
{
    const ubopt_bounds *end = history->after + history->count;
    double least = INFINITY;
    double greatest = -INFINITY;
    for (const ubopt_bounds *b = history->after; b < end; b++) {
        least = fmin(least, fmin(b->lower, b->upper));
        greatest = fmax(greatest, fmax(b->lower, b->upper));
    }
    buffer_format(page,
                  "<table class=whole>\n<thead><tr><th class=n>mesh</th><th class=n>triangles</th>"
                  "<th class=n>lower<small>%s</small></th><th class=n>upper<small>%s</small></th>"
                  "<th class=n>gap</th><th>from lower to upper</th></tr></thead>\n<tbody>\n",
                  unit, unit);
    for (const ubopt_bounds *b = history->after; b < end; b++) {
        buffer_add_text(page, "<tr>");
        write_number(page, NUMBER_CELL((double)(b - history->after + 1)), UBOPT_COUNT);
        write_number(page, NUMBER_CELL((double)b->triangles), UBOPT_COUNT);
        write_number(page, (cell){NULL, b->lower, ROUND_DOWN}, 0);
        write_number(page, (cell){NULL, b->upper, ROUND_UP}, 0);
        write_number(page, NUMBER_CELL(b->gap), UBOPT_SHARE);
        write_bar(page, b, least, greatest);
        buffer_add_text(page, "</tr>\n");
    }
    buffer_add_text(page, "</tbody></table>\n");
}

void write_meshes(report_draft *r, const ubopt_case *job, const case_row *row)
{
    static const char *const headings[] = {"The bounds, mesh by mesh",
                                           "The bounds on fos_deep, mesh by mesh"};
    const mesh_history *histories[] = {&job->meshes, &job->deep_meshes};
    for (size_t i = 0; i < LENGTH(histories) && row->status != UBOPT_INVALID; i++) {
        if (histories[i]->count == 0)
            continue;
        html_element(&r->page, "h3", "%s", headings[i]);
        html_element(&r->page, "p class=lead",
                     "Each row has the best bounds so far, rounded outwards. A mechanism or a "
                     "closed form gives the unsafe one until a mesh does better.%s",
                     histories[i]->has_skin
                         ? " These are with the added cohesion, which may rise from one mesh to "
                           "the next. Its share was taken out afterwards."
                         : "");
        write_history(&r->page, histories[i],
                      ubopt_field_at(r->plan->problem, (size_t)r->plan->lower)->unit);
    }
}
