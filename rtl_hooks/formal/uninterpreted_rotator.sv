// Stands in for fasst_rotator once that is proved: an unknown function, and then STAGES enabled clocks.
/* verilator lint_off DECLFILENAME */ /* verilator lint_off UNUSED */ /* verilator lint_off UNDRIVEN */
(* blackbox *)
module fasst_uninterpreted_rotation #(
    parameter int STAGES = 0  // for the prover, which checks that it proved this rotator; -1 for a narrowed one
) (
    input  logic [2*fasst_settings_pkg::REG_BITS-1:0] A,
    input  logic [fasst_settings_pkg::ANGLE_BITS-1:0] B,
    input  logic                                      S,
    output logic [  2*fasst_settings_pkg::REG_BITS:0] Y
);
endmodule

module fasst_rotator #(
    parameter int STAGES   = fasst_settings_pkg::STAGES,
    parameter int REG_BITS = fasst_settings_pkg::REG_BITS
) (
    input  logic                                      clk,
    input  logic                                      enable,
    input  logic                                      inverse,
    input  logic [fasst_settings_pkg::ANGLE_BITS-1:0] angle,
    input  logic [                      REG_BITS-1:0] x_in,
    input  logic [                      REG_BITS-1:0] y_in,
    output logic [                      REG_BITS-1:0] x_out,
    output logic [                      REG_BITS-1:0] y_out,
    output logic                                      overflow
);
  localparam int PAIR = 2 * fasst_settings_pkg::REG_BITS;

  for (genvar i = 0; i <= STAGES; i++) begin : g_rank
    logic [PAIR:0] results;
    if (i == 0) begin : g_function
      fasst_uninterpreted_rotation #(.STAGES(2 * REG_BITS == PAIR ? STAGES : -1))
          rotation (.A(PAIR'({y_in, x_in})), .B(angle), .S(inverse), .Y(results));
    end else begin : g_register
      always_ff @(posedge clk) if (enable) results <= g_rank[i-1].results;
    end
  end
  assign {overflow, y_out, x_out} = g_rank[STAGES].results[2*REG_BITS:0];
endmodule
