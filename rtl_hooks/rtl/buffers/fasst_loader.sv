// Writes a block into its page, a coefficient a cycle, straight from in_data: a source holds its beat until
// in_ready, which comes with the beat's last coefficient. The inputs that a kernel does not keep are zeros.
module fasst_loader #(
    parameter int DATA_BITS   = fasst_settings_pkg::DATA_BITS,
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int BEAT_LANES  = fasst_settings_pkg::SAMPLES_PER_BEAT,
    parameter int INDEX_BITS  = fasst_buffers_pkg::INDEX_BITS,
    parameter int WORD_BITS   = fasst_buffers_pkg::WORD_BITS
) (
    input  logic                            clk,
    input  logic                            rst_n,
    input  logic                            in_valid,
    output logic                            in_ready,
    input  logic [BEAT_LANES*DATA_BITS-1:0] in_data,
    input  logic                            in_inverse,
    input  logic [         KERNEL_BITS-1:0] in_kernel,       // an index past the kernel set counts as 0
    output logic                            load_inverse,
    output logic [         KERNEL_BITS-1:0] load_kernel,
    output logic [          INDEX_BITS-1:0] load_index,
    input  logic [          INDEX_BITS-1:0] load_at,
    input  logic                            all_occupied,    // the page still holds the oldest block,
    input  logic [          INDEX_BITS-1:0] out_beat,        // of which so many beats have left
    output logic                            write,
    output logic [           WORD_BITS-1:0] word,
    output logic                            loaded,
    output logic                            loaded_inverse,
    output logic [         KERNEL_BITS-1:0] loaded_kernel,
    input  logic                            started
);
  localparam int LANES = fasst_buffers_pkg::LANES;

  logic [INDEX_BITS-1:0] index, last_primary, last_secondary, last_input;
  logic loading, begins, known, is_free, is_input, ends, ends_beat;

  fasst_shape_table shape (.kernel(loaded_kernel), .last_primary, .last_secondary);
  assign last_input = loaded_inverse ? last_secondary : last_primary;

  assign begins = in_valid && !loading && (!loaded || started);
  assign known = {1'b0, in_kernel} < (KERNEL_BITS + 1)'(fasst_settings_pkg::KERNELS);
  assign load_kernel = !begins ? loaded_kernel : known ? in_kernel : '0;
  assign load_inverse = fasst_buffers_pkg::FORWARD == 0
      || fasst_buffers_pkg::INVERSE != 0 && (begins ? in_inverse : loaded_inverse);

  assign is_free = !all_occupied || 32'(load_at) / LANES < 32'(out_beat);
  assign is_input = fasst_buffers_pkg::KEEPS_ALL != 0 || index <= last_input;
  assign ends_beat = 32'(index) % LANES == LANES - 1 || index == last_input;
  assign in_ready = loading && is_free && is_input && ends_beat;
  assign write = loading && is_free && (in_valid || !is_input);
  assign ends = write && index == last_primary;
  assign load_index = !rst_n || ends ? '0 : index + INDEX_BITS'(write);

  always_ff @(posedge clk) begin
    loading <= rst_n && (begins || loading && !ends);
    loaded <= rst_n && (ends || loaded && !started);
    index <= load_index;
    if (begins) loaded_kernel <= load_kernel;
    loaded_inverse <= load_inverse;
  end

  logic [BEAT_LANES-1:0] lanes;
  logic signed [DATA_BITS-1:0] coefficient;
  assign lanes = BEAT_LANES'(is_input) << 32'(index) % LANES;
  fasst_select #(.WORDS(BEAT_LANES), .BITS(DATA_BITS)) lane (.words(in_data), .chosen(lanes), .word(coefficient));
  assign word = WORD_BITS'(coefficient) << fasst_buffers_pkg::FRAC_BITS;
endmodule
