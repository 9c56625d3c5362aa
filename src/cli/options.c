#include "cli/options.h"

#include <string.h>

const option FORMAT_OPTION = {"format", "table|csv|json",
                              "table by default, or as --output's name implies"};
const option OUTPUT_OPTION = {"output", "FILE", "write there, not to standard output",
                              .writes = true};
const option COLUMNS_OPTION = {"columns", "A,B,...", "write only these columns"};
const option CASES_OPTION = {
    "cases", "FILE", "read cases from CSV or .xlsx, with a column per input; - is standard input"};
const option SHEET_OPTION = {"sheet", "NAME",
                             "the workbook's sheet; by default, the first with a usable header",
                             .yields = true};
const option MAP_OPTION = {"map", "INPUT=HEADING",
                           "take a column, by heading or number, for an input; INPUT= takes none; "
                           "may be repeated",
                           .repeatable = true, .yields = true};
const option TARGET_OPTION = {"target", "OUTPUT=VALUE", "what --solve-for aims at, as in fos=1.5",
                              .yields = true};
const option SAMPLES_OPTION = {"samples", "N",
                               "how many cases to draw; 1000 in a study, by default"};
const option SEED_OPTION = {"seed", "S", "the seed of those draws; 1 by default"};
const option CORRELATE_OPTION = {"correlate", "A:B=RHO",
                                 "correlate two inputs' draws, as in c:phi=-0.5; may be repeated",
                                 .repeatable = true, .yields = true};
const option SUMMARY_OPTION = {"summary", NULL,
                               "write the statistics of the samples, or of the case file's rows"};
const option JOBS_OPTION = {"jobs", "N", "threads to use; by default, one for each core"};
const option SHARD_OPTION = {"shard", "K/N", "run part K of N, counted from 1"};
const option PLOT_OPTION = {"plot", "FILE",
                            "draw a figure: .svg, .png, .pdf, or .gp for the gnuplot script",
                            .writes = true};
const option SHOW_OPTION = {"show", "WHAT",
                            "what --plot draws of one case [failure, pore-pressure, utilisation, "
                            "strength, mesh; default failure]",
                            .yields = true};
const option REPORT_OPTION = {"report", "FILE.html",
                              "save a page for a checker: the input, results, figures and proofs",
                              .writes = true, .yields = true};
const option PLUGIN_OPTION = {"plugin", "FILE.so", "load more mechanisms; may be repeated",
                              .repeatable = true};
const option HELP_OPTION = {"help", NULL, "show this help"};
const option VERSION_OPTION = {"version", NULL, "show the release"};

const option *const GENERAL_OPTIONS[] = {&PLUGIN_OPTION, &HELP_OPTION, &VERSION_OPTION, NULL};

const option *option_named(const option *const *options, const char *name)
{
    for (; options && *options; options++)
        if (strcmp((*options)->name, name) == 0)
            return *options;
    return NULL;
}
