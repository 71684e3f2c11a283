// Watches one valid/ready port for breaches of AXI4-Stream's rules. It stands alone, and drives nothing.
module fasst_stream_checker #(
    parameter int BITS  = 1,  // of `payload`: everything that moves with a beat, except `last`
    parameter int BEATS = 0,  // in a block; 0 leaves the place of `last` unchecked
    parameter bit FATAL = 1   // whether a breach ends the simulation
) (
    input  logic            clk,
    input  logic            rst_n,
    input  logic            valid,
    input  logic            ready,
    input  logic            last,
    input  logic [BITS-1:0] payload,
    output logic [8*48-1:0] breach   // the first rule that was broken, as text; 0 until then
);
  logic was_reset = 1'b0, was_stalled = 1'b0, held_last;
  logic [BITS-1:0] held_payload;
  logic [8*48-1:0] first_breach = '0;
  int beat = 0;

  assign breach = first_breach;

  function automatic logic [8*48-1:0] broken_rule();
    if ((^{valid, ready}) === 1'bx) return "valid or ready is x or z";
    if (was_reset && valid) return "valid is high straight after reset";
    if (was_stalled && !valid) return "valid dropped while ready was low";
    if (!valid) return '0;
    if ((^last) === 1'bx) return "last is x or z";
    if (was_stalled && last != held_last) return "last changed while ready was low";
    if (was_stalled && payload !== held_payload) return "the payload changed while ready was low";
    if (BEATS > 0 && last && beat != BEATS - 1) return "last is high before a block's last beat";
    if (BEATS > 0 && !last && beat == BEATS - 1) return "last is low on a block's last beat";
    return '0;
  endfunction

  always @(posedge clk) begin
    was_reset <= rst_n === 1'b0;
    was_stalled <= rst_n === 1'b1 && valid && !ready;
    held_last <= last;
    held_payload <= payload;
    if (rst_n !== 1'b1) beat <= 0;
    else begin
      if (valid && ready) beat <= last ? 0 : beat + 1;
      if (first_breach == '0 && broken_rule() != '0) begin
        first_breach <= broken_rule();
        if (FATAL) $fatal(1, "%m: %0s", broken_rule());
      end
    end
  end
endmodule
