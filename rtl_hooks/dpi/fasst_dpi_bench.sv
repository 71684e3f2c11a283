// An example of the scoreboard at work. A vector set supplies the inputs only: the model is asked for
// every answer, with the kernels and settings of +bank=FILE and +settings=FILE.
`ifndef FASST_DESIGN
`define FASST_DESIGN fasst_cascade
`endif

module fasst_dpi_bench;
  import fasst_ports_pkg::*;
  import fasst_bench_pkg::*;
  import fasst_dpi_pkg::*;

  wire clk, rst_n, in_valid, in_ready, in_last, in_inverse, out_valid, out_ready, out_last, out_overflow, ends_block;
  wire [BEAT_BITS-1:0] in_data;
  wire [KERNEL_BITS-1:0] in_kernel;
  wire [OUT_BEAT_BITS-1:0] out_data;
  chandle model;
  longint mismatches;

  `FASST_DESIGN dut (.*);
  /* verilator lint_off PINCONNECTEMPTY */
  fasst_driver #(.READS_ANSWERS(0)) driver (.blocks(), .is_first_pass(), .out_moves(), .samples(), .*);
  fasst_scoreboard #(.DATA_BITS(DATA_BITS), .SAMPLES_PER_BEAT(SAMPLES_PER_BEAT), .KERNEL_BITS(KERNEL_BITS),
                     .OUT_BITS(OUT_BITS), .WHOLE_BLOCKS(WHOLE_BLOCKS == 1))
      scoreboard (.out_last(ends_block), .blocks_out(), .*);
  /* verilator lint_on PINCONNECTEMPTY */

  task automatic require(input int status);
    if (status != FASST_OK) conclude("ERROR", fasst_dpi_error(model));
  endtask

  initial begin
    string bank, settings;
    if ($value$plusargs("bank=%s", bank) == 0) bank = "bank.json";
    if ($value$plusargs("settings=%s", settings) == 0) settings = "settings.json";
    model = fasst_dpi_create();
    require(fasst_dpi_load_bank(model, bank));
    require(fasst_dpi_load_settings(model, settings));
    check_widths($bits(dut.in_data), $bits(dut.out_data), $bits(dut.in_kernel));
  end

  final fasst_dpi_free(model);
endmodule
