#include "cli/destination.h"

#include <stdint.h>
#include <stdlib.h>

static size_t find_column(const ubopt_field *fields, size_t count, const char *name)
{
    speller spelling = {.word = name};
    size_t alike = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, fields[i].name) == 0)
            return i;
        alike = text_same_name(name, fields[i].name) ? i : alike;
        speller_try(&spelling, fields[i].name);
    }
    if (alike == SIZE_MAX)
        complain_of_spelling("column", &spelling, "--format csv shows them all");
    return alike;
}

static bool pick(destination *d, const ubopt_field *fields, const char *list)
{
    char *names = duplicate(list);
    char *rest = names;
    bool valid = true;
    for (char *name; valid && (name = strsep(&rest, ","));) {
        size_t position = find_column(fields, d->offered, name + strspn(name, " "));
        valid = position != SIZE_MAX;
        for (size_t i = 0; valid && i < d->writer.count; i++)
            valid = d->picked[i] != position || complain("--columns names '%s' twice", name);
        if (valid)
            d->picked[d->writer.count++] = position;
    }
    free(names);
    return valid;
}

bool destination_open(destination *d, const arguments *a, const ubopt_field *fields, size_t count)
{
    const char *list = a->options[OPTION_COLUMNS];
    *d = (destination){.picked = allocate(count, sizeof *d->picked),
                       .fields = allocate(count, sizeof *d->fields),
                       .offered = count,
                       .writer.format = a->format};
    for (; !list && d->writer.count < count; d->writer.count++)
        d->picked[d->writer.count] = d->writer.count;
    if ((list && !pick(d, fields, list)) || !output_open(&d->file, a->options[OPTION_OUTPUT]))
        return false;
    for (size_t i = 0; i < d->writer.count; i++)
        d->fields[i] = fields[d->picked[i]];
    d->writer.fields = d->fields;
    d->writer.stream = d->file.stream;
    d->writer.keep_empty = list != NULL;
    return true;
}

/* The caller frees the result. */
static cell *picked_cells(const destination *d, const cell *cells)
{
    cell *chosen = reallocate(NULL, d->writer.count, sizeof *chosen);
    for (size_t i = 0; i < d->writer.count; i++)
        chosen[i] = cells[d->picked[i]];
    return chosen;
}

void destination_write(destination *d, const cell *cells, int digits)
{
    cell *chosen = picked_cells(d, cells);
    rows_write(&d->writer, chosen, digits);
    free(chosen);
}

void destination_encode(const destination *d, const cell *cells, buffer *text)
{
    cell *chosen = picked_cells(d, cells);
    rows_encode(&d->writer, chosen, text);
    free(chosen);
}

bool destination_close(destination *d, output_fate fate)
{
    free(d->picked);
    free(d->fields);
    return output_close(&d->file, fate);
}

bool wants_prose(const arguments *a)
{
    return a->format == FORMAT_TABLE && !a->options[OPTION_COLUMNS];
}
