// Passes the clock's next high phase if `enable` is set before it rises. Replace this module with your
// library's integrated clock gate.
module fasst_clock_gate (
    input  logic clk,
    input  logic enable,
    output logic gated
);
  logic open;

  always_latch if (!clk) open = enable;
  assign gated = clk && open;
endmodule
