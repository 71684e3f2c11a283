-- The cascade's arithmetic in VHDL-2008, with the names that it has in C and SystemVerilog. It needs no
-- other file. Values are 64 bits wide, which holds every step of every setting exactly.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package fasst_pkg is
  -- In the order of the settings' codes, so that rounding_t'val(ROUNDING) converts one.
  type rotator_t is (table, cordic, lifting);
  type rounding_t is (round_floor, toward_zero, half_up, half_away, half_even);
  type overflow_t is (saturate, wrap);

  type settings_t is record
    rotator           : rotator_t;
    reg_bits          : positive;  -- data_bits + guard_bits + frac_bits
    angle_bits        : positive;
    coef_bits         : positive;
    cordic_iterations : positive;
    rounding          : rounding_t;
    overflow          : overflow_t;
  end record;

  subtype value_t is signed(63 downto 0);

  function rs(value : value_t; shift : natural; rounding : rounding_t) return value_t;

  -- The constants, with coef_bits after the point. A code may be negative.
  function cosine_of(code : integer; settings : settings_t) return integer;
  function sine_of(code : integer; settings : settings_t) return integer;
  function half_tangent_of(code : integer; settings : settings_t) return integer;
  function cordic_gain_of(settings : settings_t) return integer;
  function cordic_angle_of(step : positive) return integer;  -- in 2^-32 of a turn

  -- These two set `flag` where a value does not fit, and never clear it.
  procedure fit(value : inout value_t; bits : positive; overflow : overflow_t; flag : inout boolean);
  procedure rotation(x, y : inout value_t; code : natural; inverse : boolean; settings : settings_t;
                     flag : inout boolean);  -- rotate() for the inverse, and otherwise undo()
end package;

