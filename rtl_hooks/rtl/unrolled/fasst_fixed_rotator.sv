// A rotator with its angle and direction tied off, for synthesis to simplify.
module fasst_fixed_rotator #(
    parameter int ANGLE    = 0,
    parameter int INVERSE  = 0,
    parameter int REG_BITS = fasst_settings_pkg::REG_BITS
) (
    input  logic                clk,
    input  logic                enable,
    input  logic [REG_BITS-1:0] x_in,
    input  logic [REG_BITS-1:0] y_in,
    output logic [REG_BITS-1:0] x_out,
    output logic [REG_BITS-1:0] y_out,
    output logic                overflow
);
  localparam int ANGLE_BITS = fasst_settings_pkg::ANGLE_BITS;

  fasst_rotator #(.STAGES(fasst_settings_pkg::STAGES), .REG_BITS(REG_BITS)) rotator (
      .clk, .enable, .inverse(INVERSE != 0), .angle(ANGLE_BITS'(ANGLE)), .x_in, .y_in, .x_out, .y_out, .overflow);
endmodule
