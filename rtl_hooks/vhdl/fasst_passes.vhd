-- The order of events. The first pass runs the whole set from power-up. Each later pass follows a reset,
-- checks the set's first blocks at one pace, and is cut short by the next reset at a moment of its own.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.fasst_ports_pkg.all;
use work.fasst_bench_pkg.all;

entity fasst_passes is
  generic (BLOCKS, FIRST_BLOCKS : natural; STALLS, CUTS, WAITS_FOR_EMPTY : boolean);
  port (
    clk, in_last : in std_logic;
    blocks_begun, blocks_out, out_beat, longest_wait : in natural;
    in_moves, out_moves, filling : in boolean;
    rst_n        : out std_logic := '0';
    pass, limit, patience : out natural;
    pace         : out pace_t;
    starts_fill, is_over : out boolean);
end entity;

architecture behavioural of fasst_passes is
  constant WHOLE_SET : natural := 0;
  constant BURST     : natural := 1;
  constant STUTTER   : natural := 2;
  constant FILL      : natural := 3;
  constant SLOW      : natural := 4;
  constant LAST      : natural := 5;
  -- A short set is sent again and again, to fill a buffer of 5000 beats.
  constant PLENTY : natural := BLOCKS + 5000 / BEATS;

  signal wanted, waited : natural;
  signal has_filled, has_block_inside, is_checked, is_drained, is_cut : boolean;
begin
  pace <= alone when WAITS_FOR_EMPTY else full_rate when not STALLS or pass = BURST else
          each_beat when pass = STUTTER else long_gaps when pass = SLOW else at_random;
  patience <= 4 * longest_wait + LONG_WAIT when pass = FILL else 2 * longest_wait + 16;
  limit <= PLENTY when pass = FILL and not has_filled else
           wanted + PLENTY when CUTS and pass /= WHOLE_SET and pass /= LAST else wanted;
  is_checked <= blocks_out >= wanted;
  is_drained <= blocks_out = limit and waited > 2 * longest_wait + 16;
  starts_fill <= (pass = FILL and rst_n = '0') or (pass = SLOW and rst_n = '1' and CUTS and is_checked and not has_filled);
  is_over <= rst_n = '1' and is_drained and (pass = LAST or not STALLS);
  is_cut <= CUTS and is_checked and ((pass = BURST and out_moves and out_beat = 0) or
                                     (pass = STUTTER and has_block_inside and 2 * waited >= longest_wait) or
                                     (pass = FILL and has_filled and in_moves and (in_last = '0' or blocks_out > wanted + 2)) or
                                     (pass = SLOW and has_filled and not filling));

  process
  begin
    for i in 1 to 4 loop
      wait until rising_edge(clk);
      wanted <= 12 when pass = BURST else 2 when pass /= WHOLE_SET else minimum(BLOCKS, FIRST_BLOCKS);
      waited <= 0;
      has_filled <= false;
      has_block_inside <= false;
    end loop;
    -- Until now the DUT's registers held anything, so its assertions may have fired. This line tells them apart.
    if pass = WHOLE_SET then
      write(output, "fasst: the first reset is over" & LF);
    end if;
    rst_n <= '1';
    loop
      wait until rising_edge(clk);
      exit when not is_over and (is_drained or is_cut);
      waited <= waited + boolean'pos(blocks_out = limit or has_block_inside);
      has_block_inside <= has_block_inside or (pass = STUTTER and CUTS and is_checked and in_moves and in_last = '1');
      has_filled <= has_filled or starts_fill;
      if pass = FILL and not has_filled and not filling then
        has_filled <= true;
        wanted <= blocks_begun + 2;
      end if;
    end loop;
    rst_n <= '0';
    pass  <= pass + 1;
  end process;
end architecture;
