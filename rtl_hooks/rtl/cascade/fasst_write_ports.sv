// The next values of a register file's words: that of the port that writes each, or else the one it holds. No two
// ports write one word in a cycle, so there is no priority. With IN_ORDER, port p reaches only words p,
// p + PORTS and so on.
module fasst_write_ports #(
    parameter int BITS       = 8,
    parameter int PORTS      = 2,
    parameter bit IN_ORDER   = 1'b0,
    parameter int SIZE       = fasst_settings_pkg::SIZE,
    parameter int INDEX_BITS = fasst_datapath_pkg::INDEX_BITS
) (
    input  logic [           PORTS-1:0] write,
    input  logic [PORTS*INDEX_BITS-1:0] write_at,
    input  logic [      PORTS*BITS-1:0] values,
    input  logic [       SIZE*BITS-1:0] held,
    output logic [       SIZE*BITS-1:0] next,
    output logic [            SIZE-1:0] written
);
  for (genvar port = 0; port < PORTS; port++) begin : g_port
    logic [SIZE-1:0] hits, taken;
    logic [BITS-1:0] value;
    assign value = values[port*BITS+:BITS];
    // An idle port's index may be x in simulation, and even 0 shifted by x is x.
    assign hits = write[port] ? SIZE'(1) << write_at[port*INDEX_BITS+:INDEX_BITS] : '0;
    if (port == 0) begin : g_first
      assign taken = hits;
    end else begin : g_later
      assign taken = hits | g_port[port-1].taken;
    end
  end

  assign written = g_port[PORTS-1].taken;
  for (genvar i = 0; i < SIZE; i++) begin : g_word
    for (genvar port = 0; port < PORTS; port++) begin : g_term
      logic [BITS-1:0] own, sum;
      assign own = (!IN_ORDER || i % PORTS == port) && g_port[port].hits[i] ? g_port[port].value : '0;
      if (port == 0) begin : g_first
        assign sum = own | (written[i] ? '0 : held[i*BITS+:BITS]);
      end else begin : g_later
        assign sum = own | g_term[port-1].sum;
      end
    end
    assign next[i*BITS+:BITS] = g_term[PORTS-1].sum;
  end
endmodule
