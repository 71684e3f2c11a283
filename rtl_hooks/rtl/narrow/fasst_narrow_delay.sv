// A delay for a value that is proved to fit BITS, which is less than the registers' width.
module fasst_narrow_delay #(
    parameter int BITS     = 8,
    parameter int CYCLES   = 1,
    parameter int REG_BITS = fasst_settings_pkg::REG_BITS
) (
    input  logic                clk,
    input  logic                enable,
    input  logic [REG_BITS-1:0] d,
    output logic [REG_BITS-1:0] q
);
  logic [BITS-1:0] held;
  logic [REG_BITS-BITS-1:0] unused_signs;
  assign unused_signs = d[REG_BITS-1:BITS];

  fasst_delay #(.BITS(BITS), .CYCLES(CYCLES)) delay (.clk, .enable, .d(d[BITS-1:0]), .q(held));
  assign q = {{(REG_BITS - BITS) {held[BITS-1]}}, held};
endmodule
