// The registers of rtl_hooks/rtl/matrix/fasst_matrix.sv, and what a clock edge does to them.
#ifndef FASST_MODEL_SYSTEMC_MATRIX_CORE_HPP
#define FASST_MODEL_SYSTEMC_MATRIX_CORE_HPP

#include "arithmetic.hpp"
#include "model/timing/matrix.h"

namespace fasst::model {

class matrix_core {
public:
    // One cycle's work: `terms` inputs into a beat of outputs.
    struct work {
        ticket block;
        int page = 0, beat = 0, step = 0;
    };
    work fetching, multiplying, leaving;
    std::vector<wide> sums;

    explicit matrix_core(const fasst_schedule &planned)
        : sums(static_cast<size_t>(fasst_matrix_datapath_of(&planned)->lanes)), schedule(planned),
          shape(*fasst_matrix_datapath_of(&planned)),
          pages(static_cast<size_t>(shape.pages), std::vector<wide>(static_cast<size_t>(shape.inputs))) {
    }

    bool in_ready() const {
        return !arriving.valid && full_pages < shape.pages;
    }
    bool out_valid() const {
        return leaving.block.valid;
    }
    bool out_last() const {
        return out_valid() && ends(leaving);
    }
    bool out_overflow() const {
        return out_last() && overflow_so_far();
    }
    wide output(size_t lane) const {
        bool ignored = false;
        return result(lane, ignored);
    }

    // Of this cycle, without those that pad a last step or a last beat.
    int products() const {
        const work &at = multiplying;
        const int outputs = schedule.kernels[at.block.kernel].outputs[at.block.inverse];
        return at.block.valid * std::min(shape.terms, inputs_of(at.block) - at.step * shape.terms) *
               std::min(shape.lanes, outputs - at.beat * shape.lanes);
    }

    // `offered` is valid if a beat is, and `beat` then gives the word of each lane.
    template <class Beat> void clock(bool rst_n, const ticket &offered, const Beat &beat, bool out_ready) {
        const bool accepts = offered.valid && in_ready();
        earlier_overflow = overflow_so_far() && !(out_last() && out_ready);
        if (!out_valid() || out_ready)
            advance();
        if (accepts)
            load(offered, beat);
        if (!rst_n) {
            arriving.valid = earlier_overflow = false;
            fetching = multiplying = leaving = {};
            loaded_inputs = write_page = full_pages = 0;
        }
    }

private:
    const fasst_schedule &schedule;
    const fasst_matrix_datapath &shape;
    std::vector<std::vector<wide>> pages;
    ticket arriving; // valid once the block is in
    int loaded_inputs = 0, write_page = 0, full_pages = 0;
    bool earlier_overflow = false;

    const fasst_matrix_program &program_of(const work &at) const {
        return shape.programs[at.block.kernel][at.block.inverse];
    }
    int inputs_of(const ticket &block) const {
        return schedule.kernels[block.kernel].inputs[block.inverse];
    }
    bool ends_beat(const work &at) const {
        return at.step == program_of(at).steps - 1;
    }
    bool ends(const work &at) const {
        return at.block.valid && ends_beat(at) && at.beat == program_of(at).beats - 1;
    }

    wide result(size_t lane, bool &overflow) const {
        const int number = leaving.beat * shape.lanes + static_cast<int>(lane);
        if (!out_valid() || lane >= sums.size() ||
            number >= schedule.kernels[leaving.block.kernel].outputs[leaving.block.inverse])
            return 0;
        return fitted(rounded(sums[lane], shape.shift, shape.rounding),
                      shape.result_bits[leaving.block.inverse], FASST_SATURATE, overflow);
    }

    bool overflow_so_far() const {
        bool overflow = earlier_overflow;
        for (size_t lane = 0; lane < sums.size(); lane++)
            result(lane, overflow);
        return overflow;
    }

    void multiply(const work &at) {
        const fasst_matrix_program &program = program_of(at);
        const int word = program.first_word + (at.beat << program.step_bits) + at.step;
        const int first = at.step * shape.terms, count = std::min(shape.terms, inputs_of(at.block) - first);
        const int16_t *constants = shape.constants + static_cast<ptrdiff_t>(word) * shape.lanes * shape.terms;
        const wide *operands = &pages[static_cast<size_t>(at.page)][static_cast<size_t>(first)];
        for (wide &sum : sums) {
            wide next = at.step == 0 ? wide(0) : sum;
            for (int term = 0; term < count; term++)
                next += operands[term] * constants[term];
            sum = narrowed(next, shape.sum_bits);
            constants += shape.terms;
        }
    }

    void advance() {
        if (multiplying.block.valid)
            multiply(multiplying);
        full_pages -= ends(multiplying);
        leaving = multiplying;
        leaving.block.valid = multiplying.block.valid && ends_beat(multiplying);
        multiplying = fetching;
        if (!fetching.block.valid || ends(fetching)) {
            fetching = {arriving, (fetching.page + ends(fetching)) % shape.pages, 0, 0};
            arriving.valid = false;
        } else if (ends_beat(fetching)) {
            fetching.beat++;
            fetching.step = 0;
        } else {
            fetching.step++;
        }
    }

    template <class Beat> void load(const ticket &offered, const Beat &beat) {
        if (loaded_inputs == 0)
            arriving = offered;
        for (int lane = 0; lane < shape.in_lanes && loaded_inputs < inputs_of(arriving); lane++)
            pages[static_cast<size_t>(write_page)][static_cast<size_t>(loaded_inputs++)] =
                narrowed(beat(static_cast<size_t>(lane)), schedule.settings.data_bits);
        arriving.valid = loaded_inputs == inputs_of(arriving);
        if (arriving.valid) {
            loaded_inputs = 0;
            write_page = (write_page + 1) % shape.pages;
            full_pages++;
        }
    }
};

} // namespace fasst::model

#endif
