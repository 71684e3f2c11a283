#include <fasst/systemc/cascade.hpp>

#include "frozen.hpp"
#include "signals.hpp"

#include <array>

namespace fasst {

namespace {

using schedule_pointer = std::unique_ptr<fasst_schedule, void (*)(fasst_schedule *)>;

schedule_pointer schedule_of(const fasst_kernel_set &kernels, const fasst_config &settings) {
    fasst_schedule *schedule = nullptr;
    fasst_error error;
    if (fasst_schedule_create(&kernels, &settings, &schedule, &error) != FASST_OK)
        throw std::invalid_argument(error.message);
    return {schedule, fasst_schedule_free};
}

struct bank_of_one {
    fasst_kernel kernel;
    fasst_bank_entry entry{};
    fasst_bank bank{};

    explicit bank_of_one(const fasst_kernel &only) : kernel(only) {
        entry.kernel = &kernel;
        bank.size = kernel.size;
        bank.count = 1;
        bank.entries = &entry;
    }
};

// Counts the cycles, and the stalls at the ports.
struct port_monitor : model::unit {
    fasst_activity activity{};

    SC_HAS_PROCESS(port_monitor);
    port_monitor(const sc_core::sc_module_name &name, const model::context &shared, const cascade &watched)
        : unit(name, shared), top(watched) {
        SC_METHOD(clock);
        sensitive << clk.pos();
        dont_initialize();
    }

private:
    const cascade &top;

    void clock() {
        if (!rst_n)
            return;
        activity.cycles++;
        activity.input_stalled += top.in_valid && !top.in_ready;
        activity.output_stalled += top.out_valid && !top.out_ready;
    }
};

} // namespace

struct cascade::parts {
    schedule_pointer schedule;
    model::context design;
    port_monitor monitor;
    std::unique_ptr<model::datapath> datapath;

    parts(cascade &top, schedule_pointer made)
        : schedule(std::move(made)), design{top.clk, top.rst_n, *schedule, schedule->settings},
          monitor("monitor", design, top) {
#define MAKER(id, name) model::make_##id,
        static constexpr std::array makers{FASST_ARCHITECTURES(MAKER)};
        top.in_data.init(static_cast<size_t>(design.settings.samples_per_beat));
        top.out_data.init(top.in_data.size());
        datapath = makers[static_cast<size_t>(design.settings.architecture)](top, design);
    }
};

cascade::cascade(const sc_core::sc_module_name &name, const fasst_kernel_set &kernels,
                 const fasst_config &config)
    : sc_module(name), clk("clk"), rst_n("rst_n"), in_valid("in_valid"), in_last("in_last"),
      in_inverse("in_inverse"), in_kernel("in_kernel"), in_data("in_data"), in_ready("in_ready"),
      out_valid("out_valid"), out_last("out_last"), out_overflow("out_overflow"), out_data("out_data"),
      out_ready("out_ready"), inside(std::make_unique<parts>(*this, schedule_of(kernels, config))) {
}

cascade::cascade(const sc_core::sc_module_name &name, const fasst_bank &bank, const fasst_settings &settings)
    : cascade(name, *model::view_of(bank), fasst_config_of_settings(&settings)) {
}

cascade::cascade(const sc_core::sc_module_name &name, const fasst_kernel &kernel,
                 const fasst_settings &settings)
    : cascade(name, bank_of_one(kernel).bank, settings) {
}

cascade::~cascade() = default;

void cascade::trace(sc_core::sc_trace_file *file) const {
    const auto add = [file](const auto &...ports) { (sc_core::sc_trace(file, ports, ports.name()), ...); };
    add(clk, rst_n, in_valid, in_ready, in_last, in_inverse, in_kernel);
    add(out_valid, out_ready, out_last, out_overflow);
    for (size_t lane = 0; lane < in_data.size(); lane++)
        add(in_data[lane], out_data[lane]);
    model::unit::trace_children(*this, file);
}

fasst_activity cascade::activity() const {
    fasst_activity counts = inside->datapath->activity;
    counts.cycles = inside->monitor.activity.cycles;
    counts.input_stalled = inside->monitor.activity.input_stalled;
    counts.output_stalled = inside->monitor.activity.output_stalled;
    return counts;
}

} // namespace fasst
