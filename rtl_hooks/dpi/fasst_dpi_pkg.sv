// The bit-exact model through DPI-C. Link the simulation with libfasst_dpi.
//
// Functions that can fail return a status: FASST_OK, or another value with the cause in
// fasst_dpi_error(). None prints or ends the simulation. A handle serves one thread at a time.
package fasst_dpi_pkg;
  /* verilator lint_off UNUSEDPARAM */
  localparam int FASST_OK = 0;
  // The elements of a fasst_params_t; fasst/model.h says what each means.
  localparam int FASST_BLOCK_WIDTH = 0, FASST_BLOCK_HEIGHT = 1, FASST_BLOCK_MODE = 2, FASST_BLOCK_INDEX = 3;
  localparam int FASST_BLOCK_PRIMARY = 4, FASST_BLOCK_CODING_WIDTH = 5, FASST_BLOCK_CODING_HEIGHT = 6;
  localparam int FASST_BLOCK_MIP = 7, FASST_BLOCK_SET = 8, FASST_BLOCK_INTER = 9, FASST_BLOCK_ANGLE_DELTA = 10;
  localparam int FASST_BLOCK_REFERENCE_LINE = 11, FASST_BLOCK_MODE_IS_MAPPED = 12, FASST_BLOCK_SET_IS_SYMBOL = 13;
  /* verilator lint_on UNUSEDPARAM */

  // Word i is element i; those past the kernel's counts are ignored going in, and 0 coming out.
  typedef int fasst_block_t[256];
  typedef int fasst_params_t[32];
  typedef int fasst_coefficients_t[4096];

  // A new handle has the default settings and no kernels.
  import "DPI-C" function chandle fasst_dpi_create();
  import "DPI-C" function void fasst_dpi_free(input chandle model);
  import "DPI-C" function string fasst_dpi_error(input chandle model);

  // `name` is a file, or a shipped kernel set such as "small". A failure leaves the handle as it was.
  import "DPI-C" function int fasst_dpi_load_bank(input chandle model, input string name);
  import "DPI-C" function int fasst_dpi_load_kernel(input chandle model, input string path);
  import "DPI-C" function int fasst_dpi_load_settings(input chandle model, input string path);
  import "DPI-C" function int fasst_dpi_set(input chandle model, input string name, input string value);

  // Words in a block and kernels in the bank, 0 before a load; rotations, -1 for no such kernel.
  import "DPI-C" function int fasst_dpi_size(input chandle model);
  import "DPI-C" function int fasst_dpi_kernels(input chandle model);
  import "DPI-C" function int fasst_dpi_rotations(input chandle model, input int kernel);

  // A kernel's counts, 0 for no such kernel; the signed width of outputs; and the index of a name such as
  // "n48r20/3/1", or -1.
  import "DPI-C" function int fasst_dpi_inputs(input chandle model, input int kernel, input bit inverse);
  import "DPI-C" function int fasst_dpi_outputs(input chandle model, input int kernel, input bit inverse);
  import "DPI-C" function int fasst_dpi_output_bits(input chandle model, input bit inverse);
  import "DPI-C" function int fasst_dpi_find(input chandle model, input string name);

  // A whole transform block, in place: column x of row y is element y * columns + x.
  import "DPI-C" function int fasst_dpi_apply_block(
      input chandle model, input bit inverse, input fasst_params_t params, input int columns, input int rows,
      inout fasst_coefficients_t coefficients, output bit overflow);

  // The same as a set of whole blocks has it: the descriptor from in_kernel, and the top-left 8x8 in rows.
  import "DPI-C" function int fasst_dpi_apply_descriptor(
      input chandle model, input int descriptor, input bit inverse, input fasst_block_t words,
      output fasst_block_t results, output bit overflow);

  // One vector through one kernel.
  import "DPI-C" function int fasst_dpi_apply(
      input chandle model, input int kernel, input bit inverse, input fasst_block_t words,
      output fasst_block_t results, output bit overflow);

  // The registers after the first `steps` rotations in running order; 0 gives them as loaded.
  import "DPI-C" function int fasst_dpi_apply_steps(
      input chandle model, input int kernel, input bit inverse, input fasst_block_t words, input int steps,
      output fasst_block_t registers, output bit overflow);

  // One rotation, counted in the kernel file's order, on the values of its registers m and n.
  import "DPI-C" function int fasst_dpi_apply_rotation(
      input chandle model, input int kernel, input bit inverse, input int rotation, inout int x, inout int y,
      output bit overflow);

  // The number that the low `bits` bits stand for, whatever lies above them: 12'hfff gives -1.
  function automatic int fasst_signed(input bit [31:0] raw, input int bits);
    return $signed(raw << (32 - bits)) >>> (32 - bits);
  endfunction

  // Checks whole transactions, in order. It depends on no methodology: call it from a UVM subscriber's write().
  /* verilator lint_off DECLFILENAME */
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off UNUSEDSIGNAL */
  class fasst_block_scoreboard;
    chandle model;
    longint checked = 0, mismatches = 0;  // in blocks
    string message = "";                  // about the last mismatch
    local bit checks_flags, whole_blocks;
    local int due_samples[$], due_counts[$];
    local bit due_flags[$];
    local string refusals[$];

    // With `descriptors`, a kernel is a whole block's descriptor, and its samples are the top-left 8x8.
    function new(input chandle handle, input bit flags = 1'b1, input bit descriptors = 1'b0);
      model = handle;
      checks_flags = flags;
      whole_blocks = descriptors;
    endfunction

    function int inputs(input int kernel, input bit inverse);
      return whole_blocks ? 64 : fasst_dpi_inputs(model, kernel, inverse);
    endfunction

    // The samples that the next block to leave should have.
    function int next_outputs();
      return due_counts.size() > 0 ? due_counts[0] : 0;
    endfunction

    function int pending();
      return due_counts.size();
    endfunction

    function bit passed();
      return checked > 0 && mismatches == 0 && due_counts.size() == 0;
    endfunction

    // A reset of the DUT drops the blocks inside it. The counts stay.
    function void reset();
      due_samples.delete();
      due_counts.delete();
      due_flags.delete();
      refusals.delete();
    endfunction

    // A block that the model refuses fails when it leaves.
    function void write_input(input int kernel, input bit inverse, input int samples[$]);
      fasst_block_t words, results;
      string refusal;
      bit overflow;
      int status, count;
      for (int i = 0; i < 256; i++) words[i] = i < samples.size() ? samples[i] : 0;
      if (whole_blocks) status = fasst_dpi_apply_descriptor(model, kernel, inverse, words, results, overflow);
      else status = fasst_dpi_apply(model, kernel, inverse, words, results, overflow);
      count = whole_blocks ? 64 : fasst_dpi_outputs(model, kernel, inverse);
      refusal = "";
      if (status != FASST_OK) refusal = fasst_dpi_error(model);
      else if (samples.size() != inputs(kernel, inverse)) refusal = $sformatf("%0d samples went in", samples.size());
      for (int i = 0; i < count; i++) due_samples.push_back(results[i]);
      due_counts.push_back(count);
      due_flags.push_back(overflow);
      refusals.push_back(refusal);
    endfunction

    // Whether the block is right.
    function bit write_output(input int samples[$], input logic overflow = 1'b0);
      string problem;
      int count, due;
      bit due_flag;
      problem = "it left before it came in";
      if (due_counts.size() > 0) begin
        problem = refusals.pop_front();
        count = due_counts.pop_front();
        due_flag = due_flags.pop_front();
        if (problem == "" && samples.size() != count) problem = $sformatf("it has %0d samples, not %0d", samples.size(), count);
        for (int i = 0; i < count; i++) begin
          due = due_samples.pop_front();
          if (problem == "" && samples[i] != due) problem = $sformatf("sample %0d: expected %0d, got %0d", i, due, samples[i]);
        end
        if (problem == "" && checks_flags && overflow !== due_flag)
          problem = $sformatf("overflow flag: expected %b, got %b", due_flag, overflow);
      end
      if (problem != "") begin
        message = $sformatf("block %0d: %0s", checked, problem);
        mismatches++;
      end
      checked++;
      return problem == "";
    endfunction
  endclass
  /* verilator lint_on UNUSEDSIGNAL */
  /* verilator lint_on BLKSEQ */
  /* verilator lint_on DECLFILENAME */
endpackage
