-- XXH64 of a .hex file in the form that fasst writes: lower case, one space or newline after each word.
-- A set that was checked out with other line endings so keeps its checksums.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

package fasst_checksum_pkg is
  impure function checksum_of(path : string) return string;  -- 16 hex digits
end package;

package body fasst_checksum_pkg is
  subtype u64 is unsigned(63 downto 0);
  type sums_t is array (0 to 3) of u64;

  constant P1 : u64 := x"9e3779b185ebca87";
  constant P2 : u64 := x"c2b2ae3d27d4eb4f";
  constant P3 : u64 := x"165667b19e3779f9";
  constant P4 : u64 := x"85ebca77c2b2ae63";
  constant P5 : u64 := x"27d4eb2f165667c5";

  -- By bytes, since numeric_std multiplies bit by bit.
  function times(a, b : unsigned) return u64 is
    constant wide : u64 := resize(a, 64);
    variable x, y    : integer_vector(0 to 7);
    variable carry   : natural := 0;
    variable product : u64;
  begin
    for i in 0 to 7 loop
      x(i) := to_integer(wide(8 * i + 7 downto 8 * i));
      y(i) := to_integer(b(8 * i + 7 downto 8 * i));
      for j in 0 to i loop
        carry := carry + x(j) * y(i - j);
      end loop;
      product(8 * i + 7 downto 8 * i) := to_unsigned(carry mod 256, 8);
      carry := carry / 256;
    end loop;
    return product;
  end function;

  function mixed(sum, lane : u64) return u64 is
  begin
    return times((sum + times(lane, P2)) rol 31, P1);
  end function;

  function finished(sums : sums_t; stripe : unsigned(255 downto 0); length : natural) return u64 is
    constant ZERO : u64 := (others => '0');
    variable hash : u64 := P5;
    variable at   : natural := 0;
  begin
    if length >= 32 then
      hash := (sums(0) rol 1) + (sums(1) rol 7) + (sums(2) rol 12) + (sums(3) rol 18);
      for i in sums'range loop
        hash := times(hash xor mixed(ZERO, sums(i)), P1) + P4;
      end loop;
    end if;
    hash := hash + length;
    while at < length mod 32 loop
      if at + 8 <= length mod 32 then
        hash := times((hash xor mixed(ZERO, stripe(8 * at + 63 downto 8 * at))) rol 27, P1) + P4;
        at   := at + 8;
      elsif at + 4 <= length mod 32 then
        hash := times((hash xor times(stripe(8 * at + 31 downto 8 * at), P1)) rol 23, P2) + P3;
        at   := at + 4;
      else
        hash := times((hash xor times(stripe(8 * at + 7 downto 8 * at), P5)) rol 11, P1);
        at   := at + 1;
      end if;
    end loop;
    hash := times(hash xor (hash srl 33), P2);
    hash := times(hash xor (hash srl 29), P3);
    return hash xor (hash srl 32);
  end function;

  function lower(c : character) return character is
  begin
    return character'val(character'pos(c) + 32 * boolean'pos(c >= 'A' and c <= 'Z'));
  end function;

  impure function checksum_of(path : string) return string is
    file handle        : text open read_mode is path;
    variable row       : line;
    variable sums      : sums_t := (P1 + P2, P2, (others => '0'), 0 - P1);
    variable stripe    : unsigned(255 downto 0);
    variable length    : natural := 0;
    variable separator : character := NUL;
    variable digits    : string(1 to 16);

    procedure add(c : character) is
    begin
      stripe(8 * (length mod 32) + 7 downto 8 * (length mod 32)) := to_unsigned(character'pos(c), 8);
      length := length + 1;
      if length mod 32 = 0 then
        for i in sums'range loop
          sums(i) := mixed(sums(i), stripe(64 * i + 63 downto 64 * i));
        end loop;
      end if;
    end procedure;
  begin
    while not endfile(handle) loop
      readline(handle, row);
      for i in row'range loop
        if row(i) > ' ' then
          if separator /= NUL and length > 0 then
            add(separator);
          end if;
          add(lower(row(i)));
          separator := NUL;
        elsif separator = NUL then
          separator := ' ';
        end if;
      end loop;
      separator := LF;
      deallocate(row);
    end loop;
    add(LF);
    digits := to_hstring(finished(sums, stripe, length));
    for i in digits'range loop
      digits(i) := lower(digits(i));
    end loop;
    return digits;
  end function;
end package body;
