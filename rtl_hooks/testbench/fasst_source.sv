// Sends `limit` blocks into the DUT, from the set's first after each reset and after its last. Whatever the
// port contract leaves undefined carries noise, so a DUT that looks at it fails.
module fasst_source (
    input  logic                                    clk,
    input  logic                                    rst_n,
    input  longint                                  blocks,        // in the set
    input  longint                                  limit,
    input  longint                                  blocks_out,    // that have left the DUT
    input  int                                      pace,
    input  logic                                    filling,       // overrides the pace with the full rate
    output longint                                  blocks_begun,
    output logic                                    resting,       // in a long gap
    output logic                                    in_valid,
    input  logic                                    in_ready,
    output logic [  fasst_ports_pkg::BEAT_BITS-1:0] in_data,
    output logic                                    in_last,
    output logic                                    in_inverse,
    output logic [fasst_ports_pkg::KERNEL_BITS-1:0] in_kernel
);
  import fasst_ports_pkg::*;
  import fasst_bench_pkg::*;
  /* verilator lint_off BLKSEQ */  // only the ports are seen from outside

  int input_file = 0, control_file = 0, beat, samples, gap_left;
  longint block;
  logic [31:0] control = '0;
  bit [63:0] random;
  bit [3:0] gap_chance;  // in sixteenths, for each cycle
  bit has_noise, waits_for_empty, offers = 1'b0;

  assign in_valid = offers && rst_n;

  initial {has_noise, random} = {$test$plusargs("no_noise") == 0, first_random(0)};

  task automatic rewind;
    close_file(input_file);
    close_file(control_file);
    open_vectors("input.hex", input_file);
    open_vectors("control.hex", control_file);
  endtask

  task automatic offer(input bit is_beat);
    logic [BEAT_BITS-1:0] data;
    /* verilator lint_off UNUSEDSIGNAL */
    logic [31:0] word;
    /* verilator lint_on UNUSEDSIGNAL */
    if (is_beat && beat == 0) begin
      read_word(control_file, "control.hex", block % blocks, 2 * longint'(KERNELS), control);
      samples = samples_in(control);
    end
    for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++) begin
      random = next_random(random);
      word = has_noise ? random[63:32] : '0;
      if (is_beat && beat * SAMPLES_PER_BEAT + lane < samples)
        read_word(input_file, "input.hex", block % blocks, 64'd1 << DATA_BITS, word);
      data[lane*DATA_BITS+:DATA_BITS] = word[DATA_BITS-1:0];
    end
    word = is_beat && beat == 0 || !has_noise ? control : random[31:0];
    offers <= is_beat;
    in_data <= data;
    in_last <= is_beat ? beat == beats_of(samples) - 1 : has_noise && random[31];
    {in_kernel, in_inverse} <= word[KERNEL_BITS:0];
  endtask

  task automatic end_block;
    {block, beat} = {block + 64'sd1, 32'sd0};
    if (block % blocks == 0) begin
      expect_end(input_file, "input.hex");
      expect_end(control_file, "control.hex");
      rewind();
    end
    // Half of the blocks come at full rate, and one in sixteen finds the DUT empty.
    gap_chance = pace == RANDOM && random[8] ? random[12:9] : 4'd0;
    waits_for_empty = pace == ALONE || pace == RANDOM && random[16:13] == 0;
  endtask

  task automatic advance;
    beat = beat + 1;
    if (beat == beats_of(samples)) end_block();
    if (pace == EACH_BEAT) gap_left = 1;
    if (pace == LONG_GAPS && block == 1 && (beat == 0 || beat == beats_of(samples) - 1)) gap_left = LONG_WAIT;
  endtask

  bit sends;
  always @(posedge clk) begin
    if (!rst_n) begin
      rewind();
      {block, beat, gap_chance, gap_left, waits_for_empty} = '0;
      offer(1'b0);
    end else if (!offers || in_ready) begin
      random = next_random(random);
      sends = block < limit && gap_left == 0 &&
              (filling || random[3:0] >= gap_chance && !(waits_for_empty && blocks_out < block));
      if (gap_left > 0) gap_left = gap_left - 1;
      if (offers || gap_left % 64 == 0) offer(sends);
      if (sends) advance();
    end
    blocks_begun <= beat == 0 ? block : block + 1;
    resting <= gap_left > 1 && !offers;
  end
endmodule
