// The folded core: a row of pipeline stages in GROUPS groups. A group is TURNS pipeline stages that share LANES
// rotators and a program ROM, and it runs one part of every kernel.
module fasst_core #(
    parameter int BLOCK_BITS  = fasst_settings_pkg::SIZE * fasst_settings_pkg::REG_BITS,
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS
) (
    input  logic                   clk,
    input  logic                   rst_n,
    output logic                   advance,
    input  logic                   offered,
    input  logic                   offered_inverse,
    input  logic [KERNEL_BITS-1:0] offered_kernel,
    input  logic [ BLOCK_BITS-1:0] loaded,
    input  logic                   output_free,
    output logic                   leaving,
    output logic                   leaving_inverse,
    output logic [KERNEL_BITS-1:0] leaving_kernel,
    output logic [ BLOCK_BITS-1:0] results,
    output logic                   results_overflow
);
  localparam int GROUPS = fasst_datapath_pkg::GROUPS, LANES = fasst_datapath_pkg::LANES;
  localparam int TURNS = fasst_datapath_pkg::TURNS, TURN_BITS = fasst_datapath_pkg::TURN_BITS;
  localparam int STAGES = fasst_settings_pkg::STAGES, ANGLE_BITS = fasst_settings_pkg::ANGLE_BITS;
  localparam int PAIR = 2 * fasst_datapath_pkg::INDEX_BITS, VALUES = 2 * fasst_settings_pkg::REG_BITS;
  localparam int INSTRUCTION = ANGLE_BITS + PAIR;

  logic [GROUPS-1:0] issue, issue_inverse, issued, issued_inverse;
  logic [TURN_BITS-1:0] turn, issued_turn;
  logic [GROUPS*fasst_datapath_pkg::PROGRAM_ADDRESS_BITS-1:0] addresses;
  logic [GROUPS*LANES*INSTRUCTION-1:0] instructions;
  logic move;

  fasst_sequencer sequencer (
      .clk, .rst_n, .advance, .offered, .offered_inverse, .offered_kernel, .output_free,
      .leaving, .leaving_inverse, .leaving_kernel, .turn, .issue, .issue_inverse, .addresses);
  fasst_program_rom program_rom (.clk, .address(addresses), .data(instructions));
  always_ff @(posedge clk) begin
    issued <= rst_n ? issue : '0;
    {issued_inverse, issued_turn, move} <= {issue_inverse, turn, advance};
  end

  // A result follows its block, which may have moved on by one pipeline stage since the operands were read.
  // That can take it into the next group.
  logic [STAGES-1:0] moved, moved_before;
  logic [TURN_BITS-1:0] origin, landing;
  logic has_moved, crosses;
  assign {has_moved, moved_before} = {moved, 1'b0};
  always_ff @(posedge clk) moved <= moved_before | {STAGES{move}};
  fasst_delay #(.BITS(TURN_BITS), .CYCLES(STAGES)) turns (.clk, .enable(1'b1), .d(issued_turn), .q(origin));
  assign crosses = fasst_datapath_pkg::BLOCK_STAGES > 1 && has_moved && origin == TURN_BITS'(TURNS - 1);
  assign landing = TURNS == 1 || crosses ? '0 : origin + TURN_BITS'(has_moved);

  for (genvar g = 0; g < GROUPS; g++) begin : g_group
    logic [LANES*PAIR-1:0] read_at, own_at, write_at;
    logic [LANES*VALUES-1:0] operands, own_values, values;
    logic [TURNS*LANES*VALUES-1:0] offers;
    logic [2*LANES-1:0] own_write, write;
    logic [LANES-1:0] own_overflow;
    logic overflow;

    fasst_read_port #(.SIZE(TURNS), .BITS(LANES * VALUES), .INDEX_BITS(TURN_BITS)) served (
        .words(offers), .index(issued_turn), .value(operands));
    for (genvar l = 0; l < LANES; l++) begin : g_lane
      logic [ANGLE_BITS-1:0] angle;
      logic done, overflowed;
      assign {angle, read_at[l*PAIR+:PAIR]} = instructions[(g*LANES+l)*INSTRUCTION+:INSTRUCTION];
      fasst_lane lane (
          .clk, .rst_n, .issued(issued[g]), .inverse(issued_inverse[g]), .angle,
          .pair(read_at[l*PAIR+:PAIR]), .operands(operands[l*VALUES+:VALUES]), .write(done),
          .write_at(own_at[l*PAIR+:PAIR]), .results(own_values[l*VALUES+:VALUES]), .overflow(overflowed));
      assign own_write[2*l+:2] = {2{done}};
      assign own_overflow[l] = done && overflowed;
    end

    if (g == 0) begin : g_first
      assign {write, overflow} = crosses ? '0 : {own_write, |own_overflow};
      assign {write_at, values} = {own_at, own_values};
    end else begin : g_later
      assign {write, overflow, write_at, values} = crosses
          ? {g_group[g-1].own_write, |g_group[g-1].own_overflow, g_group[g-1].own_at, g_group[g-1].own_values}
          : {own_write, |own_overflow, own_at, own_values};
    end

    for (genvar t = 0; t < TURNS; t++) begin : g_station
      logic [BLOCK_BITS-1:0] incoming, outgoing;
      logic incoming_overflow, outgoing_overflow, lands;
      if (t > 0) begin : g_within
        assign {incoming_overflow, incoming} = {g_station[t-1].outgoing_overflow, g_station[t-1].outgoing};
      end else if (g > 0) begin : g_across
        assign incoming = g_group[g-1].g_station[TURNS-1].outgoing;
        assign incoming_overflow = g_group[g-1].g_station[TURNS-1].outgoing_overflow;
      end else begin : g_entry
        assign {incoming_overflow, incoming} = {1'b0, loaded};
      end
      assign lands = landing == TURN_BITS'(t);
      fasst_station station (
          .clk, .move, .incoming, .incoming_overflow, .outgoing, .outgoing_overflow,
          .read_at, .operands(offers[t*LANES*VALUES+:LANES*VALUES]),
          .write(lands ? write : '0), .write_at, .results(values), .results_overflow(lands && overflow));
    end
  end

  assign results = g_group[GROUPS-1].g_station[TURNS-1].outgoing;
  assign results_overflow = g_group[GROUPS-1].g_station[TURNS-1].outgoing_overflow;
endmodule
