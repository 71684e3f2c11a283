#include "ports.h"

#include "model/standards/standard.h"
#include "support/base/fail.h"

fasst_ports fasst_ports_of(const fasst_kernel_set *kernels, const fasst_config *settings, bool whole_blocks) {
    fasst_ports ports = {kernels, whole_blocks, .size = kernels->size, .input_bits = settings->data_bits,
                         .kernel_bits = 1};
    for (int direction = FASST_FORWARD; direction <= FASST_INVERSE; direction++) {
        const int bits = fasst_output_bits(kernels, settings, (fasst_direction)direction);
        if (fasst_has_direction(settings, (fasst_direction)direction) && bits > ports.output_bits)
            ports.output_bits = bits;
    }
    if (whole_blocks) {
        ports.size = FASST_CORNER_SIZE;
        ports.kernel_bits = fasst_descriptor_bits(fasst_standard_of(kernels)->fields);
        return ports;
    }
    while (1 << ports.kernel_bits < kernels->count)
        ports.kernel_bits++;
    for (int i = 0; i < kernels->count; i++)
        ports.counts_vary |= fasst_entry_shape(kernels, i).secondary < kernels->size;
    return ports;
}

static fasst_kernel_shape shape_of(const fasst_ports *ports, uint16_t control) {
    return ports->counts_vary ? fasst_entry_shape(ports->kernels, fasst_control_kernel(control))
                              : (fasst_kernel_shape){ports->size, ports->size};
}

int fasst_ports_inputs(const fasst_ports *ports, uint16_t control) {
    return fasst_input_count(shape_of(ports, control), fasst_control_direction(control));
}

int fasst_ports_outputs(const fasst_ports *ports, uint16_t control) {
    return fasst_output_count(shape_of(ports, control), fasst_control_direction(control));
}

uint32_t fasst_control_word(const fasst_ports *ports, const fasst_blocks *blocks, size_t block) {
    uint32_t descriptor = 0;
    if (!ports->whole_blocks)
        return blocks->control[block];
    fasst_descriptor_pack(fasst_standard_of(ports->kernels)->fields, &blocks->params[block], &descriptor,
                          NULL);
    return 2 * descriptor + (blocks->control[block] & 1U);
}

fasst_status fasst_take_control_word(const fasst_ports *ports, uint32_t word, const fasst_blocks *blocks,
                                     size_t block, fasst_error *error) {
    if (!ports->whole_blocks) {
        blocks->control[block] = (uint16_t)word;
        return word / 2 < (uint32_t)ports->kernels->count
                   ? FASST_OK
                   : FASST_FAIL(error, "kernel %u is not in the kernel set", word / 2);
    }
    blocks->params[block] = fasst_descriptor_unpack(fasst_standard_of(ports->kernels)->fields, word / 2);
    return fasst_control_of_block(ports->kernels, &blocks->params[block],
                                  fasst_control_direction((uint16_t)word), &blocks->control[block], error);
}
