// The self-checking testbench. README.md lists its plusargs.
//
// To test your own module, give it the ports below and compile with -DFASST_DESIGN=its_name.
`ifndef FASST_DESIGN
`define FASST_DESIGN fasst_cascade
`endif

module fasst_bench;
  import fasst_ports_pkg::*;
  import fasst_bench_pkg::*;

  wire clk, rst_n, in_valid, in_ready, in_last, in_inverse, out_valid, out_ready, out_last, out_overflow;
  wire [BEAT_BITS-1:0] in_data;
  wire [KERNEL_BITS-1:0] in_kernel;
  wire [OUT_BEAT_BITS-1:0] out_data;

  `FASST_DESIGN dut (
      .clk, .rst_n,
      .in_valid, .in_ready, .in_data, .in_last, .in_inverse, .in_kernel,
      .out_valid, .out_ready, .out_data, .out_last, .out_overflow);

  longint blocks, mismatches;
  int samples;
  logic is_first_pass, out_moves, unused_ends_block;

  fasst_driver driver (.ends_block(unused_ends_block), .*);
  fasst_sink sink (.moves(out_moves), .*);

  string waves;
  initial begin
    check_widths($bits(dut.in_data), $bits(dut.out_data), $bits(dut.in_kernel));
    waves = results_path("waves.vcd");  // with this call in it, $dumpfile comes too late in Verilator 5.006
    if ($test$plusargs("waves") != 0) begin
      $dumpfile(waves);
      $dumpvars(0, fasst_bench);
    end
  end
endmodule
