// The control of one rotator. An instruction takes two cycles, which read m and then n; each is written back
// LATENCY cycles after it was read. The next block may start while the last results are on their way.
module fasst_stepper #(
    parameter int PROGRAM_BITS = fasst_datapath_pkg::PROGRAM_BITS,
    parameter int STEP_BITS    = fasst_datapath_pkg::STEP_BITS,
    parameter int INDEX_BITS   = fasst_buffers_pkg::INDEX_BITS,
    parameter int PAGE_BITS    = fasst_buffers_pkg::PAGE_BITS
) (
    input  logic                            clk,
    input  logic                            rst_n,
    input  logic                            start_valid,
    output logic                            start_ready,
    input  logic [        PROGRAM_BITS-1:0] start_program,
    output logic [        PROGRAM_BITS-1:0] fetch_program,
    output logic [           STEP_BITS-1:0] fetch_step,
    input  logic                            last,           // the instruction, a cycle after its fetch
    input  logic                            idle,
    input  logic [          INDEX_BITS-1:0] m,
    input  logic [          INDEX_BITS-1:0] n,
    output logic                            second,         // the instruction's second cycle
    output logic                            odd_program,    // in a two-way design, the inverse
    output logic                            read_enable,
    output logic [PAGE_BITS+INDEX_BITS-1:0] read_address,
    output logic                            write_enable,
    output logic [PAGE_BITS+INDEX_BITS-1:0] write_address,
    output logic                            done
);
  localparam int LATENCY = fasst_datapath_pkg::LATENCY;

  logic [PROGRAM_BITS-1:0] running_program;
  logic [PAGE_BITS-1:0] page;
  logic running, ends;

  assign ends = second && last;
  assign start_ready = !running || ends;
  assign fetch_program = start_ready ? start_program : running_program;
  assign odd_program = running_program[0];
  assign read_enable = running && !idle;
  assign read_address = {page, second ? n : m};

  fasst_page_counter pages (.clk, .rst_n, .next(ends), .page);
  always_ff @(posedge clk) begin
    running <= rst_n && (start_valid || !start_ready);
    second <= rst_n && running && !second;
    if (!rst_n) fetch_step <= '0;
    else if (running && !second) fetch_step <= last ? '0 : fetch_step + 1'b1;
    if (start_ready) running_program <= start_program;
  end

  logic [2*LATENCY-1:0] pending, next_pending;
  assign {done, write_enable, next_pending} = {pending, ends, read_enable};
  always_ff @(posedge clk) pending <= rst_n ? next_pending : '0;
  fasst_delay #(.BITS(PAGE_BITS + INDEX_BITS), .CYCLES(LATENCY)) targets (
      .clk, .enable(1'b1), .d(read_address), .q(write_address));
endmodule
