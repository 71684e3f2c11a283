// A cascade as one might first write it: load a block, do one rotation a cycle, send the block out. It has
// the table rotator, half-up rounding and saturation, and takes its widths, kernels and constants from the
// package that `fasst export` writes. docs/check-your-rtl.md takes it through the testbench.
module my_cascade #(
    parameter int LANES       = 4,  // samples_per_beat
    parameter int DATA_BITS   = fasst_rom_pkg::DATA_BITS,
    parameter int KERNEL_BITS = fasst_rom_pkg::KERNEL_BITS
) (
    input  logic                       clk,
    input  logic                       rst_n,
    input  logic                       in_valid,
    output logic                       in_ready,
    input  logic [LANES*DATA_BITS-1:0] in_data,
    input  logic                       in_last,
    input  logic                       in_inverse,
    input  logic [    KERNEL_BITS-1:0] in_kernel,
    output logic                       out_valid,
    input  logic                       out_ready,
    output logic [LANES*DATA_BITS-1:0] out_data,
    output logic                       out_last,
    output logic                       out_overflow
);
  localparam int SIZE = fasst_rom_pkg::SIZE, W = fasst_rom_pkg::REG_BITS;
  localparam int F = fasst_rom_pkg::FRAC_BITS, C = fasst_rom_pkg::COEF_BITS;
  localparam int INDEX_BITS = fasst_rom_pkg::ORDER_INDEX_BITS, COUNT_BITS = fasst_rom_pkg::DIRECTORY_COUNT_BITS;
  localparam int ROW_BITS = fasst_rom_pkg::ROTATIONS_ADDRESS_BITS, ORDER_BITS = fasst_rom_pkg::ORDER_ADDRESS_BITS;
  localparam int WIDE = W + C + 2;
  localparam logic [1:0] LOAD = 0, ROTATE = 1, SEND = 2;

  function automatic logic signed [WIDE-1:0] round(input logic signed [WIDE-1:0] value, input int shift);
    round = (value + ((1 << shift) >> 1)) >>> shift;
  endfunction

  function automatic logic signed [WIDE-1:0] saturate(input logic signed [WIDE-1:0] value, input int bits);
    logic signed [WIDE-1:0] largest;
    largest = (1 << (bits - 1)) - 1;
    saturate = value > largest ? largest : value < ~largest ? ~largest : value;
  endfunction

  logic signed [W-1:0] v[0:SIZE-1];
  logic [1:0] state;
  logic [8:0] word;  // the first of this beat
  logic [COUNT_BITS-1:0] step, count;
  logic [KERNEL_BITS-1:0] kernel, held_kernel;
  logic inverse, held_inverse, overflow;

  assign in_ready = state == LOAD;
  assign out_valid = state == SEND;
  assign out_last = 32'(word) + LANES >= SIZE;
  assign {kernel, inverse} = state == LOAD && word == 0 ? {in_kernel, in_inverse} : {held_kernel, held_inverse};

  // The inverse runs the rotations from last to first; forward, each is turned by the opposite angle.
  logic [ROW_BITS-1:0] first, row;
  logic [fasst_rom_pkg::ANGLE_BITS-1:0] angle;
  logic [INDEX_BITS-1:0] m, n;
  logic signed [C+1:0] c, s;
  logic signed [WIDE-1:0] x, y, x_fitted, y_fitted;
  assign {count, first} = fasst_rom_pkg::directory_at(kernel);
  assign row = first + (inverse ? ROW_BITS'(count) - 1'b1 - ROW_BITS'(step) : ROW_BITS'(step));
  assign {angle, n, m} = fasst_rom_pkg::rotations_at(row);
  assign {s, c} = fasst_rom_pkg::angles_at(inverse ? angle : -angle);
  assign x = round(c * v[m] + s * v[n], C);
  assign y = round(c * v[n] - s * v[m], C);
  assign x_fitted = saturate(x, W);
  assign y_fitted = saturate(y, W);

  // The kernel's order applies on the way in for the inverse, and on the way out going forward.
  logic [LANES*INDEX_BITS-1:0] places;
  logic [LANES-1:0] used, clamped;
  for (genvar lane = 0; lane < LANES; lane++) begin : g_lane
    logic [31:0] index;
    logic [INDEX_BITS-1:0] place;
    logic signed [WIDE-1:0] rounded, fitted;
    assign index = 32'(word) + lane;
    assign used[lane] = index < SIZE;
    assign place = inverse == (state == LOAD) ? fasst_rom_pkg::order_at(ORDER_BITS'(kernel * SIZE + index))
                                              : INDEX_BITS'(index);
    assign places[lane*INDEX_BITS+:INDEX_BITS] = place;
    assign rounded = round(WIDE'(v[place]), F);
    assign fitted = saturate(rounded, DATA_BITS);
    assign clamped[lane] = used[lane] && fitted != rounded;
    assign out_data[lane*DATA_BITS+:DATA_BITS] = fitted[DATA_BITS-1:0];
  end
  assign out_overflow = overflow || clamped != 0;

  always_ff @(posedge clk)
    if (!rst_n) {state, word} <= {LOAD, 9'd0};
    else if (in_valid && in_ready) begin
      for (int lane = 0; lane < LANES; lane++)
        if (used[lane]) v[places[lane*INDEX_BITS+:INDEX_BITS]] <= W'($signed(in_data[lane*DATA_BITS+:DATA_BITS])) << F;
      {held_kernel, held_inverse} <= {kernel, inverse};
      {step, overflow} <= '0;
      word <= in_last ? 9'd0 : word + 9'(LANES);
      if (in_last) state <= count == 0 ? SEND : ROTATE;
    end else if (state == ROTATE) begin
      v[m] <= x_fitted[W-1:0];
      v[n] <= y_fitted[W-1:0];
      overflow <= overflow || x_fitted != x || y_fitted != y;
      step <= step + 1'b1;
      if (step == count - 1'b1) state <= SEND;
    end else if (out_valid && out_ready) begin
      overflow <= out_overflow;
      word <= out_last ? 9'd0 : word + 9'(LANES);
      if (out_last) state <= LOAD;
    end
endmodule
