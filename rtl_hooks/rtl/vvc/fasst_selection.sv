// VVC's choice of an LFNST kernel, from a block's descriptor. Sides are coded as log2 - 2.
module fasst_selection (
    input  logic [23:0] descriptor,
    output logic [ 5:0] primary_count,
    output logic [ 5:0] secondary_count,
    output logic [ 3:0] set,
    output logic [ 3:0] index,
    output logic        transposed
);
  logic [2:0] width, height, coding_width, coding_height, across, down, ratio;
  logic [6:0] mode, moved;
  logic signed [8:0] angle;
  logic mip;

  assign {mip, coding_height, coding_width, index, mode, height, width} = descriptor;
  assign primary_count = width != '0 && height != '0 ? 6'd48 : 6'd16;
  assign secondary_count = width == height && width <= 3'd1 ? 6'd8 : 6'd16;

  // Wide angles go by the coding block, whose sides are coded one higher, with 0 for the block's own.
  assign across = coding_width != '0 ? coding_width - 3'd1 : width;
  assign down = coding_height != '0 ? coding_height - 3'd1 : height;
  assign ratio = across > down ? across - down : down - across;
  assign moved = ratio == 3'd1 ? 7'd6 : 7'd6 + {3'd0, ratio, 1'b0};
  assign angle = mip ? 9'sd0
               : across > down && mode >= 7'd2 && mode < 7'd2 + moved ? $signed({2'd0, mode}) + 9'sd65
               : down > across && mode > 7'd66 - moved ? $signed({2'd0, mode}) - 9'sd67
               : $signed({2'd0, mode});

  assign set = angle == 9'sd0 || angle == 9'sd1 ? 4'd0
             : angle <= 9'sd12 || angle >= 9'sd56 ? 4'd1
             : angle <= 9'sd23 || angle >= 9'sd45 ? 4'd2
             : 4'd3;
  assign transposed = angle > 9'sd34;
endmodule
