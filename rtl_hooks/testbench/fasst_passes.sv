// The order of events. The first pass runs the whole set from power-up. Each later pass follows a reset,
// checks the set's first blocks at one pace, and is cut short by the next reset at a moment of its own.
module fasst_passes (
    input  logic   clk,
    input  longint blocks,        // in the set
    input  longint blocks_begun,
    input  longint blocks_out,
    input  logic   in_moves,
    input  logic   in_last,
    input  logic   out_moves,
    input  int     out_beat,
    input  logic   filling,
    input  int     longest_wait,  // that the DUT has needed, in cycles
    output logic   rst_n,
    output int     pass,
    output longint limit,         // blocks to send in this pass
    output int     pace,
    output int     patience,
    output logic   starts_fill,
    output logic   is_over
);
  import fasst_bench_pkg::*;

  localparam int WHOLE_SET = 0, BURST = 1, STUTTER = 2, FILL = 3, SLOW = 4, LAST = 5;
  // A short set is sent again and again, to fill a buffer of this many beats.
  localparam longint DEEPEST_BUFFER = 5000;

  bit stalls, cuts, waits_for_empty, has_filled, has_block_inside;
  int reset_left = RESET_CYCLES, waited;
  longint first_blocks, wanted, plenty;
  logic is_checked, is_drained, is_cut;

  initial begin
    {rst_n, pass} = '0;
    stalls = has_stalls();
    cuts = $test$plusargs("idle_resets") == 0;
    waits_for_empty = $test$plusargs("alone") != 0;
    if ($value$plusargs("blocks=%d", first_blocks) == 0) first_blocks = 0;
    mind_assertions(1'b0);
  end

  assign plenty = blocks + DEEPEST_BUFFER / longint'(fasst_ports_pkg::BEATS);
  assign pace = waits_for_empty ? ALONE : !stalls || pass == BURST ? FULL_RATE
              : pass == STUTTER ? EACH_BEAT : pass == SLOW ? LONG_GAPS : RANDOM;
  assign patience = pass == FILL ? 4 * longest_wait + LONG_WAIT : 2 * longest_wait + 16;
  assign limit = pass == FILL && !has_filled ? plenty : cuts && pass != WHOLE_SET && pass != LAST ? wanted + plenty : wanted;
  assign is_checked = blocks_out >= wanted;
  assign is_drained = blocks_out == limit && waited > 2 * longest_wait + 16;
  assign starts_fill = pass == FILL && !rst_n || pass == SLOW && rst_n && cuts && is_checked && !has_filled;
  assign is_over = rst_n && is_drained && (pass == LAST || !stalls);
  assign is_cut = cuts && is_checked && (pass == BURST && out_moves && out_beat == 0 ||
                                         pass == STUTTER && has_block_inside && 2 * waited >= longest_wait ||
                                         pass == FILL && has_filled && in_moves && (!in_last || blocks_out > wanted + 2) ||
                                         pass == SLOW && has_filled && !filling);

  always @(posedge clk)
    if (!rst_n) begin
      reset_left <= reset_left - 1;
      rst_n <= reset_left == 1;
      if (reset_left == 1 && pass == WHOLE_SET) mind_assertions(1'b1);
      wanted <= pass == BURST ? 12 : pass != WHOLE_SET ? 2 : first_blocks > 0 && first_blocks < blocks ? first_blocks : blocks;
      {waited, has_filled, has_block_inside} <= '0;
    end else if (!is_over && (is_drained || is_cut)) begin
      rst_n <= 1'b0;
      reset_left <= RESET_CYCLES;
      pass <= pass + 1;
    end else begin
      if (blocks_out == limit || has_block_inside) waited <= waited + 1;
      if (pass == STUTTER && cuts && is_checked && in_moves && in_last) has_block_inside <= 1'b1;
      if (starts_fill) has_filled <= 1'b1;
      if (pass == FILL && !has_filled && !filling) {has_filled, wanted} <= {1'b1, blocks_begun + 64'sd2};
    end
endmodule
