// WORDS words with one write port. A word shows in `words` from the cycle after its write.
//
// With LATCHES, one rank of flip-flops takes the word, and its row of latches is open while the clock is
// next high. Nothing may then sample a word at the edge that writes it.
module fasst_word_store #(
    parameter int WORDS      = 2,
    parameter int BITS       = 8,
    parameter bit LATCHES    = 1'b0,
    parameter int GROUP      = WORDS,  // with LATCHES, a write clocks and drives only a group of so many
    parameter int INDEX_BITS = WORDS > 1 ? $clog2(WORDS) : 1
) (
    input  logic                  clk,
    input  logic                  write,
    input  logic [INDEX_BITS-1:0] write_at,
    input  logic [      BITS-1:0] word,
    output logic [WORDS*BITS-1:0] words
);
  logic [BITS-1:0] written;
  if (LATCHES) begin : g_held
    always_ff @(posedge clk) if (write) written <= word;
  end else begin : g_direct
    assign written = word;
  end

  localparam int GROUPS = (WORDS + GROUP - 1) / GROUP;
  for (genvar g = 0; g < (LATCHES ? GROUPS : 0); g++) begin : g_group
    logic [BITS-1:0] data;
    logic clock;
    if (GROUPS > 1) begin : g_isolated
      logic asked, active;
      assign asked = write && 32'(write_at) / GROUP == g;
      always_ff @(posedge clk) active <= asked;
      assign data = written & {BITS{active}};
      fasst_clock_gate gate (.clk, .enable(asked), .gated(clock));
    end else begin : g_whole
      assign {data, clock} = {written, clk};
    end
  end

  for (genvar i = 0; i < WORDS; i++) begin : g_word
    logic [BITS-1:0] stored;
    logic hit;
    assign hit = LATCHES && GROUPS > 1 ? 32'(write_at) % GROUP == i % GROUP
                                       : write && write_at == INDEX_BITS'(i);
    assign words[i*BITS+:BITS] = stored;
    if (LATCHES) begin : g_latches
      logic open;
      fasst_clock_gate gate (.clk(g_group[i/GROUP].clock), .enable(hit), .gated(open));
      always_latch if (open) stored = g_group[i/GROUP].data;
    end else begin : g_flip_flops
      always_ff @(posedge clk) if (hit) stored <= written;
    end
  end
endmodule
