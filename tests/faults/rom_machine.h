/* A second DUT: it runs a set from the hex files that `fasst export` wrote, as RTL would, and keeps its
 * registers from block to block. It has the table and lifting rotators at half-up and saturate, and shares no
 * code with the model or the diagnosis. */
#ifndef FASST_TESTS_FAULTS_ROM_MACHINE_H
#define FASST_TESTS_FAULTS_ROM_MACHINE_H

#include "vectors/manifest.h"

enum { DIRECTORY, ROTATIONS, ORDER, ANGLES, ROMS, MOST_ROM_WORDS = 256 };

typedef struct rom {
    const char *name;
    int depth, bits, field_count;
    char field_names[3][16];
    int field_bits[3];
    uint64_t words[MOST_ROM_WORDS];
} rom;

typedef enum machine_bug {
    NO_MACHINE_BUG,
    KERNEL_OF_BLOCK_BEFORE,
    FIRST_ROTATION_OF_BLOCK_BEFORE,
    STORES_BY_BLOCK_AFTER,
    KEEPS_FRACTION_BITS,
    KEEPS_ONE_BIT,
    FORGETS_AFTER_OVERFLOW, /* no hypothesis has this one */
    MACHINE_BUGS
} machine_bug;

typedef struct rom_machine {
    rom roms[ROMS];
    machine_bug bug;
} rom_machine;

/* From the folder "roms". */
void rom_machine_load(rom_machine *machine);

/* Runs the set in `folder` from reset into output.hex and given_flags.hex. Returns whether a block is wrong.
 */
bool rom_machine_run(const rom_machine *machine, const char *folder);

#endif
