// Goes round the pages, from 0 after a reset.
module fasst_page_counter #(
    parameter int PAGE_BITS = fasst_buffers_pkg::PAGE_BITS
) (
    input  logic                 clk,
    input  logic                 rst_n,
    input  logic                 next,
    output logic [PAGE_BITS-1:0] page
);
  always_ff @(posedge clk)
    if (!rst_n) page <= '0;
    else if (next) page <= page == PAGE_BITS'(fasst_buffers_pkg::PAGES - 1) ? '0 : page + 1'b1;
endmodule
