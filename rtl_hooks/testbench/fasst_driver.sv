// All of a testbench but the DUT and the comparison: clock, resets, stimulus, protocol checks and verdict.
module fasst_driver #(
    parameter bit READS_ANSWERS = 1  // whether the comparison uses expected.hex and flags.hex
) (
    output logic                                      clk,
    output logic                                      rst_n,
    output logic                                      in_valid,
    input  logic                                      in_ready,
    output logic [    fasst_ports_pkg::BEAT_BITS-1:0] in_data,
    output logic                                      in_last,
    output logic                                      in_inverse,
    output logic [  fasst_ports_pkg::KERNEL_BITS-1:0] in_kernel,
    input  logic                                      out_valid,
    output logic                                      out_ready,
    input  logic [fasst_ports_pkg::OUT_BEAT_BITS-1:0] out_data,
    input  logic                                      out_last,
    input  logic                                      out_overflow,
    // To and from the comparison.
    output longint                                    blocks,
    output logic                                      is_first_pass,
    output logic                                      out_moves,
    output int                                        samples,
    output logic                                      ends_block,
    input  longint                                    mismatches
);
  import fasst_ports_pkg::*;
  import fasst_bench_pkg::*;

  bit fails_fast, checks_flags, checks_last, is_verified;
  longint limit, blocks_begun, blocks_out, blocks_checked = 0, cycles = 0;
  int timeout, pass, pace, patience, out_beat, idle = 0, latency = 0, longest_wait = 0;
  logic in_moves, resting, filling, starts_fill, finished, is_over;
  logic is_last_early = 1'b0, is_last_missing = 1'b0, has_stray_beat = 1'b0;
  logic [8*48-1:0] in_breach, out_breach;

  assign in_moves = rst_n && in_valid === 1'b1 && in_ready === 1'b1;
  assign finished = blocks_out == limit;
  assign out_moves = rst_n && out_valid === 1'b1 && out_ready === 1'b1 && !finished;
  assign is_first_pass = pass == 0;

  fasst_passes passes (.*);
  fasst_source source (.*);
  fasst_back_pressure back_pressure (.fills_at_random(is_first_pass), .*);
  fasst_beat_counter counter (.moves(out_moves), .beat(out_beat), .*);
  fasst_activity activity (.*);
  fasst_stream_checker #(.BITS(BEAT_BITS + KERNEL_BITS + 1), .FATAL(0)) in_checker (
      .clk, .rst_n, .valid(in_valid), .ready(in_ready), .last(in_last),
      .payload({in_data, in_kernel, in_inverse}), .breach(in_breach));
  fasst_stream_checker #(.BITS(OUT_BEAT_BITS + 1), .FATAL(0)) out_checker (
      .clk, .rst_n, .valid(out_valid), .ready(out_ready), .last(checks_last ? out_last : ends_block),
      .payload({out_data, checks_flags && out_overflow}), .breach(out_breach));

  initial begin
    clk = 1'b0;
    fails_fast = $test$plusargs("fail_fast") != 0;
    checks_flags = has_flags();
    checks_last = $test$plusargs("without_last") == 0;
    is_verified = $test$plusargs("no_checksums") != 0;
    if ($value$plusargs("timeout=%d", timeout) == 0) timeout = TIMEOUT;
    read_manifest(blocks);
    forever #5 clk = !clk;
  end

  always @(posedge clk) begin
    idle <= !rst_n || in_moves || out_moves || filling || resting || finished ? 0 : idle + 1;
    if (idle > longest_wait) longest_wait <= idle;
    if (rst_n && is_first_pass && !finished && (cycles > 0 || in_moves)) cycles <= cycles + 1;
    if (is_first_pass && out_moves) blocks_checked <= blocks_out + 1;
    if (is_first_pass && out_moves && blocks_out == 0) latency <= int'(cycles);
    if (rst_n && out_valid === 1'b1) begin
      if (finished) has_stray_beat <= 1'b1;
      else if (checks_last && out_last === 1'b1 && !ends_block) is_last_early <= 1'b1;
      else if (checks_last && out_last === 1'b0 && ends_block) is_last_missing <= 1'b1;
    end
  end

  function automatic string circumstances();
    case (pass)
      1: return ", at full rate after a reset of the idle DUT";
      2: return ", with a stall on each beat, after a reset as a block was leaving";
      3: return ", with the output stalled until the input blocked, after a reset with a block inside";
      4: return ", with long gaps in the input, after a reset as a block was coming in";
      5: return ", after a reset of the full DUT";
      default: return "";
    endcase
  endfunction

  task automatic fail(input string reason);
    conclude("FAIL", $sformatf("%0s%0s", reason, circumstances()));
  endtask

  task automatic fail_output(input string rule);
    fail($sformatf("output port, block %0d, cycle %0d: %0s", blocks_out, $time / 10, rule));
  endtask

  task automatic succeed;
    string checked;
    if (checks_flags) checked = "data and flags";
    else checked = "data without flags";
    if (!has_stalls())
      conclude("PASS", $sformatf("%0d blocks, %0s, in %0d cycles without stalls; the first took %0d", blocks_checked,
                                 checked, cycles, latency));
    else if (has_back_pressure())
      conclude("PASS", $sformatf("%0d blocks, %0s, in %0d cycles with stalls and resets", blocks_checked, checked, cycles));
    else
      conclude("PASS", $sformatf("%0d blocks, %0s, in %0d cycles with gaps and resets, without back-pressure",
                                 blocks_checked, checked, cycles));
  endtask

  // Between edges, so that whatever the last edge broke is heard before a PASS.
  /* verilator lint_off BLKSEQ */
  always @(negedge clk) begin
    if (rst_n && finished && !is_verified) begin
      is_verified = 1'b1;
      for (int i = 0; i < (READS_ANSWERS ? 4 : 2); i++)
        verify_checksum(i == 0 ? "input.hex" : i == 1 ? "control.hex" : i == 2 ? "expected.hex" : 128'("flags.hex"));
    end
    if (in_breach != '0) fail($sformatf("input port, cycle %0d: %0s", $time / 10, in_breach));
    else if (has_stray_beat) fail($sformatf("out_valid is high after the last of %0d blocks", limit));
    else if (out_breach != '0) fail_output($sformatf("%0s", out_breach));
    else if (is_last_early) fail_output("last is high before a block's last beat");
    else if (is_last_missing) fail_output("last is low on a block's last beat");
    else if (idle > timeout)
      fail($sformatf("timeout: no beat moved for %0d cycles, with %0d of %0d blocks out", timeout, blocks_out,
                     is_first_pass ? limit : blocks_begun));
    else if (mismatches != 0 && is_first_pass && finished) fail($sformatf("%0d of %0d blocks differ", mismatches, limit));
    else if (mismatches != 0 && (fails_fast || !is_first_pass)) fail($sformatf("block %0d differs", (blocks_out - 1) % blocks));
    else if (is_over) succeed();
  end

  // Another module's $finish must not look like a pass.
  final if (!concluded) $fatal(1, "FAIL the simulation ended before the testbench did");
endmodule
