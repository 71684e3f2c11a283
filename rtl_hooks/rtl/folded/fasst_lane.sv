// A rotator, and the registers that carry each instruction's targets alongside it. It never stalls.
module fasst_lane #(
    parameter int REG_BITS   = fasst_settings_pkg::REG_BITS,
    parameter int ANGLE_BITS = fasst_settings_pkg::ANGLE_BITS,
    parameter int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS
) (
    input  logic                    clk,
    input  logic                    rst_n,
    input  logic                    issued,
    input  logic                    inverse,
    input  logic [  ANGLE_BITS-1:0] angle,
    input  logic [2*INDEX_BITS-1:0] pair,      // {n, m}; equal in an idle instruction
    input  logic [  2*REG_BITS-1:0] operands,
    output logic                    write,
    output logic [2*INDEX_BITS-1:0] write_at,
    output logic [  2*REG_BITS-1:0] results,
    output logic                    overflow
);
  localparam int STAGES = fasst_settings_pkg::STAGES;

  logic [STAGES-1:0] busy, next_busy;
  assign {write, next_busy} = {busy, issued && pair[0+:INDEX_BITS] != pair[INDEX_BITS+:INDEX_BITS]};
  always_ff @(posedge clk) busy <= rst_n ? next_busy : '0;

  fasst_delay #(.BITS(2 * INDEX_BITS), .CYCLES(STAGES)) targets (.clk, .enable(1'b1), .d(pair), .q(write_at));
  // A flow that keeps this module whole would not see that a one-way datapath's direction is constant.
  logic is_inverse;
  assign is_inverse = fasst_datapath_pkg::FORWARD == 0 || fasst_datapath_pkg::INVERSE != 0 && inverse;
  fasst_rotator #(.STAGES(STAGES)) rotator (
      .clk, .enable(1'b1), .inverse(is_inverse), .angle,
      .x_in(operands[0+:REG_BITS]), .y_in(operands[REG_BITS+:REG_BITS]),
      .x_out(results[0+:REG_BITS]), .y_out(results[REG_BITS+:REG_BITS]), .overflow);
endmodule
