// Hands each page on: from the loader through the engine's ports to the unloader. It keeps each block's
// kernel, direction and overflow flag, and never sees a coefficient.
module fasst_page_tracker #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int PORTS       = fasst_buffers_pkg::PORTS,
    parameter int PAGE_BITS   = fasst_buffers_pkg::PAGE_BITS
) (
    input  logic                         clk,
    input  logic                         rst_n,
    output logic [        PAGE_BITS-1:0] in_page,
    output logic                         all_occupied,
    input  logic                         loaded,
    input  logic                         loaded_inverse,
    input  logic [      KERNEL_BITS-1:0] loaded_kernel,
    output logic [            PORTS-1:0] start_valid,
    input  logic [            PORTS-1:0] start_ready,
    output logic [            PORTS-1:0] start_inverse,
    output logic [PORTS*KERNEL_BITS-1:0] start_kernel,
    input  logic [            PORTS-1:0] done,
    input  logic [            PORTS-1:0] done_overflow,
    output logic [        PAGE_BITS-1:0] out_page,
    output logic                         finished,
    output logic                         finished_inverse,
    output logic [      KERNEL_BITS-1:0] finished_kernel,
    output logic                         finished_overflow,
    input  logic                         sent
);
  localparam int PAGES = fasst_buffers_pkg::PAGES, TICKET = KERNEL_BITS + 1;

  // takes[p]: port p starts its next block. The last is the unloader's, which ends one.
  logic [PORTS:0] takes;
  logic [PAGES-1:0] occupied, overflowed, entering, leaving;
  logic [PORTS*PAGES-1:0] flagged;
  logic [PAGES*TICKET-1:0] tickets;

  assign takes = {sent, start_valid & start_ready};
  assign all_occupied = &occupied;
  assign start_valid[0] = loaded && !all_occupied;
  assign {start_inverse[0], start_kernel[0+:KERNEL_BITS]} = {loaded_inverse, loaded_kernel};

  fasst_page_counter in_pages (.clk, .rst_n, .next(takes[0]), .page(in_page));
  assign entering = PAGES'(takes[0]) << in_page;
  assign leaving = PAGES'(sent) << out_page;
  always_ff @(posedge clk) occupied <= rst_n ? occupied & ~leaving | entering : '0;

  for (genvar page = 0; page < PAGES; page++) begin : g_page
    logic [TICKET-1:0] ticket;
    logic [PORTS-1:0] flags;
    logic overflow;
    for (genvar port = 0; port < PORTS; port++) begin : g_flag
      assign flags[port] = flagged[port*PAGES+page];
    end
    always_ff @(posedge clk) if (entering[page]) ticket <= {loaded_inverse, loaded_kernel};
    always_ff @(posedge clk) overflow <= occupied[page] && (overflow || flags != '0);
    assign {overflowed[page], tickets[page*TICKET+:TICKET]} = {overflow, ticket};
  end

  // The pages that a port is done with, and that the next has yet to take.
  for (genvar port = 0; port < PORTS; port++) begin : g_port
    logic [PAGE_BITS-1:0] done_page, next_page;
    logic [PAGES-1:0] waiting, arriving, next_up;
    logic [KERNEL_BITS-1:0] kernel;
    logic stored_inverse, inverse;

    fasst_page_counter done_pages (.clk, .rst_n, .next(done[port]), .page(done_page));
    fasst_page_counter next_pages (.clk, .rst_n, .next(takes[port+1]), .page(next_page));
    assign arriving = PAGES'(done[port]) << done_page;
    assign next_up = PAGES'(1) << next_page;
    assign flagged[port*PAGES+:PAGES] = arriving & {PAGES{done_overflow[port]}};
    always_ff @(posedge clk) waiting <= rst_n ? waiting & ~(next_up & {PAGES{takes[port+1]}}) | arriving : '0;

    fasst_select #(.WORDS(PAGES), .BITS(TICKET)) next_ticket (
        .words(tickets), .chosen(next_up), .word({stored_inverse, kernel}));
    assign inverse = fasst_buffers_pkg::FORWARD == 0 || fasst_buffers_pkg::INVERSE != 0 && stored_inverse;
    if (port + 1 < PORTS) begin : g_to_port
      assign start_valid[port+1] = (waiting & next_up) != '0;
      assign {start_inverse[port+1], start_kernel[(port+1)*KERNEL_BITS+:KERNEL_BITS]} = {inverse, kernel};
    end else begin : g_to_unloader
      assign finished = (waiting & next_up) != '0;
      assign {out_page, finished_inverse, finished_kernel} = {next_page, inverse, kernel};
      assign finished_overflow = (overflowed & next_up) != '0;
    end
  end
endmodule
