// Rotates blocks in place, in a memory with one read and one write port for each rotator. Each rotator runs
// its part of every kernel. With storage=external there is one, and this is the top module.
//
// An address is {page, index}. Each rotator takes the pages in turn, from 0 after a reset.
module fasst_engine #(
    parameter int ROTATORS     = fasst_buffers_pkg::PORTS,
    parameter int KERNEL_BITS  = fasst_settings_pkg::KERNEL_BITS,
    parameter int REG_BITS     = fasst_settings_pkg::REG_BITS,
    parameter int INDEX_BITS   = fasst_buffers_pkg::INDEX_BITS,
    parameter int ADDRESS_BITS = fasst_buffers_pkg::PAGE_BITS + INDEX_BITS
) (
    input  logic                             clk,
    input  logic                             rst_n,
    // Input load_index of a block belongs at index load_at, which is given in the next cycle.
    input  logic                             load_inverse,
    input  logic [          KERNEL_BITS-1:0] load_kernel,
    input  logic [           INDEX_BITS-1:0] load_index,
    output logic [           INDEX_BITS-1:0] load_at,
    // The next page holds a block.
    input  logic [             ROTATORS-1:0] start_valid,
    output logic [             ROTATORS-1:0] start_ready,
    input  logic [             ROTATORS-1:0] start_inverse,
    input  logic [ ROTATORS*KERNEL_BITS-1:0] start_kernel,
    // read_data comes in the cycle after its address, and must show the writes of all earlier cycles.
    output logic [             ROTATORS-1:0] read_enable,
    output logic [ROTATORS*ADDRESS_BITS-1:0] read_address,
    input  logic [    ROTATORS*REG_BITS-1:0] read_data,
    output logic [             ROTATORS-1:0] write_enable,
    output logic [ROTATORS*ADDRESS_BITS-1:0] write_address,
    output logic [    ROTATORS*REG_BITS-1:0] write_data,
    // One cycle for each block, with or after its last write.
    output logic [             ROTATORS-1:0] done,
    output logic [             ROTATORS-1:0] done_overflow
);
  // A two-way design has a program for each {kernel, inverse}.
  localparam bit TWO_WAY = fasst_buffers_pkg::FORWARD == fasst_buffers_pkg::INVERSE;
  localparam int PROGRAM_BITS = fasst_datapath_pkg::PROGRAM_BITS, STEP_BITS = fasst_datapath_pkg::STEP_BITS;
  localparam int ROM_ADDRESS_BITS = fasst_datapath_pkg::PROGRAM_ADDRESS_BITS;
  localparam int ANGLE_BITS = fasst_datapath_pkg::ANGLE_FIELD_BITS, WORD_BITS = fasst_datapath_pkg::INSTRUCTION_BITS;

  if (fasst_datapath_pkg::ORDERED != 0) begin : g_order
    localparam int BITS = fasst_datapath_pkg::ORDER_ADDRESS_BITS;
    logic [BITS-1:0] address;
    assign address = TWO_WAY ? BITS'({load_kernel, load_inverse, load_index}) : BITS'({load_kernel, load_index});
    fasst_order_rom rom (.clk, .address, .data(load_at));
  end else begin : g_identity
    logic unused_question;
    assign unused_question = ^{load_kernel, load_inverse};
    always_ff @(posedge clk) load_at <= load_index;
  end

  logic [ROTATORS*ROM_ADDRESS_BITS-1:0] addresses;
  logic [ROTATORS*WORD_BITS-1:0] instructions;
  fasst_program_rom program_rom (.clk, .address(addresses), .data(instructions));

  for (genvar r = 0; r < ROTATORS; r++) begin : g_rotator
    logic [KERNEL_BITS-1:0] kernel;
    logic [PROGRAM_BITS-1:0] start_program, fetch_program;
    logic [STEP_BITS-1:0] fetch_step;
    logic [ANGLE_BITS-1:0] angle;
    logic [INDEX_BITS-1:0] m, n;
    logic last, idle, second, odd_program, overflow, earlier_overflow;

    assign kernel = start_kernel[r*KERNEL_BITS+:KERNEL_BITS];
    assign start_program = TWO_WAY ? PROGRAM_BITS'({kernel, start_inverse[r]}) : PROGRAM_BITS'(kernel);
    assign addresses[r*ROM_ADDRESS_BITS+:ROM_ADDRESS_BITS] = ROM_ADDRESS_BITS'({fetch_program, fetch_step});
    assign {last, idle, angle, n, m} = (2 + ANGLE_BITS + 2 * INDEX_BITS)'(instructions[r*WORD_BITS+:WORD_BITS]);

    fasst_stepper stepper (
        .clk, .rst_n, .start_valid(start_valid[r]), .start_ready(start_ready[r]),
        .start_program, .fetch_program, .fetch_step, .last, .idle, .m, .n, .second, .odd_program,
        .read_enable(read_enable[r]), .read_address(read_address[r*ADDRESS_BITS+:ADDRESS_BITS]),
        .write_enable(write_enable[r]), .write_address(write_address[r*ADDRESS_BITS+:ADDRESS_BITS]), .done(done[r]));

    fasst_serial_lane lane (
        .clk, .second, .inverse(odd_program), .angle, .operand(read_data[r*REG_BITS+:REG_BITS]),
        .result(write_data[r*REG_BITS+:REG_BITS]), .overflow);

    assign done_overflow[r] = earlier_overflow || write_enable[r] && overflow;
    always_ff @(posedge clk) earlier_overflow <= rst_n && !done[r] && done_overflow[r];
  end
endmodule
