/* A report that a study has been asked for. */
#ifndef UBOPT_REPORT_STUDY_REPORT_H
#define UBOPT_REPORT_STUDY_REPORT_H

#include "report/chapters.h"
#include "report/digest.h"

/* A study of no more cases than this has a chapter for each. So few never start from a central
 * case, which would not outlast the run. */
enum { MOST_WHOLE_CASES = 4 };

typedef struct {
    char *path, *source, *command; /* as for ubopt_study_report, with "" for NULL */
    char cases_digest[DIGEST_SIZE];
    findings found;
    row_observer figure; /* of a study_figure, whose data is NULL if there is none */
    ubopt_case *cases[MOST_WHOLE_CASES];
    size_t case_count;
} study_report;

void write_report(report_draft *r, const study_report *report);

#endif
