-- The self-checking testbench in VHDL-2008. It tests whichever entity fasst_cascade is in the library.
library ieee;
use ieee.std_logic_1164.all;
use work.fasst_ports_pkg.all;
use work.fasst_vectors_pkg.all;
use work.fasst_bench_pkg.all;

entity fasst_bench is
  generic (
    VECTORS      : string   := "vectors";
    RESULTS      : string   := ".";
    SEED         : natural  := 1;
    STALLS       : boolean  := true;
    IDLE_TIMEOUT : positive := TIMEOUT;
    FIRST_BLOCKS : positive := positive'high;
    PLUSARGS     : string   := "+");  -- those of README.md that take no value, as in "+without_flags+without_last"
end entity;

architecture behavioural of fasst_bench is
  constant BLOCKS       : natural := blocks_in_set(VECTORS, RESULTS, FINGERPRINT);
  constant HAS_STALLS   : boolean := STALLS and not has(PLUSARGS, "no_stalls") and not has(PLUSARGS, "alone");
  constant HAS_READY    : boolean := not has(PLUSARGS, "without_ready");
  constant CHECKS_FLAGS : boolean := not has(PLUSARGS, "without_flags");
  constant CHECKS_LAST  : boolean := not has(PLUSARGS, "without_last");

  signal clk : std_logic := '0';
  signal rst_n, in_valid, in_ready, in_last, in_inverse, out_valid, out_ready, out_last, out_overflow : std_logic;
  signal in_data   : std_logic_vector(BEAT_BITS - 1 downto 0);
  signal in_kernel : std_logic_vector(KERNEL_BITS - 1 downto 0);
  signal out_data  : std_logic_vector(OUT_BEAT_BITS - 1 downto 0);

  signal pass, limit, patience, blocks_begun, blocks_out, out_beat, mismatches, longest_wait : natural;
  signal in_moves, out_moves, resting, filling, starts_fill, ends_block, finished, is_first_pass, is_over : boolean;
  signal is_last_early, is_last_missing : boolean;
  signal pace        : pace_t;
  signal breach      : string(1 to 48);
  signal seen_last   : std_logic;
  signal out_payload : std_logic_vector(OUT_BEAT_BITS downto 0);

  function either(condition : boolean; yes, no : string) return string is
  begin
    if condition then
      return yes;
    end if;
    return no;
  end function;

  function circumstances(number : natural) return string is
  begin
    case number is
      when 1 => return ", at full rate after a reset of the idle DUT";
      when 2 => return ", with a stall on each beat, after a reset as a block was leaving";
      when 3 => return ", with the output stalled until the input blocked, after a reset with a block inside";
      when 4 => return ", with long gaps in the input, after a reset as a block was coming in";
      when 5 => return ", after a reset of the full DUT";
      when others => return "";
    end case;
  end function;
