/* The table from addresses to blocks. */
#include "heap/block.h"

#include "os/pages.h"

Region *fa_region_buckets[REGION_BUCKETS];

static Region *regions;

static Region *region_numbered(uintptr_t number) {
    Region **bucket = &fa_region_buckets[number % REGION_BUCKETS];
    for (Region *region = *bucket; region != NULL; region = region->next_in_bucket) {
        if (region->number == number) {
            return region;
        }
    }
    Region *region = map_zeros(sizeof *region);
    if (region != NULL) {
        region->number = number;
        region->first = REGION_BLOCKS;
        region->next_in_bucket = *bucket;
        region->next = regions;
        *bucket = regions = region;
    }
    return region;
}

Block *fa_add_block(uintptr_t address) {
    Region *region = region_numbered(address / BLOCK_SIZE / REGION_BLOCKS);
    if (region == NULL) {
        return NULL;
    }
    size_t index = address / BLOCK_SIZE % REGION_BLOCKS;
    region->first = smaller(region->first, index);
    region->end = larger(region->end, index + 1);
    region->blocks[index] = (Block){.start = fa_to_pointer(address - address % BLOCK_SIZE)};
    return &region->blocks[index];
}

void fa_cut_block(Block *block, size_t granules) {
    static Bitmap starts_by_size[FA_SIZE_CLASSES];
    Bitmap *starts = &starts_by_size[granules];
    if (granules != 0 && !has_bit(starts, BLOCK_GRANULES - granules)) {
        for (size_t i = first_granule(granules); i < BLOCK_GRANULES; i += granules) {
            set_bit(starts, i);
        }
    }
    block->starts = starts;
    block->granules = (uint8_t)granules;
}

uintptr_t fa_object_at(const Block *block, uintptr_t address) {
    size_t granule = granule_of(address);
    if (block->granules == 0 || granule < first_granule(block->granules)) {
        return 0;
    }
    granule -= (granule - first_granule(block->granules)) % block->granules;
    return fa_from_pointer(block->start + granule * GRANULE_SIZE);
}

void fa_for_each_block(void (*visit)(Block *block)) {
    for (Region *region = regions; region != NULL; region = region->next) {
        for (size_t i = region->end; i > region->first; i--) {
            if (region->blocks[i - 1].start != NULL) {
                visit(&region->blocks[i - 1]);
            }
        }
    }
}

const Block *fa_some_block(void) {
    for (Region *region = regions; region != NULL; region = region->next) {
        for (; region->first < region->end; region->first++) {
            if (region->blocks[region->first].start != NULL) {
                return &region->blocks[region->first];
            }
        }
    }
    return NULL;
}
