// Watches a DUT's ports, asks the model what each block should give, and counts those that differ.
// It needs no expected file, so it works under any stimulus.
module fasst_scoreboard #(
    parameter int DATA_BITS        = 16,
    parameter int SAMPLES_PER_BEAT = 4,
    parameter int KERNEL_BITS      = 1,
    parameter bit FLAGS            = 1   // 0, or +without_flags, leaves out_overflow unchecked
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
    input  logic [SAMPLES_PER_BEAT*DATA_BITS-1:0] out_data,
    input  logic                                  out_last,
    input  logic                                  out_overflow,
    output longint                                blocks_out,
    output longint                                mismatches
);
  import fasst_dpi_pkg::*;
  /* verilator lint_off BLKSEQ */  // only the ports are seen from outside

  fasst_block_t words, results;
  int kernel, words_in = 0, words_out = 0;
  bit inverse, differs = 1'b0;
  longint checked = 0, wrong = 0;
  logic [DATA_BITS-1:0] due_words[$], got_words[$];
  bit due_flags[$], checks_flags;

  initial checks_flags = FLAGS && $test$plusargs("without_flags") == 0;

  task automatic complain(input string what);
    if (!differs && wrong < 5) $display("%m: block %0d: %s", checked, what);
    differs = 1'b1;
  endtask

  task automatic predict;
    bit overflow;
    if (words_in == 0) {kernel, inverse} = {32'(in_kernel), in_inverse};
    for (int lane = 0; lane < SAMPLES_PER_BEAT && words_in < fasst_dpi_size(model); lane++) begin
      words[words_in] = fasst_signed(32'(in_data[lane*DATA_BITS+:DATA_BITS]), DATA_BITS);
      words_in++;
    end
    if (in_last) begin
      if (fasst_dpi_apply(model, kernel, inverse, words, results, overflow) != FASST_OK)
        complain(fasst_dpi_error(model));
      for (int i = 0; i < fasst_dpi_size(model); i++) due_words.push_back(DATA_BITS'(results[i]));
      due_flags.push_back(overflow);
      words_in = 0;
    end
  endtask

  task automatic compare_block;
    logic signed [DATA_BITS-1:0] due, got;
    bit due_flag;
    if (due_flags.size() == 0) complain("left before it came in");
    if (words_out < fasst_dpi_size(model)) complain("ended early");
    for (int i = 0; i < fasst_dpi_size(model); i++) begin
      due = due_words.pop_front();
      got = got_words.pop_front();
      if (got !== due) complain($sformatf("word %0d: expected %0d, got %0d", i, due, got));
    end
    due_flag = due_flags.pop_front();
    if (checks_flags && out_overflow !== due_flag) complain($sformatf("overflow flag: expected %b, got %b", due_flag, out_overflow));
  endtask

  task automatic collect;
    if (words_out >= fasst_dpi_size(model)) complain("has too many beats");
    for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++) got_words.push_back(out_data[lane*DATA_BITS+:DATA_BITS]);
    words_out += SAMPLES_PER_BEAT;
    if (out_last) begin
      compare_block();
      got_words.delete();
      checked++;
      if (differs) wrong++;
      {words_out, differs} = '0;
    end
  endtask

  always @(posedge clk) begin
    if (!rst_n) begin
      due_words.delete();
      due_flags.delete();
      got_words.delete();
      {words_in, words_out, differs} = '0;
    end else begin
      if (in_valid && in_ready) predict();
      if (out_valid && out_ready) collect();
    end
    blocks_out <= checked;
    mismatches <= wrong;
  end
endmodule
