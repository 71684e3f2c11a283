// A techmap file. Yosys has no transistor count for a latch, so it counts as a multiplexer with feedback.
(* techmap_celltype = "$_DLATCH_P_ $_DLATCH_N_" *)
module counted_latch (input E, input D, output Q);
  \$_MUX_ _TECHMAP_REPLACE_ (.A(Q), .B(D), .S(E), .Y(Q));
endmodule
