// The SystemC model behind a TLM-2.0 target socket; see docs/systemc.md.
#ifndef FASST_SYSTEMC_TLM_CASCADE_HPP
#define FASST_SYSTEMC_TLM_CASCADE_HPP

#ifndef SC_INCLUDE_DYNAMIC_PROCESSES
#define SC_INCLUDE_DYNAMIC_PROCESSES
#endif

#include <fasst/systemc/cascade.hpp>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

namespace fasst {

// A write sends in a block of int32_t words, and returns when its last beat is taken. A read returns the
// oldest result once it is out; a read that is one word longer also gets the overflow flag. The clock is
// the wrapper's own, and runs only while there is work.
class FASST_API tlm_cascade : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<tlm_cascade> socket;

    // Where to write a block. Results are read from address 0.
    static constexpr sc_dt::uint64 address(int kernel, fasst_direction direction) {
        return (2 * static_cast<sc_dt::uint64>(kernel) + (direction == FASST_INVERSE)) * 4 * FASST_MAX_SIZE;
    }

    // Throws as fasst::cascade does.
    tlm_cascade(const sc_core::sc_module_name &name, const fasst_bank &bank, const fasst_settings &settings,
                const sc_core::sc_time &clock_period);
    ~tlm_cascade() override;

    const cascade &model() const;

private:
    void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay);

    struct parts;
    std::unique_ptr<parts> inside;
};

} // namespace fasst

#endif
