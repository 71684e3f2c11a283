// What the parts of the testbench share: plusargs, the verdict, random numbers and the files of a vector set.
package fasst_bench_pkg;
  /* verilator lint_off BLKSEQ */
  bit concluded = 1'b0;

  /* verilator lint_off UNUSEDPARAM */
  // How the source and the back-pressure pace their beats.
  localparam int RANDOM = 0, FULL_RATE = 1, ALONE = 2, EACH_BEAT = 3, LONG_GAPS = 4;
  localparam int RESET_CYCLES = 4;
  localparam int LONG_WAIT = 1100;  // cycles: more than a ten-bit counter holds
  /* verilator lint_on UNUSEDPARAM */

  function automatic string vectors_path(input string name);
    string folder;
    if ($value$plusargs("vectors=%s", folder) == 0) folder = "vectors";
    return $sformatf("%0s/%0s", folder, name);
  endfunction

  function automatic string results_path(input string name);
    string folder;
    if ($value$plusargs("results=%s", folder) == 0) folder = ".";
    return $sformatf("%0s/%0s", folder, name);
  endfunction

  function automatic bit has_stalls();
    return $test$plusargs("no_stalls") == 0 && $test$plusargs("alone") == 0;
  endfunction

  function automatic bit has_back_pressure();
    return has_stalls() && $test$plusargs("without_ready") == 0;
  endfunction

  function automatic bit has_flags();
    return $test$plusargs("without_flags") == 0;
  endfunction

  function automatic int beats_of(input int samples);
    return (samples + fasst_ports_pkg::SAMPLES_PER_BEAT - 1) / fasst_ports_pkg::SAMPLES_PER_BEAT;
  endfunction

  // Until the first reset is over a DUT's registers hold anything, so its assertions may fire. Those that
  // cannot be switched off are told apart in the log by the line that this prints.
  task automatic mind_assertions(input bit is_on);
