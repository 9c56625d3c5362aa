/* A column that passes through may have been meant as an input. */
#ifndef UBOPT_STUDY_NEAR_MISS_H
#define UBOPT_STUDY_NEAR_MISS_H

#include "study/case_file.h"

/* `count` is that of file->inputs. */
void warn_if_meant(const case_file *file, const ubopt_context *context, size_t count,
                   size_t column);

#endif
