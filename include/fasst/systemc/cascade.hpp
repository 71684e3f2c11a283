// The cycle-exact SystemC model of the RTL's fasst_cascade; see docs/systemc.md.
#ifndef FASST_SYSTEMC_CASCADE_HPP
#define FASST_SYSTEMC_CASCADE_HPP

#include <fasst/bank.h>
#include <fasst/config.h>
#include <fasst/kernel_set.h>
#include <fasst/systemc/activity.h>
#include <memory>
#include <systemc>

namespace fasst {

class FASST_API cascade : public sc_core::sc_module {
public:
    // Only the low data_bits of an input word count.
    using word = sc_dt::sc_int<24>;

    sc_core::sc_in<bool> clk, rst_n;
    sc_core::sc_in<bool> in_valid, in_last, in_inverse;
    sc_core::sc_in<sc_dt::sc_uint<8>> in_kernel;
    sc_core::sc_vector<sc_core::sc_in<word>> in_data; // samples_per_beat words, the earliest first
    sc_core::sc_out<bool> in_ready;
    sc_core::sc_out<bool> out_valid, out_last, out_overflow;
    sc_core::sc_vector<sc_core::sc_out<word>> out_data;
    sc_core::sc_in<bool> out_ready;

    // Keeps no pointer to its arguments, and starts as if reset. Throws std::invalid_argument, with the
    // reason, for kernels or settings that give no datapath.
    cascade(const sc_core::sc_module_name &name, const fasst_kernel_set &kernels, const fasst_config &config);
    cascade(const sc_core::sc_module_name &name, const fasst_bank &bank, const fasst_settings &settings);
    cascade(const sc_core::sc_module_name &name, const fasst_kernel &kernel, const fasst_settings &settings);
    ~cascade() override;

    // Adds the ports, the stored coefficients and every rotator to a VCD file.
    void trace(sc_core::sc_trace_file *file) const override;

    // Over all cycles outside reset.
    fasst_activity activity() const;

private:
    struct parts;
    std::unique_ptr<parts> inside;
};

} // namespace fasst

#endif
