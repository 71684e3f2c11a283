// Which register each word of a beat belongs to, one cycle after the question. With `permute` that is
// the kernel's order. A port that never permutes is not ORDERED, and has no ROM.
module fasst_beat_map #(
    parameter bit ORDERED    = fasst_datapath_pkg::ORDER_IN != 0,
    parameter int LANES      = fasst_settings_pkg::SAMPLES_PER_BEAT,
    parameter int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS
) (
    input  logic                                           clk,
    input  logic [    fasst_settings_pkg::KERNEL_BITS-1:0] kernel,
    input  logic [fasst_datapath_pkg::BEAT_INDEX_BITS-1:0] beat,
    input  logic                                           permute,
    input  logic                                           secondary,  // the block has the kernel's kept outputs
    output logic                                           last,       // in the cycle of the question
    output logic [                   LANES*INDEX_BITS-1:0] indices,
    output logic [                              LANES-1:0] used        // the last beat may be short
);
  localparam int BEATS = fasst_settings_pkg::BEATS;
  localparam int BEAT_INDEX_BITS = fasst_datapath_pkg::BEAT_INDEX_BITS;
  localparam int ADDRESS_BITS = fasst_datapath_pkg::ORDER_ADDRESS_BITS;

  logic [BEAT_INDEX_BITS-1:0] asked_beat;
  logic [LANES*INDEX_BITS-1:0] straight;
  logic [INDEX_BITS-1:0] last_primary, last_secondary, last_index;
  always_ff @(posedge clk) asked_beat <= beat;

  fasst_shape_table shape (.kernel, .last_primary, .last_secondary);
  assign last_index = secondary ? last_secondary : last_primary;
  assign last = 32'(beat) == 32'(last_index) / LANES;

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    assign straight[lane*INDEX_BITS+:INDEX_BITS] = INDEX_BITS'(asked_beat * LANES + lane);
    logic is_used;
    always_ff @(posedge clk) is_used <= !last || lane < 32'(last_index) % LANES + 1;
    assign used[lane] = is_used;
  end

  if (ORDERED) begin : g_order
    logic asked_permute;
    logic [ADDRESS_BITS-1:0] address;
    logic [LANES*INDEX_BITS-1:0] ordered;
    always_ff @(posedge clk) asked_permute <= permute;
    assign address = ADDRESS_BITS'(kernel * BEATS) + ADDRESS_BITS'(beat);
    fasst_order_rom rom (.clk, .address, .data(ordered));
    assign indices = asked_permute ? ordered : straight;
  end else begin : g_wired
    logic unused_question;
    assign unused_question = ^{kernel, permute};
    assign indices = straight;
  end
endmodule
