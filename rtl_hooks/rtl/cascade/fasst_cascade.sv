// The secondary transform: a core of rotators, between a register file at each port.
//
// Control runs one cycle ahead of data throughout. That cycle reads the ROMs, and keeps the enables of
// the wide register files straight out of flip-flops. No output depends on an input in the same cycle.
module fasst_cascade (
    input  logic                                       clk,
    input  logic                                       rst_n,
    input  logic                                       in_valid,
    output logic                                       in_ready,
    input  logic [  fasst_settings_pkg::BEAT_BITS-1:0] in_data,
    input  logic                                       in_last,
    input  logic                                       in_inverse,
    input  logic [fasst_settings_pkg::KERNEL_BITS-1:0] in_kernel,
    output logic                                       out_valid,
    input  logic                                       out_ready,
    output logic [  fasst_settings_pkg::BEAT_BITS-1:0] out_data,
    output logic                                       out_last,
    output logic                                       out_overflow
);
  localparam int BLOCK_BITS = fasst_settings_pkg::SIZE * fasst_settings_pkg::REG_BITS;

  // A block's kernel gives its length, so beats are counted.
  logic unused_last;
  assign unused_last = in_last;

  // A one-way datapath ignores in_inverse.
  logic inverse;
  assign inverse = fasst_datapath_pkg::FORWARD == 0 || fasst_datapath_pkg::INVERSE != 0 && in_inverse;

  logic advance, offered, offered_inverse, output_free, leaving, leaving_inverse, results_overflow;
  logic [fasst_settings_pkg::KERNEL_BITS-1:0] offered_kernel, leaving_kernel;
  logic [BLOCK_BITS-1:0] loaded, results;

  fasst_input_port input_port (
      .clk, .rst_n, .in_valid, .in_ready, .in_data, .in_inverse(inverse), .in_kernel,
      .advance, .offered, .offered_inverse, .offered_kernel, .loaded);

  fasst_core core (
      .clk, .rst_n, .advance, .offered, .offered_inverse, .offered_kernel, .loaded,
      .output_free, .leaving, .leaving_inverse, .leaving_kernel, .results, .results_overflow);

  fasst_output_port output_port (
      .clk, .rst_n, .output_free, .leaving, .leaving_inverse, .leaving_kernel, .results, .results_overflow,
      .out_valid, .out_ready, .out_data, .out_last, .out_overflow);
endmodule
