// One rotation by an angle code, with the rotator that fasst_settings_pkg names: rotate() where
// `inverse` is set, and undo() where it is clear. The result comes after STAGES enabled clocks.
module fasst_rotator #(
    parameter int STAGES   = fasst_settings_pkg::STAGES,
    parameter int REG_BITS = fasst_settings_pkg::REG_BITS
) (
    input  logic                                      clk,
    input  logic                                      enable,
    input  logic                                      inverse,
    input  logic [fasst_settings_pkg::ANGLE_BITS-1:0] angle,
    input  logic [                      REG_BITS-1:0] x_in,
    input  logic [                      REG_BITS-1:0] y_in,
    output logic [                      REG_BITS-1:0] x_out,
    output logic [                      REG_BITS-1:0] y_out,
    output logic                                      overflow
);
  localparam int ROTATOR = fasst_settings_pkg::ROTATOR;
  localparam int W = REG_BITS;
  localparam int A = fasst_settings_pkg::ANGLE_BITS;
  localparam int C = fasst_settings_pkg::COEF_BITS;
  localparam int ROUNDING = fasst_settings_pkg::ROUNDING;
  localparam int OVERFLOW = fasst_settings_pkg::OVERFLOW;

  // Lifting undoes a rotation by running backward; the others rotate by the opposite angle.
  logic [A-1:0] code;
  assign code = inverse || ROTATOR == fasst_settings_pkg::ROTATOR_LIFTING ? angle : -angle;

  // The code's low bits, read as signed, are its residual angle; a negative one borrows a quarter turn.
  logic [1:0] turns;
  logic [fasst_settings_pkg::ANGLE_WORD_BITS-1:0] word;
  assign turns = code[A-1:A-2] + {1'b0, code[A-3]};
  fasst_angle_table angle_table (.rest(code[A-3:0]), .word);

  if (ROTATOR == fasst_settings_pkg::ROTATOR_TABLE) begin : g_table
    logic [C+1:0] cosine, sine;
    fasst_turn #(.BITS(C + 2)) turn (
        .turns, .x_in(word[C+2+:C+2]), .y_in(word[0+:C+2]), .x_out(sine), .y_out(cosine));
    fasst_table_rotator #(
        .REG_BITS(W), .COEF_BITS(C), .ROUNDING(ROUNDING), .OVERFLOW(OVERFLOW), .STAGES(STAGES)
    ) rotator (.clk, .enable, .cosine, .sine, .x_in, .y_in, .x_out, .y_out, .overflow);
  end else if (ROTATOR == fasst_settings_pkg::ROTATOR_CORDIC) begin : g_cordic
    fasst_cordic_rotator #(
        .REG_BITS(W), .COEF_BITS(C), .ITERATIONS(fasst_settings_pkg::CORDIC_ITERATIONS),
        .GAIN(fasst_settings_pkg::CORDIC_GAIN), .ROUNDING(ROUNDING), .OVERFLOW(OVERFLOW), .STAGES(STAGES)
    ) rotator (.clk, .enable, .turns, .decisions(word), .x_in, .y_in, .x_out, .y_out, .overflow);
  end else if (ROTATOR == fasst_settings_pkg::ROTATOR_LIFTING) begin : g_lifting
    fasst_lifting_rotator #(
        .REG_BITS(W), .COEF_BITS(C), .ROUNDING(ROUNDING), .OVERFLOW(OVERFLOW), .STAGES(STAGES)
    ) rotator (
        .clk, .enable, .undo(!inverse), .turns, .tangent(word[0+:C+1]), .sine(word[C+1+:C+1]),
        .x_in, .y_in, .x_out, .y_out, .overflow);
  end
endmodule
