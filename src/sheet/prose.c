#include "sheet/prose.h"

#include "sheet/number.h"
#include "support/printable.h"

#include <stdlib.h>
#include <sys/ioctl.h>

enum { PAGE_WIDTH = 100, LONGEST_NAME_IN_LINE = 40 };

static size_t page_width(FILE *stream)
{
    struct winsize screen = {0};
    bool narrow = ioctl(fileno(stream), TIOCGWINSZ, &screen) == 0 && screen.ws_col > 0 &&
                  screen.ws_col < PAGE_WIDTH;
    return narrow ? screen.ws_col : PAGE_WIDTH;
}

void print_wrapped(FILE *stream, size_t column, const char *text)
{
    size_t width = page_width(stream);
    for (size_t at = column; *text; text += strspn(text, " ")) {
        size_t length = strcspn(text, " ");
        if (at > column && at + 1 + length > width) {
            fprintf(stream, "\n%*s", (int)column, "");
            at = column;
        }
        if (at > column) {
            fputc(' ', stream);
            at++;
        }
        at += fwrite(text, 1, length, stream);
        text += length;
    }
    fputc('\n', stream);
}

void print_note(FILE *stream, const char *message)
{
    if (!*message)
        return;
    fputs("\nNote: ", stream);
    print_wrapped(stream, strlen("Note: "), message);
}

bool print_remarks(FILE *stream, const char *remarks)
{
    if (!remarks || !remarks[strspn(remarks, " \t\r\n")])
        return true;
    char *copy = strdup(remarks);
    if (!copy)
        return false;
    fputs("\nRemarks in the file\n", stream);
    char *rest = NULL;
    for (char *line = strtok_r(copy, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        make_printable(line);
        fputs("  ", stream);
        print_wrapped(stream, 2, line + strspn(line, " "));
    }
    free(copy);
    return true;
}

void card_line(FILE *stream, const ubopt_field *field, cell value, int digits)
{
    char number[NUMBER_SIZE];
    if (cell_is_empty(value))
        return;
    if (!value.text)
        number_readable(field, cell_rounded(value, digits), digits, number);
    /* A long name takes a line of its own, which leaves room for its meaning. */
    bool is_long = display_width(field->name) > LONGEST_NAME_IN_LINE;
    if (is_long)
        fprintf(stream, "  %s\n", field->name);
    int column = fprintf(stream, "  %-19s %15s", is_long ? "" : field->name,
                         value.text ? value.text : number);
    if (*field->unit || *field->help)
        column += fprintf(stream, " %-5s  ", field->unit);
    print_wrapped(stream, (size_t)column, field->help);
}

void card_print(FILE *stream, const char *heading, const ubopt_field *fields, const cell *cells,
                size_t count)
{
    fprintf(stream, "%s\n", heading);
    for (size_t i = 0; i < count; i++) {
        if (is_message(&fields[i]))
            print_note(stream, cells[i].text);
        else
            card_line(stream, &fields[i], cells[i], READABLE_DIGITS);
    }
}
