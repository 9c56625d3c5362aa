/* Runs a study that has been planned and checked. Each returns an exit code. */
#ifndef UBOPT_CLI_RUN_H
#define UBOPT_CLI_RUN_H

#include "cli/arguments.h"
#include "study/study.h"

typedef struct {
    const arguments *arguments;
    study study;
    size_t jobs;
    bool continues; /* a shard after the first */
} run_plan;

int run_one(const run_plan *plan);
int run_many(const run_plan *plan);

#endif
