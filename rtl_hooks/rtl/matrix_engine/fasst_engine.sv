// The matrix datapath on your own RAM. It reads a block's inputs into its store, a coefficient a cycle, and
// writes each output over them as soon as it is finished. docs/datapath.md has the rules of the memory port.
module fasst_engine #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int INDEX_BITS  = fasst_buffers_pkg::INDEX_BITS,
    parameter int WORD_BITS   = fasst_buffers_pkg::WORD_BITS
) (
    input  logic                   clk,
    input  logic                   rst_n,
    input  logic                   load_inverse,
    input  logic [KERNEL_BITS-1:0] load_kernel,
    input  logic [ INDEX_BITS-1:0] load_index,
    output logic [ INDEX_BITS-1:0] load_at,        // inputs are loaded in order
    input  logic                   start_valid,
    output logic                   start_ready,
    input  logic                   start_inverse,
    input  logic [KERNEL_BITS-1:0] start_kernel,
    output logic                   read_enable,
    output logic [   INDEX_BITS:0] read_address,
    input  logic [  WORD_BITS-1:0] read_data,
    output logic                   write_enable,
    output logic [   INDEX_BITS:0] write_address,
    output logic [  WORD_BITS-1:0] write_data,
    output logic                   done,
    output logic                   done_overflow
);
  logic [KERNEL_BITS-1:0] kernel;
  logic [fasst_datapath_pkg::ROW_BITS-1:0] last_row;
  logic [INDEX_BITS-1:0] read_index, write_index;
  logic signed [fasst_datapath_pkg::OUT_BITS-1:0] result;
  logic inverse, has_room, has_data, starts, last_read, read_page, write_page, unused_inputs;

  assign unused_inputs = ^{load_inverse, load_kernel, read_data};
  always_ff @(posedge clk) load_at <= load_index;

  // Once the store has room for a block's first input, it has room for all.
  assign start_ready = has_room && !read_enable && !has_data;
  assign starts = start_valid && start_ready;
  fasst_matrix_lengths lengths (.kernel, .inverse, .last_row);
  assign last_read = read_enable && read_index == INDEX_BITS'(last_row);

  always_ff @(posedge clk) begin
    if (starts) {inverse, kernel} <= {start_inverse, start_kernel};
    if (starts || read_enable) read_index <= starts ? '0 : read_index + 1'b1;
    if (!rst_n || write_enable) write_index <= !rst_n || done ? '0 : write_index + 1'b1;
    read_enable <= rst_n && (starts || read_enable && !last_read);
    has_data <= rst_n && read_enable;
  end

  fasst_page_counter read_pages (.clk, .rst_n, .next(last_read), .page(read_page));
  fasst_page_counter write_pages (.clk, .rst_n, .next(done), .page(write_page));
  assign read_address = {read_page, read_index};
  assign write_address = {write_page, write_index};
  assign write_data = WORD_BITS'(result);

  fasst_matrix matrix (
      .clk, .rst_n, .in_valid(has_data), .in_ready(has_room), .in_data(read_data[fasst_settings_pkg::DATA_BITS-1:0]),
      .in_inverse(inverse), .in_kernel(kernel),
      .out_valid(write_enable), .out_ready(1'b1), .out_data(result), .out_last(done), .out_overflow(done_overflow));
endmodule
