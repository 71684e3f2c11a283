// The unrolled core: for each direction a pipeline with a rotator for each rotation of one kernel.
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
  localparam int BLOCK_STAGES = fasst_datapath_pkg::BLOCK_STAGES;

  logic [BLOCK_STAGES-1:0] occupied, next_occupied;
  logic last_occupied, move, inverse, unused_kernel;

  assign unused_kernel = ^offered_kernel;
  assign leaving_kernel = '0;
  assign {last_occupied, next_occupied} = {occupied, offered};
  assign advance = (output_free || !last_occupied) && (offered || occupied != '0);
  assign leaving = advance && last_occupied;
  fasst_delay #(.BITS(1), .CYCLES(BLOCK_STAGES)) directions (
      .clk, .enable(advance), .d(offered_inverse), .q(leaving_inverse));

  always_ff @(posedge clk) begin
    if (!rst_n) occupied <= '0;
    else if (advance) occupied <= next_occupied;
    {move, inverse} <= {advance, leaving_inverse};
  end

  logic [BLOCK_BITS-1:0] forward_results, inverse_results;
  logic forward_overflow, inverse_overflow;
  if (fasst_datapath_pkg::FORWARD != 0) begin : g_forward
    fasst_forward_chain chain (.clk, .enable(move), .loaded, .results(forward_results), .overflow(forward_overflow));
  end else begin : g_no_forward
    assign {forward_results, forward_overflow} = {inverse_results, inverse_overflow};
  end
  if (fasst_datapath_pkg::INVERSE != 0) begin : g_inverse
    fasst_inverse_chain chain (.clk, .enable(move), .loaded, .results(inverse_results), .overflow(inverse_overflow));
  end else begin : g_no_inverse
    assign {inverse_results, inverse_overflow} = {forward_results, forward_overflow};
  end
  assign results = inverse ? inverse_results : forward_results;
  assign results_overflow = inverse ? inverse_overflow : forward_overflow;
endmodule
