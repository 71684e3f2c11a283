// A finished sum, rounded once and clamped to the width of its direction. Where the kernel set has no clamp,
// that width holds every result.
module fasst_matrix_output #(
    parameter int SUM_BITS = fasst_datapath_pkg::SUM_BITS,
    parameter int OUT_BITS = fasst_datapath_pkg::OUT_BITS
) (
    input  logic [SUM_BITS-1:0] sum,
    input  logic                inverse,
    output logic [OUT_BITS-1:0] clamped,
    output logic                overflow
);
  localparam int SHIFT = fasst_datapath_pkg::SHIFT;
  localparam int ROUNDED_BITS = SUM_BITS - SHIFT + 1 > OUT_BITS ? SUM_BITS - SHIFT + 1 : OUT_BITS;
  localparam int FORWARD_BITS = fasst_datapath_pkg::FORWARD_BITS, INVERSE_BITS = fasst_datapath_pkg::INVERSE_BITS;

  logic [ROUNDED_BITS-1:0] rounded;
  fasst_round #(.IN_BITS(SUM_BITS), .SHIFT(SHIFT), .OUT_BITS(ROUNDED_BITS), .ROUNDING(fasst_datapath_pkg::ROUNDING))
      round (.value(sum), .rounded);

  logic signed [FORWARD_BITS-1:0] forward_result;
  logic signed [INVERSE_BITS-1:0] inverse_result;
  logic forward_overflow, inverse_overflow;
  fasst_fit #(.IN_BITS(ROUNDED_BITS), .OUT_BITS(FORWARD_BITS))
      forward_clamp (.value(rounded), .fitted(forward_result), .overflow(forward_overflow));
  fasst_fit #(.IN_BITS(ROUNDED_BITS), .OUT_BITS(INVERSE_BITS))
      inverse_clamp (.value(rounded), .fitted(inverse_result), .overflow(inverse_overflow));

  assign {overflow, clamped} = FORWARD_BITS == INVERSE_BITS || inverse
      ? {inverse_overflow, OUT_BITS'(inverse_result)} : {forward_overflow, OUT_BITS'(forward_result)};
endmodule
