// The cascade in SystemC's fixed-point types, which do all of its rounding and overflow handling. It
// uses sc_fix, the base class of sc_fixed that takes its widths and modes at run time.
#ifndef FASST_TESTS_CORE_SC_FIXED_CASCADE_H
#define FASST_TESTS_CORE_SC_FIXED_CASCADE_H

#define SC_INCLUDE_FX
#include "model/core/config.h"
#include <cmath>
#include <cstdint>
#include <fasst/kernel.h>
#include <systemc>
#include <vector>

class ScFixedCascade {
public:
    ScFixedCascade(const fasst_kernel &kernel, const fasst_config &settings)
        : s(settings), order(kernel.order, kernel.order + kernel.size),
          word(format(s.data_bits, s.data_bits)), inner(format(40 + s.frac_bits, 40)),
          x(format(40 + s.frac_bits, 40)), y(format(40 + s.frac_bits, 40)) {
        const int whole_bits = s.data_bits + s.guard_bits;
        registers.reserve(order.size());
        for (size_t i = 0; i < order.size(); i++)
            registers.emplace_back(format(whole_bits + s.frac_bits, whole_bits));
        double growth = 1;
        for (int i = 1; i <= s.cordic_iterations; i++) {
            growth *= std::hypot(1.0, std::ldexp(1.0, -i));
            arctangents.push_back(std::llround(std::ldexp(std::atan(std::ldexp(1.0, -i)) / (2 * M_PI), 32)));
        }
        gain = constant(1 / growth);
        const long codes = 1L << s.angle_bits;
        for (int i = 0; i < kernel.rotation_count; i++) {
            const fasst_rotation &r = kernel.rotations[i];
            const long code = std::lround(std::ldexp(r.theta / (2 * M_PI), s.angle_bits)) & (codes - 1);
            steps[FASST_FORWARD].push_back(
                step_for(r, s.rotator == FASST_LIFTING ? code : (codes - code) % codes));
            steps[FASST_INVERSE].insert(steps[FASST_INVERSE].begin(), step_for(r, code));
        }
    }

    // Returns the overflow flag.
    bool apply(fasst_direction direction, const int32_t *in, int32_t *out) {
        const bool is_forward = direction == FASST_FORWARD;
        overflow = false;
        for (size_t i = 0; i < order.size(); i++)
            registers[is_forward ? i : static_cast<size_t>(order[i])] = in[i];
        for (const Step &step : steps[direction]) {
            if (s.rotator == FASST_TABLE)
                by_table(step);
            else if (s.rotator == FASST_CORDIC)
                by_cordic(step);
            else
                by_lifting(step, is_forward);
        }
        for (size_t i = 0; i < order.size(); i++) {
            assign(word, registers[is_forward ? static_cast<size_t>(order[i]) : i].value());
            out[i] = static_cast<int32_t>(word.to_double());
        }
        return overflow;
    }

private:
    struct Step {
        size_t m, n;
        long quarters, rest;
        sc_dt::sc_fxval c, s;
    };

    sc_dt::sc_fxtype_params format(int bits, int whole_bits) const {
        using namespace sc_dt;
        const sc_q_mode rounding[] = {SC_TRN, SC_TRN_ZERO, SC_RND, SC_RND_INF, SC_RND_CONV};
        return {bits, whole_bits, rounding[s.rounding], s.overflow == FASST_WRAP ? SC_WRAP : SC_SAT, 0};
    }

    double constant(double value) const {
        return sc_dt::sc_fix(value, s.coef_bits + 2, 2, sc_dt::SC_RND_INF, sc_dt::SC_SAT).to_double();
    }

    Step step_for(const fasst_rotation &r, long code) const {
        const long quarter = 1L << (s.angle_bits - 2), quarters = (code + quarter / 2) / quarter;
        const long rest = code - quarters * quarter;
        const bool is_table = s.rotator == FASST_TABLE;
        const double angle =
            M_PI / 2 * static_cast<double>(is_table ? code : rest) / static_cast<double>(quarter);
        Step step;
        step.m = static_cast<size_t>(r.m);
        step.n = static_cast<size_t>(r.n);
        step.quarters = quarters;
        step.rest = rest;
        step.c = constant(is_table ? std::cos(angle) : std::tan(angle / 2));
        step.s = constant(std::sin(angle));
        return step;
    }

    void assign(sc_dt::sc_fix &target, const sc_dt::sc_fxval &value) {
        target = value;
        overflow |= target.overflow_flag();
    }

    sc_dt::sc_fxval rounded(const sc_dt::sc_fxval &value) {
        inner = value;
        return inner.value();
    }

    void turn(long quarters) {
        for (long i = 0; i < (quarters & 3); i++) {
            const sc_dt::sc_fxval negated = -x;
            x = y;
            y = negated;
        }
    }

    void by_table(const Step &step) {
        sc_dt::sc_fix &m = registers[step.m], &n = registers[step.n];
        const sc_dt::sc_fxval first = step.c * m + step.s * n;
        assign(n, step.c * n - step.s * m);
        assign(m, first);
    }

    void by_cordic(const Step &step) {
        x = registers[step.m];
        y = registers[step.n];
        turn(step.quarters);
        long long left = step.rest * (1LL << (32 - s.angle_bits));
        for (int i = 1; i <= s.cordic_iterations; i++) {
            const int d = left >= 0 ? 1 : -1;
            const sc_dt::sc_fxval from_x = rounded(x >> i), from_y = rounded(y >> i);
            x += from_y * d;
            y -= from_x * d;
            left -= d * arctangents[static_cast<size_t>(i - 1)];
        }
        assign(registers[step.m], gain * x);
        assign(registers[step.n], gain * y);
    }

    void by_lifting(const Step &step, bool is_forward) {
        const int sign = is_forward ? -1 : 1;
        x = registers[step.m];
        y = registers[step.n];
        turn(is_forward ? 0 : step.quarters);
        x += rounded(step.c * y) * sign;
        y -= rounded(step.s * x) * sign;
        x += rounded(step.c * y) * sign;
        turn(is_forward ? -step.quarters : 0);
        assign(registers[step.m], x.value());
        assign(registers[step.n], y.value());
    }

    fasst_config s;
    std::vector<int> order;
    sc_dt::sc_fix word, inner, x, y;
    std::vector<sc_dt::sc_fix> registers;
    std::vector<long long> arctangents;
    sc_dt::sc_fxval gain;
    std::vector<Step> steps[2];
    bool overflow = false;
};

#endif
