// The words of the block that is coming in. Only the wires to the core have guard and fraction bits.
module fasst_input_bank #(
    parameter int SIZE       = fasst_settings_pkg::SIZE,
    parameter int DATA_BITS  = fasst_settings_pkg::DATA_BITS,
    parameter int REG_BITS   = fasst_settings_pkg::REG_BITS,
    parameter int LANES      = fasst_settings_pkg::SAMPLES_PER_BEAT,
    parameter int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS
) (
    input  logic                        clk,
    input  logic                        clear,    // the words that are not written
    input  logic [           LANES-1:0] write,
    input  logic [LANES*INDEX_BITS-1:0] indices,
    input  logic [ LANES*DATA_BITS-1:0] data,
    output logic [   SIZE*REG_BITS-1:0] loaded
);
  logic [SIZE*DATA_BITS-1:0] next;
  logic [SIZE-1:0] written;
  // Without an order to follow, a word can come from one lane only.
  fasst_write_ports #(.BITS(DATA_BITS), .PORTS(LANES), .IN_ORDER(fasst_datapath_pkg::ORDER_IN == 0)) write_ports (
      .write, .write_at(indices), .values(data), .held({(SIZE * DATA_BITS) {1'b0}}), .next, .written);

  for (genvar i = 0; i < SIZE; i++) begin : g_word
    logic signed [DATA_BITS-1:0] word;
    always_ff @(posedge clk) if (written[i] || fasst_datapath_pkg::KEEPS_ALL == 0 && clear)
      word <= next[i*DATA_BITS+:DATA_BITS];
    assign loaded[i*REG_BITS+:REG_BITS] = REG_BITS'(word) << fasst_settings_pkg::FRAC_BITS;
  end
endmodule
