// A techmap file: each bit of a carry-save row becomes a full adder, which ABC then leaves alone.
(* techmap_celltype = "$fa" *)
module carry_save_row (A, B, C, X, Y);
  parameter WIDTH = 1;
  input [WIDTH-1:0] A, B, C;
  output [WIDTH-1:0] X, Y;
  genvar i;
  generate
    for (i = 0; i < WIDTH; i = i + 1) begin : g_bit
      fasst_full_adder adder (.a(A[i]), .b(B[i]), .c(C[i]), .carry(X[i]), .sum(Y[i]));
    end
  endgenerate
endmodule
