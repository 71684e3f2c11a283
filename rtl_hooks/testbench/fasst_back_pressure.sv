// Drives out_ready. To fill the DUT it stalls until the input has not moved for `patience` cycles, however
// deep the buffers in between.
module fasst_back_pressure (
    input  logic clk,
    input  logic rst_n,
    input  int   pace,
    input  int   patience,
    input  logic starts_fill,
    input  logic fills_at_random,
    input  logic in_moves,
    input  logic out_valid,
    input  logic ends_block,  // the beat on offer is a block's last
    output logic out_ready,
    output logic filling
);
  import fasst_bench_pkg::*;

  bit [63:0] random;
  bit [3:0] stall_chance;  // in sixteenths, for each cycle
  bit stalls, waits_for_valid;
  int quiet;

  logic moves;
  assign moves = out_valid && out_ready;

  initial {stalls, random} = {has_back_pressure(), first_random(1)};

  /* verilator lint_off BLKSEQ */  // `random` is not seen from outside
  always @(posedge clk)
    if (!rst_n) begin
      // The first block waits for valid, so even a set of one finds a DUT that waits for ready.
      waits_for_valid <= stalls && (pace == RANDOM || pace == EACH_BEAT);
      filling <= stalls && starts_fill;
      out_ready <= !stalls;
      {stall_chance, quiet} <= '0;
    end else if (stalls) begin
      random = next_random(random);
      out_ready <= !filling && random[3:0] >= stall_chance && (!waits_for_valid || out_valid && !moves);
      quiet <= filling && !in_moves ? quiet + 1 : 0;
      if (filling) filling <= in_moves || quiet < patience;
      else filling <= starts_fill || fills_at_random && moves && random[31:16] % 16'(32 * fasst_ports_pkg::BEATS) == 0;
      if (pace == RANDOM && moves && ends_block) begin
        stall_chance <= random[8] ? random[12:9] : 4'd0;
        waits_for_valid <= random[14:13] == 0;
      end
    end
endmodule