`ifdef VERILATOR
    $c("Verilated::assertOn(", is_on, ");");
`endif
    if (is_on) $display("fasst: the first reset is over");
  endtask

  // Ends the simulation. `verdict` is PASS; FAIL, for the DUT; or ERROR, for a file.
  task automatic conclude(input string verdict, input string reason);
    int file;
    if (!concluded) begin
      concluded = 1'b1;
      $display("%0s %0s", verdict, reason);
      file = $fopen(results_path("verdict.txt"), "w");
      if (file != 0) begin
        $fdisplay(file, "%0s %0s", verdict, reason);
        $fclose(file);
      end
      $fflush();
      if (verdict == "PASS" || $test$plusargs("no_fatal") != 0) $finish;
      else $fatal(1, "the testbench did not pass");
    end
  endtask

  task automatic check_widths(input int in_data, input int out_data, input int in_kernel);
    if (in_data != fasst_ports_pkg::BEAT_BITS || out_data != fasst_ports_pkg::OUT_BEAT_BITS)
      conclude("ERROR", $sformatf("in_data and out_data have %0d and %0d bits, but samples_per_beat=%0d needs %0d and %0d",
                                  in_data, out_data, fasst_ports_pkg::SAMPLES_PER_BEAT, fasst_ports_pkg::BEAT_BITS,
                                  fasst_ports_pkg::OUT_BEAT_BITS));
    if (in_kernel < fasst_ports_pkg::KERNEL_BITS)
      conclude("ERROR", $sformatf("in_kernel has %0d bits, and %0d kernels need %0d", in_kernel, fasst_ports_pkg::KERNELS,
                                  fasst_ports_pkg::KERNEL_BITS));
  endtask

  // xorshift64, since $urandom differs between simulators and a seed must give the same stalls in all.
  function automatic bit [63:0] next_random(input bit [63:0] state);
    bit [63:0] next;
    next = state ^ (state << 13);
    next = next ^ (next >> 7);
    return next ^ (next << 17);
  endfunction

  function automatic bit [63:0] first_random(input bit [30:0] stream);
    bit [31:0] seed;
    if ($value$plusargs("seed=%d", seed) == 0) seed = 1;
    return {seed, stream, 1'b1} * 64'h9e3779b97f4a7c15;
  endfunction

  task automatic open_vectors(input string name, output int file);
    file = $fopen(vectors_path(name), "r");
    if (file == 0) conclude("ERROR", $sformatf("%0s: cannot be read", vectors_path(name)));
  endtask

  task automatic open_results(input string name, output int file);
    file = $fopen(results_path(name), "w");
    if (file == 0) conclude("ERROR", $sformatf("%0s: cannot be written", results_path(name)));
  endtask

  task automatic close_file(input int file);
    if (file != 0) $fclose(file);
  endtask

  /* verilator lint_off UNUSEDSIGNAL */  // it does not count $fscanf and $fgetc as uses of `file`

  // The next word of a file, which must be below `limit`.
  task automatic read_word(input int file, input string name, input longint block, input longint limit,
                           output logic [31:0] word);
    logic [63:0] text;
    string problem;
    problem = "";
    text = '0;
    if ($fscanf(file, "%h", text) != 1) problem = "the file ends early, or is not hex";
    else if ((^text) === 1'bx) problem = "a word holds x or z";
    else if (text >= 64'(limit)) problem = $sformatf("%0h is out of range", text);
    if (problem != "") conclude("ERROR", $sformatf("%0s: block %0d: %0s", vectors_path(name), block, problem));
    word = text[31:0];
  endtask

  task automatic expect_end(input int file, input string name);
    int character;
    character = $fgetc(file);
    while (character >= 0 && character <= 32) character = $fgetc(file);
    if (character >= 0)
      conclude("ERROR", $sformatf("%0s: goes on after the manifest's last block", vectors_path(name)));
  endtask

  // The last 16 characters of the value of a JSON file's member, `level` braces deep; 0 if there is none.
  function automatic bit [127:0] json_member(input int file, input bit [127:0] key, input int level);
    bit [127:0] token, name;
    bit [7:0] character;
    bit quoted, escaped;
    int depth;
    {token, name, quoted, escaped, depth} = '0;
    for (int next = $fgetc(file); next >= 0; next = $fgetc(file)) begin
      character = next[7:0];
      if (escaped) escaped = 1'b0;
      else if (character == 8'h5c) escaped = 1'b1;  // a backslash
      else if (character == 8'h22) quoted = !quoted;
      else if (quoted) token = {token[119:0], character};
      else if (character == "{" || character == "[") {depth, token} = {depth + 32'sd1, 128'd0};
      else if (depth == level && character == ":") {name, token} = {token, 128'd0};
      else if (depth == level && name == key && (character == "," || character == "}")) return token;
      else if (character == "}" || character == "]") depth = depth - 1;
      else if (character == ",") token = '0;
      else if (character > " ") token = {token[119:0], character};
    end
    return '0;
  endfunction

  /* verilator lint_on UNUSEDSIGNAL */

  task automatic read_manifest_member(input bit [127:0] key, input int level, output string value);
    int file;
    open_vectors("manifest.json", file);
    value = "";
    if (file != 0) begin
      value = $sformatf("%0s", json_member(file, key, level));
      $fclose(file);
    end
  endtask

  // The number of blocks in the set, which must have been made for the testbench's kernels and settings.
  task automatic read_manifest(output longint blocks);
    string count, found, wanted, whole, path;
    path = vectors_path("manifest.json");
    if ($value$plusargs("fingerprint=%s", wanted) == 0) wanted = $sformatf("%h", fasst_ports_pkg::FINGERPRINT);
    read_manifest_member("blocks", 1, count);
    read_manifest_member("fingerprint", 1, found);
    if ($sscanf(count, "%d", blocks) != 1) blocks = 0;
    if (blocks < 1) conclude("ERROR", $sformatf("%0s: gives no number of blocks", path));
    read_manifest_member("whole_blocks", 1, whole);
    if ((whole == "true") != (fasst_ports_pkg::WHOLE_BLOCKS == 1))
      conclude("ERROR", $sformatf("%0s: only one of the set and the testbench was made with --whole-blocks", path));
    if (found != wanted)
      conclude("ERROR", $sformatf("%0s: made for other kernels or settings: fingerprint %0s, not the testbench's %0s",
                                  path, found, wanted));
  endtask

  task automatic verify_checksum(input bit [127:0] name);
    string listed, path;
    int file;
    path = vectors_path($sformatf("%0s", name));
    read_manifest_member(name, 2, listed);
    file = $fopen(path, "r");
    if (file == 0 || listed != $sformatf("%h", fasst_checksum_pkg::checksum_of(file)))
      conclude("ERROR", $sformatf("%0s: its checksum is not the manifest's, so the set was edited or damaged", path));
    close_file(file);
  endtask
endpackage
