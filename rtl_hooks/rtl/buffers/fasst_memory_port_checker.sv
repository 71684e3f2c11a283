// Ends a simulation in which the engine breaks a rule of its memory port. Put it beside your own RAM too.
module fasst_memory_port_checker #(
    parameter int INDEX_BITS = fasst_buffers_pkg::INDEX_BITS
) (
    input logic                clk,
    input logic                rst_n,
    input logic                start_valid,
    input logic                start_ready,
    input logic                read_enable,
    input logic [INDEX_BITS:0] read_address,
    input logic                write_enable,
    input logic [INDEX_BITS:0] write_address,
    input logic                done
);
`ifndef SYNTHESIS
  logic [1:0] owned;  // pages that are started and not done
  logic start_page, done_page, starts;
  assign starts = start_valid && start_ready;

  function automatic logic is_owned(input logic [INDEX_BITS:0] address);
    is_owned = (owned[address[INDEX_BITS]] || starts && address[INDEX_BITS] == start_page)
        && 32'(address[INDEX_BITS-1:0]) < fasst_settings_pkg::SIZE;
  endfunction

  always @(posedge clk)
    if (!rst_n) begin
      {owned, start_page, done_page} <= '0;
    end else begin
      if (read_enable && !is_owned(read_address))
        $fatal(1, "memory port: a read of %0d, outside the engine's blocks", read_address);
      if (write_enable && !is_owned(write_address))
        $fatal(1, "memory port: a write to %0d, outside the engine's blocks", write_address);
      if (read_enable && write_enable && read_address == write_address)
        $fatal(1, "memory port: %0d is read and written in one cycle", read_address);
      if (done && !owned[done_page]) $fatal(1, "memory port: done, with no block started");
      if (done) {owned[done_page], done_page} <= {1'b0, !done_page};
      if (starts) {owned[start_page], start_page} <= {1'b1, !start_page};
    end
`endif
endmodule
