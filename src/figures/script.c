#include "figures/script.h"

#include "figures/fonts.h"
#include "figures/gnuplot.h"
#include "sheet/output.h"
#include "support/paths.h"

#include <stdlib.h>

typedef struct {
    const char *extension;
    const char *trailer; /* every whole picture has this at or near its end */
} picture_format;

static const picture_format FORMATS[] = {{"svg", "</svg>"}, {"png", "IEND"}, {"pdf", "%%EOF"}};

static const picture_format *format_of(const char *path)
{
    for (size_t i = 0; i < LENGTH(FORMATS); i++)
        if (has_extension(path, FORMATS[i].extension))
            return &FORMATS[i];
    return NULL;
}

static bool can_draw(const char *path, diagnostics *d)
{
    if (has_extension(path, "gp"))
        return true;
    if (!format_of(path))
        return diagnose_error(d, "--plot %s must end in .svg, .png, .pdf or .gp", path);
    return gnuplot_installed() ||
           diagnose_error(d, "--plot needs gnuplot: install it (on Debian, gnuplot-nox), or save "
                             "the script with --plot FILE.gp");
}

bool plot_possible(const char *path, diagnostics *d)
{
    return can_draw(path, d) && output_possible(path, d);
}

bool plot_begin(plot_script *p, const plot_target *target, int width, int height)
{
    *p = (plot_script){.target = target};
    FILE *script = open_memstream(&p->text, &p->length);
    if (!script)
        return diagnose_no_memory(target->diagnostics);
    p->script = script;
    p->previous = c_locale_enter();
    fputs("# Draw this with: gnuplot FILE.gp > FILE.svg\nset encoding utf8\nset terminal ", script);
    if (has_extension(target->path, "png"))
        fprintf(script,
                "pngcairo size %d,%d font 'sans,10.5' fontscale 2 linewidth 2 dashlength 2 "
                "pointscale 2",
                2 * width, 2 * height);
    else if (has_extension(target->path, "pdf"))
        fprintf(
            script,
            "pdfcairo size %.2f,%.2f font 'sans,15' linewidth 1.4 dashlength 1.2 pointscale 0.7",
            width / 100.0, height / 100.0);
    else
        fprintf(script, "svg size %d,%d font 'sans-serif,14' background 'white'", width, height);
    fputs(" enhanced\nset border linecolor '#444444'\nset tics out nomirror scale 0.6 noenhanced\n",
          script);
    return true;
}

static bool save(const plot_target *target, const char *bytes, size_t count)
{
    if (target->memory) {
        buffer_add(target->memory, bytes, count);
        return !target->memory->failed || diagnose_no_memory(target->diagnostics);
    }
    output out;
    if (!output_open(&out, target->path, target->diagnostics))
        return false;
    fwrite(bytes, 1, count, out.stream);
    return output_close(&out, OUTPUT_FINISHED);
}

static bool is_whole(const buffer *picture, const char *trailer)
{
    size_t tail = picture->length < 32 ? picture->length : 32;
    return tail > 0 &&
           memmem(picture->text + picture->length - tail, tail, trailer, strlen(trailer)) != NULL;
}

/* gnuplot would write "]]>" as it is, which XML forbids, so a label has a joiner in it. The proper
 * escape takes the place of that, and is as long. */
static void escape_cdata_ends(buffer *svg)
{
    static const char joined[] = "]]\u2060>";
    static const char escaped[] = "]]&gt;";
    for (char *at = svg->text; (at = strstr(at, joined));)
        memcpy(at, escaped, sizeof escaped - 1);
}

/* gnuplot does not report a failed write, so it hands the picture to us and touches no file. */
static bool draw(const plot_script *p, const picture_format *format)
{
    buffer picture = {0};
    bool is_svg = strcmp(format->extension, "svg") == 0;
    size_t length = is_svg ? p->length : fonts_replace_missing(p->text, p->length, p->target);
    bool drawn = gnuplot_run(p->text, length, p->target, &picture) &&
                 (is_whole(&picture, format->trailer) ||
                  diagnose_error(p->target->diagnostics, "gnuplot left the picture unfinished"));
    if (drawn && is_svg)
        escape_cdata_ends(&picture);
    bool saved = drawn && save(p->target, picture.text, picture.length);
    free(picture.text);
    return saved;
}

bool plot_finish(plot_script *p)
{
    const picture_format *format = format_of(p->target->path);
    bool saved = false;
    if (fflush(p->script) != 0 || ferror(p->script))
        diagnose_no_memory(p->target->diagnostics);
    else
        saved = format ? draw(p, format) : save(p->target, p->text, p->length);
    plot_abandon(p);
    return saved;
}

void plot_abandon(plot_script *p)
{
    fclose(p->script);
    free(p->text);
    c_locale_leave(p->previous);
}
