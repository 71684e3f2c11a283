-- Drives out_ready, and compares the beats that leave the DUT with expected.hex and flags.hex. Those of the
-- first pass also go to output.hex and output_flags.hex. To fill the DUT it stalls until the input has not
-- moved for `patience` cycles, however deep the buffers in between.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.fasst_ports_pkg.all;
use work.fasst_vectors_pkg.all;
use work.fasst_bench_pkg.all;

entity fasst_sink is
  generic (VECTORS, RESULTS : string; BLOCKS, SEED : natural; STALLS, CHECKS_FLAGS : boolean);
  port (
    clk, rst_n, out_valid, out_overflow : in std_logic;
    out_data       : in std_logic_vector(OUT_BEAT_BITS - 1 downto 0);
    pace           : in pace_t;
    patience       : in natural;
    is_first_pass, starts_fill, in_moves, out_moves : in boolean;
    out_ready      : out std_logic;
    filling, ends_block : out boolean;
    beat, blocks_out, mismatches : out natural);
end entity;

architecture behavioural of fasst_sink is
  signal samples : positive := 1;  -- of the block that is leaving
begin
  ends_block <= beat = beats_of(samples) - 1;

  back_pressure : process (clk)
    variable random : random_t := first_random(SEED, 2);
    variable chance, value   : real := 0.0;
    variable waits_for_valid : boolean;
    variable quiet           : natural;
  begin
    if rising_edge(clk) and rst_n = '0' then
      -- The first block waits for valid, so even a set of one finds a DUT that waits for ready.
      waits_for_valid := pace = at_random or pace = each_beat;
      filling   <= STALLS and starts_fill;
      out_ready <= '0' when STALLS else '1';
      chance := 0.0;
      quiet  := 0;
    elsif rising_edge(clk) and STALLS then
      draw(random, value);
      out_ready <= '0' when filling or value < chance or (waits_for_valid and (to_x01(out_valid) /= '1' or out_moves))
                   else '1';
      quiet := quiet + 1 when filling and not in_moves else 0;
      draw(random, value);
      filling <= quiet <= patience when filling else
                 starts_fill or (is_first_pass and out_moves and value * real(32 * BEATS) < 1.0);
      if pace = at_random and out_moves and ends_block then
        draw(random, value);
        chance := 1.9 * (value - 0.5);
        draw(random, value);
        waits_for_valid := value < 0.25;
      end if;
    end if;
  end process;

  compare : process (clk)
    file controls, expectations, flags : text;
    file outputs : text open write_mode is RESULTS & "/output.hex";
    file output_flags : text;
    constant FILE_BITS : positive := output_bits_of(VECTORS, RESULTS);
    variable words           : std_logic_vector(BEATS * OUT_BEAT_BITS - 1 downto 0);
    variable expected, got   : std_logic_vector(SIZE * FILE_BITS - 1 downto 0);
    variable flag, got_flag  : std_logic_vector(0 downto 0);

    procedure begin_block(index : natural) is
      variable control : natural;
    begin
      if index mod BLOCKS = 0 then
        file_close(controls);
        file_close(expectations);
        file_close(flags);
        open_file(controls, VECTORS & "/control.hex", RESULTS, read_mode);
        open_file(expectations, VECTORS & "/expected.hex", RESULTS, read_mode);
        open_file(flags, VECTORS & "/flags.hex", RESULTS, read_mode);
      end if;
      read_control(controls, VECTORS & "/control.hex", RESULTS, index mod BLOCKS, KERNELS, control);
      samples    <= samples_out(control);
      blocks_out <= index;
      beat       <= 0;
    end procedure;

    -- A sample that the set's width cannot hold becomes x, so that it cannot pass for another.
    function as_filed(sample : signed) return std_logic_vector is
      constant UNKNOWN : std_logic_vector(FILE_BITS - 1 downto 0) := (others => 'X');
    begin
      if FILE_BITS < OUT_BITS and (is_x(sample) or resize(sample, FILE_BITS) /= sample) then
        return UNKNOWN;
      end if;
      return std_logic_vector(resize(sample, FILE_BITS));
    end function;

    procedure end_block(index, top : natural) is
    begin
      for i in 0 to samples - 1 loop
        got((i + 1) * FILE_BITS - 1 downto i * FILE_BITS) := as_filed(signed(words((i + 1) * OUT_BITS - 1 downto i * OUT_BITS)));
      end loop;
      read_words(expectations, VECTORS & "/expected.hex", RESULTS, index, FILE_BITS, expected(top downto 0));
      read_words(flags, VECTORS & "/flags.hex", RESULTS, index, 1, flag);
      got_flag(0) := to_x01(out_overflow);
      if is_first_pass then
        write_words(outputs, FILE_BITS, got(top downto 0));
      end if;
      if is_first_pass and CHECKS_FLAGS then
        if index = 0 then
          open_file(output_flags, RESULTS & "/output_flags.hex", RESULTS, write_mode);
        end if;
        write_words(output_flags, 1, got_flag);
      end if;
      if got(top downto 0) /= expected(top downto 0) or (CHECKS_FLAGS and got_flag /= flag) then
        mismatches <= mismatches + 1;
      end if;
      if index = BLOCKS - 1 then
        expect_end(expectations, VECTORS & "/expected.hex", RESULTS);
        expect_end(flags, VECTORS & "/flags.hex", RESULTS);
      end if;
    end procedure;
  begin
    if rising_edge(clk) and rst_n = '0' then
      begin_block(0);
    elsif rising_edge(clk) and out_moves then
      words((beat + 1) * OUT_BEAT_BITS - 1 downto beat * OUT_BEAT_BITS) := to_x01(out_data);
      beat <= beat + 1;
      if ends_block then
        end_block(blocks_out mod BLOCKS, samples * FILE_BITS - 1);
        begin_block(blocks_out + 1);
      end if;
    end if;
  end process;
end architecture;
