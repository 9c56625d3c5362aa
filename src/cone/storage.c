#include "cone/storage.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

/* Each solve touches fresh memory, and faulting that in by small pages takes a tenth of its time.
 */
void *storage_take(size_t count, size_t size)
{
    size_t bytes = count * size;
    size_t unit = bytes > HUGE_PAGE / 4 ? HUGE_PAGE : CACHE_LINE;
    size_t whole = (bytes / unit + 1) * unit;
    void *room = aligned_alloc(unit, whole);
    if (room && unit == HUGE_PAGE)
        madvise(room, whole, MADV_HUGEPAGE);
    return room ? memset(room, 0, bytes) : NULL;
}
