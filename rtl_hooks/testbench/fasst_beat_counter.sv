// Follows the DUT's output through the set, so that nothing has to trust out_last.
module fasst_beat_counter (
    input  logic   clk,
    input  logic   rst_n,
    input  longint blocks,
    input  logic   moves,
    output longint blocks_out,
    output int     beat,
    output int     samples,     // of the block that is leaving
    output logic   ends_block
);
  import fasst_bench_pkg::*;
  /* verilator lint_off BLKSEQ */  // only the ports are seen from outside

  int file = 0;

  assign ends_block = (beat + 1) * fasst_ports_pkg::SAMPLES_PER_BEAT >= samples;

  task automatic begin_block(input longint block);
    logic [31:0] control;
    if (block % blocks == 0) begin
      close_file(file);
      open_vectors("control.hex", file);
    end
    read_word(file, "control.hex", block % blocks, 2 * longint'(fasst_ports_pkg::KERNELS), control);
    samples <= fasst_ports_pkg::samples_out(control);
    blocks_out <= block;
    beat <= 0;
  endtask

  always @(posedge clk)
    if (!rst_n || moves && ends_block) begin_block(rst_n ? blocks_out + 1 : 0);
    else if (moves) beat <= beat + 1;
endmodule
