// The word whose bit of `chosen` is set, or zero. In cell libraries this AND-OR tree is smaller than one
// of multiplexers.
module fasst_select #(
    parameter int WORDS = 2,
    parameter int BITS  = 8
) (
    input  logic [WORDS*BITS-1:0] words,
    input  logic [     WORDS-1:0] chosen,
    output logic [      BITS-1:0] word
);
  function automatic logic [BITS-1:0] merged(input logic [WORDS*BITS-1:0] choices, input logic [WORDS-1:0] mask);
    merged = '0;
    for (int i = 0; i < WORDS; i++) merged = merged | choices[i*BITS+:BITS] & {BITS{mask[i]}};
  endfunction

  assign word = merged(words, chosen);
endmodule
