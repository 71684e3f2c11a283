// Takes a finished block from the core, and sends it out a beat at a time, rounded and fitted.
module fasst_output_port #(
    parameter int SIZE        = fasst_settings_pkg::SIZE,
    parameter int DATA_BITS   = fasst_settings_pkg::DATA_BITS,
    parameter int REG_BITS    = fasst_settings_pkg::REG_BITS,
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int LANES       = fasst_settings_pkg::SAMPLES_PER_BEAT
) (
    input  logic                       clk,
    input  logic                       rst_n,
    output logic                       output_free,
    input  logic                       leaving,
    input  logic                       leaving_inverse,
    input  logic [    KERNEL_BITS-1:0] leaving_kernel,
    input  logic [  SIZE*REG_BITS-1:0] results,           // one cycle behind `leaving`
    input  logic                       results_overflow,
    output logic                       out_valid,
    input  logic                       out_ready,
    output logic [LANES*DATA_BITS-1:0] out_data,
    output logic                       out_last,
    output logic                       out_overflow
);
  localparam int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS;
  localparam int BEAT_INDEX_BITS = fasst_datapath_pkg::BEAT_INDEX_BITS;
  localparam int ROUNDED_BITS = REG_BITS - fasst_settings_pkg::FRAC_BITS + 1;

  logic [BEAT_INDEX_BITS-1:0] beat;
  logic [KERNEL_BITS-1:0] kernel;
  logic sending, inverse, has_room, ask, last, load, push, push_last;

  assign ask = sending && has_room;
  assign output_free = !sending || (ask && last);

  always_ff @(posedge clk) begin
    if (!rst_n) begin
      beat <= '0;
      sending <= 1'b0;
      push <= 1'b0;
    end else begin
      if (ask) beat <= last ? '0 : beat + 1'b1;
      sending <= leaving || !output_free;
      push <= ask;
    end
    if (leaving) {inverse, kernel} <= {leaving_inverse, leaving_kernel};
    load <= leaving;
    push_last <= last;
  end

  logic [LANES*INDEX_BITS-1:0] indices;
  logic [LANES*REG_BITS-1:0] values;
  logic [LANES*DATA_BITS-1:0] data;
  logic [LANES-1:0] used, lane_overflow;
  fasst_beat_map #(.ORDERED(fasst_datapath_pkg::ORDER_OUT != 0)) beat_map (
      .clk, .kernel, .beat, .permute(!inverse), .secondary(!inverse), .last, .indices, .used);
  fasst_output_bank bank (.clk, .load, .results, .indices, .values);

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    logic [ROUNDED_BITS-1:0] rounded;
    logic [DATA_BITS-1:0] fitted;
    fasst_round #(
        .IN_BITS(REG_BITS), .SHIFT(fasst_settings_pkg::FRAC_BITS), .OUT_BITS(ROUNDED_BITS),
        .ROUNDING(fasst_settings_pkg::ROUNDING)
    ) round (.value(values[lane*REG_BITS+:REG_BITS]), .rounded);
    fasst_fit #(.IN_BITS(ROUNDED_BITS), .OUT_BITS(DATA_BITS), .OVERFLOW(fasst_settings_pkg::OVERFLOW))
        fit (.value(rounded), .fitted, .overflow(lane_overflow[lane]));
    assign data[lane*DATA_BITS+:DATA_BITS] = used[lane] ? fitted : '0;
  end

  logic overflow_before, overflow;
  assign overflow = overflow_before || (lane_overflow & used) != '0;
  always_ff @(posedge clk)
    if (load) overflow_before <= results_overflow;
    else if (push) overflow_before <= overflow;

  fasst_beat_queue #(.BITS(LANES * DATA_BITS + 2)) beats (
      .clk, .rst_n, .has_room, .reserve(ask), .push, .pushed({overflow && push_last, push_last, data}),
      .valid(out_valid), .ready(out_ready), .head({out_overflow, out_last, out_data}));
endmodule
