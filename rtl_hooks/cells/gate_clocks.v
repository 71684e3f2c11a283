// A techmap file: a register of four bits or more with an enable gets a clock gate in place of its multiplexers.
(* techmap_celltype = "$dffe $sdffce $sdffe $adffe" *)
module gated_register (CLK, EN, SRST, ARST, D, Q);
  parameter _TECHMAP_CELLTYPE_ = "";
  parameter WIDTH = 1, CLK_POLARITY = 1, EN_POLARITY = 1;
  parameter SRST_POLARITY = 1, SRST_VALUE = 0, ARST_POLARITY = 1, ARST_VALUE = 0;
  input CLK, EN, SRST, ARST;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;

  wire _TECHMAP_FAIL_ = WIDTH < 4 || !CLK_POLARITY;
  wire enable = EN_POLARITY ? EN : !EN, reset = SRST_POLARITY ? SRST : !SRST, gated;
  wire [WIDTH-1:0] reset_value = SRST_VALUE;
  fasst_clock_gate gate (.clk(CLK), .enable(_TECHMAP_CELLTYPE_ == "$sdffe" ? enable || reset : enable), .gated(gated));
  generate
    if (_TECHMAP_CELLTYPE_ == "$adffe")
      \$adff #(.WIDTH(WIDTH), .CLK_POLARITY(1), .ARST_POLARITY(ARST_POLARITY), .ARST_VALUE(ARST_VALUE))
          _TECHMAP_REPLACE_ (.CLK(gated), .ARST(ARST), .D(D), .Q(Q));
    else
      \$dff #(.WIDTH(WIDTH), .CLK_POLARITY(1))
          _TECHMAP_REPLACE_ (.CLK(gated), .D(_TECHMAP_CELLTYPE_ != "$dffe" && reset ? reset_value : D), .Q(Q));
  endgenerate
endmodule
