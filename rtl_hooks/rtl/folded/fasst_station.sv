// The registers and the overflow flag of one block, with two read and two write ports for each rotator.
// A result that arrives in the cycle in which the block moves on goes with it.
module fasst_station #(
    parameter int SIZE       = fasst_settings_pkg::SIZE,
    parameter int REG_BITS   = fasst_settings_pkg::REG_BITS,
    parameter int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS,
    parameter int PORTS      = 2 * fasst_datapath_pkg::LANES
) (
    input  logic                        clk,
    input  logic                        move,
    input  logic [   SIZE*REG_BITS-1:0] incoming,
    input  logic                        incoming_overflow,
    output logic [   SIZE*REG_BITS-1:0] outgoing,
    output logic                        outgoing_overflow,
    input  logic [PORTS*INDEX_BITS-1:0] read_at,
    output logic [  PORTS*REG_BITS-1:0] operands,
    input  logic [           PORTS-1:0] write,
    input  logic [PORTS*INDEX_BITS-1:0] write_at,
    input  logic [  PORTS*REG_BITS-1:0] results,
    input  logic                        results_overflow
);
  logic [SIZE*REG_BITS-1:0] words;
  logic [SIZE-1:0] written;
  logic overflow;

  for (genvar port = 0; port < PORTS; port++) begin : g_read
    fasst_read_port read (
        .words, .index(read_at[port*INDEX_BITS+:INDEX_BITS]), .value(operands[port*REG_BITS+:REG_BITS]));
  end

  fasst_write_ports #(.BITS(REG_BITS), .PORTS(PORTS)) write_ports (
      .write, .write_at, .values(results), .held(words), .next(outgoing), .written);
  assign outgoing_overflow = overflow || results_overflow;

  // Each word has an enable of its own, so that its clock can be gated.
  for (genvar i = 0; i < SIZE; i++) begin : g_word
    logic [REG_BITS-1:0] word;
    assign words[i*REG_BITS+:REG_BITS] = word;
    always_ff @(posedge clk)
      if (move || written[i]) word <= move ? incoming[i*REG_BITS+:REG_BITS] : outgoing[i*REG_BITS+:REG_BITS];
  end
  always_ff @(posedge clk) overflow <= move ? incoming_overflow : outgoing_overflow;
endmodule
