// Lets a decoder in another process use a DUT as its inverse cascade, one block at a time.
//
// Descriptor 3 gives a line for each block: its kernel's index and its words, in hex. Descriptor 4 takes
// the DUT's answer, in signed decimal: = WORDS FLAG.
// A fault of the DUT ends the simulation with a verdict, as does the end of the requests.
`ifndef FASST_DESIGN
`define FASST_DESIGN fasst_cascade
`endif

module fasst_device_bench;
  import fasst_ports_pkg::*;
  import fasst_bench_pkg::*;
  /* verilator lint_off BLKSEQ */  // only the ports are seen from outside

  localparam int PAUSE_CYCLES = 8;

  logic clk = 1'b0, rst_n = 1'b0, in_valid = 1'b0, in_last = 1'b0;
  logic [BEAT_BITS-1:0] in_data = '0;
  logic [KERNEL_BITS-1:0] in_kernel = '0;
  wire in_ready, out_valid, out_ready, out_last, out_overflow, pausing;
  wire [BEAT_BITS-1:0] out_data;
  wire [8*48-1:0] breach;
  logic ends_block = 1'b0;
  bit checks_flags, checks_last;

  `FASST_DESIGN dut (
      .clk, .rst_n,
      .in_valid, .in_ready, .in_data, .in_last, .in_inverse(1'b1), .in_kernel,
      .out_valid, .out_ready, .out_data, .out_last, .out_overflow);
  fasst_back_pressure back_pressure (
      .clk, .rst_n, .pace(RANDOM), .patience(PAUSE_CYCLES), .starts_fill(1'b0), .fills_at_random(1'b1),
      .in_moves(1'b0), .out_valid, .ends_block, .out_ready, .filling(pausing));
  fasst_stream_checker #(.BITS(BEAT_BITS + 1), .BEATS(BEATS), .FATAL(0)) out_checker (
      .clk, .rst_n, .valid(out_valid), .ready(out_ready), .last(checks_last ? out_last : ends_block),
      .payload({out_data, checks_flags && out_overflow}), .breach);

  /* verilator lint_off UNUSEDSIGNAL */  // it does not count $fscanf as a use of `requests`
  int requests;
  /* verilator lint_on UNUSEDSIGNAL */
  int answers, timeout, reset_left = RESET_CYCLES;
  int beats_in = BEATS, beats_out = BEATS, idle = 0, longest_idle = 0;
  bit is_draining = 1'b0, is_answer_due = 1'b0;
  logic [KERNEL_BITS-1:0] kernel;
  logic [DATA_BITS-1:0] asked[SIZE];
  logic signed [DATA_BITS-1:0] got[SIZE];
  logic got_overflow;

  // It waits for the decoder, and no simulated time passes meanwhile.
  task automatic read_request;
    logic [DATA_BITS-1:0] word;
    is_draining = $fscanf(requests, "%h", kernel) != 1;
    for (int i = 0; i < SIZE && !is_draining; i++) begin
      is_draining = $fscanf(requests, "%h", word) != 1;
      asked[i] = word;
    end
    if (!is_draining) {beats_in, beats_out} = '0;
  endtask

  task automatic offer_beat;
    logic [BEAT_BITS-1:0] data;
    data = '0;
    for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++)
      if (beats_in * SAMPLES_PER_BEAT + lane < SIZE)
        data[lane*DATA_BITS+:DATA_BITS] = asked[beats_in*SAMPLES_PER_BEAT+lane];
    in_valid <= beats_in < BEATS;
    in_data <= data;
    in_last <= beats_in == BEATS - 1;
    in_kernel <= kernel;
  endtask

  task automatic take_beat;
    if (beats_out == BEATS) conclude("FAIL", "out_valid is high with no block inside");
    for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++)
      if (beats_out * SAMPLES_PER_BEAT + lane < SIZE) begin
        if ((^out_data[lane*DATA_BITS+:DATA_BITS]) === 1'bx) conclude("FAIL", "a sample holds x or z");
        got[beats_out*SAMPLES_PER_BEAT+lane] = out_data[lane*DATA_BITS+:DATA_BITS];
      end
    got_overflow = checks_flags && out_overflow;
    beats_out = beats_out + 1;
    is_answer_due = beats_out == BEATS;
  endtask

  task automatic answer;
    if ((^got_overflow) === 1'bx) conclude("FAIL", "out_overflow is x or z");
    if (beats_in < BEATS) conclude("FAIL", "the block left before all of it was taken in");
    if (!concluded) begin
      $fwrite(answers, "=");
      for (int i = 0; i < SIZE; i++) $fwrite(answers, " %0d", got[i]);
      $fwrite(answers, " %0d\n", got_overflow);
      $fflush(answers);
    end
    is_answer_due = 1'b0;
  endtask

  initial begin
    requests = $fopen("/dev/fd/3", "r");
    answers = $fopen("/dev/fd/4", "w");
    if (requests == 0 || answers == 0) $fatal(1, "this testbench is run by `fasst decode` or `fasst conformance`");
    if ($value$plusargs("timeout=%d", timeout) == 0) timeout = TIMEOUT;
    {checks_flags, checks_last} = {has_flags(), $test$plusargs("without_last") == 0};
    check_widths($bits(dut.in_data), $bits(dut.out_data), $bits(dut.in_kernel));
    mind_assertions(1'b0);
    forever #5 clk = !clk;
  end

  // An answer leaves a cycle after its last beat, once the checker has seen that beat.
  always @(posedge clk)
    if (!rst_n) begin
      reset_left = reset_left - 1;
      rst_n <= reset_left == 0;
      if (reset_left == 0) mind_assertions(1'b1);
    end else begin
      if (breach != '0) conclude("FAIL", $sformatf("output port: %0s", breach));
      if (is_answer_due) answer();
      if (!pausing) idle = idle + 1;
      if (idle > longest_idle && !is_draining) longest_idle = idle;
      if (in_valid && in_ready === 1'b1) {beats_in, idle} = {beats_in + 32'sd1, 32'sd0};
      if (out_valid === 1'b1 && out_ready) begin
        take_beat();
        idle = 0;
      end
      if (is_draining && idle > 2 * longest_idle + 16 && out_valid === 1'b0) conclude("PASS", "the DUT kept to the protocol");
      if (!is_draining && idle > timeout) conclude("FAIL", $sformatf("timeout: no beat moved for %0d cycles", timeout));
      if (beats_out == BEATS && !is_answer_due && !is_draining && !concluded) read_request();
      offer_beat();
      ends_block <= beats_out % BEATS == BEATS - 1;
    end
endmodule
