// Gathers a block's beats, and offers the block to the core. The next block may start in the cycle in
// which the core takes this one.
module fasst_input_port #(
    parameter int SIZE        = fasst_settings_pkg::SIZE,
    parameter int DATA_BITS   = fasst_settings_pkg::DATA_BITS,
    parameter int REG_BITS    = fasst_settings_pkg::REG_BITS,
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int LANES       = fasst_settings_pkg::SAMPLES_PER_BEAT
) (
    input  logic                       clk,
    input  logic                       rst_n,
    input  logic                       in_valid,
    output logic                       in_ready,
    input  logic [LANES*DATA_BITS-1:0] in_data,
    input  logic                       in_inverse,
    input  logic [    KERNEL_BITS-1:0] in_kernel,        // an index past the kernel set counts as 0
    input  logic                       advance,
    output logic                       offered,
    output logic                       offered_inverse,
    output logic [    KERNEL_BITS-1:0] offered_kernel,
    output logic [  SIZE*REG_BITS-1:0] loaded            // one cycle behind `offered`
);
  localparam int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS;
  localparam int BEAT_INDEX_BITS = fasst_datapath_pkg::BEAT_INDEX_BITS;

  logic [BEAT_INDEX_BITS-1:0] beat;
  logic [KERNEL_BITS-1:0] kernel;
  logic accept, last, inverse, known, write, clear;

  assign in_ready = !offered || advance;
  assign accept = in_valid && in_ready;
  assign known = {1'b0, in_kernel} < (KERNEL_BITS + 1)'(fasst_settings_pkg::KERNELS);
  assign inverse = beat == '0 ? in_inverse : offered_inverse;
  assign kernel = beat != '0 ? offered_kernel : known ? in_kernel : '0;

  always_ff @(posedge clk) begin
    if (!rst_n) begin
      beat <= '0;
      offered <= 1'b0;
      write <= 1'b0;
    end else begin
      if (accept) beat <= last ? '0 : beat + 1'b1;
      offered <= (accept && last) || (offered && !advance);
      write <= accept;
    end
    if (accept) {offered_inverse, offered_kernel} <= {inverse, kernel};
  end

  logic [LANES*DATA_BITS-1:0] data;
  logic [LANES*INDEX_BITS-1:0] indices;
  logic [LANES-1:0] used;
  always_ff @(posedge clk) data <= in_data;
  always_ff @(posedge clk) clear <= fasst_datapath_pkg::KEEPS_ALL == 0 && accept && beat == '0;
  fasst_beat_map #(.ORDERED(fasst_datapath_pkg::ORDER_IN != 0)) beat_map (
      .clk, .kernel, .beat, .permute(inverse), .secondary(inverse), .last, .indices, .used);
  fasst_input_bank bank (.clk, .clear, .write(used & {LANES{write}}), .indices, .data, .loaded);
endmodule
