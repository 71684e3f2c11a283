-- Prints the constants of fasst_pkg for every word length. The finest angle codes include all others.
use std.textio.all;
use work.fasst_pkg.all;

entity constants_dump is
end entity;

architecture behavioural of constants_dump is
begin
  process
    variable settings : settings_t := (table, 32, 16, 2, 1, half_up, saturate);

    procedure print(value : integer) is
    begin
      write(output, to_string(value) & LF);
    end procedure;
  begin
    for step in 1 to 24 loop
      print(cordic_angle_of(step));
    end loop;
    for bits in 2 to 18 loop
      settings.coef_bits := bits;
      for steps in 1 to 24 loop
        settings.cordic_iterations := steps;
        print(cordic_gain_of(settings));
      end loop;
      for code in 0 to 65535 loop
        print(cosine_of(code, settings));
        print(sine_of(code, settings));
      end loop;
      for code in -8192 to 8191 loop
        print(half_tangent_of(code, settings));
      end loop;
    end loop;
    wait;
  end process;
end architecture;
