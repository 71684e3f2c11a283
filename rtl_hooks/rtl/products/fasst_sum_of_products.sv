// sum = addend + the sum over the terms of +-x * k, modulo 2^SUM_BITS. Every x and k is signed.
//
// Each k is recoded into radix-4 digits, and the rows of all products go into one sum, which synthesis builds
// as one carry-save tree. The top digit is -2 to 2, as in Booth's recoding. The others are -1 to 2, so that a
// bit of their rows is one AND-OR gate and needs no XOR.
//
// Define FASST_PLAIN_MULTIPLIERS for an FPGA, whose DSP slices are inferred from `*`.
module fasst_sum_of_products #(
    parameter int TERMS    = 2,
    parameter int X_BITS   = 8,
    parameter int K_BITS   = 8,
    parameter int SUM_BITS = 17,
    parameter bit UNIT     = 1'b0  // |k| is at most 2^(K_BITS-2), as a sine is; that may save a digit
) (
    input  logic [TERMS*X_BITS-1:0] x,
    input  logic [TERMS*K_BITS-1:0] k,
    input  logic [       TERMS-1:0] negate,
    input  logic [    SUM_BITS-1:0] addend,
    output logic [    SUM_BITS-1:0] sum
);
`ifdef FASST_PLAIN_MULTIPLIERS
  logic unused_unit;
  assign unused_unit = UNIT;
  logic signed [X_BITS+K_BITS-1:0] product;
  always @* begin
    sum = addend;
    for (int t = 0; t < TERMS; t++) begin
      product = $signed(x[t*X_BITS+:X_BITS]) * $signed(k[t*K_BITS+:K_BITS]);
      sum = negate[t] ? sum - SUM_BITS'(product) : sum + SUM_BITS'(product);
    end
  end
`else
  localparam int DIGITS = UNIT ? K_BITS / 2 : (K_BITS + 1) / 2, ROW_BITS = X_BITS + 1;
  localparam int CODE_BITS = 2 * DIGITS + 1, TOP = 2 * DIGITS - 2;
  localparam logic [127:0] ONES = ((128'd1 << 2 * DIGITS) - 128'd1) / 128'd3;  // a 1 in each digit
  // Rows with their sign bits flipped add up without sign extension, and BIAS takes the flips out again.
  localparam logic [127:0] BIAS = -((128'(TERMS) * ONES) << X_BITS);
  localparam logic [CODE_BITS-1:0] OFFSET = CODE_BITS'(ONES >> 2);

  logic [CODE_BITS-1:0] code;  // +-k, with 1 added to each digit but the top one
  logic [ROW_BITS-1:0] once, twice, row;
  logic [SUM_BITS-1:0] total;
  logic [1:0] digit;
  logic [2:0] top;

  always @* begin
    total = BIAS[SUM_BITS-1:0];
    for (int t = 0; t < TERMS; t++) begin
      code = (CODE_BITS'($signed(k[t*K_BITS+:K_BITS])) ^ {CODE_BITS{negate[t]}})
           + (negate[t] ? OFFSET + 1'b1 : OFFSET);
      once = {x[(t+1)*X_BITS-1], x[t*X_BITS+:X_BITS]};
      twice = {x[t*X_BITS+:X_BITS], 1'b0};
      // A digit of -1 gives ~x and one of 0 all ones. Both then need a 1 added.
      for (int d = 0; d < TOP; d += 2) begin
        digit = code[d+:2];
        row = ~(once & {ROW_BITS{digit == 2'd0}} | ~once & {ROW_BITS{digit == 2'd2}}
              | ~twice & {ROW_BITS{digit == 2'd3}});
        total = total + (SUM_BITS'({!row[X_BITS], row[X_BITS-1:0]}) << d) + (SUM_BITS'(!digit[1]) << d);
      end
      top = code[TOP+:3];
      row = (once & {ROW_BITS{top[0]}} | twice & {ROW_BITS{top[1:0] == 2'd2}}) ^ {ROW_BITS{top[2]}};
      total = total + (SUM_BITS'({!row[X_BITS], row[X_BITS-1:0]}) << TOP) + (SUM_BITS'(top[2]) << TOP);
    end
  end
  assign sum = total + addend;
`endif
endmodule
