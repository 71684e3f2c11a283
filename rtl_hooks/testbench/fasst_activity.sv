// With +activity, writes what the ports did to activity.txt, for latency and coverage:
//   in CYCLE, out CYCLE   a block's first beat went in, its last came out; only in a run without stalls
//   gap BEAT, stall BEAT  for the first time, that beat of a block came after a gap, or was stalled
//   blocked               for the first time, a stalled output held up the input
module fasst_activity (
    input logic clk,
    input logic rst_n,
    input logic in_valid,
    input logic in_ready,
    input logic in_last,
    input logic out_valid,
    input logic out_ready,
    input int   out_beat,
    input logic ends_block
);
  import fasst_bench_pkg::*;

  int file = 0, in_beat = 0;
  longint cycle = 0;
  bit is_timed, was_gap, was_blocked = 1'b0;
  bit [fasst_ports_pkg::BEATS-1:0] gaps = '0, stalls = '0;

  initial begin
    is_timed = !has_stalls();
    if ($test$plusargs("activity") != 0) open_results("activity.txt", file);
  end

  always @(posedge clk)
    if (!rst_n) {in_beat, was_gap} <= '0;
    else if (file != 0) begin
      cycle <= cycle + 1;
      was_gap <= !in_valid;
      if (in_valid && in_ready) in_beat <= in_last ? 0 : in_beat + 1;
      if (is_timed && in_valid && in_ready && in_beat == 0) $fdisplay(file, "in %0d", cycle);
      if (is_timed && out_valid && out_ready && ends_block) $fdisplay(file, "out %0d", cycle);
      if (in_valid && was_gap && !gaps[in_beat]) begin
        gaps[in_beat] <= 1'b1;
        $fdisplay(file, "gap %0d", in_beat);
      end
      if (out_valid && !out_ready && !stalls[out_beat]) begin
        stalls[out_beat] <= 1'b1;
        $fdisplay(file, "stall %0d", out_beat);
      end
      if (out_valid && !out_ready && in_valid && !in_ready && !was_blocked) begin
        was_blocked <= 1'b1;
        $fdisplay(file, "blocked");
      end
    end
endmodule
