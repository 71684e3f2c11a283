-- Writes what the ports did, for latency and coverage:
--   in CYCLE, out CYCLE   a block's first beat went in, its last came out; only if IS_TIMED
--   gap BEAT, stall BEAT  for the first time, that beat of a block came after a gap, or was stalled
--   blocked               for the first time, a stalled output held up the input
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.fasst_ports_pkg.all;

entity fasst_activity is
  generic (PATH : string; IS_TIMED : boolean);
  port (
    clk, rst_n, in_valid, in_last, out_valid : in std_logic;
    in_moves, out_moves, ends_block : in boolean;
    out_beat : in natural);
end entity;

architecture behavioural of fasst_activity is
begin
  process (clk)
    file log : text open write_mode is PATH;
    variable cycle, in_beat : natural := 0;
    variable was_gap, was_blocked, is_stalled : boolean := false;
    variable gaps, stalls : boolean_vector(0 to BEATS - 1) := (others => false);

    procedure record_if(happens : boolean; what : string) is
    begin
      if happens then
        write(log, what & LF);
        flush(log);
      end if;
    end procedure;
  begin
    if rising_edge(clk) and rst_n = '0' then
      in_beat := 0;
      was_gap := false;
    elsif rising_edge(clk) then
      is_stalled := to_x01(out_valid) = '1' and not out_moves;
      record_if(IS_TIMED and in_moves and in_beat = 0, "in " & to_string(cycle));
      record_if(IS_TIMED and out_moves and ends_block, "out " & to_string(cycle));
      record_if(in_valid = '1' and was_gap and not gaps(in_beat), "gap " & to_string(in_beat));
      record_if(is_stalled and not stalls(out_beat), "stall " & to_string(out_beat));
      record_if(is_stalled and in_valid = '1' and not in_moves and not was_blocked, "blocked");
      gaps(in_beat)    := gaps(in_beat) or (in_valid = '1' and was_gap);
      stalls(out_beat) := stalls(out_beat) or is_stalled;
      was_blocked := was_blocked or (is_stalled and in_valid = '1' and not in_moves);
      was_gap := in_valid = '0';
      cycle   := cycle + 1;
      if in_moves then
        in_beat := 0 when in_last else in_beat + 1;
      end if;
    end if;
  end process;
end architecture;
