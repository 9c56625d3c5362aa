#include "cone/batch.h"

#include "cone/pattern.h"

#include <stdlib.h>

static int first_position(const factor_pattern *pattern, const cone_block *block)
{
    int first = pattern->pair_count;
    for (int k = 0; k < block->term_count; k++)
        if (pattern->position[block->term[k].pair] < first)
            first = pattern->position[block->term[k].pair];
    return first;
}

static int part_of(const factor_pattern *pattern, const cone_block *block)
{
    int part = block->term_count ? part_at(pattern, pattern->position[block->term[0].pair]) : 0;
    for (int k = 1; k < block->term_count; k++)
        part = part_at(pattern, pattern->position[block->term[k].pair]) == part ? part : TRUNK;
    return part;
}

/* A block that enters no equation comes last in its part. */
static size_t sorting_key(const factor_pattern *pattern, const cone_block *block)
{
    return (size_t)part_of(pattern, block) * ((size_t)pattern->pair_count + 1) +
           (size_t)first_position(pattern, block);
}

/* The blocks' numbers by their parts, and then in the order of their first equations, or NULL if
 * memory runs out. */
static size_t *sorted_blocks(const cone_program *program, const factor_pattern *pattern)
{
    size_t *order = calloc(program->block_count + 1, sizeof *order);
    size_t keys = PARTS * ((size_t)pattern->pair_count + 1);
    size_t *next = calloc(keys + 1, sizeof *next);
    if (!order || !next) {
        free(order);
        free(next);
        return NULL;
    }
    for (size_t j = 0; j < program->block_count; j++)
        next[sorting_key(pattern, &program->blocks[j]) + 1]++;
    for (size_t i = 0; i < keys; i++)
        next[i + 1] += next[i];
    for (size_t j = 0; j < program->block_count; j++)
        order[next[sorting_key(pattern, &program->blocks[j])]++] = j;
    free(next);
    return order;
}

static bool has_axes(const cone_program *program, const cone_block *block)
{
    for (int k = 0; k < block->cone_count; k++)
        if (program->cones[block->first_cone + (size_t)k].axes)
            return true;
    return false;
}

/* Blocks may share a batch if they are of one kind. */
static size_t kind_of(const cone_program *program, const cone_block *block)
{
    size_t cones = 2 * (size_t)block->cone_count + has_axes(program, block);
    return cones * (BLOCK_TERMS + 1) + (size_t)block->term_count;
}

static size_t count_kinds(const cone_program *program)
{
    size_t count = 1;
    for (size_t j = 0; j < program->block_count; j++)
        if (kind_of(program, &program->blocks[j]) >= count)
            count = kind_of(program, &program->blocks[j]) + 1;
    return count;
}

/* Each block joins the latest batch of its part and kind, if that has a lane to spare. */
static bool group_blocks(batch_list *list, const cone_program *program,
                         const factor_pattern *pattern, const size_t *order)
{
    size_t kinds = count_kinds(program);
    batch **latest = calloc(PARTS * kinds, sizeof(batch *));
    list->batches = list->end = calloc(program->block_count / LANES + PARTS * kinds, sizeof(batch));
    bool done = latest && list->batches;
    int begun = 0;
    for (size_t j = 0; done && j < program->block_count; j++) {
        const cone_block *block = &program->blocks[order[j]];
        int part = part_of(pattern, block);
        while (begun <= part)
            list->parts[begun++] = list->end;
        batch **b = &latest[(size_t)part * kinds + kind_of(program, block)];
        if (!*b || (*b)->count == LANES) {
            *b = list->end++;
            (*b)->term_count = block->term_count;
            (*b)->cone_count = block->cone_count;
            (*b)->has_axes = has_axes(program, block);
        }
        (*b)->source[(*b)->count++] = order[j];
    }
    while (begun <= PARTS)
        list->parts[begun++] = list->end;
    free(latest);
    return done;
}

