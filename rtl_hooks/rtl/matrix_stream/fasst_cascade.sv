// The matrix datapath under the name and with the ports that every architecture has.
module fasst_cascade #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int IN_BITS     = fasst_settings_pkg::SAMPLES_PER_BEAT * fasst_settings_pkg::DATA_BITS,
    parameter int OUT_BITS    = fasst_settings_pkg::SAMPLES_PER_BEAT * fasst_datapath_pkg::OUT_BITS
) (
    input  logic                   clk,
    input  logic                   rst_n,
    input  logic                   in_valid,
    output logic                   in_ready,
    input  logic [    IN_BITS-1:0] in_data,
    input  logic                   in_last,
    input  logic                   in_inverse,
    input  logic [KERNEL_BITS-1:0] in_kernel,
    output logic                   out_valid,
    input  logic                   out_ready,
    output logic [   OUT_BITS-1:0] out_data,
    output logic                   out_last,
    output logic                   out_overflow
);
  // A block's kernel gives its length, so beats are counted.
  logic unused_last;
  assign unused_last = in_last;

  // A beat may be wider than the longest block.
  logic [fasst_datapath_pkg::LANES*fasst_datapath_pkg::OUT_BITS-1:0] outputs;
  assign out_data = OUT_BITS'(outputs);

  fasst_matrix matrix (
      .clk, .rst_n, .in_valid, .in_ready, .in_data, .in_inverse, .in_kernel,
      .out_valid, .out_ready, .out_data(outputs), .out_last, .out_overflow);
endmodule
