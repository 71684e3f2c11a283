-- Sends `limit` blocks into the DUT, from the set's first after each reset and after its last. Whatever the
-- port contract leaves undefined carries noise, so a DUT that looks at it fails.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.fasst_ports_pkg.all;
use work.fasst_vectors_pkg.all;
use work.fasst_bench_pkg.all;

entity fasst_source is
  generic (VECTORS, RESULTS : string; BLOCKS, SEED : natural; HAS_NOISE : boolean);
  port (
    clk, rst_n, in_ready : in std_logic;
    limit, blocks_out    : in natural;
    pace                 : in pace_t;
    filling              : in boolean;   -- overrides the pace with the full rate
    blocks_begun         : out natural;
    resting              : out boolean;  -- in a long gap
    in_valid, in_last, in_inverse : out std_logic;
    in_data              : out std_logic_vector(BEAT_BITS - 1 downto 0);
    in_kernel            : out std_logic_vector(KERNEL_BITS - 1 downto 0));
end entity;

architecture behavioural of fasst_source is
  signal offers : std_logic := '0';
begin
  in_valid <= offers and rst_n;

  process (clk)
    file inputs, controls : text;
    variable random  : random_t := first_random(SEED, 1);
    variable words   : std_logic_vector(BEATS * BEAT_BITS - 1 downto 0);
    variable noise   : std_logic_vector(BEAT_BITS + KERNEL_BITS + 1 downto 0);
    variable sent, beat, beats_due, control, gap_left : natural := 0;
    variable chance, value   : real := 0.0;
    variable waits_for_empty : boolean;

    procedure rewind is
    begin
      file_close(inputs);
      file_close(controls);
      open_file(inputs, VECTORS & "/input.hex", RESULTS, read_mode);
      open_file(controls, VECTORS & "/control.hex", RESULTS, read_mode);
    end procedure;

    procedure drive_noise is
    begin
      scramble(random, HAS_NOISE, noise);
      offers <= '0';
      (in_data, in_last, in_kernel, in_inverse) <= noise;
    end procedure;

    procedure begin_block is
    begin
      read_control(controls, VECTORS & "/control.hex", RESULTS, sent mod BLOCKS, KERNELS, control);
      beats_due := beats_of(samples_in(control));
      scramble(random, HAS_NOISE, words(beats_due * BEAT_BITS - 1 downto samples_in(control) * DATA_BITS));
      read_words(inputs, VECTORS & "/input.hex", RESULTS, sent mod BLOCKS, DATA_BITS,
                 words(samples_in(control) * DATA_BITS - 1 downto 0));
    end procedure;

    procedure end_block is
    begin
      sent := sent + 1;
      if sent mod BLOCKS = 0 then
        expect_end(inputs, VECTORS & "/input.hex", RESULTS);
        expect_end(controls, VECTORS & "/control.hex", RESULTS);
        rewind;
      end if;
      -- Half of the blocks come at full rate, and one in sixteen finds the DUT empty.
      draw(random, value);
      chance := 1.9 * (value - 0.5) when pace = at_random else 0.0;
      waits_for_empty := pace = alone or (pace = at_random and value < 0.0625);
    end procedure;

    procedure send_beat is
    begin
      if beat = 0 then
        begin_block;
      end if;
      if beat = 0 or not HAS_NOISE then
        in_kernel  <= std_logic_vector(to_unsigned(control / 2, KERNEL_BITS));
        in_inverse <= '1' when control mod 2 = 1 else '0';
      end if;
      offers  <= '1';
      in_data <= words((beat + 1) * BEAT_BITS - 1 downto beat * BEAT_BITS);
      in_last <= '1' when beat = beats_due - 1 else '0';
      beat := (beat + 1) mod beats_due;
      if beat = 0 then
        end_block;
      end if;
      gap_left := LONG_WAIT when pace = long_gaps and sent = 1 and (beat = 0 or beat = beats_due - 1) else
                  1 when pace = each_beat else 0;
    end procedure;
  begin
    if rising_edge(clk) then
      if not rst_n then
        rewind;
        drive_noise;
        (sent, beat, gap_left) := integer_vector'(0, 0, 0);
        chance := 0.0;
        waits_for_empty := false;
      elsif not offers or in_ready then
        drive_noise;
        draw(random, value);
        if gap_left > 0 then
          gap_left := gap_left - 1;
        elsif sent < limit and (filling or (value >= chance and not (waits_for_empty and blocks_out < sent))) then
          send_beat;
        end if;
      end if;
      blocks_begun <= sent + boolean'pos(beat > 0);
      resting <= gap_left > 1 and offers = '0';
    end if;
  end process;
end architecture;
