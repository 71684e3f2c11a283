// A decoder's inverse transform on AXI4-Stream, for kernels.json at the default settings. It takes four
// coefficients a beat with the kernel on tuser, does a rotation a cycle, and queues its output. It has no
// overflow flag, and needs no other file.
module axis_inverse (
    input  logic        aclk,
    input  logic        aresetn,
    input  logic        s_axis_tvalid,
    output logic        s_axis_tready,
    input  logic [63:0] s_axis_tdata,
    input  logic [ 7:0] s_axis_tuser,
    input  logic        s_axis_tlast,
    output logic        m_axis_tvalid,
    input  logic        m_axis_tready,
    output logic [63:0] m_axis_tdata,
    output logic        m_axis_tlast
);
  // {m, n, angle code} of {kernel, rotation}
  function automatic logic [13:0] rotation(input logic [4:0] address);
    case (address)
      5'o00: rotation = {6'o01, 8'd25}; 5'o01: rotation = {6'o23, 8'd242};
      5'o02: rotation = {6'o45, 8'd77}; 5'o03: rotation = {6'o67, 8'd8};
      5'o04: rotation = {6'o02, 8'd32}; 5'o05: rotation = {6'o57, 8'd158};
      5'o06: rotation = {6'o16, 8'd19}; 5'o07: rotation = {6'o04, 8'd29};
      5'o10: rotation = {6'o04, 8'd15}; 5'o11: rotation = {6'o15, 8'd230};
      5'o12: rotation = {6'o26, 8'd41}; 5'o13: rotation = {6'o37, 8'd199};
      5'o14: rotation = {6'o02, 8'd250}; 5'o15: rotation = {6'o13, 8'd100};
      5'o16: rotation = {6'o47, 8'd15}; 5'o17: rotation = {6'o01, 8'd57};
      5'o20: rotation = {6'o12, 8'd11}; 5'o21: rotation = {6'o34, 8'd140};
      5'o22: rotation = {6'o56, 8'd213}; 5'o23: rotation = {6'o07, 8'd36};
      5'o24: rotation = {6'o24, 8'd68}; 5'o25: rotation = {6'o06, 8'd245};
      5'o26: rotation = {6'o35, 8'd181}; 5'o27: rotation = {6'o02, 8'd22};
      default: rotation = '0;
    endcase
  endfunction

  function automatic logic signed [11:0] quarter_sine(input logic [6:0] code);
    case (code)
      0: quarter_sine = 0; 1: quarter_sine = 25; 2: quarter_sine = 50; 3: quarter_sine = 75;
      4: quarter_sine = 100; 5: quarter_sine = 125; 6: quarter_sine = 150; 7: quarter_sine = 175;
      8: quarter_sine = 200; 9: quarter_sine = 224; 10: quarter_sine = 249; 11: quarter_sine = 273;
      12: quarter_sine = 297; 13: quarter_sine = 321; 14: quarter_sine = 345; 15: quarter_sine = 369;
      16: quarter_sine = 392; 17: quarter_sine = 415; 18: quarter_sine = 438; 19: quarter_sine = 460;
      20: quarter_sine = 483; 21: quarter_sine = 505; 22: quarter_sine = 526; 23: quarter_sine = 548;
      24: quarter_sine = 569; 25: quarter_sine = 590; 26: quarter_sine = 610; 27: quarter_sine = 630;
      28: quarter_sine = 650; 29: quarter_sine = 669; 30: quarter_sine = 688; 31: quarter_sine = 706;
      32: quarter_sine = 724; 33: quarter_sine = 742; 34: quarter_sine = 759; 35: quarter_sine = 775;
      36: quarter_sine = 792; 37: quarter_sine = 807; 38: quarter_sine = 822; 39: quarter_sine = 837;
      40: quarter_sine = 851; 41: quarter_sine = 865; 42: quarter_sine = 878; 43: quarter_sine = 891;
      44: quarter_sine = 903; 45: quarter_sine = 915; 46: quarter_sine = 926; 47: quarter_sine = 936;
      48: quarter_sine = 946; 49: quarter_sine = 955; 50: quarter_sine = 964; 51: quarter_sine = 972;
      52: quarter_sine = 980; 53: quarter_sine = 987; 54: quarter_sine = 993; 55: quarter_sine = 999;
      56: quarter_sine = 1004; 57: quarter_sine = 1009; 58: quarter_sine = 1013; 59: quarter_sine = 1016;
      60: quarter_sine = 1019; 61: quarter_sine = 1021; 62: quarter_sine = 1023; 63: quarter_sine = 1024;
      default: quarter_sine = 1024;
    endcase
  endfunction

  function automatic logic signed [11:0] sine(input logic [7:0] code);
    sine = quarter_sine(code[6] ? 7'd64 - 7'(code[5:0]) : 7'(code[5:0]));
    if (code[7]) sine = -sine;
  endfunction

  function automatic logic signed [20:0] fit_register(input logic signed [33:0] sum);
    logic signed [33:0] rounded;
    rounded = (sum + 512) >>> 10;
    fit_register = rounded > 1048575 ? 21'h0fffff : rounded < -1048576 ? 21'h100000 : rounded[20:0];
  endfunction

  function automatic logic [15:0] fit_sample(input logic signed [20:0] value);
    logic signed [21:0] rounded;
    rounded = (22'(value) + 22'sd2) >>> 2;
    fit_sample = rounded > 32767 ? 16'h7fff : rounded < -32768 ? 16'h8000 : rounded[15:0];
  endfunction

  localparam logic [1:0] LOAD = 0, ROTATE = 1, STORE = 2;

  logic signed [20:0] v[8];
  logic [1:0] state, kernel, held_kernel;
  logic [2:0] step, m, n;
  logic [7:0] code;
  logic [23:0] order;
  logic half;
  logic signed [11:0] c, s;
  wire unused = |s_axis_tuser[7:2];

  assign s_axis_tready = state == LOAD;
  assign kernel = state == LOAD ? s_axis_tuser[1:0] : held_kernel;
  assign order = kernel == 0 ? 24'o75643120 : kernel == 1 ? 24'o67532410 : 24'o75461230;
  assign {m, n, code} = rotation({kernel, step});
  assign s = sine(code);
  assign c = sine(code + 8'd64);

  logic [64:0] queue[16];
  logic [4:0] written, taken;
  logic is_full;
  assign is_full = written - taken == 5'd16;
  assign m_axis_tvalid = written != taken;
  assign {m_axis_tlast, m_axis_tdata} = queue[taken[3:0]];

  always_ff @(posedge aclk)
    if (!aresetn) {state, half, written, taken} <= '0;
    else begin
      if (m_axis_tvalid && m_axis_tready) taken <= taken + 1'b1;
      if (state == LOAD && s_axis_tvalid) begin
        for (int lane = 0; lane < 4; lane++)
          v[order[3*(4*half+lane)+:3]] <= 21'($signed(s_axis_tdata[16*lane+:16])) <<< 2;
        held_kernel <= kernel;
        step <= 3'd7;
        half <= !s_axis_tlast;
        if (s_axis_tlast) state <= ROTATE;
      end else if (state == ROTATE) begin
        v[m] <= fit_register(c * v[m] + s * v[n]);
        v[n] <= fit_register(c * v[n] - s * v[m]);
        step <= step - 1'b1;
        if (step == 0) state <= STORE;
      end else if (state == STORE && !is_full) begin
        queue[written[3:0]] <= {half, fit_sample(v[4*half+3]), fit_sample(v[4*half+2]), fit_sample(v[4*half+1]), fit_sample(v[4*half])};
        written <= written + 1'b1;
        half <= !half;
        if (half) state <= LOAD;
      end
    end
endmodule
