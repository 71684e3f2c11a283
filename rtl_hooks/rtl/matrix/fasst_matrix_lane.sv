// One output at a time: an exact sum of products in an accumulator, and then its rounding and its clamp.
module fasst_matrix_lane #(
    parameter int DATA_BITS     = fasst_settings_pkg::DATA_BITS,
    parameter int TERMS         = fasst_datapath_pkg::TERMS,
    parameter int CONSTANT_BITS = fasst_datapath_pkg::CONSTANT_BITS,
    parameter int OUT_BITS      = fasst_datapath_pkg::OUT_BITS
) (
    input  logic                           clk,
    input  logic                           multiply,
    input  logic                           first,
    input  logic [    TERMS*DATA_BITS-1:0] operands,
    input  logic [TERMS*CONSTANT_BITS-1:0] constants,
    input  logic                           shown,      // otherwise `result` and `overflow` are 0
    input  logic                           inverse,
    output logic [           OUT_BITS-1:0] result,
    output logic                           overflow
);
  localparam int SUM_BITS = fasst_datapath_pkg::SUM_BITS;

  logic [SUM_BITS-1:0] sum, next_sum;
  fasst_sum_of_products #(.TERMS(TERMS), .X_BITS(DATA_BITS), .K_BITS(CONSTANT_BITS), .SUM_BITS(SUM_BITS)) products (
      .x(operands), .k(constants), .negate({TERMS{1'b0}}), .addend(first ? {SUM_BITS{1'b0}} : sum), .sum(next_sum));
  always_ff @(posedge clk) if (multiply) sum <= next_sum;

  logic [OUT_BITS-1:0] clamped;
  logic overflowed;
  fasst_matrix_output finish (.sum, .inverse, .clamped, .overflow(overflowed));
  assign result = shown ? clamped : '0;
  assign overflow = shown && overflowed;
endmodule
