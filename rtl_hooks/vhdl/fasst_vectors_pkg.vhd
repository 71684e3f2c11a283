-- Reading a vector set in VHDL-2008, and giving a verdict. It needs fasst_ports_pkg and fasst_checksum_pkg.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

package fasst_vectors_pkg is
  -- Prints the verdict, writes it to results/verdict.txt and ends the simulation, with a failure unless
  -- it is PASS. FAIL blames the DUT, and ERROR a file.
  procedure conclude(results, verdict, reason : string);

  -- The number of blocks in the set, which must have this fingerprint.
  impure function blocks_in_set(vectors, results, fingerprint : string) return natural;

  -- The width of a word of expected.hex. A set for one direction may have narrower outputs than a DUT for both.
  impure function output_bits_of(vectors, results : string) return positive;

  -- Refuses a file of the set that is not what the manifest lists.
  procedure verify_checksum(vectors, results, name : string);

  procedure open_file(file handle : text; path, results : string; kind : file_open_kind);

  -- The next line of a .hex file into `words` (a downto range), the first in the low bits. It must hold
  -- that many words of `bits` bits.
  procedure read_words(file handle : text; path, results : string; block_index : natural; bits : positive;
                       words : out std_logic_vector);

  -- The next line of control.hex, which must name one of so many kernels.
  procedure read_control(file handle : text; path, results : string; block_index, kernels : natural;
                         control : out natural);

  procedure expect_end(file handle : text; path, results : string);

  -- A line of hex words; a digit with an unknown bit is written as x.
  procedure write_words(file handle : text; bits : positive; words : std_logic_vector);
end package;

