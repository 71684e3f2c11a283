// Counts a block's beats into a free page, and keeps its kernel and direction until the sequencer takes them.
module fasst_matrix_loader #(
    parameter int KERNEL_BITS = fasst_settings_pkg::KERNEL_BITS,
    parameter int ROW_BITS    = fasst_datapath_pkg::ROW_BITS
) (
    input  logic                   clk,
    input  logic                   rst_n,
    input  logic                   in_valid,
    output logic                   in_ready,
    input  logic                   in_inverse,
    input  logic [KERNEL_BITS-1:0] in_kernel,       // an index past the kernel set counts as 0
    output logic                   write_page,
    output logic [   ROW_BITS-1:0] write_row,
    output logic                   loaded,
    output logic                   loaded_inverse,
    output logic [KERNEL_BITS-1:0] loaded_kernel,
    input  logic                   taken,
    input  logic                   freed            // the oldest page has been read for the last time
);
  localparam int PAGES = fasst_datapath_pkg::PAGES;

  logic [KERNEL_BITS-1:0] kernel;
  logic [ROW_BITS-1:0] last_row;
  logic [1:0] full_pages;
  logic accept, begins, ends, known, inverse;

  assign in_ready = !loaded && full_pages != 2'(PAGES);
  assign accept = in_valid && in_ready;
  assign begins = write_row == '0;
  assign known = {1'b0, in_kernel} < (KERNEL_BITS + 1)'(fasst_settings_pkg::KERNELS);
  assign kernel = !begins ? loaded_kernel : known ? in_kernel : '0;
  assign inverse = fasst_datapath_pkg::FORWARD == 0
      || fasst_datapath_pkg::INVERSE != 0 && (begins ? in_inverse : loaded_inverse);

  fasst_matrix_lengths lengths (.kernel, .inverse, .last_row);
  assign ends = accept && write_row == last_row;

  always_ff @(posedge clk) begin
    if (!rst_n || accept) write_row <= !rst_n || ends ? '0 : write_row + 1'b1;
    if (accept) {loaded_inverse, loaded_kernel} <= {inverse, kernel};
    write_page <= PAGES > 1 && rst_n && write_page != ends;
    loaded <= rst_n && (ends || loaded && !taken);
    full_pages <= rst_n ? full_pages + 2'(ends) - 2'(freed) : '0;
  end
endmodule
