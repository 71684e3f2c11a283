// The reference design behind a wrapper that breaks it in the way that +fault=NAME says.
module faulty_cascade (
    input  logic                                    clk,
    input  logic                                    rst_n,
    input  logic                                    in_valid,
    output logic                                    in_ready,
    input  logic [  fasst_ports_pkg::BEAT_BITS-1:0] in_data,
    input  logic                                    in_last,
    input  logic                                    in_inverse,
    input  logic [fasst_ports_pkg::KERNEL_BITS-1:0] in_kernel,
    output logic                                    out_valid,
    input  logic                                    out_ready,
    output logic [  fasst_ports_pkg::BEAT_BITS-1:0] out_data,
    output logic                                    out_last,
    output logic                                    out_overflow
);
  localparam int BEAT_BITS = fasst_ports_pkg::BEAT_BITS, BLOCKS = 40;

  logic [8*24-1:0] fault;
  initial if ($value$plusargs("fault=%s", fault) == 0) fault = "none";

  logic ready, valid, last, overflow, was_stalled, ends_set, hides, late_inverse;
  logic has_run = 1'b0, is_warm = 1'b0;
  logic [BEAT_BITS-1:0] data;
  int block, waited;

  // A queue that is deeper than the set is long, and has no "full".
  localparam int DEPTH = 200;
  logic [BEAT_BITS+1:0] queue[DEPTH], beat;
  logic inner_valid, has_queue, is_bitten = 1'b0;
  int written, taken;
  assign has_queue = fault == "no_full";
  assign valid = has_queue ? written != taken : inner_valid;
  assign {data, last, overflow} = has_queue ? queue[taken%DEPTH] : beat;

  fasst_cascade inner (
      .clk, .rst_n(rst_n || fault == "one_reset" && has_run),
      .in_valid(fault == "takes_gaps" && has_run ? 1'b1 : in_valid), .in_ready(ready), .in_data, .in_last,
      .in_inverse(fault == "late_control" ? late_inverse : in_inverse), .in_kernel,
      .out_valid(inner_valid), .out_ready(has_queue || out_ready && !hides), .out_data(beat[BEAT_BITS+1:2]),
      .out_last(beat[1]), .out_overflow(beat[0]));

  always @(posedge clk) begin
    was_stalled <= rst_n && out_valid && !out_ready;
    if (inner_valid) queue[written%DEPTH] <= beat;
    written <= rst_n ? written + int'(inner_valid) : 0;
    taken <= rst_n ? taken + int'(out_valid && out_ready) : 0;
    waited <= rst_n && (fault == "gap_watchdog" ? !in_valid : out_valid && !out_ready) ? waited + 1 : 0;
    if (waited == 1023 && (fault == "gap_watchdog" || fault == "stall_watchdog")) is_bitten <= 1'b1;
    if (!rst_n && has_run && waited > 16 && !in_ready && fault == "reset_when_full") is_bitten <= 1'b1;
    late_inverse <= in_inverse;
    if (rst_n && in_valid) has_run <= 1'b1;
    if (rst_n && out_valid && out_ready) is_warm <= 1'b1;
    if (!rst_n) block <= 0;
    else if (out_valid && out_ready && out_last) block <= block + 1;
    if (rst_n && fault == "finish" && block == 3) $finish;
    if (rst_n && fault == "error" && block == 3) $error("an assertion of the design");
  end

  // The last beat of the last block is the easiest to miss.
  assign ends_set = block == BLOCKS - 1 && last;
  assign hides = fault == "hang" && ends_set || fault == "waits_for_ready" && !out_ready ||
                 fault == "valid_drops" && was_stalled && last;
  assign in_ready = fault == "x_ready" && block == 3 ? 1'bx : ready;
  assign out_valid = valid && !hides || fault == "extra_beat" && block == BLOCKS;
  assign out_last = fault == "no_last" && ends_set ? 1'b0 : fault == "early_last" && block == 3 ? 1'b1 : last;
  assign out_overflow = !ends_set ? overflow : fault == "flag" ? !overflow : fault == "x_flag" ? 1'bx : overflow;
  assign out_data[BEAT_BITS-1:1] = data[BEAT_BITS-1:1];
  assign out_data[0] = fault == "data" && ends_set || fault == "data_changes" && !out_ready ||
                       fault == "cold_start" && !is_warm || is_bitten ? !data[0]
                     : fault == "x_data" && ends_set ? 1'bx
`ifndef VERILATOR
                     : fault == "z_data" && ends_set ? 1'bz
`endif
                     : data[0];

`ifndef VERILATOR
  wire ring = fault == "loop" && block == 3 ? ring !== 1'b1 : 1'b0;
`endif
endmodule
