/* Compares the slope search with a brute-force one: global_search [FIRST [COUNT]] */
#include "slope_oracle.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { DEFAULT_CASES = 10000, SPIRALS = 24000 };

int main(int argc, char **argv)
{
    unsigned long first = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
    unsigned long count = argc > 2 ? strtoul(argv[2], NULL, 10) : DEFAULT_CASES;
    ubopt_context *context = ubopt_context_new();
    ubopt_case *job = ubopt_case_new(ubopt_problem_find(context, "slope"));
    if (!job)
        return 1;
    size_t statuses[UBOPT_FAILED + 1] = {0};
    size_t misses = 0;
    size_t level = 0;
    double excess = 0;
    double mismatch = 0;
    for (unsigned long i = first; i < first + count; i++) {
        slope_verdict v = slope_oracle_compare(job, i, SPIRALS);
        statuses[v.status]++;
        level += v.excess != 0 && fabs(v.excess) < 1e-4;
        excess = fmax(excess, v.excess);
        mismatch = fmax(mismatch, v.mismatch);
        if (v.status < UBOPT_INVALID && v.excess <= 1e-5 && v.mismatch <= 1e-5)
            continue;
        misses++;
        printf("case %lu: %s, excess %.2g, mismatch %.2g:%s\n", i, ubopt_status_name(v.status),
               v.excess, v.mismatch, v.inputs);
    }
    for (ubopt_status status = UBOPT_OK; status <= UBOPT_FAILED; status++)
        printf("%-44s %zu\n", ubopt_status_name(status), statuses[status]);
    printf("%-44s %zu\n", "brute force within 1e-4 of ubopt", level);
    printf("%-44s %.1e\n", "greatest excess over brute force", excess);
    printf("%-44s %.1e\n", "greatest mismatch with the closed forms", mismatch);
    printf("%-44s %zu\n", "cases over 1e-5, invalid or failed", misses);
    ubopt_case_free(job);
    ubopt_context_free(context);
    return misses > 0;
}
