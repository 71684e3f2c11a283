#include "simulate.h"

#include <fasst/systemc/wires.hpp>

extern "C" {
#include "support/base/fail.h"
#include "support/base/random.h"
}

#include <cinttypes>

// libsystemc wants this symbol, although its main() is not used.
extern "C" __attribute__((weak, visibility("default"))) int sc_main(int, char *[]) {
    return EXIT_FAILURE;
}

namespace {

// A side that pauses in 99 cycles of 100 stays silent for this long less than once in 10^43 tries.
constexpr int64_t stall_allowance = 10000;

struct testbench : sc_core::sc_module {
    sc_core::sc_signal<bool> clk{"clk"};
    fasst::cascade model;
    fasst::cascade_wires wires;
    fasst_status status = FASST_OK;

    SC_HAS_PROCESS(testbench);
    testbench(const sc_core::sc_module_name &name, const fasst_kernel_set &kernels,
              const fasst_config &settings, const fasst_traffic &wanted, int64_t longest_silence,
              fasst_error *report)
        : sc_module(name), model("cascade", kernels, settings), wires("wires", model, clk), traffic(wanted),
          set(kernels), patience(longest_silence + stall_allowance), error(report),
          random(fasst_random_start(wanted.seed, 0)) {
        SC_METHOD(toggle_clock);
        SC_METHOD(clock);
        sensitive << clk.posedge_event();
        dont_initialize();
    }

private:
    const sc_core::sc_time half_period{1, sc_core::SC_NS};
    const fasst_traffic &traffic;
    const fasst_kernel_set &set;
    const int64_t patience;
    fasst_error *error;
    fasst_random random;
    int64_t cycle = 0, last_beat = 0;
    size_t given = 0, sent = 0, sent_words = 0, received = 0, received_words = 0;
    int32_t input[FASST_MAX_SIZE] = {}, output[FASST_MAX_SIZE] = {};

    // Unlike an sc_clock this one stops, and so leaves no pending event for SystemC to leak.
    void toggle_clock() {
        if (status != FASST_OK || received == traffic.count)
            return;
        clk.write(sc_core::sc_time_stamp() != sc_core::SC_ZERO_TIME && !clk);
        next_trigger(half_period);
    }

    size_t inputs_of(size_t block) const {
        const fasst_passage &asked = traffic.blocks[block];
        return static_cast<size_t>(fasst_input_count(fasst_entry_shape(&set, asked.kernel), asked.direction));
    }

    bool pauses(int percent) {
        return percent > 0 && fasst_random_between(&random, 0, 99) < percent;
    }

    void send() {
        if (wires.in_valid && !wires.in_ready)
            return;
        if (wires.in_valid) {
            last_beat = cycle;
            if (sent_words == 0)
                traffic.blocks[sent].first_beat_in = cycle;
            if ((sent_words += wires.in_data.size()) >= inputs_of(sent)) {
                sent_words = 0;
                sent++;
            }
        }
        const bool is_due =
            sent < traffic.count && (!traffic.burst || sent % traffic.burst != 0 || received == sent);
        wires.in_valid.write(is_due && !pauses(traffic.input_stall_percent));
        if (!is_due)
            return;
        const size_t size = inputs_of(sent);
        if (given == sent)
            traffic.give(traffic.user, given++, input);
        wires.in_kernel.write(traffic.blocks[sent].kernel);
        wires.in_inverse.write(traffic.blocks[sent].direction == FASST_INVERSE);
        wires.in_last.write(sent_words + wires.in_data.size() >= size);
        for (size_t lane = 0; lane < wires.in_data.size(); lane++)
            wires.in_data[lane].write(sent_words + lane < size ? input[sent_words + lane] : 0);
    }

    void receive() {
        wires.out_ready.write(!pauses(traffic.output_stall_percent));
        if (!wires.out_valid || !wires.out_ready)
            return;
        last_beat = cycle;
        for (size_t lane = 0; lane < wires.out_data.size() && received_words < FASST_MAX_SIZE; lane++)
            output[received_words++] = wires.out_data[lane].read().to_int();
        if (!wires.out_last)
            return;
        traffic.blocks[received].last_beat_out = cycle;
        traffic.take(traffic.user, received++, output, wires.out_overflow);
        std::fill_n(output, received_words, 0);
        received_words = 0;
        fasst_progress_update(traffic.progress, "simulating", static_cast<int64_t>(received),
                              static_cast<int64_t>(traffic.count));
    }

    void clock() {
        receive();
        send();
        if (++cycle - last_beat > patience)
            status = FASST_FAIL(error,
                                "the simulation stalled: no beat has moved since cycle %" PRId64 ", with %zu "
                                "of %zu blocks in and %zu out, because %s",
                                last_beat, sent, traffic.count, received, stall_cause());
    }

    const char *stall_cause() const {
        if (wires.out_valid)
            return "out_ready stays low";
        return sent == received && !wires.in_valid ? "in_valid stays low" : "the datapath gives no output";
    }
};

// SystemC elaborates once in each of its contexts, so every simulation gets a new one, and a quiet one.
class private_context {
public:
    private_context() : outer(sc_core::sc_curr_simcontext) {
        setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
        sc_core::sc_curr_simcontext = new sc_core::sc_simcontext;
        verbosity = sc_core::sc_report_handler::set_verbosity_level(sc_core::SC_NONE);
    }
    private_context(const private_context &) = delete;
    ~private_context() {
        sc_core::sc_report_handler::set_verbosity_level(verbosity);
        delete sc_core::sc_curr_simcontext;
        sc_core::sc_curr_simcontext = outer;
    }

private:
    sc_core::sc_simcontext *outer;
    int verbosity;
};

fasst_status run(const fasst_kernel_set &kernels, const fasst_config &settings, const fasst_traffic &traffic,
                 int64_t longest_silence, fasst_activity &activity, fasst_error *error) {
    const private_context context;
    testbench top("testbench", kernels, settings, traffic, longest_silence, error);
    const std::unique_ptr<sc_core::sc_trace_file, void (*)(sc_core::sc_trace_file *)> vcd(
        traffic.vcd_stem ? sc_core::sc_create_vcd_trace_file(traffic.vcd_stem) : nullptr,
        sc_core::sc_close_vcd_trace_file);
    if (vcd) {
        vcd->set_time_unit(1, sc_core::SC_NS);
        top.model.trace(vcd.get());
    }
    sc_core::sc_start();
    activity = top.model.activity();
    return top.status;
}

} // namespace

fasst_status fasst_simulate_traffic(const fasst_kernel_set *kernels, const fasst_config *settings,
                                    const fasst_traffic *traffic, fasst_activity *activity,
                                    fasst_error *error) {
    fasst_schedule *schedule = nullptr;
    FASST_TRY(fasst_schedule_create(kernels, settings, &schedule, error));
    const int64_t longest_silence = fasst_estimate_cycles(schedule, FASST_WORST_KERNEL).loaded_latency;
    fasst_schedule_free(schedule);
    try {
        return run(*kernels, *settings, *traffic, longest_silence, *activity, error);
    } catch (const std::exception &problem) {
        return FASST_FAIL(error, "%s", problem.what());
    }
}
