// What travels between the datapath's modules, and the base class of those modules.
#ifndef FASST_MODEL_SYSTEMC_SIGNALS_HPP
#define FASST_MODEL_SYSTEMC_SIGNALS_HPP

#include "model/core/architectures.h"
#include "model/timing/schedule.h"

#include <fasst/systemc/cascade.hpp>
#include <string>
#include <tuple>
#include <vector>

namespace fasst::model {

using sc_dt::sc_int;
using sc_dt::sc_uint;

template <class T> using wire = sc_core::sc_signal<T>;
template <class T> using input = sc_core::sc_port<sc_core::sc_signal_in_if<T>>;
template <class T> using output = sc_core::sc_port<sc_core::sc_signal_inout_if<T>>;

// A bundle of wires lists them in fields(), and so gets the two operators that sc_signal asks for.
template <class T, class = decltype(std::declval<T>().fields())> bool operator==(const T &a, const T &b) {
    return a.fields() == b.fields();
}

template <class T, class = decltype(std::declval<T>().fields())>
std::ostream &operator<<(std::ostream &stream, const T &) {
    return stream << "(bundle)";
}

// What control knows of a block.
struct ticket {
    bool valid = false, inverse = false;
    sc_uint<8> kernel;

    auto fields() const {
        return std::tie(valid, inverse, kernel);
    }
};

// A block's registers and its flag.
struct block {
    std::vector<sc_int<32>> words;
    bool overflow = false;

    explicit block(int size = 0) : words(static_cast<size_t>(size)) {
    }
    auto fields() const {
        return std::tie(words, overflow);
    }
};

// One rotation on its way through a rotator. No intermediate value has more than 52 bits.
struct operation {
    bool valid = false, inverse = false, overflow = false;
    sc_uint<8> m, n;
    sc_uint<7> block_stage; // where its block is now
    sc_uint<16> code;
    sc_uint<2> turns;
    sc_int<20> c, s;
    sc_int<32> angle_left;
    sc_int<52> x, y, cross_x, cross_y;

    auto fields() const {
        return std::tie(valid, inverse, overflow, m, n, block_stage, code, turns, c, s, angle_left, x, y,
                        cross_x, cross_y);
    }
};

// The wires between the two ports and a core. Data is one cycle behind the control signals.
struct core_wires {
    wire<ticket> offered{"offered"}, leaving{"leaving"};
    wire<bool> advance{"advance"}, output_free{"output_free"};
    wire<block> loaded, results;

    explicit core_wires(int size) : loaded("loaded", block(size)), results("results", block(size)) {
    }
};

// The nets that go everywhere, and the design's constants.
struct context {
    sc_core::sc_in<bool> &clk, &rst_n;
    const fasst_schedule &schedule;
    const fasst_config &settings;

    int register_bits() const {
        return settings.data_bits + settings.guard_bits + settings.frac_bits;
    }

    // Of the block whose first beat is at the input. An index past the kernel set counts as 0.
    ticket ticket_of(const cascade &top) const {
        const int kernel =
            top.in_kernel.read().range(fasst_index_bits(schedule.kernel_count) - 1, 0).to_int();
        return {false, fasst_direction_taken(&settings, top.in_inverse) == FASST_INVERSE,
                kernel < schedule.kernel_count ? kernel : 0};
    }
};

struct unit : sc_core::sc_module {
    sc_core::sc_in<bool> clk{"clk"}, rst_n{"rst_n"};
    const context &design;

    unit(const sc_core::sc_module_name &name, const context &shared) : sc_module(name), design(shared) {
        clk(shared.clk);
        rst_n(shared.rst_n);
    }

    void trace(sc_core::sc_trace_file *file) const override {
        trace_children(*this, file);
    }

    static void trace_children(const sc_core::sc_module &parent, sc_core::sc_trace_file *file) {
        for (const sc_core::sc_object *child : parent.get_child_objects())
            if (dynamic_cast<const unit *>(child))
                child->trace(file);
    }

protected:
    template <class T>
    void probe(sc_core::sc_trace_file *file, const T &value, const std::string &label) const {
        sc_core::sc_trace(file, value, std::string(name()) + "." + label);
    }

    void probe_block(sc_core::sc_trace_file *file, const block &registers,
                     const std::string &prefix = "") const {
        for (size_t i = 0; i < registers.words.size(); i++)
            probe(file, registers.words[i], prefix + "v" + std::to_string(i));
        probe(file, registers.overflow, prefix + "overflow");
    }
};

// An architecture's model: units that drive the ports of the top module, whose children they are.
struct datapath {
    fasst_activity activity{}; // of its rotators

    virtual ~datapath() = default;
};

#define FASST_DECLARE_DATAPATH(id, name)                                                                     \
    std::unique_ptr<datapath> make_##id(cascade &top, const context &design);
FASST_ARCHITECTURES(FASST_DECLARE_DATAPATH)

inline std::string numbered(const char *stem, int number) {
    return stem + std::to_string(number);
}

} // namespace fasst::model

#endif
