// Cells that Yosys leaves in the netlist, for bind.c to replace with the library's.
(* blackbox *)
module fasst_clock_gate (input clk, input enable, output gated);
endmodule

(* blackbox *)
module fasst_full_adder (input a, input b, input c, output sum, output carry);
endmodule
