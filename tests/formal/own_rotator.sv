// A table rotator as a user might write it: four multipliers, comparisons to clamp, a reset and no enable.
module own_rotator #(
    parameter int W = 21
) (
    input  logic                clock,
    input  logic                reset_n,
    input  logic                inverse,
    input  logic        [  2:0] angle,
    input  logic signed [W-1:0] a,
    input  logic signed [W-1:0] b,
    output logic signed [W-1:0] x_out,
    output logic signed [W-1:0] y_out,
    output logic                overflow
);
  localparam logic signed [47:0] MOST = (48'sd1 <<< (W - 1)) - 48'sd1, LEAST = ~MOST;

  function automatic logic signed [47:0] cosine(input logic [2:0] code);
    cosine = code == 0 ? 1024 : code == 4 ? -1024 : !code[0] ? 0 : code == 1 || code == 7 ? 724 : -724;
  endfunction

  function automatic logic [W-1:0] clamp(input logic signed [47:0] value);
    clamp = W'(value > MOST ? MOST : value < LEAST ? LEAST : value);
  endfunction

  logic [2:0] code;
  logic signed [47:0] c, s, x, y;
  assign code = inverse ? angle : -angle;
  assign c = cosine(code);
  assign s = cosine(code - 3'd2);
  assign x = (c * 48'(a) + s * 48'(b) + 48'sd512) >>> 10;
  assign y = (c * 48'(b) - s * 48'(a) + 48'sd512) >>> 10;

  always_ff @(posedge clock or negedge reset_n)
    if (!reset_n) {x_out, y_out, overflow} <= '0;
    else {x_out, y_out, overflow} <= {clamp(x), clamp(y), x > MOST || x < LEAST || y > MOST || y < LEAST};
endmodule
