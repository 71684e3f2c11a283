// Sends a finished block out, rounded and fitted. A beat is a row of its page.
module fasst_unloader #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int BEAT_LANES  = fasst_settings_pkg::SAMPLES_PER_BEAT,
    parameter int LANES       = fasst_buffers_pkg::LANES,
    parameter int INDEX_BITS  = fasst_buffers_pkg::INDEX_BITS,
    parameter int WORD_BITS   = fasst_buffers_pkg::WORD_BITS,
    parameter int OUT_BITS    = fasst_buffers_pkg::OUT_BITS
) (
    input  logic                           clk,
    input  logic                           rst_n,
    input  logic                           finished,
    input  logic                           finished_inverse,
    input  logic [        KERNEL_BITS-1:0] finished_kernel,
    input  logic                           finished_overflow,
    output logic                           read,
    output logic [         INDEX_BITS-1:0] row,
    input  logic [    LANES*WORD_BITS-1:0] words,
    output logic [         INDEX_BITS-1:0] beat,
    output logic                           out_valid,
    input  logic                           out_ready,
    output logic [BEAT_LANES*OUT_BITS-1:0] out_data,
    output logic                           out_last,
    output logic                           out_overflow
);
  localparam int FRAC_BITS = fasst_buffers_pkg::FRAC_BITS, ROUNDED_BITS = WORD_BITS - FRAC_BITS + 1;

  logic [INDEX_BITS-1:0] last_primary, last_secondary, last_output;
  logic [LANES*OUT_BITS-1:0] data;
  logic [LANES-1:0] lane_overflow;
  logic moves, overflow, earlier_overflow;

  fasst_shape_table shape (.kernel(finished_kernel), .last_primary, .last_secondary);
  assign last_output = finished_inverse ? last_primary : last_secondary;

  assign moves = out_valid && out_ready;
  assign out_last = out_valid && 32'(beat) == 32'(last_output) / LANES;
  assign read = out_valid ? out_ready && !out_last : finished;
  assign row = beat + INDEX_BITS'(out_valid);

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    logic [ROUNDED_BITS-1:0] rounded;
    logic [OUT_BITS-1:0] fitted;
    logic used, overflowed;
    fasst_round #(
        .IN_BITS(WORD_BITS), .SHIFT(FRAC_BITS), .OUT_BITS(ROUNDED_BITS), .ROUNDING(fasst_settings_pkg::ROUNDING)
    ) round (.value(words[lane*WORD_BITS+:WORD_BITS]), .rounded);
    fasst_fit #(.IN_BITS(ROUNDED_BITS), .OUT_BITS(OUT_BITS), .OVERFLOW(fasst_settings_pkg::OVERFLOW))
        fit (.value(rounded), .fitted, .overflow(overflowed));
    assign used = !out_last || lane < 32'(last_output) % LANES + 1;
    assign data[lane*OUT_BITS+:OUT_BITS] = used ? fitted : '0;
    assign lane_overflow[lane] = WORD_BITS > OUT_BITS && used && overflowed;
  end

  assign out_data = (BEAT_LANES * OUT_BITS)'(data);
  assign overflow = earlier_overflow || lane_overflow != '0;
  assign out_overflow = out_last && (finished_overflow || overflow);

  always_ff @(posedge clk) begin
    out_valid <= rst_n && (read || out_valid && !out_ready);
    if (!rst_n || moves) beat <= !rst_n || out_last ? '0 : row;
    earlier_overflow <= WORD_BITS > OUT_BITS && out_valid && overflow;
  end
endmodule
