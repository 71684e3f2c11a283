-- A DUT that knows no arithmetic and no sizes: it demands the lines of set/input.hex, and answers with those
-- of set/expected.hex. So it shows whether the testbench cuts a stream of mixed blocks as the files do.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;
use work.fasst_ports_pkg.all;

entity replay is
  port (
    clk, rst_n, in_valid, in_last, in_inverse, out_ready : in std_logic;
    in_data   : in  std_logic_vector(BEAT_BITS - 1 downto 0);
    in_kernel : in  std_logic_vector(KERNEL_BITS - 1 downto 0);
    in_ready, out_valid, out_last, out_overflow : out std_logic;
    out_data  : out std_logic_vector(OUT_BEAT_BITS - 1 downto 0));
end entity;

architecture behavioural of replay is
begin
  in_ready <= not out_valid;

  process (clk)
    constant FILE_BITS : positive := work.fasst_vectors_pkg.output_bits_of("set", ".");
    file inputs, controls, outputs, flags : text;
    variable asked, answer, row : line;
    variable sample  : std_logic_vector(DATA_BITS - 1 downto 0);
    variable result  : std_logic_vector(FILE_BITS - 1 downto 0);
    variable control : unsigned(CONTROL_BITS - 1 downto 0);
    variable flag    : std_logic;

    procedure next_line(file handle : text; name : string; got : inout line) is
    begin
      if rst_n = '0' or endfile(handle) then
        file_close(handle);
        file_open(handle, "set/" & name & ".hex");
      end if;
      readline(handle, got);
    end procedure;

    procedure next_block is
    begin
      next_line(inputs, "input", asked);
      next_line(outputs, "expected", answer);
      next_line(controls, "control", row);
      hread(row, control);
      next_line(flags, "flags", row);
      read(row, flag);
      out_valid <= '0';
    end procedure;

    procedure offer is
    begin
      for lane in 0 to SAMPLES_PER_BEAT - 1 loop
        exit when answer'length = 0;
        hread(answer, result);
        out_data((lane + 1) * OUT_BITS - 1 downto lane * OUT_BITS) <= std_logic_vector(resize(signed(result), OUT_BITS));
      end loop;
      out_valid    <= '1';
      out_last     <= '1' when answer'length = 0 else '0';
      out_overflow <= flag;
    end procedure;
  begin
    if rising_edge(clk) then
      if not rst_n or (out_valid and out_ready and out_last) then
        next_block;
      elsif out_valid and out_ready then
        offer;
      elsif in_valid and in_ready then
        assert asked(asked'left) = ' ' or unsigned(in_kernel & in_inverse) = control severity failure;
        for lane in 0 to SAMPLES_PER_BEAT - 1 loop
          exit when asked'length = 0;
          hread(asked, sample);
          assert in_data((lane + 1) * DATA_BITS - 1 downto lane * DATA_BITS) = sample severity failure;
        end loop;
        assert (in_last = '1') = (asked'length = 0) severity failure;
        if in_last then
          offer;
        end if;
      end if;
    end if;
  end process;
end architecture;
