// A rotator that takes one coefficient and gives one in each cycle. `operand` is x in a cycle with `second`,
// and y in the next. The new x is the result LATENCY - 1 cycles after x came, and the new y follows it.
module fasst_serial_lane #(
    parameter int REG_BITS   = fasst_settings_pkg::REG_BITS,
    parameter int ANGLE_BITS = fasst_datapath_pkg::ANGLE_FIELD_BITS
) (
    input  logic                  clk,
    input  logic                  second,
    input  logic                  inverse,   // with `second`; a one-way design ignores it
    input  logic [ANGLE_BITS-1:0] angle,     // with `second`
    input  logic [  REG_BITS-1:0] operand,
    output logic [  REG_BITS-1:0] result,
    output logic                  overflow
);
  localparam int RANKS = fasst_datapath_pkg::LATENCY - 2;

  logic [REG_BITS-1:0] previous;
  logic has_pair;  // `previous` is x, and `operand` is y
  always_ff @(posedge clk) {previous, has_pair} <= {operand, second};

  if (fasst_settings_pkg::ROTATOR == fasst_settings_pkg::ROTATOR_TABLE) begin : g_two_products
    // c x + s y, and then c y - s x. The program has the direction and the sine's sign in the order of its
    // operands, so `angle` only numbers a pair of constants.
    localparam int C = fasst_settings_pkg::COEF_BITS, SUM_BITS = REG_BITS + C + 1;
    localparam int ROUNDING = fasst_settings_pkg::ROUNDING;
    localparam bit HALF_UP = ROUNDING == fasst_settings_pkg::ROUNDING_HALF_UP;

    logic [C+1:0] next_cosine, next_sine, cosine, sine;
    logic [REG_BITS-1:0] x, fitted;
    logic [SUM_BITS-1:0] sum_d, sum;
    logic unused_inverse, gives_y, overflow_d;
    assign unused_inverse = inverse;

    fasst_constant_table constant_table (.angle, .constants({next_sine, next_cosine}));
    always_ff @(posedge clk) if (second) cosine <= next_cosine;
    always_ff @(posedge clk) sine <= second ? next_sine : has_pair ? -sine : sine;
    always_ff @(posedge clk) if (has_pair) x <= previous;
    // The opposite of has_pair, from a flip-flop of its own: both are at the start of the longest path.
    always_ff @(posedge clk) gives_y <= !second;

    // Rounding half up is an addend of the sum, and then a floor.
    fasst_sum_of_products #(.TERMS(2), .X_BITS(REG_BITS), .K_BITS(C + 2), .SUM_BITS(SUM_BITS), .UNIT(1'b1)) products (
        .x({operand & {REG_BITS{has_pair}} | x & {REG_BITS{gives_y}}, previous}),
        .k({sine, cosine}), .negate(2'b00), .addend(SUM_BITS'(HALF_UP) << (C - 1)), .sum(sum_d));
    fasst_delay #(.BITS(SUM_BITS), .CYCLES(RANKS - RANKS / 2)) sums (.clk, .enable(1'b1), .d(sum_d), .q(sum));
    fasst_round_fit #(
        .REG_BITS(REG_BITS), .SHIFT(C), .ROUNDING(HALF_UP ? fasst_settings_pkg::ROUNDING_FLOOR : ROUNDING),
        .OVERFLOW(fasst_settings_pkg::OVERFLOW)
    ) finish (.value(sum), .result(fitted), .overflow(overflow_d));
    fasst_delay #(.BITS(REG_BITS + 1), .CYCLES(RANKS / 2)) results (
        .clk, .enable(1'b1), .d({overflow_d, fitted}), .q({overflow, result}));
  end else begin : g_whole_rotator
    // It has work in every other cycle.
    logic [ANGLE_BITS-1:0] code;
    logic [REG_BITS-1:0] x_out, y_out, late_y;
    logic is_inverse, gives_x, pair_overflow;

    always_ff @(posedge clk) if (second) {code, is_inverse} <= {angle, inverse};
    fasst_rotator #(.STAGES(RANKS)) rotator (
        .clk, .enable(1'b1), .angle(code), .x_in(previous), .y_in(operand), .x_out, .y_out, .overflow(pair_overflow),
        .inverse(fasst_buffers_pkg::FORWARD == 0 || fasst_buffers_pkg::INVERSE != 0 && is_inverse));
    fasst_delay #(.BITS(1), .CYCLES(RANKS)) phases (.clk, .enable(1'b1), .d(has_pair), .q(gives_x));
    always_ff @(posedge clk) late_y <= y_out;
    assign result = gives_x ? x_out : late_y;
    assign overflow = gives_x && pair_overflow;
  end
endmodule
