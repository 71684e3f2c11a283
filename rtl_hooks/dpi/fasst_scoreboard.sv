// Watches a DUT's ports, asks the model what each block should give, and counts those that differ.
// It needs no expected file, so it works under any stimulus.
module fasst_scoreboard #(
    parameter int DATA_BITS        = 16,
    parameter int SAMPLES_PER_BEAT = 4,
    parameter int KERNEL_BITS      = 1,
    parameter int OUT_BITS         = DATA_BITS,
    parameter bit FLAGS            = 1,  // 0, or +without_flags, leaves out_overflow unchecked
    parameter bit WHOLE_BLOCKS     = 0   // in_kernel is a descriptor, and a block its top-left 8x8
) (
    input  chandle                                model,
    input  logic                                  clk,
    input  logic                                  rst_n,
    input  logic                                  in_valid,
    input  logic                                  in_ready,
    input  logic [SAMPLES_PER_BEAT*DATA_BITS-1:0] in_data,
    input  logic                                  in_last,
    input  logic                                  in_inverse,
    input  logic [               KERNEL_BITS-1:0] in_kernel,
    input  logic                                  out_valid,
    input  logic                                  out_ready,
    input  logic [ SAMPLES_PER_BEAT*OUT_BITS-1:0] out_data,
    input  logic                                  out_last,
    input  logic                                  out_overflow,
    output longint                                blocks_out,
    output longint                                mismatches
);
  import fasst_dpi_pkg::*;
  /* verilator lint_off BLKSEQ */  // only the ports are seen from outside

  fasst_block_scoreboard board;
  int kernel, asked[$], got[$];
  bit inverse, has_begun = 1'b0;

  // The spare lanes of a last beat are left out. A beat too many is not, so that its block fails.
  task automatic take_input;
    int count;
    if (asked.size() == 0) {kernel, inverse} = {32'(in_kernel), in_inverse};
    count = asked.size() < board.inputs(kernel, inverse) ? board.inputs(kernel, inverse) : asked.size() + 1;
    for (int lane = 0; lane < SAMPLES_PER_BEAT && asked.size() < count; lane++)
      asked.push_back(fasst_signed(32'(in_data[lane*DATA_BITS+:DATA_BITS]), DATA_BITS));
    if (in_last) begin
      board.write_input(kernel, inverse, asked);
      asked.delete();
    end
  endtask

  // An x or a z becomes a number that no output has.
  task automatic take_output;
    logic [OUT_BITS-1:0] sample;
    bit agrees;
    int count;
    count = got.size() < board.next_outputs() ? board.next_outputs() : got.size() + 1;
    for (int lane = 0; lane < SAMPLES_PER_BEAT && got.size() < count; lane++) begin
      sample = out_data[lane*OUT_BITS+:OUT_BITS];
      got.push_back($isunknown(sample) ? 32'h8000_0000 : fasst_signed(32'(sample), OUT_BITS));
    end
    if (out_last) begin
      agrees = board.write_output(got, out_overflow);
      if (!agrees && board.mismatches <= 5) $display("%m: %0s", board.message);
      got.delete();
    end
  endtask

  always @(posedge clk) begin
    if (!has_begun) board = new(model, FLAGS && $test$plusargs("without_flags") == 0, WHOLE_BLOCKS);
    has_begun = 1'b1;
    board.model = model;
    if (!rst_n) begin
      board.reset();
      asked.delete();
      got.delete();
    end else begin
      if (in_valid && in_ready) take_input();
      if (out_valid && out_ready) take_output();
    end
    blocks_out <= board.checked;
    mismatches <= board.mismatches;
  end
endmodule