begin
  clk <= not clk after 5 ns;

  dut : entity work.fasst_cascade
    port map (clk => clk, rst_n => rst_n,
              in_valid => in_valid, in_ready => in_ready, in_data => in_data, in_last => in_last,
              in_inverse => in_inverse, in_kernel => in_kernel,
              out_valid => out_valid, out_ready => out_ready, out_data => out_data, out_last => out_last,
              out_overflow => out_overflow);

  in_moves      <= (rst_n and in_valid and in_ready) = '1';
  finished      <= blocks_out = limit;
  out_moves     <= (rst_n and out_valid and out_ready) = '1' and not finished;
  is_first_pass <= pass = 0;
  seen_last     <= out_last when CHECKS_LAST else '1' when ends_block else '0';
  out_payload   <= out_data & out_overflow when CHECKS_FLAGS else out_data & '0';

  passes : entity work.fasst_passes
    generic map (BLOCKS, FIRST_BLOCKS, HAS_STALLS, not has(PLUSARGS, "idle_resets"), has(PLUSARGS, "alone"))
    port map (clk, in_last, blocks_begun, blocks_out, out_beat, longest_wait, in_moves, out_moves, filling,
              rst_n, pass, limit, patience, pace, starts_fill, is_over);
  source : entity work.fasst_source
    generic map (VECTORS, RESULTS, BLOCKS, SEED, not has(PLUSARGS, "no_noise"))
    port map (clk, rst_n, in_ready, limit, blocks_out, pace, filling,
              blocks_begun, resting, in_valid, in_last, in_inverse, in_data, in_kernel);
  sink : entity work.fasst_sink
    generic map (VECTORS, RESULTS, BLOCKS, SEED, HAS_STALLS and HAS_READY, CHECKS_FLAGS)
    port map (clk, rst_n, out_valid, out_overflow, out_data, pace, patience, is_first_pass, starts_fill, in_moves,
              out_moves, out_ready, filling, ends_block, out_beat, blocks_out, mismatches);
  checker : entity work.fasst_stream_checker
    generic map (FATAL => false)
    port map (clk, rst_n, out_valid, out_ready, seen_last, out_payload, breach);
  recording : if has(PLUSARGS, "activity") generate
    activity : entity work.fasst_activity
      generic map (RESULTS & "/activity.txt", not HAS_STALLS)
      port map (clk, rst_n, in_valid, in_last, out_valid, in_moves, out_moves, ends_block, out_beat);
  end generate;

  -- What an edge breaks is in `breach` by the next one, and so is heard before a PASS.
  judge : process (clk)
    variable cycles, idle, latency : natural := 0;
    variable is_verified : boolean := has(PLUSARGS, "no_checksums");

    procedure fail(reason : string) is
    begin
      conclude(RESULTS, "FAIL", reason & circumstances(pass));
    end procedure;

    procedure fail_output(rule : string) is
      variable last : natural := rule'right;
    begin
      while rule(last) = ' ' loop
        last := last - 1;
      end loop;
      fail("output port, block " & to_string(blocks_out) & ", cycle " & to_string(now / 10 ns) & ": " &
           rule(rule'left to last));
    end procedure;
  begin
    if rising_edge(clk) then
      idle    := 0 when rst_n = '0' or in_moves or out_moves or filling or resting or finished else idle + 1;
      latency := cycles when is_first_pass and out_moves and blocks_out = 0 else latency;
      cycles  := cycles + boolean'pos(is_first_pass and not finished and (cycles > 0 or in_moves));
      longest_wait <= maximum(longest_wait, idle);
      is_last_early   <= (rst_n and out_valid and seen_last) = '1' and not ends_block;
      is_last_missing <= (rst_n and out_valid and not seen_last) = '1' and ends_block;
      if rst_n = '1' and finished and not is_verified then
        is_verified := true;
        verify_checksum(VECTORS, RESULTS, "input.hex");
        verify_checksum(VECTORS, RESULTS, "control.hex");
        verify_checksum(VECTORS, RESULTS, "expected.hex");
        verify_checksum(VECTORS, RESULTS, "flags.hex");
      end if;
      if breach(1) /= ' ' then
        fail_output(breach);
      elsif rst_n = '1' and is_x(in_ready) then
        fail("input port: valid or ready is x or z");
      elsif rst_n = '1' and finished and to_x01(out_valid) /= '0' then
        fail("out_valid is high after the last of " & to_string(limit) & " blocks");
      elsif is_last_early then
        fail_output("last is high before a block's last beat");
      elsif is_last_missing then
        fail_output("last is low on a block's last beat");
      elsif idle > IDLE_TIMEOUT then
        fail("timeout: no beat moved for " & to_string(IDLE_TIMEOUT) & " cycles, with " & to_string(blocks_out) &
             " of " & either(is_first_pass, to_string(limit), to_string(blocks_begun)) & " blocks out");
      elsif mismatches > 0 and is_first_pass and finished then
        fail(to_string(mismatches) & " of " & to_string(limit) & " blocks differ");
      elsif mismatches > 0 and (has(PLUSARGS, "fail_fast") or not is_first_pass) then
        fail("block " & to_string((blocks_out - 1) mod BLOCKS) & " differs");
      elsif is_over then
        conclude(RESULTS, "PASS", to_string(minimum(BLOCKS, FIRST_BLOCKS)) & " blocks, " &
                 either(CHECKS_FLAGS, "data and flags", "data without flags") & ", in " & to_string(cycles) & " cycles " &
                 either(not HAS_STALLS, "without stalls; the first took " & to_string(latency),
                        either(HAS_READY, "with stalls and resets", "with gaps and resets, without back-pressure")));
      end if;
    end if;
  end process;
end architecture;
