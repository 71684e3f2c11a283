// Both directions in Verilog-2005, for kernels.json with rotator=lifting and data_bits=12: a whole block a
// cycle in 16-bit lanes, a pipeline stage for each rotation, and no back-pressure. It reads the ROMs that
// `fasst export --format hex --out roms` writes. lifting_pipeline.ports is its port map.
module lifting_pipeline (
    input  wire         clock,
    input  wire         clear,
    input  wire         scan_enable,
    input  wire         strobe,
    input  wire [  3:0] command,  // {forward, unused, kernel}
    input  wire [127:0] x_bus,
    output wire         done,
    output wire [127:0] y_bus,
    output wire [  1:0] status    // {clipped, busy}
);
  localparam W = 17;

  reg [13:0] rotations[0:23];  // {angle code, n, m}
  reg [23:0] angles[0:255];    // {turns, sine, tangent}
  reg [ 2:0] order[0:23];
  initial begin
    $readmemh("roms/fasst_rom_rotations.hex", rotations);
    $readmemh("roms/fasst_rom_angles.hex", angles);
    $readmemh("roms/fasst_rom_order.hex", order);
  end

  function signed [31:0] scaled(input signed [10:0] factor, input signed [31:0] value);
    scaled = (factor * value + 512) >>> 10;
  endfunction

  function signed [31:0] fit(input signed [31:0] value, input integer bits);
    fit = value >= 1 << (bits - 1) ? (1 << (bits - 1)) - 1 : value < -(1 << (bits - 1)) ? -(1 << (bits - 1)) : value;
  endfunction

  // {overflow, registers} after one rotation
  function [8*W:0] rotated(input [8*W:0] block, input [13:0] rotation, input forward);
    reg signed [31:0] x, y;
    reg signed [10:0] t, s;
    reg [1:0] turns;
    integer i;
    begin
      {turns, s, t} = angles[rotation[13:6]];
      x = $signed(block[W*rotation[2:0]+:W]);
      y = $signed(block[W*rotation[5:3]+:W]);
      if (forward) begin
        x = x - scaled(t, y);
        y = y + scaled(s, x);
        x = x - scaled(t, y);
        for (i = 0; i < 3; i = i + 1) if (i < turns) {x, y} = {-y, x};
      end else begin
        for (i = 0; i < 3; i = i + 1) if (i < turns) {x, y} = {y, -x};
        x = x + scaled(t, y);
        y = y - scaled(s, x);
        x = x + scaled(t, y);
      end
      rotated = block;
      rotated[W*rotation[2:0]+:W] = fit(x, W);
      rotated[W*rotation[5:3]+:W] = fit(y, W);
      rotated[8*W] = block[8*W] || fit(x, W) != x || fit(y, W) != y;
    end
  endfunction

  reg [8*W:0] blocks[0:8];
  reg [1:0] kernels[0:8];
  reg [8:0] forwards;
  reg [9:0] valids;
  reg [127:0] result;
  reg clipped;
  reg [8*W:0] loaded;
  reg signed [31:0] rounded;
  integer stage, lane;

  assign done = valids[9];
  assign y_bus = result;
  assign status = {clipped, |valids};

  always @(posedge clock) begin
    valids <= #1 clear || scan_enable ? 10'd0 : {valids[8:0], strobe};
    forwards <= #1 {forwards[7:0], command[3]};
    kernels[0] <= #1 command[1:0];
    loaded = 0;
    for (lane = 0; lane < 8 && strobe; lane = lane + 1)
      loaded[W*(command[3] ? lane : order[8*command[1:0]+lane])+:W] = {x_bus[16*lane+:W-2], 2'b00};
    blocks[0] <= #1 loaded;
    for (stage = 0; stage < 8; stage = stage + 1)
      if (valids[stage]) begin
        kernels[stage+1] <= #1 kernels[stage];
        blocks[stage+1] <= #1 rotated(blocks[stage], rotations[8*kernels[stage]+(forwards[stage] ? stage : 7 - stage)], forwards[stage]);
      end
    clipped <= #1 blocks[8][8*W];
    for (lane = 0; lane < 8 && valids[8]; lane = lane + 1) begin
      rounded = ($signed(blocks[8][W*(forwards[8] ? order[8*kernels[8]+lane] : lane)+:W]) + 2) >>> 2;
      result[16*lane+:16] <= #1 fit(rounded, 12);
      if (fit(rounded, 12) != rounded) clipped <= #1 1'b1;
    end
  end
endmodule
