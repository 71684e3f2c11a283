// A DUT that knows no arithmetic and no sizes: it demands the lines of set/input.hex, and answers with those
// of set/expected.hex. So it shows whether the testbench cuts a stream of mixed blocks as the files do.
module replay (
    input  logic                                      clk, rst_n, in_valid, in_last, in_inverse, out_ready,
    input  logic [    fasst_ports_pkg::BEAT_BITS-1:0] in_data,
    input  logic [  fasst_ports_pkg::KERNEL_BITS-1:0] in_kernel,
    output logic                                      in_ready, out_valid, out_last, out_overflow,
    output logic [fasst_ports_pkg::OUT_BEAT_BITS-1:0] out_data
);
  import fasst_ports_pkg::*;
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off UNUSEDSIGNAL */

  int inputs = 0, controls = 0, outputs = 0, flags = 0, file_bits, flipped;
  logic [31:0] word;
  bit is_first, has_ended;

  initial if ($value$plusargs("file_bits=%d", file_bits) == 0) file_bits = OUT_BITS;
  initial if ($value$plusargs("flip=%d", flipped) == 0) flipped = 0;
  assign in_ready = !out_valid;

  task automatic take(input int file);
    if ($fscanf(file, "%h", word) != 1) $fatal(1, "a file ends early");
    has_ended = $fgetc(file) == 10;
  endtask

  task automatic reopen(input string name, inout int file);
    if (file != 0) $fclose(file);
    file = $fopen($sformatf("set/%0s.hex", name), "r");
  endtask

  task automatic next_block;
    int next;
    next = rst_n ? $fgetc(flags) : -1;
    if (next >= 0) next = $ungetc(next, flags);
    else begin
      reopen("input", inputs);
      reopen("control", controls);
      reopen("expected", outputs);
      reopen("flags", flags);
    end
    is_first = 1'b1;
    out_valid <= 1'b0;
  endtask

  task automatic offer;
    has_ended = 1'b0;
    for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++) begin
      if (!has_ended) take(outputs);
      out_data[lane*OUT_BITS+:OUT_BITS] <= OUT_BITS'(($signed(word << (32 - file_bits)) >>> (32 - file_bits)) ^ flipped);
    end
    {out_valid, out_last} <= {1'b1, has_ended};
    if (has_ended) take(flags);
    out_overflow <= word[0];
  endtask

  always @(posedge clk)
    if (!rst_n || out_valid && out_ready && out_last) next_block();
    else if (out_valid && out_ready) offer();
    else if (in_valid && in_ready) begin
      if (is_first) take(controls);
      if (is_first && word != 32'({in_kernel, in_inverse})) $fatal(1, "a wrong control");
      {is_first, has_ended} = '0;
      for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++)
        if (!has_ended) begin
          take(inputs);
          if (word != 32'(in_data[lane*DATA_BITS+:DATA_BITS])) $fatal(1, "a wrong sample");
        end
      if (in_last != has_ended) $fatal(1, "a misplaced last");
      if (in_last) offer();
    end
endmodule
