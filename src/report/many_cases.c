/* The results of a study: its statistics, its figure, its first rows and their notes. */
#include "report/chapters.h"
#include "report/html.h"

#include <stdlib.h>

static void write_counts(report_draft *r)
{
    char counts[MESSAGE_SIZE] = "";
    for (ubopt_status status = UBOPT_OK; status <= UBOPT_FAILED; status++)
        if (ubopt_study_count(r->study, status) > 0)
            text_append(counts, sizeof counts, "%s%zu %s", *counts ? ", " : ": ",
                        ubopt_study_count(r->study, status), ubopt_status_name(status));
    html_element(&r->page, "p class=answer", "%zu case%s%s.", r->plan->total,
                 r->plan->total == 1 ? "" : "s", counts);
}

static void write_notes(buffer *page, const dictionary *notes)
{
    if (notes->count == 0)
        return;
    html_element(page, "p class=lead", "Notes");
    buffer_add_text(page, "<ol class=small>\n");
    for (size_t i = 0; i < notes->count; i++)
        html_element(page, "li", "%s", notes->words[i]);
    buffer_add_text(page, "</ol>\n");
}

static void write_summaries(report_draft *r)
{
    findings *f = r->found;
    if (f->summaries.row_count == 0)
        return;
    html_element(&r->page, "h3", "Statistics");
    if (plan_is_random(r->plan))
        html_element(&r->page, "p class=lead", "A set has %zu samples, drawn with the seed %llu.",
                     r->plan->samples, (unsigned long long)r->plan->seed);
    const option_texts *pairs = &r->study->options[STUDY_CORRELATE];
    for (size_t i = 0; i < pairs->count; i++)
        html_element(&r->page, "p class=lead", "The draws have the correlation %s.",
                     pairs->texts[i]);
    if (f->set_count < f->summary_count)
        html_element(&r->page, "p class=lead", "These are the first %zu sets of %zu.", f->set_count,
                     f->summary_count);
    grid_write(&f->summaries, &r->page);
    write_notes(&r->page, &f->summary_notes);
}

static void write_rows(report_draft *r, const kept_row *rows, size_t count)
{
    layout headlines = {0};
    dictionary notes = {0};
    bool ready = layout_make(&headlines, r->plan, LAYOUT_HEADLINES) && dictionary_init(&notes);
    cell *cells = ready ? calloc(headlines.count, sizeof *cells) : NULL;
    r->page.failed |= !cells;
    grid g = {0};
    for (size_t i = 0; cells && i < count; i++) {
        const case_row *row = &rows[i].row;
        layout_cells(&headlines, row, NULL, cells);
        grid_next_row(&g);
        grid_put_count(&g, "case", row->number + 1);
        put_results(&g, &headlines, cells, layout_digits(r->plan, row), &notes);
    }
    grid_write(&g, &r->page);
    write_notes(&r->page, &notes);
    free(cells);
    dictionary_free(&notes);
    layout_free(&headlines);
}

static void write_extremes(report_draft *r)
{
    const findings *f = r->found;
    if (!f->least.row.values)
        return;
    html_element(&r->page, "h3", "The least and the greatest %s",
                 ubopt_field_at(r->plan->problem, f->least.row.answer)->name);
    html_element(&r->page, "p class=lead", "These are of all the cases that have one.");
    write_rows(r, (const kept_row[]){f->least, f->greatest}, 2);
}

static void write_other_notes(report_draft *r)
{
    const findings *f = r->found;
    if (f->note_forms.count == 0)
        return;
    html_element(&r->page, "h3", "Notes of the cases that are not listed");
    html_element(&r->page, "p class=lead",
                 "Notes that differ only in their numbers are counted together.");
    grid g = {0};
    for (const note_group *n = f->other_notes; n < f->other_notes + f->note_forms.count; n++) {
        grid_next_row(&g);
        grid_put_count(&g, "cases", n->count);
        grid_put_count(&g, "the first", n->first_case + 1);
        grid_put_text(&g, "its note", n->first);
    }
    grid_write(&g, &r->page);
    if (f->notes_left_out > 0)
        html_element(&r->page, "p", "%zu more cases have other notes.", f->notes_left_out);
}

static bool is_short(const report_draft *r)
{
    return r->plan->total <= MOST_LISTED_SAMPLES;
}

void write_study(report_draft *r, study_figure *figure)
{
    write_counts(r);
    write_advice(r, &r->study->tally.advice);
    write_summaries(r);
    if (is_short(r))
        write_rows(r, r->found->listed, r->found->listed_count);
    else
        write_extremes(r);
    if (figure)
        picture_of_study(r, figure, "The results of all the cases.");
}

void write_long_list(report_draft *r)
{
    const findings *f = r->found;
    if (is_short(r))
        return;
    html_element(&r->page, "h2", "The cases");
    if (f->listed_count < r->plan->total)
        html_element(&r->page, "p class=lead",
                     "These are the first %zu of %zu. Repeat the run for the others.",
                     f->listed_count, r->plan->total);
    write_rows(r, f->listed, f->listed_count);
    write_other_notes(r);
}
