-- What the parts of the testbench share: its options, paces and random numbers.
library ieee;
use ieee.std_logic_1164.all;
use ieee.math_real.all;
use work.fasst_ports_pkg.all;

package fasst_bench_pkg is
  -- How the source and the sink pace their beats.
  type pace_t is (at_random, full_rate, alone, each_beat, long_gaps);
  constant LONG_WAIT : positive := 1100;  -- cycles: more than a ten-bit counter holds

  type random_t is record
    first, second : positive;
  end record;

  -- Whether +name is among the plusargs.
  function has(plusargs, name : string) return boolean;
  function beats_of(samples : positive) return positive;
  function first_random(seed : natural; stream : positive) return random_t;
  procedure draw(state : inout random_t; value : out real);
  procedure scramble(state : inout random_t; is_on : boolean; bits : out std_logic_vector);
end package;

package body fasst_bench_pkg is
  function has(plusargs, name : string) return boolean is
    constant whole : string(1 to plusargs'length + 1) := plusargs & "+";
  begin
    for i in 1 to plusargs'length - name'length loop
      if whole(i to i + name'length + 1) = "+" & name & "+" then
        return true;
      end if;
    end loop;
    return false;
  end function;

  function beats_of(samples : positive) return positive is
  begin
    return (samples + SAMPLES_PER_BEAT - 1) / SAMPLES_PER_BEAT;
  end function;

  function first_random(seed : natural; stream : positive) return random_t is
  begin
    return (1 + seed mod 2147483562, 7919 * stream);
  end function;

  procedure draw(state : inout random_t; value : out real) is
  begin
    uniform(state.first, state.second, value);
  end procedure;

  procedure scramble(state : inout random_t; is_on : boolean; bits : out std_logic_vector) is
    variable value : real;
  begin
    for i in bits'range loop
      draw(state, value);
      bits(i) := '1' when is_on and value < 0.5 else '0';
    end loop;
  end procedure;
end package body;
