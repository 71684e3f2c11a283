-- Both directions in VHDL, for kernels.json with rotator=cordic: a sample a beat on Avalon-ST, and a CORDIC
-- step a cycle. It takes its tables from the package that `fasst export` writes. serial_cordic.ports is its
-- port map.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.fasst_rom_pkg.all;

entity serial_cordic is
  port (
    csi_clk, rsi_reset         : in  std_logic;
    asi_valid, asi_startofpacket, asi_endofpacket : in std_logic;
    asi_ready                  : out std_logic;
    asi_data                   : in  signed(15 downto 0);
    asi_channel                : in  unsigned(2 downto 0);  -- kernel and direction, with the start of a packet
    aso_valid, aso_endofpacket : out std_logic;
    aso_ready                  : in  std_logic;
    aso_data                   : out signed(15 downto 0);
    aso_error                  : out std_logic);
end entity;

architecture rtl of serial_cordic is
  type state_t is (receive, fetch, iterate, scale, send);
  type registers_t is array (0 to 7) of signed(20 downto 0);

  function rs(value : signed; shift : positive) return signed is
  begin
    return shift_right(value + 2 ** (shift - 1), shift);
  end function;

  function fit(value : signed; bits : positive) return signed is
  begin
    return resize(maximum(minimum(value, to_signed(2 ** (bits - 1) - 1, value'length)),
                          to_signed(-2 ** (bits - 1), value'length)), bits);
  end function;

  signal state      : state_t;
  signal v          : registers_t := (others => (others => '0'));
  signal x, y       : signed(23 downto 0);
  signal index, step, kernel : natural range 0 to 7;
  signal iteration  : positive;
  signal decisions  : unsigned(CORDIC_ITERATIONS - 1 downto 0);
  signal inverse, overflowed : boolean;
  signal rotation   : rotations_row;
  signal rounded    : signed(21 downto 0);
begin
  rotation <= ROTATIONS_ROM(8 * kernel + 7 - step) when inverse else ROTATIONS_ROM(8 * kernel + step);
  rounded  <= rs(resize(v(index), 22), 2) when inverse else rs(resize(v(ORDER_ROM(8 * kernel + index).index), 22), 2);

  asi_ready       <= '1' when state = receive else '0';
  aso_valid       <= '1' when state = send else '0';
  aso_endofpacket <= '1' when index = 7 else '0';
  aso_data        <= fit(rounded, 16);
  aso_error       <= '1' when overflowed or fit(rounded, 16) /= rounded else '0';

  process (csi_clk, rsi_reset)
    variable channel : unsigned(2 downto 0);
    variable place   : natural;
    variable angle   : angles_row;
    variable a, b    : signed(23 downto 0);
    variable wide_x, wide_y : signed(35 downto 0);
  begin
    if rsi_reset then
      state <= receive;
      index <= 0;
    elsif rising_edge(csi_clk) then
      case state is
        when receive =>
          if asi_valid then
            if asi_startofpacket then
              channel := asi_channel;
              overflowed <= false;
            end if;
            kernel  <= to_integer(channel(1 downto 0));
            inverse <= channel(2) = '1';
            place := ORDER_ROM(8 * to_integer(channel(1 downto 0)) + index).index when channel(2) else index;
            v(place) <= resize(asi_data, 19) & "00";
            index <= (index + 1) mod 8;
            step  <= 0;
            state <= fetch when asi_endofpacket else receive;
          end if;
        when fetch =>
          angle := ANGLES_ROM(rotation.angle) when inverse else ANGLES_ROM((-rotation.angle) mod 256);
          a := resize(v(rotation.m), 24);
          b := resize(v(rotation.n), 24);
          x <= a when angle.turns = 0 else b when angle.turns = 1 else -a when angle.turns = 2 else -b;
          y <= b when angle.turns = 0 else -a when angle.turns = 1 else -b when angle.turns = 2 else a;
          decisions <= to_unsigned(angle.decisions, CORDIC_ITERATIONS);
          iteration <= 1;
          state <= iterate;
        when iterate =>
          x <= x - rs(y, iteration) when decisions(iteration - 1) else x + rs(y, iteration);
          y <= y + rs(x, iteration) when decisions(iteration - 1) else y - rs(x, iteration);
          iteration <= iteration + 1;
          state <= scale when iteration = CORDIC_ITERATIONS else iterate;
        when scale =>
          wide_x := rs(x * to_signed(CORDIC_GAIN, 12), 10);
          wide_y := rs(y * to_signed(CORDIC_GAIN, 12), 10);
          v(rotation.m) <= fit(wide_x, 21);
          v(rotation.n) <= fit(wide_y, 21);
          overflowed <= overflowed or fit(wide_x, 21) /= wide_x or fit(wide_y, 21) /= wide_y;
          step  <= (step + 1) mod 8;
          state <= send when step = 7 else fetch;
        when send =>
          if aso_ready then
            overflowed <= aso_error = '1';
            index <= (index + 1) mod 8;
            state <= receive when index = 7 else send;
          end if;
      end case;
    end if;
  end process;
end architecture;
