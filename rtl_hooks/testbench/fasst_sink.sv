// Compares the beats that leave the DUT with expected.hex and flags.hex. Those of the first pass also go to
// output.hex and output_flags.hex, for `fasst check`. An x or a z equals nothing.
module fasst_sink (
    input  logic                                      clk,
    input  logic                                      rst_n,
    input  longint                                    blocks,
    input  logic                                      is_first_pass,
    input  logic                                      moves,
    input  int                                        samples,     // of the block that is leaving
    input  logic [fasst_ports_pkg::OUT_BEAT_BITS-1:0] out_data,
    input  logic                                      out_overflow,
    output longint                                    mismatches   // in blocks
);
  import fasst_ports_pkg::*;
  import fasst_bench_pkg::*;
  /* verilator lint_off BLKSEQ */  // only the ports are seen from outside

  localparam longint MISMATCHES_SHOWN = 5;

  int expected_file = 0, flags_file = 0, output_file = 0, output_flags_file = 0, index;
  longint block, wrong_blocks = 0;
  bit differs, checks_flags;

  // A set for one direction may have narrower outputs than a DUT for both, or the other way round.
  int file_bits;
  string stated_bits;

  function automatic logic signed [31:0] extended(input logic [31:0] word);
    return $signed(word << (32 - file_bits)) >>> (32 - file_bits);
  endfunction

  initial begin
    read_manifest_member("output_bits", 1, stated_bits);
    if ($sscanf(stated_bits, "%d", file_bits) != 1) file_bits = DATA_BITS;
    checks_flags = has_flags();
    open_results("output.hex", output_file);
    if (checks_flags) open_results("output_flags.hex", output_flags_file);
  end

  task automatic rewind;
    close_file(expected_file);
    close_file(flags_file);
    open_vectors("expected.hex", expected_file);
    open_vectors("flags.hex", flags_file);
    {index, block, differs} = '0;
  endtask

  // A sample that the set's width cannot hold is written in full, so that it cannot pass for another.
  task automatic write_sample(input logic signed [31:0] got);
    logic [31:0] narrowed;
    narrowed = got & ((32'd1 << file_bits) - 1);
    if (file_bits == OUT_BITS) $fwrite(output_file, "%h", got[OUT_BITS-1:0]);
    else if (extended(narrowed) !== got) $fwrite(output_file, "%h", got);
    else for (int digit = (file_bits - 1) / 4; digit >= 0; digit--) $fwrite(output_file, "%h", narrowed[4*digit+:4]);
    $fwrite(output_file, "%c", index == samples - 1 ? 8'h0a : " ");
  endtask

  task automatic take_sample(input logic signed [OUT_BITS-1:0] sample);
    logic signed [31:0] expected, got;
    read_word(expected_file, "expected.hex", block, 64'd1 << file_bits, expected);
    {expected, got} = {extended(expected), 32'(sample)};
    if (is_first_pass) write_sample(got);
    if (got !== expected) begin
      if (!differs && wrong_blocks < MISMATCHES_SHOWN)
        $display("block %0d, sample %0d: expected %0d, got %0d", block, index, expected, got);
      differs = 1'b1;
    end
    index = index + 1;
  endtask

  task automatic end_block;
    logic [31:0] expected;
    read_word(flags_file, "flags.hex", block, 2, expected);
    if (checks_flags && is_first_pass) $fwrite(output_flags_file, "%h\n", out_overflow);
    if (checks_flags && {31'd0, out_overflow} !== expected) begin
      if (!differs && wrong_blocks < MISMATCHES_SHOWN)
        $display("block %0d, overflow flag: expected %0d, got %b", block, expected, out_overflow);
      differs = 1'b1;
    end
    if (differs) wrong_blocks = wrong_blocks + 1;
    block = block + 1;
    {index, differs} = '0;
    if (block == blocks) begin
      expect_end(expected_file, "expected.hex");
      expect_end(flags_file, "flags.hex");
      rewind();
    end
  endtask

  always @(posedge clk) begin
    if (!rst_n) rewind();
    else if (moves) begin
      for (int lane = 0; lane < SAMPLES_PER_BEAT; lane++)
        if (index < samples) take_sample(out_data[lane*OUT_BITS+:OUT_BITS]);
      if (index == samples) end_block();
    end
    mismatches <= wrong_blocks;
  end
endmodule
