-- The behavioural design behind a queue that has no "full": a long enough stall loses data.
library ieee;
use ieee.std_logic_1164.all;
use work.fasst_ports_pkg.all;

entity leaky_fifo is
  port (
    clk, rst_n, in_valid, in_last, in_inverse, out_ready : in std_logic;
    in_data   : in  std_logic_vector(BEAT_BITS - 1 downto 0);
    in_kernel : in  std_logic_vector(KERNEL_BITS - 1 downto 0);
    in_ready, out_valid, out_last, out_overflow : out std_logic;
    out_data  : out std_logic_vector(BEAT_BITS - 1 downto 0));
end entity;

architecture behavioural of leaky_fifo is
  constant DEPTH : positive := 200;
  type queue_t is array (0 to DEPTH - 1) of std_logic_vector(BEAT_BITS + 1 downto 0);
  signal queue : queue_t;
  signal beat  : std_logic_vector(BEAT_BITS + 1 downto 0);
  signal valid : std_logic;
  signal written, taken : natural;
begin
  inner : entity work.fasst_cascade
    port map (clk, rst_n, in_valid, in_ready, in_data, in_last, in_inverse, in_kernel,
              valid, '1', beat(BEAT_BITS + 1 downto 2), beat(1), beat(0));

  out_valid <= '1' when written /= taken else '0';
  (out_data, out_last, out_overflow) <= queue(taken mod DEPTH);

  process (clk)
  begin
    if rising_edge(clk) then
      queue(written mod DEPTH) <= beat;
      written <= 0 when not rst_n else written + 1 when valid else written;
      taken   <= 0 when not rst_n else taken + 1 when out_valid and out_ready else taken;
    end if;
  end process;
end architecture;
