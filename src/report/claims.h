/* What a run's results prove, and what they do not. */
#ifndef UBOPT_REPORT_CLAIMS_H
#define UBOPT_REPORT_CLAIMS_H

#include "study/case_row.h"
#include "support/buffer.h"

enum { MOST_CLAIMS = 48 };

typedef struct {
    const study_plan *plan;
    /* The fields that bear on the claims, or -1. */
    int gap, tolerance, time_limit, min_depth, width, design, seepage;
    unsigned common; /* the traits that all the cases have */
    size_t cases, counts[MOST_CLAIMS];
} claim_tally;

claim_tally claims_start(const study_plan *plan);
void claims_add(claim_tally *tally, const case_row *row);
/* A claim that holds for only some of the cases says for how many. */
void claims_write(const claim_tally *tally, buffer *page);

#endif
