// The faulty design, and beside it calls to the functions that the scoreboard does not use.
module dpi_caller (
    input  logic                                    clk, rst_n, in_valid, in_last, in_inverse, out_ready,
    input  logic [  fasst_ports_pkg::BEAT_BITS-1:0] in_data,
    input  logic [fasst_ports_pkg::KERNEL_BITS-1:0] in_kernel,
    output logic                                    in_ready, out_valid, out_last, out_overflow,
    output logic [  fasst_ports_pkg::BEAT_BITS-1:0] out_data
);
  import fasst_dpi_pkg::*;

  faulty_cascade inner (.*);
  subscriber hand_worked ();

  // quarter.json has one rotation, of registers 0 and 1 by a quarter turn.
  initial begin
    chandle model;
    fasst_block_t words, results;
    bit overflow;
    int status, x, y;
    model = fasst_dpi_create();
    status = fasst_dpi_load_kernel(model, "quarter.json");
    status |= fasst_dpi_set(model, "data_bits", "12");
    words[0] = fasst_signed(32'hdead_bfff, 12);
    words[1] = 5;
    words[2] = 7;
    status |= fasst_dpi_apply_steps(model, 0, 1'b1, words, 1, results, overflow);
    $display("steps %0d %0d %0d of %0d", results[0], results[1], results[2], fasst_dpi_rotations(model, 0));
    {x, y} = {32'sd3, -32'sd65536};
    status |= fasst_dpi_apply_rotation(model, 0, 1'b0, 0, x, y, overflow);
    $display("rotation %0d %0d %b, status %0d, kernels %0d", x, y, overflow, status, fasst_dpi_kernels(model));
    words[0] = 'h0fff;
    status = fasst_dpi_apply(model, 0, 1'b0, words, results, overflow);
    $display("status %0d: %s", status, fasst_dpi_error(model));
    fasst_dpi_free(model);
  end
endmodule
