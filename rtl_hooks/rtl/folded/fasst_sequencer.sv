// Knows which block is in which pipeline stage, steps each through its program, and moves all of them on when
// the slowest has finished its schedule period.
module fasst_sequencer #(
    parameter int KERNEL_BITS  = fasst_settings_pkg::KERNEL_BITS,
    parameter int GROUPS       = fasst_datapath_pkg::GROUPS,
    parameter int TURN_BITS    = fasst_datapath_pkg::TURN_BITS,
    parameter int ADDRESS_BITS = fasst_datapath_pkg::PROGRAM_ADDRESS_BITS
) (
    input  logic                           clk,
    input  logic                           rst_n,
    output logic                           advance,
    input  logic                           offered,
    input  logic                           offered_inverse,
    input  logic [        KERNEL_BITS-1:0] offered_kernel,
    input  logic                           output_free,
    output logic                           leaving,
    output logic                           leaving_inverse,
    output logic [        KERNEL_BITS-1:0] leaving_kernel,
    output logic [          TURN_BITS-1:0] turn,             // the pipeline stage, in each group, that is served
    output logic [             GROUPS-1:0] issue,
    output logic [             GROUPS-1:0] issue_inverse,
    output logic [GROUPS*ADDRESS_BITS-1:0] addresses
);
  localparam int BLOCK_STAGES = fasst_datapath_pkg::BLOCK_STAGES, TURNS = fasst_datapath_pkg::TURNS;
  localparam int PHASE_BITS = fasst_datapath_pkg::PHASE_BITS;
  // A lone pipeline stage runs its program backward for the inverse, and ends its period by waiting for results.
  localparam bit LONE = BLOCK_STAGES == 1;
  localparam int DRAIN = LONE ? fasst_settings_pkg::STAGES : 0;

  // A ticket goes through the pipeline stages with its block: {first word, last phase, inverse, kernel}.
  localparam int TICKET = ADDRESS_BITS + PHASE_BITS + 1 + KERNEL_BITS;
  logic [BLOCK_STAGES*TICKET-1:0] tickets, next_tickets;
  logic [BLOCK_STAGES-1:0] occupied, next_occupied, finished;
  logic [ADDRESS_BITS+PHASE_BITS-1:0] listing, unused_listing;
  logic [PHASE_BITS-1:0] phase;
  logic last_occupied;

  fasst_directory_rom directory (.address({offered_kernel, offered_inverse}), .data(listing));
  assign {unused_listing, leaving_inverse, leaving_kernel, next_tickets} =
      {tickets, listing, offered_inverse, offered_kernel};
  assign {last_occupied, next_occupied} = {occupied, offered};

  for (genvar s = 0; s < BLOCK_STAGES; s++) begin : g_station
    assign finished[s] = !occupied[s] || phase >= tickets[s*TICKET+KERNEL_BITS+1+:PHASE_BITS];
  end
  assign advance = &finished && (output_free || !last_occupied) && (offered || occupied != '0);
  assign leaving = advance && last_occupied;

  always_ff @(posedge clk) begin
    if (!rst_n) occupied <= '0;
    else if (advance) occupied <= next_occupied;
    if (advance) tickets <= next_tickets;
    if (advance) phase <= '0;
    else if (phase != PHASE_BITS'(fasst_datapath_pkg::LONGEST_PERIOD)) phase <= phase + 1'b1;
  end

  if (TURNS == 1) begin : g_own_rotators
    assign turn = '0;
  end else begin : g_shared_rotator
    always_ff @(posedge clk) turn <= !rst_n || advance || turn == '0 ? TURN_BITS'(TURNS - 1) : turn - 1'b1;
  end

  for (genvar g = 0; g < GROUPS; g++) begin : g_group
    logic [ADDRESS_BITS-1:0] first_word;
    logic [PHASE_BITS-1:0] last_phase;
    logic [KERNEL_BITS-1:0] unused_kernel;
    logic [TURNS-1:0] present;
    assign present = occupied[g*TURNS+:TURNS];
    fasst_read_port #(.SIZE(TURNS), .BITS(TICKET), .INDEX_BITS(TURN_BITS)) served (
        .words(tickets[g*TURNS*TICKET+:TURNS*TICKET]), .index(turn),
        .value({first_word, last_phase, issue_inverse[g], unused_kernel}));
    assign issue[g] = present[turn] && phase + PHASE_BITS'(DRAIN) <= last_phase;
    assign addresses[g*ADDRESS_BITS+:ADDRESS_BITS] =
        LONE && issue_inverse[g] ? first_word - ADDRESS_BITS'(phase) : first_word + ADDRESS_BITS'(phase);
  end
endmodule
