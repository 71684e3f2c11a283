-- A behavioural design with the port contract, so that the testbench has something to run before your
-- own entity takes its place. It is for simulation only.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.fasst_pkg.all;
use work.fasst_rom_pkg.all;

entity fasst_cascade is
  port (
    clk, rst_n   : in  std_logic;
    in_valid     : in  std_logic;
    in_ready     : out std_logic;
    in_data      : in  std_logic_vector(BEAT_BITS - 1 downto 0);
    in_last      : in  std_logic;
    in_inverse   : in  std_logic;
    in_kernel    : in  std_logic_vector(KERNEL_BITS - 1 downto 0);
    out_valid    : out std_logic;
    out_ready    : in  std_logic;
    out_data     : out std_logic_vector(BEAT_BITS - 1 downto 0);
    out_last     : out std_logic;
    out_overflow : out std_logic);
end entity;

architecture behavioural of fasst_cascade is
  constant SETTINGS : settings_t := (rotator_t'val(ROTATOR), REG_BITS, ANGLE_BITS, COEF_BITS, CORDIC_ITERATIONS,
                                     rounding_t'val(ROUNDING), overflow_t'val(OVERFLOW));

  subtype block_t is std_logic_vector(BEATS * BEAT_BITS - 1 downto 0);

  procedure transform(words : inout block_t; kernel : natural; inverse : boolean; flag : out boolean) is
    type registers_t is array (0 to SIZE - 1) of value_t;
    constant listing    : directory_row := DIRECTORY_ROM(kernel);
    variable registers  : registers_t;
    variable step       : rotations_row;
    variable place      : natural;
    variable value      : value_t;
    variable overflowed : boolean := false;
  begin
    for i in 0 to SIZE - 1 loop
      place := ORDER_ROM(kernel * SIZE + i).index when inverse else i;
      value := resize(signed(words((i + 1) * DATA_BITS - 1 downto i * DATA_BITS)), value_t'length);
      registers(place) := shift_left(value, FRAC_BITS);
    end loop;
    for i in 0 to listing.count - 1 loop
      step := ROTATIONS_ROM(listing.first + listing.count - 1 - i) when inverse else ROTATIONS_ROM(listing.first + i);
      rotation(registers(step.m), registers(step.n), step.angle, inverse, SETTINGS, overflowed);
    end loop;
    for i in 0 to SIZE - 1 loop
      place := i when inverse else ORDER_ROM(kernel * SIZE + i).index;
      value := rs(registers(place), FRAC_BITS, SETTINGS.rounding);
      fit(value, DATA_BITS, SETTINGS.overflow, overflowed);
      words((i + 1) * DATA_BITS - 1 downto i * DATA_BITS) := std_logic_vector(value(DATA_BITS - 1 downto 0));
    end loop;
    flag := overflowed;
  end procedure;
begin
  in_ready <= not out_valid;

  process (clk)
    variable words   : block_t;
    variable beat    : natural range 0 to BEATS - 1;
    variable kernel  : natural;
    variable inverse, flag : boolean;
  begin
    if rising_edge(clk) then
      if not rst_n then
        beat := 0;
        out_valid <= '0';
      elsif in_valid and in_ready then
        if beat = 0 then
          kernel  := to_integer(unsigned(in_kernel));
          inverse := in_inverse = '1';
        end if;
        words((beat + 1) * BEAT_BITS - 1 downto beat * BEAT_BITS) := in_data;
        beat := (beat + 1) mod BEATS;
        if in_last then
          transform(words, kernel, inverse, flag);
          out_valid <= '1';
        end if;
      elsif out_valid and out_ready then
        beat := (beat + 1) mod BEATS;
        out_valid <= not out_last;
      end if;
      out_data     <= words((beat + 1) * BEAT_BITS - 1 downto beat * BEAT_BITS);
      out_last     <= '1' when beat = BEATS - 1 else '0';
      out_overflow <= '1' when flag else '0';
    end if;
  end process;
end architecture;
