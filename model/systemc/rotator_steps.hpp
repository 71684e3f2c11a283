// The combinational steps of the rotators, each on wires no wider than the RTL's.
#ifndef FASST_MODEL_SYSTEMC_ROTATOR_STEPS_HPP
#define FASST_MODEL_SYSTEMC_ROTATOR_STEPS_HPP

#include "arithmetic.hpp"

extern "C" {
#include "model/core/rotators.h"
}

namespace fasst::model {

class rotator_steps {
public:
    explicit rotator_steps(const context &design)
        : settings(design.settings), width(design.register_bits()),
          gain(fasst_cordic_gain(settings.cordic_iterations, settings.coef_bits)) {
        for (int i = 1; i <= settings.cordic_iterations; i++)
            arctangents.emplace_back(fasst_cordic_arctangent(i));
        for (int code = 0; !fasst_rotator_of(&settings)->iterates && code < 1 << settings.angle_bits; code++)
            table.push_back(fasst_constants_for(&settings, code, FASST_INVERSE));
    }

    int count() const {
#define FASST_STEP_COUNT(NAME, name) name##_steps(),
        const int counts[] = {FASST_ROTATORS(FASST_STEP_COUNT)};
        return counts[settings.rotator];
    }

    void run(int step, operation &op) const {
        if (step == 0)
            decode(op);
#define FASST_STEP(NAME, name) &rotator_steps::name##_step,
        static constexpr decltype(&rotator_steps::table_step) steps[] = {FASST_ROTATORS(FASST_STEP)};
        (this->*steps[settings.rotator])(step, op);
        if (step == count() - 1) {
            op.x = fitted(op.x, width, settings.overflow, op.overflow);
            op.y = fitted(op.y, width, settings.overflow, op.overflow);
        }
    }

private:
    const fasst_config &settings;
    const int width;
    const sc_int<20> gain;
    std::vector<sc_int<32>> arctangents;
    std::vector<fasst_constants> table;

    void decode(operation &op) const {
        const int bits = settings.angle_bits;
        if (!op.inverse && !fasst_rotator_of(&settings)->undoes_backward)
            op.code = sc_uint<16>(-op.code).range(bits - 1, 0);
        // The low bits, read as signed, are the residual angle; a negative one borrows a quarter turn.
        op.turns = op.code.range(bits - 1, bits - 2).to_uint() + op.code[bits - 3].to_bool();
        op.angle_left = narrowed(op.code.to_int64(), bits - 2) * (sc_dt::int64{1} << (32 - bits));
        if (!table.empty()) {
            op.c = table[op.code].c;
            op.s = table[op.code].s;
        }
    }

    static void turn(operation &op, const sc_uint<2> &turns) {
        for (unsigned i = 0; i < turns; i++) {
            const sc_int<52> x = op.x;
            op.x = op.y;
            op.y = -x;
        }
    }

    wide scaled_down(const wide &product) const {
        return narrowed(rounded(product, settings.coef_bits, settings.rounding), width + 1);
    }

    int table_steps() const {
        return 4;
    }

    void table_step(int step, operation &op) const {
        const int sum_bits = width + settings.coef_bits + 1;
        if (step == 1) {
            op.cross_x = op.s * op.y;
            op.cross_y = op.s * op.x;
            op.x *= op.c;
            op.y *= op.c;
        } else if (step == 2) {
            op.x = narrowed(op.x + op.cross_x, sum_bits);
            op.y = narrowed(op.y - op.cross_y, sum_bits);
        } else if (step == 3) {
            op.x = scaled_down(op.x);
            op.y = scaled_down(op.y);
        }
    }

    int cordic_steps() const {
        return settings.cordic_iterations + 3;
    }

    void cordic_step(int step, operation &op) const {
        if (step == 0) {
            turn(op, op.turns);
        } else if (step <= settings.cordic_iterations) {
            const int d = op.angle_left < 0 ? -1 : 1;
            const wide x = op.x, y = op.y;
            op.x = narrowed(x + d * rounded(y, step, settings.rounding), width + 1);
            op.y = narrowed(y - d * rounded(x, step, settings.rounding), width + 1);
            op.angle_left -= d * arctangents[static_cast<size_t>(step - 1)];
        } else if (step == settings.cordic_iterations + 1) {
            op.x = narrowed(gain * op.x, width + settings.coef_bits + 1);
            op.y = narrowed(gain * op.y, width + settings.coef_bits + 1);
        } else {
            op.x = scaled_down(op.x);
            op.y = scaled_down(op.y);
        }
    }

    int lifting_steps() const {
        return 5;
    }

    void lifting_step(int step, operation &op) const {
        const int sign = op.inverse ? 1 : -1;
        if (step == 0 && op.inverse)
            turn(op, op.turns);
        else if (step == 1 || step == 3)
            op.x = narrowed(op.x + sign * scaled_down(op.c * op.y), width + 1);
        else if (step == 2)
            op.y = narrowed(op.y - sign * scaled_down(op.s * op.x), width + 1);
        else if (step == 4 && !op.inverse)
            turn(op, -op.turns);
    }
};

} // namespace fasst::model

#endif
