-- Fits the testbench's beats to a DUT with other habits. Only a wrapper from `fasst simulate` uses it.
library ieee;
use ieee.std_logic_1164.all;
use work.fasst_ports_pkg.all;

entity fasst_adapter is
  generic (
    IN_LANE_BITS, OUT_LANE_BITS : positive;
    PADS_WITH_SIGN : natural range 0 to 1;  -- or with zeros; the padding of outputs is not checked
    HOLDS_CONTROL  : natural range 0 to 1;  -- kernel and direction stay for the whole block, as on AXI4-Stream
    BLOCK_INTERVAL : natural);              -- the fewest cycles from one block's first beat to the next one's
  port (
    clk, rst_n, in_valid, in_last, in_inverse : in std_logic;
    in_data           : in  std_logic_vector(BEAT_BITS - 1 downto 0);
    in_kernel         : in  std_logic_vector(KERNEL_BITS - 1 downto 0);
    in_ready          : out std_logic;
    out_data          : out std_logic_vector(OUT_BEAT_BITS - 1 downto 0);
    adapted_in_valid, adapted_in_first, adapted_in_inverse : out std_logic;
    adapted_in_data   : out std_logic_vector(SAMPLES_PER_BEAT * IN_LANE_BITS - 1 downto 0);
    adapted_in_kernel : out std_logic_vector(KERNEL_BITS - 1 downto 0);
    adapted_in_ready  : in  std_logic;
    adapted_out_data  : in  std_logic_vector(SAMPLES_PER_BEAT * OUT_LANE_BITS - 1 downto 0));
end entity;

architecture behavioural of fasst_adapter is
  signal held      : std_logic_vector(KERNEL_BITS downto 0);
  signal is_first  : std_logic := '1';
  signal is_early  : std_logic;
  signal wait_left : integer := 0;
begin
  is_early         <= is_first when wait_left > 0 else '0';
  adapted_in_valid <= in_valid and not is_early;
  adapted_in_first <= is_first;
  in_ready         <= adapted_in_ready and not is_early;
  adapted_in_kernel  <= held(KERNEL_BITS downto 1) when HOLDS_CONTROL = 1 and is_first = '0' else in_kernel;
  adapted_in_inverse <= held(0) when HOLDS_CONTROL = 1 and is_first = '0' else in_inverse;

  lanes : process (in_data, adapted_out_data)
    variable padding : std_logic;
  begin
    for lane in 0 to SAMPLES_PER_BEAT - 1 loop
      padding := in_data((lane + 1) * DATA_BITS - 1) when PADS_WITH_SIGN = 1 else '0';
      adapted_in_data((lane + 1) * IN_LANE_BITS - 1 downto lane * IN_LANE_BITS) <=
        (IN_LANE_BITS - 1 downto DATA_BITS => padding) & in_data((lane + 1) * DATA_BITS - 1 downto lane * DATA_BITS);
      out_data((lane + 1) * OUT_BITS - 1 downto lane * OUT_BITS) <=
        adapted_out_data(lane * OUT_LANE_BITS + OUT_BITS - 1 downto lane * OUT_LANE_BITS);
    end loop;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      wait_left <= maximum(wait_left - 1, 0);
      if not rst_n then
        is_first <= '1';
      elsif in_valid and in_ready then
        is_first <= in_last;
        if is_first then
          held      <= in_kernel & in_inverse;
          wait_left <= BLOCK_INTERVAL - 1;
        end if;
      end if;
    end if;
  end process;
end architecture;
