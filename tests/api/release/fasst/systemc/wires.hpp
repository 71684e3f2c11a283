// A signal for each port of a fasst::cascade, for a platform that has none of its own.
#ifndef FASST_SYSTEMC_WIRES_HPP
#define FASST_SYSTEMC_WIRES_HPP

#include <fasst/systemc/cascade.hpp>

namespace fasst {

struct cascade_wires : sc_core::sc_module {
    sc_core::sc_signal<bool> rst_n{"rst_n", true};
    sc_core::sc_signal<bool> in_valid{"in_valid"}, in_ready{"in_ready"}, in_last{"in_last"};
    sc_core::sc_signal<bool> in_inverse{"in_inverse"};
    sc_core::sc_signal<sc_dt::sc_uint<8>> in_kernel{"in_kernel"};
    sc_core::sc_signal<bool> out_valid{"out_valid"}, out_ready{"out_ready"}, out_last{"out_last"};
    sc_core::sc_signal<bool> out_overflow{"out_overflow"};
    sc_core::sc_vector<sc_core::sc_signal<cascade::word>> in_data, out_data;

    cascade_wires(const sc_core::sc_module_name &name, cascade &model, sc_core::sc_signal_in_if<bool> &clk)
        : sc_module(name), in_data("in_data", model.in_data.size()),
          out_data("out_data", model.out_data.size()) {
        model.clk(clk);
        model.rst_n(rst_n);
        model.in_valid(in_valid);
        model.in_ready(in_ready);
        model.in_data(in_data);
        model.in_last(in_last);
        model.in_inverse(in_inverse);
        model.in_kernel(in_kernel);
        model.out_valid(out_valid);
        model.out_ready(out_ready);
        model.out_data(out_data);
        model.out_last(out_last);
        model.out_overflow(out_overflow);
    }
};

} // namespace fasst

#endif