package body fasst_pkg is
  function rs(value : value_t; shift : natural; rounding : rounding_t) return value_t is
    constant floored  : value_t := shift_right(value, shift);
    constant negative : boolean := value(value'left) = '1';
    variable half, sticky, up : boolean;
  begin
    if shift = 0 then
      return value;
    end if;
    half   := value(shift - 1) = '1';
    sticky := shift > 1 and (or value(shift - 2 downto 0)) = '1';
    case rounding is
      when round_floor => up := false;
      when toward_zero => up := negative and (half or sticky);
      when half_up     => up := half;
      when half_away   => up := half and (sticky or not negative);
      when half_even   => up := half and (sticky or floored(0) = '1');
    end case;
    return floored + boolean'pos(up);
  end function;

  procedure fit(value : inout value_t; bits : positive; overflow : overflow_t; flag : inout boolean) is
    constant wrapped : value_t := resize(value(bits - 1 downto 0), value_t'length);
    constant lowest  : value_t := shift_left(to_signed(-1, value_t'length), bits - 1);
  begin
    if value /= wrapped then
      flag  := true;
      value := wrapped when overflow = wrap else lowest when value(value'left) = '1' else not lowest;
    end if;
  end procedure;

  -- math_real may be good to only nine digits, which moves rounded constants. These series are good to a
  -- double's last digits, and no constant is that near a tie.
  constant FULL_TURN : real := 6.283185307179586;

  -- cos x from power 0, and sin x from power 1, for x within half a turn of 0.
  function series(x : real; power : natural) return real is
    variable sum : real := 1.0;
  begin
    for i in 16 downto 1 loop
      sum := 1.0 - sum * x * x / real((2 * i + power) * (2 * i + power - 1));
    end loop;
    return sum * x ** power;
  end function;

  function fixed(value : real; settings : settings_t) return integer is
  begin
    return integer(value * 2.0 ** settings.coef_bits);
  end function;

  function radians(code : integer; settings : settings_t) return real is
    constant half : positive := 2 ** (settings.angle_bits - 1);
  begin
    return FULL_TURN * real((code + half) mod (2 * half) - half) / real(2 * half);
  end function;

  function cosine_of(code : integer; settings : settings_t) return integer is
  begin
    return fixed(series(radians(code, settings), 0), settings);
  end function;

  function sine_of(code : integer; settings : settings_t) return integer is
  begin
    return fixed(series(radians(code, settings), 1), settings);
  end function;

  function half_tangent_of(code : integer; settings : settings_t) return integer is
    constant half : real := radians(code, settings) / 2.0;
  begin
    return fixed(series(half, 1) / series(half, 0), settings);
  end function;

  function cordic_gain_of(settings : settings_t) return integer is
    variable square, growth : real := 1.0;
  begin
    for i in 1 to settings.cordic_iterations loop
      square := square * (1.0 + 0.25 ** i);
    end loop;
    for i in 1 to 6 loop
      growth := (growth + square / growth) / 2.0;
    end loop;
    return fixed(1.0 / growth, settings);
  end function;

  function cordic_angle_of(step : positive) return integer is
    variable sum : real := 0.0;
  begin
    for i in 30 downto 0 loop
      sum := 1.0 / real(2 * i + 1) - sum * 0.25 ** step;
    end loop;
    return integer(sum * 2.0 ** (32 - step) / FULL_TURN);
  end function;

  -- Constants have at most 20 bits, and what they multiply at most 34.
  function times(factor : integer; value : value_t) return value_t is
  begin
    return resize(to_signed(factor, 20) * value(35 downto 0), value_t'length);
  end function;

  function scaled(factor : integer; value : value_t; settings : settings_t) return value_t is
  begin
    return rs(times(factor, value), settings.coef_bits, settings.rounding);
  end function;

  procedure turn(x, y : inout value_t; turns : integer) is
    variable old_x : value_t;
  begin
    for i in 1 to turns mod 4 loop
      old_x := x;
      x     := y;
      y     := -old_x;
    end loop;
  end procedure;

  procedure rotate_by_table(x, y : inout value_t; code : natural; settings : settings_t) is
    constant c     : integer := cosine_of(code, settings);
    constant s     : integer := sine_of(code, settings);
    constant old_x : value_t := x;
  begin
    x := rs(times(c, x) + times(s, y), settings.coef_bits, settings.rounding);
    y := rs(times(c, y) - times(s, old_x), settings.coef_bits, settings.rounding);
  end procedure;

  procedure rotate_by_cordic(x, y : inout value_t; rest : integer; settings : settings_t) is
    variable z      : integer := rest * 2 ** (32 - settings.angle_bits);
    constant gain   : integer := cordic_gain_of(settings);
    variable x_step, y_step : value_t;
    variable step   : integer;
  begin
    for i in 1 to settings.cordic_iterations loop
      x_step := rs(y, i, settings.rounding);
      y_step := rs(x, i, settings.rounding);
      step   := cordic_angle_of(i);
      x      := x + x_step when z >= 0 else x - x_step;
      y      := y - y_step when z >= 0 else y + y_step;
      z      := z - step when z >= 0 else z + step;
    end loop;
    x := scaled(gain, x, settings);
    y := scaled(gain, y, settings);
  end procedure;

  procedure lift(x, y : inout value_t; rest : integer; backward : boolean; settings : settings_t) is
    constant t : integer := half_tangent_of(rest, settings);
    constant s : integer := sine_of(rest, settings);
  begin
    x := x - scaled(t, y, settings) when backward else x + scaled(t, y, settings);
    y := y + scaled(s, x, settings) when backward else y - scaled(s, x, settings);
    x := x - scaled(t, y, settings) when backward else x + scaled(t, y, settings);
  end procedure;

  procedure rotation(x, y : inout value_t; code : natural; inverse : boolean; settings : settings_t;
                     flag : inout boolean) is
    constant quarter : positive := 2 ** (settings.angle_bits - 2);
    variable angle, turns, rest : integer;
  begin
    angle := code when inverse or settings.rotator = lifting else (-code) mod (4 * quarter);
    turns := (angle + quarter / 2) / quarter;
    rest  := angle - turns * quarter;
    if settings.rotator = table then
      rotate_by_table(x, y, angle, settings);
    elsif settings.rotator = cordic then
      turn(x, y, turns);
      rotate_by_cordic(x, y, rest, settings);
    elsif inverse then
      turn(x, y, turns);
      lift(x, y, rest, false, settings);
    else
      lift(x, y, rest, true, settings);
      turn(x, y, -turns);
    end if;
    fit(x, settings.reg_bits, settings.overflow, flag);
    fit(y, settings.reg_bits, settings.overflow, flag);
  end procedure;
end package body;
