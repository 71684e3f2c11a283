// The registers of the block that is going out, with a read port for each word of a beat.
module fasst_output_bank #(
    parameter int SIZE       = fasst_settings_pkg::SIZE,
    parameter int REG_BITS   = fasst_settings_pkg::REG_BITS,
    parameter int LANES      = fasst_settings_pkg::SAMPLES_PER_BEAT,
    parameter int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS
) (
    input  logic                        clk,
    input  logic                        load,
    input  logic [   SIZE*REG_BITS-1:0] results,
    input  logic [LANES*INDEX_BITS-1:0] indices,
    output logic [  LANES*REG_BITS-1:0] values
);
  localparam bit ORDERED = fasst_datapath_pkg::ORDER_OUT != 0;

  logic [SIZE*REG_BITS-1:0] words;
  always_ff @(posedge clk) if (load) words <= results;

  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    // Without an order to follow, a lane can reach only its own word of each beat.
    fasst_read_port #(.FIRST(ORDERED ? 0 : lane), .STEP(ORDERED ? 1 : LANES))
        read (.words, .index(indices[lane*INDEX_BITS+:INDEX_BITS]), .value(values[lane*REG_BITS+:REG_BITS]));
  end
endmodule
