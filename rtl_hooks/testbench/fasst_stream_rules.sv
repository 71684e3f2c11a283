// The rules of a stream of blocks, between a DUT's two ports. `fasst prove` proves this very module; to check your
// own design, instantiate or bind it. It drives nothing, and needs one cycle of reset. With FORMAL defined the
// rules are `assert` statements and the source's duty an `assume`; in a simulator a breach is an $error.
module fasst_stream_rules #(
    parameter int BITS     = 1,     // of `payload`
    parameter int BEATS    = 12,    // of the longest block
    parameter bit VARIED   = 1'b0,  // whether blocks differ in length; if not, the two lengths are ignored
    parameter int CAPACITY = 8,     // the most whole blocks inside
    parameter int MAX_WAIT = 256,   // cycles
    parameter bit ASSERTS  = 1'b1,
    parameter int LENGTH   = $clog2(BEATS + 1)
) (
    input  logic              clk,
    input  logic              rst_n,
    input  logic              in_valid,
    input  logic              in_ready,
    input  logic [LENGTH-1:0] in_beats,   // with a block's first beat: its length,
    input  logic [LENGTH-1:0] out_beats,  // and that of its result
    input  logic              out_valid,
    input  logic              out_ready,
    input  logic              out_last,
    input  logic [  BITS-1:0] payload,    // all that moves with an output beat, except `last`
    output logic [       5:0] broken,     // the rules below
    output logic              covered     // a block's last beat leaves after a stall
);
  localparam int COUNT = $clog2(CAPACITY + 2), WAIT = $clog2(MAX_WAIT + 1);

  logic [LENGTH-1:0] beat_in, beat_out, kept_in, kept_out, length_in, length_out, oldest;
  logic [COUNT-1:0] blocks;
  logic [WAIT-1:0] waited;
  logic [BITS-1:0] held;
  logic stalled, offered, misused, misuses, enters, leaves, waits, is_checked;

  assign length_in = !VARIED ? LENGTH'(BEATS) : beat_in == '0 ? in_beats : kept_in;
  assign length_out = !VARIED ? LENGTH'(BEATS) : beat_in == '0 ? out_beats : kept_out;
  assign enters = in_valid && in_ready && beat_in == length_in - 1'b1;
  assign leaves = out_valid && out_ready && out_last;
  assign waits = !out_valid && (blocks != '0 || in_valid && !in_ready);

  // The lengths of the results that are owed, the oldest first.
  logic [(CAPACITY+1)*LENGTH-1:0] owed;
  assign owed[CAPACITY*LENGTH+:LENGTH] = '0;
  assign oldest = VARIED ? owed[0+:LENGTH] : LENGTH'(BEATS);
  for (genvar i = 0; i < CAPACITY; i++) begin : g_owed
    logic [LENGTH-1:0] length;
    assign owed[i*LENGTH+:LENGTH] = length;
    always_ff @(posedge clk)
      if (!rst_n) length <= '0;
      else if (enters && blocks == COUNT'(i) + COUNT'(leaves)) length <= length_out;
      else if (leaves) length <= owed[(i+1)*LENGTH+:LENGTH];
  end

  always_ff @(posedge clk) begin
    held <= payload;
    if (!rst_n) begin
      {beat_in, beat_out, kept_in, kept_out, blocks, waited, stalled, offered, misused} <= '0;
    end else begin
      if (in_valid && in_ready) beat_in <= enters ? '0 : beat_in + 1'b1;
      if (out_valid && out_ready) beat_out <= out_last ? '0 : beat_out + 1'b1;
      if (in_valid && VARIED) {kept_in, kept_out} <= {length_in, length_out};
      blocks <= blocks + COUNT'(enters) - COUNT'(leaves);
      waited <= waits ? waited + 1'b1 : '0;
      {stalled, offered, misused} <= {out_valid && !out_ready, in_valid && !in_ready, misused || misuses};
    end
  end

  // The source's duty: it holds a beat until that is taken. After a lapse nothing is promised until a reset.
  assign misuses = offered && (!in_valid || VARIED && {kept_in, kept_out} != {length_in, length_out});
  assign is_checked = rst_n && !misused && !misuses;

  assign broken[0] = is_checked && stalled && !out_valid;
  assign broken[1] = is_checked && stalled && payload != held;
  assign broken[2] = is_checked && out_valid && blocks != '0 && out_last != (beat_out == oldest - 1'b1);
  assign broken[3] = is_checked && out_valid && blocks == '0;
  assign broken[4] = is_checked && blocks > COUNT'(CAPACITY);
  assign broken[5] = is_checked && waits && waited == WAIT'(MAX_WAIT);
  assign covered = is_checked && stalled && leaves;

  if (ASSERTS) begin : g_assertions
    logic was_reset = 1'b0;
    always @(posedge clk) if (!rst_n) was_reset <= 1'b1;
`ifdef FORMAL
    always @*
      if (was_reset && rst_n) begin
        source_holds_its_beat : assume (!misuses);
        stalled_beat_stays : assert (!broken[0]);
        stalled_beat_is_stable : assert (!broken[1]);
        last_ends_each_block : assert (!broken[2]);
        no_block_is_invented : assert (!broken[3]);
        blocks_do_not_pile_up : assert (!broken[4]);
        no_block_is_lost : assert (!broken[5]);
        block_leaves_after_a_stall : cover (covered);
      end
`elsif SYNTHESIS
`else
    always @(posedge clk)
      if (was_reset && rst_n) begin
        if (misuses) $error("%m: the source did not hold its beat");
        if (broken[0]) $error("%m: out_valid dropped in a stall");
        if (broken[1]) $error("%m: a stalled beat changed");
        if (broken[2]) $error("%m: out_last does not mark the block's last beat");
        if (broken[3]) $error("%m: an output came with no block inside");
        if (broken[4]) $error("%m: more than %0d blocks are inside", CAPACITY);
        if (broken[5]) $error("%m: nothing moved for %0d cycles", MAX_WAIT);
      end
`endif
  end
endmodule
