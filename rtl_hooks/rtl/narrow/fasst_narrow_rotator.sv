// A fixed rotator for values that are proved to fit BITS, which is less than the registers' width.
module fasst_narrow_rotator #(
    parameter int ANGLE    = 0,
    parameter int INVERSE  = 0,
    parameter int BITS     = 8,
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
  logic [BITS-1:0] x, y;
  logic [2*(REG_BITS-BITS)-1:0] unused_signs;
  assign unused_signs = {x_in[REG_BITS-1:BITS], y_in[REG_BITS-1:BITS]};

  fasst_fixed_rotator #(.ANGLE(ANGLE), .INVERSE(INVERSE), .REG_BITS(BITS)) rotator (
      .clk, .enable, .x_in(x_in[BITS-1:0]), .y_in(y_in[BITS-1:0]), .x_out(x), .y_out(y), .overflow);
  assign x_out = {{(REG_BITS - BITS) {x[BITS-1]}}, x};
  assign y_out = {{(REG_BITS - BITS) {y[BITS-1]}}, y};
endmodule
