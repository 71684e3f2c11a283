// Fits the testbench's beats to a DUT with other habits. Only a wrapper from `fasst simulate` uses it.
module fasst_adapter #(
    parameter int IN_LANE_BITS   = fasst_ports_pkg::DATA_BITS,
    parameter int OUT_LANE_BITS  = fasst_ports_pkg::OUT_BITS,
    parameter bit PADS_WITH_SIGN = 1,  // or with zeros; the padding of outputs is not checked
    parameter bit HOLDS_CONTROL  = 0,  // kernel and direction stay for the whole block, as on AXI4-Stream
    parameter int BLOCK_INTERVAL = 0   // the fewest cycles from one block's first beat to the next one's
) (
    input  logic                                                      clk, rst_n, in_valid, in_last, in_inverse,
    input  logic [                    fasst_ports_pkg::BEAT_BITS-1:0] in_data,
    input  logic [                  fasst_ports_pkg::KERNEL_BITS-1:0] in_kernel,
    output logic                                                      in_ready,
    output logic [                fasst_ports_pkg::OUT_BEAT_BITS-1:0] out_data,
    output logic                                                      adapted_in_valid, adapted_in_first, adapted_in_inverse,
    output logic [ fasst_ports_pkg::SAMPLES_PER_BEAT*IN_LANE_BITS-1:0] adapted_in_data,
    output logic [                  fasst_ports_pkg::KERNEL_BITS-1:0] adapted_in_kernel,
    input  logic                                                      adapted_in_ready,
    /* verilator lint_off UNUSEDSIGNAL */
    input  logic [fasst_ports_pkg::SAMPLES_PER_BEAT*OUT_LANE_BITS-1:0] adapted_out_data
    /* verilator lint_on UNUSEDSIGNAL */
);
  import fasst_ports_pkg::*;

  logic [KERNEL_BITS:0] held;
  logic is_first = 1'b1, is_early;
  int wait_left = 0;

  assign is_early = is_first && wait_left > 0;
  assign adapted_in_valid = in_valid && !is_early;
  assign adapted_in_first = is_first;
  assign in_ready = adapted_in_ready && !is_early;
  assign {adapted_in_kernel, adapted_in_inverse} = HOLDS_CONTROL && !is_first ? held : {in_kernel, in_inverse};

  for (genvar lane = 0; lane < SAMPLES_PER_BEAT; lane++) begin : g_lane
    wire [DATA_BITS-1:0] sample = in_data[lane*DATA_BITS+:DATA_BITS];
    assign adapted_in_data[lane*IN_LANE_BITS+:IN_LANE_BITS] = IN_LANE_BITS'({{64{PADS_WITH_SIGN && sample[DATA_BITS-1]}}, sample});
    assign out_data[lane*OUT_BITS+:OUT_BITS] = adapted_out_data[lane*OUT_LANE_BITS+:OUT_BITS];
  end

  always @(posedge clk) begin
    if (wait_left > 0) wait_left <= wait_left - 1;
    if (!rst_n) is_first <= 1'b1;
    else if (in_valid && in_ready) begin
      is_first <= in_last;
      if (is_first) {held, wait_left} <= {in_kernel, in_inverse, BLOCK_INTERVAL - 32'sd1};
    end
  end
endmodule
