#include "figures/axes.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_SPACING = 44, SPACE_BETWEEN_NUMBERS = 28, DIGIT_WIDTH = 9, TIC_SIZE = 32 };

/* Rounding must not move a range that already ends on a tic. */
static const double SLACK = 1e-9;

/* Survey coordinates are written in full, and all the tics of an axis have the same decimals. */
static void write_number(double value, double step, char *out)
{
    int decimals = (int)fmax(-floor(log10(step) + SLACK), 0);
    if (decimals > 7 || fabs(value) >= 1e9)
        text_format(out, TIC_SIZE, "%s%.10g", value < 0 ? MINUS : "", fabs(value));
    else
        text_format(out, TIC_SIZE, "%s%.*f", value < 0 ? MINUS : "", decimals, fabs(value));
}

static double number_width(double value, double step)
{
    char text[TIC_SIZE];
    write_number(fabs(value), step, text);
    return DIGIT_WIDTH * ((double)strlen(text) + (value < 0));
}

static double widest_number(const plot_axis *a, double step)
{
    return fmax(number_width(step * ceil(a->least / step), step),
                number_width(step * floor(a->greatest / step), step));
}

double axis_step(const plot_axis *a)
{
    if (a->step > 0)
        return a->step;
    double pixel = (a->greatest - a->least) / a->length;
    double step = round_number_above(fmax(LEAST_SPACING * pixel, a->counts));
    return round_number_above(fmax(step, (widest_number(a, step) + SPACE_BETWEEN_NUMBERS) * pixel));
}

void axis_round(plot_axis *a)
{
    if (a->logarithmic) {
        a->least = 1 / round_number_above(1 / a->least);
        a->greatest = round_number_above(a->greatest);
        return;
    }
    if (a->greatest - a->least <= 1e-9 * fabs(a->least)) {
        double room = a->least == 0 ? 1 : fabs(a->least) / 10;
        a->least -= room;
        a->greatest += room;
    }
    a->step = axis_step(a);
    a->least = a->step * floor(a->least / a->step + SLACK);
    a->greatest = a->step * ceil(a->greatest / a->step - SLACK);
}

double axis_tic_width(const plot_axis *a)
{
    if (a->logarithmic)
        return fmax(number_width(round_number_above(a->least), a->least),
                    number_width(1 / round_number_above(1 / a->greatest), a->greatest));
    return widest_number(a, axis_step(a));
}

static void write_tic(FILE *script, char name, const char *text, double at)
{
    fprintf(script, "set %ctics add (", name);
    plot_quote_tic(script, text);
    fprintf(script, " %.12g)\n", at);
}

/* At 1, 2 and 5 in each decade where there is room, and otherwise at some powers of ten. */
static void write_logarithmic_tics(FILE *script, char name, const plot_axis *a)
{
    static const int multiples[] = {1, 2, 5};
    double decade = a->length / log10(a->greatest / a->least);
    double spacing = name == 'x' ? axis_tic_width(a) + DIGIT_WIDTH : LINE_HEIGHT;
    size_t count = decade * log10(2) >= spacing ? LENGTH(multiples) : 1;
    int last = (int)ceil(log10(a->greatest));
    for (int power = (int)floor(log10(a->least)); power <= last;
         power += (int)ceil(spacing / decade)) {
        for (size_t i = 0; i < count; i++) {
            char text[TIC_SIZE];
            write_number(multiples[i] * pow(10, power), pow(10, power), text);
            write_tic(script, name, text, multiples[i] * pow(10, power));
        }
    }
}

static void write_linear_tics(FILE *script, char name, const plot_axis *a)
{
    double step = axis_step(a);
    long long last = llround(floor(a->greatest / step + SLACK));
    for (long long i = llround(ceil(a->least / step - SLACK)); i <= last; i++) {
        char text[TIC_SIZE];
        write_number((double)i * step, step, text);
        write_tic(script, name, text, (double)i * step);
    }
}

void axis_write(FILE *script, char name, const plot_axis *a)
{
    fprintf(script, "set %crange [%.12g:%.12g]\n%sset logscale %c\nset %ctics ()\n", name, a->least,
            a->greatest, a->logarithmic ? "" : "un", name, name);
    if (a->words && !*a->words)
        fprintf(script, "unset %ctics\n", name);
    for (size_t i = 0; a->words && a->words[i]; i++)
        write_tic(script, name, a->words[i], (double)i);
    if (!a->words)
        (a->logarithmic ? write_logarithmic_tics : write_linear_tics)(script, name, a);
}
