// XXH64 of a .hex file in the form that fasst writes: lower case, one space or newline after each word.
// A set that was checked out with other line endings so keeps its checksums.
package fasst_checksum_pkg;
  localparam bit [63:0] P1 = 64'h9e3779b185ebca87, P2 = 64'hc2b2ae3d27d4eb4f, P3 = 64'h165667b19e3779f9;
  localparam bit [63:0] P4 = 64'h85ebca77c2b2ae63, P5 = 64'h27d4eb2f165667c5;

  function automatic bit [63:0] rotated(input bit [63:0] value, input int by);
    return value << by | value >> (64 - by);
  endfunction

  function automatic bit [63:0] mixed(input bit [63:0] sum, input bit [63:0] lane);
    return rotated(sum + lane * P2, 31) * P1;
  endfunction

  // `tail` holds the last `length % 32` bytes, the first of them lowest.
  function automatic bit [63:0] finished(input bit [255:0] sums, input bit [255:0] tail, input bit [63:0] length);
    bit [63:0] hash;
    int left;
    hash = P5;
    if (length >= 32) begin
      hash = rotated(sums[63:0], 1) + rotated(sums[127:64], 7) + rotated(sums[191:128], 12) + rotated(sums[255:192], 18);
      for (int i = 0; i < 4; i++) hash = (hash ^ mixed('0, sums[64*i+:64])) * P1 + P4;
    end
    hash = hash + length;
    left = int'(length[4:0]);
    while (left > 0) begin
      if (left >= 8) hash = rotated(hash ^ mixed('0, tail[63:0]), 27) * P1 + P4;
      else if (left >= 4) hash = rotated(hash ^ {32'd0, tail[31:0]} * P1, 23) * P2 + P3;
      else hash = rotated(hash ^ {56'd0, tail[7:0]} * P5, 11) * P1;
      tail = tail >> (left >= 8 ? 64 : left >= 4 ? 32 : 8);
      left = left - (left >= 8 ? 8 : left >= 4 ? 4 : 1);
    end
    hash = (hash ^ hash >> 33) * P2;
    hash = (hash ^ hash >> 29) * P3;
    return hash ^ hash >> 32;
  endfunction

  /* verilator lint_off UNUSEDSIGNAL */  // it does not count $fgetc as a use of `file`
  function automatic bit [63:0] checksum_of(input int file);
    bit [255:0] sums, stripe;
    bit [63:0] length;
    bit [7:0] character, separator;
    int next;
    sums = {-P1, 64'd0, P2, P1 + P2};
    {stripe, length, separator} = '0;
    next = $fgetc(file);
    while (next >= 0 || separator != 8'hff) begin
      if (next >= 0 && next <= 32) begin
        if (length > 0 && separator != 8'h0a) separator = next == 10 || next == 13 ? 8'h0a : " ";
        next = $fgetc(file);
      end else begin
        if (next < 0) {character, separator} = {8'h0a, 8'hff};
        else if (separator != 0) {character, separator} = {separator, 8'd0};
        else begin
          character = next[7:0] | 8'h20;
          next = $fgetc(file);
        end
        stripe[8*length[4:0]+:8] = character;
        length = length + 1;
        if (length[4:0] == 0) for (int i = 0; i < 4; i++) sums[64*i+:64] = mixed(sums[64*i+:64], stripe[64*i+:64]);
      end
    end
    return finished(sums, stripe, length);
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */
endpackage
