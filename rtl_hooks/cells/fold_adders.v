// A techmap file: a full adder with a constant input goes back to gates.
(* techmap_celltype = "fasst_full_adder" *)
module folded_adder (input a, input b, input c, output sum, output carry);
  parameter _TECHMAP_CONSTMSK_a_ = 0, _TECHMAP_CONSTMSK_b_ = 0, _TECHMAP_CONSTMSK_c_ = 0;
  wire _TECHMAP_FAIL_ = !(_TECHMAP_CONSTMSK_a_ || _TECHMAP_CONSTMSK_b_ || _TECHMAP_CONSTMSK_c_);
  assign sum = a ^ b ^ c;
  assign carry = a & b | a & c | b & c;
endmodule
