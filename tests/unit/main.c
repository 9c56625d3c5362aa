/* GSL's error handler is left as it is, so a library call that raises an error aborts its test. */
#include "fixture.h"

int main(void)
{
    Suite *const suites[] = {api_suite(),   descriptor_suite(), driver_suite(),   cut_suite(),
                             slope_suite(), safety_suite(),     cylinder_suite(), footing_suite(),
                             wall_suite(),  numbers_suite(),    threads_suite()};
    SRunner *runner = srunner_create(NULL);
    for (size_t i = 0; i < LENGTH(suites); i++)
        srunner_add_suite(runner, suites[i]);
    srunner_run_all(runner, CK_NORMAL);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? 0 : 1;
}
