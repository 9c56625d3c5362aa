#include "study/progress.h"

#include "study/runner.h"

#include <math.h>
#include <unistd.h>

enum { BAR_WIDTH = 24 };

static const double FIRST_AFTER = 0.5;
static const double THEN_EVERY = 0.1;

progress progress_start(size_t total)
{
    double now = seconds_now();
    return (progress){total, now, now + FIRST_AFTER, isatty(STDERR_FILENO), false};
}

void progress_show(progress *p, size_t done)
{
    double now = p->enabled ? seconds_now() : 0;
    if (now < p->due || done == 0)
        return;
    double share = (double)done / (double)p->total;
    long left = lround(ceil((now - p->start) * (1 - share) / share));
    fprintf(stderr, "\r[%-*.*s] %3.0f%%  %zu of %zu  %ld:%02ld:%02ld left\033[K", BAR_WIDTH,
            (int)(share * BAR_WIDTH), "########################", floor(100 * share), done,
            p->total, left / 3600, left / 60 % 60, left % 60);
    p->visible = true;
    p->due = now + THEN_EVERY;
}

void progress_hide(progress *p)
{
    if (p->visible)
        fputs("\r\033[K", stderr);
    p->visible = false;
}
