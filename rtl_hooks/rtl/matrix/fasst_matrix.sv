// The matrix datapath, between valid/ready ports. A block's inputs go into a page of the store. Each cycle
// then adds TERMS products to each of LANES sums, and those leave as one beat straight from their accumulators.
//
// There are three pipeline stages: fetch, multiply and output. All wait while a beat is held back, and no
// output depends on an input in the same cycle.
module fasst_matrix #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int IN_BITS     = fasst_datapath_pkg::IN_LANES * fasst_settings_pkg::DATA_BITS,
    parameter int LANES       = fasst_datapath_pkg::LANES,
    parameter int OUT_BITS    = fasst_datapath_pkg::OUT_BITS
) (
    input  logic                      clk,
    input  logic                      rst_n,
    input  logic                      in_valid,
    output logic                      in_ready,
    input  logic [       IN_BITS-1:0] in_data,
    input  logic                      in_inverse,
    input  logic [   KERNEL_BITS-1:0] in_kernel,
    output logic                      out_valid,
    input  logic                      out_ready,
    output logic [LANES*OUT_BITS-1:0] out_data,
    output logic                      out_last,
    output logic                      out_overflow
);
  localparam int TERMS = fasst_datapath_pkg::TERMS, ADDRESS_BITS = fasst_datapath_pkg::ADDRESS_BITS;
  localparam int SLICE_BITS = TERMS * fasst_datapath_pkg::CONSTANT_BITS;

  logic [KERNEL_BITS-1:0] loaded_kernel;
  logic [fasst_datapath_pkg::ROW_BITS-1:0] write_row;
  logic [fasst_datapath_pkg::OFFSET_BITS-1:0] step;
  logic [ADDRESS_BITS-1:0] address;
  logic [TERMS-1:0] used_terms;
  logic [TERMS*fasst_settings_pkg::DATA_BITS-1:0] operands;
  logic [LANES*SLICE_BITS-1:0] constants;
  logic [LANES-1:0] shown, lane_overflow;
  logic write_page, loaded, loaded_inverse, taken, freed, fetch, read_page, multiply, first, out_inverse;

  fasst_matrix_loader loader (
      .clk, .rst_n, .in_valid, .in_ready, .in_inverse, .in_kernel,
      .write_page, .write_row, .loaded, .loaded_inverse, .loaded_kernel, .taken, .freed);

  fasst_matrix_sequencer sequencer (
      .clk, .rst_n, .go(!out_valid || out_ready), .loaded, .loaded_inverse, .loaded_kernel, .taken, .freed,
      .fetch, .address, .read_page, .step, .used_terms, .multiply, .first, .shown, .out_inverse, .out_last);

  fasst_matrix_store store (
      .clk, .write(in_valid && in_ready), .write_page, .write_row, .in_data,
      .read(fetch), .read_page, .step, .used_terms, .operands);

  fasst_matrix_rom rom (.clk, .enable(fetch), .address, .data(constants));

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    fasst_matrix_lane multipliers (
        .clk, .multiply, .first, .operands, .constants(constants[lane*SLICE_BITS+:SLICE_BITS]),
        .shown(shown[lane]), .inverse(out_inverse), .result(out_data[lane*OUT_BITS+:OUT_BITS]),
        .overflow(lane_overflow[lane]));
  end

  logic earlier_overflow, overflow;
  assign out_valid = shown[0];
  assign overflow = earlier_overflow || lane_overflow != '0;
  assign out_overflow = out_last && overflow;
  always_ff @(posedge clk) earlier_overflow <= rst_n && overflow && !(out_last && out_ready);
endmodule
