// The matrix datapath on whole blocks: 64 coefficients in and out, the top-left 8x8 row by row, with the block's
// descriptor on in_kernel. It selects the kernel, gathers its inputs, clears the block and scatters the outputs.
// One block is inside at a time. A block whose index is 0, or whose kernel the set lacks, leaves unchanged.
module fasst_cascade #(
    parameter int KERNEL_BITS = fasst_block_pkg::DESCRIPTOR_BITS,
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
  localparam int BEAT = fasst_settings_pkg::SAMPLES_PER_BEAT, LANES = fasst_datapath_pkg::LANES;
  localparam int DATA_BITS = fasst_settings_pkg::DATA_BITS, RESULT_BITS = fasst_datapath_pkg::OUT_BITS;
  localparam int BITS = RESULT_BITS > DATA_BITS ? RESULT_BITS : DATA_BITS;
  localparam logic [1:0] RECEIVE = 2'd0, GATHER = 2'd1, SCATTER = 2'd2, SEND = 2'd3;

  logic unused_last;
  assign unused_last = in_last;

  logic [KERNEL_BITS-1:0] descriptor;
  logic [fasst_settings_pkg::KERNEL_BITS-1:0] kernel;
  logic [5:0] primary_count, secondary_count, inputs, outputs;
  logic [3:0] set, index;
  logic [64*6-1:0] primary_scan, secondary_scan;
  logic inverse, transposed, known;

  fasst_selection selection (.descriptor, .primary_count, .secondary_count, .set, .index, .transposed);
  fasst_key_table keys (.primary_count, .secondary_count, .set, .index, .known, .kernel, .primary_scan, .secondary_scan);
  assign {inputs, outputs} = inverse ? {secondary_count, primary_count} : {primary_count, secondary_count};

  // Where a coefficient is, as {y, x}. Only the primary ones are transposed.
  function automatic logic [5:0] place(input logic [5:0] primary_at, input logic [5:0] secondary_at,
                                       input logic is_primary, input logic is_transposed);
    place = !is_primary ? secondary_at : is_transposed ? {primary_at[2:0], primary_at[5:3]} : primary_at;
  endfunction

  logic [1:0] state;
  logic [8:0] first;  // the number of the first coefficient of this beat
  logic [64*BITS-1:0] block;
  logic [IN_BITS-1:0] gathered;
  logic [LANES*RESULT_BITS-1:0] results;
  logic [BEAT*6-1:0] places;
  logic takes, has_results, last_results, overflow, overflowed, moves, ends;

  for (genvar lane = 0; lane < BEAT; lane++) begin : g_lane
    logic [5:0] number;
    assign number = 6'(first + 9'(lane));
    assign places[lane*6+:6] =
        place(primary_scan[number*6+:6], secondary_scan[number*6+:6], inverse == (state == SCATTER), transposed);
    assign gathered[lane*DATA_BITS+:DATA_BITS] = block[places[lane*6+:6]*BITS+:DATA_BITS];
    assign out_data[lane*RESULT_BITS+:RESULT_BITS] =
        out_valid && 32'(first) + lane < 64 ? block[number*BITS+:RESULT_BITS] : '0;
  end

  fasst_matrix matrix (
      .clk, .rst_n, .in_valid(state == GATHER && known), .in_ready(takes), .in_data(gathered), .in_inverse(inverse),
      .in_kernel(kernel), .out_valid(has_results), .out_ready(1'b1), .out_data(results), .out_last(last_results),
      .out_overflow(overflow));

  assign in_ready = state == RECEIVE;
  assign out_valid = state == SEND;
  assign out_last = out_valid && ends;
  assign out_overflow = out_last && overflowed;
  assign moves = in_ready ? in_valid : state == GATHER ? takes : state == SCATTER ? has_results : out_ready;
  assign ends = state == SCATTER ? last_results : 32'(first) + BEAT >= (state == GATHER ? 32'(inputs) : 64);

  always_ff @(posedge clk) begin
    if (!rst_n) {state, first} <= {RECEIVE, 9'd0};
    else if (state == GATHER && !known) state <= SEND;
    else if (moves) {state, first} <= ends ? {state + 2'd1, 9'd0} : {state, first + 9'(BEAT)};

    if (in_ready && in_valid && first == '0) begin
      descriptor <= in_kernel;
      inverse <= fasst_datapath_pkg::FORWARD == 0 || fasst_datapath_pkg::INVERSE != 0 && in_inverse;
    end
    if (in_ready || has_results) overflowed <= has_results && overflow;

    for (int lane = 0; lane < BEAT; lane++)
      if (in_ready && in_valid && 32'(first) + lane < 64)
        block[(32'(first)+lane)*BITS+:BITS] <= BITS'($signed(in_data[lane*DATA_BITS+:DATA_BITS]));
    if (state == GATHER && known && moves && ends) block <= '0;
    for (int lane = 0; lane < LANES; lane++)
      if (has_results && 32'(first) + lane < 32'(outputs))
        block[places[lane*6+:6]*BITS+:BITS] <= BITS'($signed(results[lane*RESULT_BITS+:RESULT_BITS]));
  end
endmodule
