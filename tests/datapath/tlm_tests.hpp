// The TLM-2.0 wrapper. The lockstep suite includes these tests, since each file with SystemC is slow to
// build.
#ifndef FASST_TESTS_DATAPATH_TLM_TESTS_HPP
#define FASST_TESTS_DATAPATH_TLM_TESTS_HPP

#include <fasst/systemc/tlm_cascade.hpp>

#include "designs.h"
#include "model/timing/estimate.h"
#include <fasst/cascade.h>
#include <tlm_utils/simple_initiator_socket.h>

struct initiator : sc_core::sc_module {
    using words = std::vector<int32_t>;
    const sc_core::sc_time period{4, sc_core::SC_NS};
    fasst::tlm_cascade target;
    tlm_utils::simple_initiator_socket<initiator> socket{"socket"};

    initiator(const sc_core::sc_module_name &name, const test_design &design)
        : sc_module(name), target("target", *design.kernels, design.settings, period) {
        socket.bind(target.socket);
    }

    tlm::tlm_response_status transfer(tlm::tlm_command command, sc_dt::uint64 address, words &data,
                                      unsigned char *byte_enables = nullptr) {
        tlm::tlm_generic_payload payload;
        sc_core::sc_time delay;
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(reinterpret_cast<unsigned char *>(data.data()));
        payload.set_data_length(data.size() * sizeof(int32_t));
        payload.set_byte_enable_ptr(byte_enables);
        socket->b_transport(payload, delay);
        return payload.get_response_status();
    }
};

START_TEST(tlm_gives_the_models_words_in_the_estimated_time) {
    const test_design design = make_design(10, 3, 40, settings_from("guard_bits=0"), 1);
    initiator top("top", design);
    const std::vector<uint8_t> kernels = {0, 1, 2, 2, 0, 0, 1, 0};
    std::vector<initiator::words> expected, got(kernels.size(), initiator::words(11));
    std::vector<fasst_passage> sent;
    sc_core::sc_time last_read;
    int overflows = 0;
    const auto write_then_read = [&] {
        for (size_t i = 0; i < kernels.size(); i++) {
            const fasst_direction direction = i % 3 ? FASST_INVERSE : FASST_FORWARD;
            initiator::words block(10, i % 2 ? 32767 : -3 * static_cast<int>(i));
            block[i] = 1234;
            sent.push_back({kernels[i], direction, 0, 0, 0, 0, 0});
            ck_assert_int_eq(top.transfer(tlm::TLM_WRITE_COMMAND,
                                          fasst::tlm_cascade::address(kernels[i], direction), block),
                             tlm::TLM_OK_RESPONSE);
            fasst_plan *plan = nullptr;
            bool overflow = false;
            assert_ok(fasst_plan_of_kernel(design.kernels->entries[kernels[i]].kernel, &design.settings,
                                           &plan, &test_error));
            assert_ok(fasst_apply(plan, direction, block.data(), block.data(), &overflow));
            fasst_plan_free(plan);
            block.push_back(overflow);
            expected.push_back(block);
            overflows += overflow;
        }
        for (initiator::words &block : got)
            ck_assert_int_eq(top.transfer(tlm::TLM_READ_COMMAND, 0, block), tlm::TLM_OK_RESPONSE);
        last_read = sc_core::sc_time_stamp();
    };
    sc_core::sc_spawn(write_then_read);
    // This returns only if the wrapper stops its clock.
    sc_core::sc_start();
    ck_assert(got == expected);
    ck_assert(overflows > 0 && overflows < 8);
    const int64_t cycles = fasst_estimate_run(design.schedule, sent.data(), sent.size());
    ck_assert_double_eq(last_read / top.period, static_cast<double>(cycles) + 0.5);
}
END_TEST

START_TEST(tlm_refuses_what_is_not_a_block) {
    const test_design design = make_design(4, 2, 3, settings_from(""), 1);
    initiator top("top", design);
    std::vector<tlm::tlm_response_status> got;
    sc_core::sc_spawn([&] {
        initiator::words block(4), short_block(3), loud = {0, 32768, 0, 0};
        unsigned char enables[1] = {0xff};
        got = {top.transfer(tlm::TLM_READ_COMMAND, 0, block),
               top.transfer(tlm::TLM_WRITE_COMMAND, fasst::tlm_cascade::address(2, FASST_FORWARD), block),
               top.transfer(tlm::TLM_WRITE_COMMAND, 4, block),
               top.transfer(tlm::TLM_WRITE_COMMAND, 0, short_block),
               top.transfer(tlm::TLM_WRITE_COMMAND, 0, loud),
               top.transfer(tlm::TLM_WRITE_COMMAND, 0, block, enables),
               top.transfer(tlm::TLM_WRITE_COMMAND, 0, block),
               top.transfer(tlm::TLM_READ_COMMAND, 4, block),
               top.transfer(tlm::TLM_READ_COMMAND, 0, short_block),
               top.transfer(tlm::TLM_READ_COMMAND, 0, block),
               top.transfer(tlm::TLM_READ_COMMAND, 0, block)};
    });
    sc_core::sc_start();
    const std::vector<tlm::tlm_response_status> expected = {tlm::TLM_GENERIC_ERROR_RESPONSE,
                                                            tlm::TLM_ADDRESS_ERROR_RESPONSE,
                                                            tlm::TLM_ADDRESS_ERROR_RESPONSE,
                                                            tlm::TLM_BURST_ERROR_RESPONSE,
                                                            tlm::TLM_GENERIC_ERROR_RESPONSE,
                                                            tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE,
                                                            tlm::TLM_OK_RESPONSE,
                                                            tlm::TLM_ADDRESS_ERROR_RESPONSE,
                                                            tlm::TLM_BURST_ERROR_RESPONSE,
                                                            tlm::TLM_OK_RESPONSE,
                                                            tlm::TLM_GENERIC_ERROR_RESPONSE};
    ck_assert(got == expected);
}
END_TEST

START_TEST(an_impossible_module_throws_its_reason) {
    test_design design = make_design(4, 2, 3, settings_from(""), 1);
    design.settings.architecture = FASST_UNROLLED;
    std::string reason;
    try {
        const fasst::cascade model("model", *design.kernels, design.settings);
    } catch (const std::invalid_argument &problem) {
        reason = problem.what();
    }
    assert_contains(reason.c_str(), "wired for one kernel");
    release_design(&design);
}
END_TEST

#endif
