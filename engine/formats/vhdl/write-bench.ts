import { plural } from '../../core/prose';
import type { TestVector } from '../../fpga/vectors';
import { LIBRARIES, wrapped } from './text';

/** An array constant. The last entry is padding, since an aggregate of fewer than two needs another syntax. */
function constant(name: string, values: readonly number[]): string {
  const entries = [...values, 0, ...(values.length === 0 ? [0] : [])].map(String);
  return `  constant ${name} : integer_vector := (\n    ${wrapped(entries, ',', 20, '    ')});`;
}

/** A self-checking test bench, `ENTITY_tb`. It fails at the first answer that is wrong, early or missing. */
export function writeBench(entity: string, lanes: number, vectors: readonly TestVector[]): string {
  const starts = [0];
  for (const { bytes } of vectors) starts.push(starts[starts.length - 1] + bytes.length);
  const matches = vectors.filter((vector) => vector.matches).length;
  return `-- Test bench made by Nerode: ${plural(vectors.length, 'payload')}, of which ${matches} must match. It holds their bytes.
--   ghdl -a --std=08 ${entity}.vhd ${entity}_tb.vhd
--   ghdl --elab-run --std=08 ${entity}_tb --ieee-asserts=disable
${LIBRARIES}

entity ${entity}_tb is
end entity;

architecture checking of ${entity}_tb is
  constant LANES : positive := ${lanes};
  constant COUNT : natural := ${vectors.length};
  constant NONE : integer := -1;
  -- Payload i is the bytes from STARTS(i) up to STARTS(i + 1), and is packet PACKETS(i) of the traffic.
${constant('STARTS', starts)}
${constant(
  'PACKETS',
  vectors.map((vector) => vector.packet),
)}
${constant(
  'EXPECTED',
  vectors.map((vector) => Number(vector.matches)),
)}
${constant(
  'BYTES',
  vectors.flatMap((vector) => [...vector.bytes]),
)}

  signal clk, in_valid, in_last, out_valid, out_match : std_logic := '0';
  signal rst : std_logic := '1';
  signal in_keep : std_logic_vector(LANES - 1 downto 0) := (others => '0');
  signal in_data : std_logic_vector(8 * LANES - 1 downto 0) := (others => '0');

  function level(value : integer) return std_logic is
  begin
    if value = 1 then return '1'; end if;
    return '0';
  end function;
begin
  under_test : entity work.${entity}
    port map (clk, rst, in_valid, in_last, in_keep, in_data, out_valid, out_match);

  process
    -- For each slot: the payload that it sends, its next byte, and the payload whose answer it awaits.
    variable sending, cursor, awaited : integer_vector(0 to LANES - 1) := (others => NONE);
    variable sent, answered, turn : natural := 0;

    procedure next_cycle is
    begin
      wait for 2 ns;
      clk <= '1';
      wait for 3 ns;
      clk <= '0';
    end procedure;
  begin
    next_cycle;
    rst <= '0';
    while answered < COUNT loop
      for slot in 0 to LANES - 1 loop
        if awaited(slot) = NONE then
          assert out_valid = '0' report "an answer that no packet asked for" severity failure;
        else
          assert out_valid = '1' and out_match = level(EXPECTED(awaited(slot)))
            report "wrong or missing answer for packet " & to_string(PACKETS(awaited(slot))) severity failure;
          answered := answered + 1;
          awaited(slot) := NONE;
        end if;

        if sending(slot) = NONE and sent < COUNT then
          sending(slot) := sent;
          cursor(slot) := STARTS(sent);
          sent := sent + 1;
        end if;
        -- Now and then a slot pauses. What it offers meanwhile must change nothing.
        in_valid <= '0';
        in_last <= '1';
        in_keep <= (others => '1');
        if sending(slot) /= NONE and (turn + 3 * slot) mod 7 /= 5 then
          in_valid <= '1';
          for j in 0 to LANES - 1 loop
            if cursor(slot) < STARTS(sending(slot) + 1) then
              in_data(8 * j + 7 downto 8 * j) <= std_logic_vector(to_unsigned(BYTES(cursor(slot)), 8));
              cursor(slot) := cursor(slot) + 1;
            else
              in_keep(j) <= '0';
            end if;
          end loop;
          if cursor(slot) < STARTS(sending(slot) + 1) then
            in_last <= '0';
          else
            awaited(slot) := sending(slot);
            sending(slot) := NONE;
          end if;
        end if;
        next_cycle;
      end loop;
      turn := turn + 1;
    end loop;
    report "All " & to_string(answered) & " answers are right.";
    wait;
  end process;
end architecture;
`;
}
