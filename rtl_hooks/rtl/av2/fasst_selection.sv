// AV2's choice of an IST kernel, from a block's descriptor. Sides are coded as log2 - 2.
module fasst_selection (
    input  logic [25:0] descriptor,
    output logic [ 5:0] primary_count,
    output logic [ 5:0] secondary_count,
    output logic [ 3:0] set,
    output logic [ 3:0] index,
    output logic        transposed
);
  localparam logic [3:0] V = 4'd1, H = 4'd2, D45 = 4'd3, D135 = 4'd4, D113 = 4'd5, D157 = 4'd6, D203 = 4'd7;
  localparam logic [3:0] D67 = 4'd8, SMOOTH_H = 4'd11;

  logic [2:0] width, height, ratio, delta;
  logic [3:0] mode, mapped;
  logic [1:0] line;
  logic [7:0] nominal, angle, limit;
  logic adst, inter, is_mapped, is_large, may_map;

  assign {is_mapped, line, delta, inter, adst, set, index, mode, height, width} = descriptor;
  assign is_large = width != '0 && height != '0;
  assign primary_count = is_large ? 6'd48 : 6'd16;
  assign secondary_count = !is_large ? 6'd8 : adst || width == 3'd1 && height == 3'd1 ? 6'd20 : 6'd32;

  // Wide angles, in degrees.
  assign nominal = mode == V ? 8'd90 : mode == H ? 8'd180 : mode == D45 ? 8'd45 : mode == D135 ? 8'd135
                 : mode == D113 ? 8'd113 : mode == D157 ? 8'd157 : mode == D203 ? 8'd203 : 8'd67;
  assign angle = nominal + 8'd3 * {{5{delta[2]}}, delta} + {7'd0, line == 2'd1} - {7'd0, line == 2'd2};
  assign ratio = width > height ? width - height : height - width;
  assign limit = ratio == 3'd1 ? 8'd61 : ratio == 3'd2 ? 8'd73 : ratio == 3'd3 ? 8'd82 : 8'd86;
  assign may_map = !is_mapped && mode >= V && mode <= D67;
  assign mapped = may_map && height > width && angle < limit ? D203
                : may_map && width > height && {1'b0, angle} > 9'd270 - {1'b0, limit} ? D45
                : mode;

  assign transposed = !inter && (mapped == H || mapped == D157 || mapped == D67 || mapped == SMOOTH_H);
endmodule