package body fasst_vectors_pkg is
  procedure conclude(results, verdict, reason : string) is
    file handle     : text;
    variable status : file_open_status;
  begin
    write(output, verdict & " " & reason & LF);
    file_open(status, handle, results & "/verdict.txt", write_mode);
    if status = open_ok then
      write(handle, verdict & " " & reason & LF);
      file_close(handle);
    end if;
    assert verdict = "PASS" report "the testbench did not pass" severity failure;
    std.env.finish;
  end procedure;

  procedure open_file(file handle : text; path, results : string; kind : file_open_kind) is
    variable status : file_open_status;
  begin
    file_open(status, handle, path, kind);
    if status /= open_ok then
      conclude(results, "ERROR", path & ": cannot be opened");
    end if;
  end procedure;

  -- The value of a JSON file's member, `level` braces deep, without quotes; "" if there is none.
  impure function json_member(path, results, key : string; level : positive := 1) return string is
    file handle : text;
    variable row, token : line;
    variable depth : integer := 0;
    variable quoted, escaped, found : boolean := false;
    variable c : character;
  begin
    open_file(handle, path, results, read_mode);
    token := new string'("");
    while not endfile(handle) loop
      readline(handle, row);
      for i in row'range loop
        c := row(i);
        if escaped or c = '\' then
          escaped := not escaped;
        elsif c = '"' then
          quoted := not quoted;
        elsif found and not quoted and (c = ',' or c = '}') then
          return token.all;
        elsif not quoted and (c = '{' or c = '[' or c = '}' or c = ']' or c = ':' or c = ',') then
          found := c = ':' and depth = level and token.all = key;
          depth := depth + boolean'pos(c = '{' or c = '[') - boolean'pos(c = '}' or c = ']');
          deallocate(token);
          token := new string'("");
        elsif c > ' ' then
          write(token, c);
        end if;
      end loop;
    end loop;
    return "";
  end function;

  impure function blocks_in_set(vectors, results, fingerprint : string) return natural is
    constant path   : string := vectors & "/manifest.json";
    constant found  : string := json_member(path, results, "fingerprint");
    variable digits : line   := new string'(json_member(path, results, "blocks"));
    variable blocks : integer;
    variable good   : boolean;
  begin
    read(digits, blocks, good);
    if not good or blocks < 1 then
      conclude(results, "ERROR", path & ": gives no number of blocks");
    elsif (json_member(path, results, "whole_blocks") = "true") /= (work.fasst_ports_pkg.WHOLE_BLOCKS = 1) then
      conclude(results, "ERROR", path & ": only one of the set and the testbench was made with --whole-blocks");
    elsif found /= fingerprint then
      conclude(results, "ERROR", path & ": made for other kernels or settings: fingerprint " & found &
               ", not the testbench's " & fingerprint);
    end if;
    return blocks;
  end function;

  impure function output_bits_of(vectors, results : string) return positive is
    constant stated : string := json_member(vectors & "/manifest.json", results, "output_bits");
  begin
    if stated = "" then
      return work.fasst_ports_pkg.DATA_BITS;
    end if;
    return positive'value(stated);
  end function;

  procedure verify_checksum(vectors, results, name : string) is
  begin
    if json_member(vectors & "/manifest.json", results, name, 2) /=
       work.fasst_checksum_pkg.checksum_of(vectors & "/" & name) then
      conclude(results, "ERROR", vectors & "/" & name &
               ": its checksum is not the manifest's, so the set was edited or damaged");
    end if;
  end procedure;

  function is_blank(row : string) return boolean is
  begin
    for i in row'range loop
      if row(i) > ' ' then
        return false;
      end if;
    end loop;
    return true;
  end function;

  procedure read_words(file handle : text; path, results : string; block_index : natural; bits : positive;
                       words : out std_logic_vector) is
    constant place : string := path & ": block " & to_string(block_index) & ": ";
    variable row   : line;
    variable word  : std_logic_vector(bits - 1 downto 0);
    variable good  : boolean;
  begin
    if endfile(handle) then
      conclude(results, "ERROR", place & "the file ends early");
    end if;
    readline(handle, row);
    for i in 0 to words'length / bits - 1 loop
      hread(row, word, good);
      if not good or is_x(word) then
        conclude(results, "ERROR", place & "word " & to_string(i) & " is missing, or is not " &
                 to_string(bits) & " bits of hex");
      end if;
      words(words'low + (i + 1) * bits - 1 downto words'low + i * bits) := word;
    end loop;
    if not is_blank(row.all) then
      conclude(results, "ERROR", place & "the line is too long");
    end if;
    deallocate(row);
  end procedure;

  procedure read_control(file handle : text; path, results : string; block_index, kernels : natural;
                         control : out natural) is
    variable word : std_logic_vector(work.fasst_ports_pkg.CONTROL_BITS - 1 downto 0);
  begin
    read_words(handle, path, results, block_index, word'length, word);
    if unsigned(word(word'left downto 1)) >= kernels then
      conclude(results, "ERROR", path & ": block " & to_string(block_index) & ": no such kernel");
    end if;
    control := to_integer(unsigned(word));
  end procedure;

  procedure expect_end(file handle : text; path, results : string) is
    variable row : line;
  begin
    while not endfile(handle) loop
      readline(handle, row);
      if not is_blank(row.all) then
        conclude(results, "ERROR", path & ": goes on after the manifest's last block");
      end if;
    end loop;
  end procedure;

  procedure write_words(file handle : text; bits : positive; words : std_logic_vector) is
    constant DIGITS : string(1 to 16) := "0123456789abcdef";
    variable padded : std_logic_vector(bits + 2 downto 0) := (others => '0');
    variable row    : line;
  begin
    for i in 0 to words'length / bits - 1 loop
      padded(bits - 1 downto 0) := words(words'low + (i + 1) * bits - 1 downto words'low + i * bits);
      if i > 0 then
        write(row, ' ');
      end if;
      for digit in (bits - 1) / 4 downto 0 loop
        if is_x(padded(4 * digit + 3 downto 4 * digit)) then
          write(row, 'x');
        else
          write(row, DIGITS(1 + to_integer(unsigned(padded(4 * digit + 3 downto 4 * digit)))));
        end if;
      end loop;
    end loop;
    writeline(handle, row);
    flush(handle);
  end procedure;
end package body;