static void set_lane(triples *to, int lane, triple from)
{
    for (int i = 0; i < 3; i++)
        to->v[i][lane] = from.v[i];
}

static void place_terms(batch *b, int lane, const cone_block *block, const factor_pattern *pattern)
{
    for (int k = 0; k < block->term_count; k++) {
        int position = pattern->position[block->term[k].pair];
        term_lanes *term = b->terms;
        for (int l = 0; l < block->term_count; l++)
            term += pattern->position[block->term[l].pair] < position;
        term->pair[lane] = position;
        term->stride[lane] =
            (unsigned)panel_stride(&pattern->supernodes[pattern->supernode_at[position]]);
        set_lane(&term->row[0], lane, block->term[k].row[0]);
        set_lane(&term->row[1], lane, block->term[k].row[1]);
    }
    product_lanes *product = b->products;
    for (int k = 0; k < block->term_count; k++)
        for (int l = k; l < block->term_count; l++)
            product++->at[lane] =
                pattern_offset(pattern, b->terms[l].pair[lane], b->terms[k].pair[lane]);
}

/* The unit shape comes after the program's own. */
static void place_cones(batch *b, int lane, const cone_program *program, const cone_block *block,
                        triples *axes)
{
    static const cone_axes own = {{{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}}};
    for (size_t k = 0; k < (size_t)block->cone_count; k++) {
        const block_cone *cone = &program->cones[block->first_cone + k];
        b->cones[k].shape[lane] =
            cone->shape == UNIT_SHAPE ? (int)program->shape_count : cone->shape;
        b->cones[k].offset[lane] = cone->offset;
        b->cones[k].is_plain[lane] = !cone->axes;
        b->cones[k].axes = b->has_axes ? axes + 3 * k : NULL;
        for (size_t i = 0; b->has_axes && i < 3; i++)
            set_lane(&axes[3 * k + i], lane, (cone->axes ? cone->axes : &own)->axis[i]);
    }
}

typedef struct {
    size_t terms, cones, products, axes;
} batch_room;

static batch_room room_after(batch_room before, const batch *b)
{
    size_t terms = (size_t)b->term_count;
    size_t cones = (size_t)b->cone_count;
    return (batch_room){before.terms + terms, before.cones + cones,
                        before.products + terms * (terms + 1) / 2,
                        before.axes + (b->has_axes ? 3 * cones : 0)};
}

static bool reserve_room(batch_list *list)
{
    batch_room room = {1, 1, 1, 1};
    for (const batch *b = list->batches; b < list->end; b++)
        room = room_after(room, b);
    list->terms = calloc(room.terms, sizeof *list->terms);
    list->cones = calloc(room.cones, sizeof *list->cones);
    list->products = calloc(room.products, sizeof *list->products);
    list->axes = calloc(room.axes, sizeof *list->axes);
    return list->terms && list->cones && list->products && list->axes;
}

bool batches_make(batch_list *list, const cone_program *program, const factor_pattern *pattern)
{
    *list = (batch_list){0};
    size_t *order = sorted_blocks(program, pattern);
    bool done = order && group_blocks(list, program, pattern, order) && reserve_room(list);
    free(order);
    batch_room used = {0};
    for (batch *b = list->batches; done && b < list->end; b++) {
        b->terms = list->terms + used.terms;
        b->cones = list->cones + used.cones;
        b->products = list->products + used.products;
        for (int lane = 0; lane < LANES; lane++) {
            const cone_block *block = &program->blocks[b->source[lane < b->count ? lane : 0]];
            b->counts[lane] = lane < b->count;
            b->size[lane] = block->size;
            place_terms(b, lane, block, pattern);
            place_cones(b, lane, program, block, list->axes + used.axes);
        }
        used = room_after(used, b);
    }
    return done;
}

void batches_free(batch_list *list)
{
    free(list->batches);
    free(list->terms);
    free(list->cones);
    free(list->products);
    free(list->axes);
}
